"""The options that several commands share."""

import argparse
import math
from collections.abc import Callable
from fractions import Fraction
from time import monotonic
from typing import TYPE_CHECKING, Any, cast

from dspcert.cli.terminal import print_notes
from dspcert.formats.options import FORMATS, ROLES, ReadKeywords, ReadOptions
from dspcert.formats.text import quote
from dspcert.model import InputError
from dspcert.model.numbers import rational

if TYPE_CHECKING:
    from dspcert.formats.drafts import Reading

    Subparsers = argparse._SubParsersAction[argparse.ArgumentParser]
else:
    Subparsers = Any

_MEANINGS = {
    "width": "duration",
    "height": "power or other demand",
    "release": "arrival or earliest start",
    "deadline": "departure or latest end",
    "latest_start": "latest start",
}


def add_command(
    subparsers: Subparsers, name: str, purpose: str, run: Callable[[argparse.Namespace], int]
) -> argparse.ArgumentParser:
    # An abbreviation in a script would break as soon as a similar option is added.
    description = purpose[0].upper() + purpose[1:] + "."
    parser = subparsers.add_parser(name, help=purpose, description=description, allow_abbrev=False)
    parser.set_defaults(run=run)
    return parser


def seconds(text: str) -> float:
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not 0 <= value < math.inf:
        raise argparse.ArgumentTypeError(f"expected 0 or more seconds, got {quote(text)}")
    return value


def at_least(least: int) -> Callable[[str], int]:
    def whole(text: str) -> int:
        if not text.isdecimal() or len(text) > 2000 or int(text) < least:
            raise argparse.ArgumentTypeError(
                f"expected a whole number of at least {least}, got {quote(text)}"
            )
        return int(text)

    return whole


def fraction(text: str) -> Fraction:
    try:
        value = rational(text, "it")
    except InputError as error:
        raise argparse.ArgumentTypeError(str(error)) from None
    if max(abs(value.numerator), value.denominator) > 10**100:
        raise argparse.ArgumentTypeError(f"{quote(text)} has more than 100 digits")
    return value


def ratio(text: str) -> Fraction:
    if (value := fraction(text)) < 1:
        raise argparse.ArgumentTypeError(
            f"a ratio to the optimum is at least 1 (5% above it is 1.05), got {quote(text)}"
        )
    return value


def add_read_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("reading the instance").add_argument
    add("--format", metavar="NAME", help=f"{', '.join(FORMATS)} (default: by the content)")
    add("--horizon", metavar="W", help="the time available, in the unit of the widths or as 24h")
    add("--time-step", metavar="STEP", help="a slot, such as 0.25 or 15min (default: chosen)")
    add("--height-unit", metavar="UNIT", help="a level, such as 0.1 or 100W (default: chosen)")
    add("--time-unit", metavar="UNIT", help="s, min, h or d, for times that name no unit")
    add("--swap-axes", action="store_true", help="exchange each task's width and height")
    add("--skip-bad-rows", action="store_true", help="leave out bad rows, and count them")
    add("--encoding", metavar="NAME", help="the encoding of a file that is not Unicode")
    add("--part", metavar="NAME", help="one instance of a file of many, by name or number")

    add = parser.add_argument_group("tables").add_argument
    for role in ROLES:
        option, meaning = f"--{role.replace('_', '-')}-column", _MEANINGS.get(role, role)
        add(option, metavar="COLUMN", help=f"the heading or position of the {meaning}")
    add("--sheet", metavar="NAME", help="the sheet of a workbook")
    add("--decimal", metavar="point|comma", help="the decimal mark, where 1.234 could be either")
    add("--date-order", metavar="day-first|month-first", help="where 04/03/2031 could be either")
    add("--time-zone", metavar="ZONE", help="the zone of the clock times, such as Europe/Amsterdam")
    add("--day", metavar="DATE", help="take only the rows that arrive on this day")
    add("--since", metavar="TIME", help="take only the rows that arrive from this date or time on")
    add("--until", metavar="TIME", help="... and before this time, or by the end of this date")

    add = parser.add_argument_group("base load").add_argument
    add("--base-load", metavar="FILE", help="a table of time and level; levels may be negative")
    add("--base-time-column", metavar="COLUMN", help="the heading or position of its times")
    add("--base-level-column", metavar="COLUMN", help="the heading or position of its levels")


def tell(reading: "Reading") -> None:
    """Say which sheet and columns were used, and whatever was guessed."""
    print_notes([*filter(None, [reading.source]), *reading.notes])


def read_and_tell(path: str, options: ReadOptions) -> "Reading":
    from dspcert.formats.loading import read_file  # A result alone is checked without it.

    tell(reading := read_file(path, options))
    return reading


def read_keywords(args: argparse.Namespace) -> ReadKeywords:
    return cast(ReadKeywords, {name: getattr(args, name) for name in ReadKeywords.__annotations__})


def read_options(args: argparse.Namespace) -> ReadOptions:
    return ReadOptions(**read_keywords(args))


def time_left(limit: float, began: float) -> float:
    return max(limit - (monotonic() - began), 0.0)
