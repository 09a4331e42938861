"""The options that several commands share."""

import argparse
import math
from collections.abc import Callable
from fractions import Fraction
from time import monotonic
from typing import TYPE_CHECKING, Any, cast

from dspcert.formats.options import FORMATS, ROLES, ReadKeywords, ReadOptions
from dspcert.formats.text import quote
from dspcert.model import InputError
from dspcert.model.numbers import rational

if TYPE_CHECKING:
    Subparsers = argparse._SubParsersAction[argparse.ArgumentParser]
else:
    Subparsers = Any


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
    add("--horizon", metavar="W", help="the time available, in the unit of the widths")
    add("--time-step", metavar="STEP", help="the length of a slot, such as 0.25; widths round up")
    add("--height-unit", metavar="UNIT", help="the size of a level, such as 0.1; heights round up")
    add("--swap-axes", action="store_true", help="exchange each task's width and height")
    add("--skip-bad-rows", action="store_true", help="leave out bad rows, and count them")
    for role in ROLES:
        add(f"--{role}-column", metavar="COLUMN", help=f"the heading or position of the {role}")
    add("--decimal", metavar="point|comma", help="the decimal mark, where 1.234 could be either")
    add("--encoding", metavar="NAME", help="the encoding of a file that is not Unicode")
    add("--sheet", metavar="NAME", help="the sheet of a workbook")


def read_keywords(args: argparse.Namespace) -> ReadKeywords:
    return cast(ReadKeywords, {name: getattr(args, name) for name in ReadKeywords.__annotations__})


def read_options(args: argparse.Namespace) -> ReadOptions:
    return ReadOptions(**read_keywords(args))


def time_left(limit: float, began: float) -> float:
    return max(limit - (monotonic() - began), 0.0)
