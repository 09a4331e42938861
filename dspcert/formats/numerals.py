"""Numbers as people and spreadsheets write them, read exactly."""

import re
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from numbers import Integral, Real

from dspcert.formats.limits import MAX_INSTANCE_DIGITS, TOO_LARGE, TOO_MANY_DIGITS
from dspcert.formats.text import quote
from dspcert.model import InputError
from dspcert.model.decimals import Number as Number
from dspcert.model.decimals import magnitude, simplest
from dspcert.model.decimals import number_text as number_text


def _pattern(mark: str, group: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?P<gap>[{group} '’\u00a0\u2009\u202f])\d{{3}}(?:(?P=gap)\d{{3}})*"
    return re.compile(
        rf"(?P<sign>[-+−]?)(?=[{mark}]?\d)(?P<whole>{grouped}|\d*)"
        rf"(?:[{mark}](?P<part>\d*))?(?:[eE](?P<power>[-+]?\d+))?",
        re.ASCII,
    )


_PATTERNS = {".": _pattern(".", ","), ",": _pattern(",", ".")}
_LONG_DECIMAL = re.compile(r"-?(\d+)[.,](\d+)", re.ASCII)
_MARK_NAMES = {".": "point", ",": "comma"}


def parse_number(text: str, mark: str = ".") -> Number | None:
    """`text` read with the decimal `mark`, or None if it is no number that way."""
    if len(text) < 20 and text.isdecimal():
        return int(text)
    return _parsed(text, mark) if len(text) < 20 else _parsed.__wrapped__(text, mark)


@lru_cache(maxsize=4096)
def _parsed(text: str, mark: str) -> Number | None:
    match = _PATTERNS[mark].fullmatch(text)
    if match is None:
        return None
    whole, part, power = match["whole"], match["part"] or "", match["power"] or "0"
    digits = (whole.replace(match["gap"], "") if match["gap"] else whole) + part
    if len(power) > 6 or len(digits) + abs(int(power)) > MAX_INSTANCE_DIGITS:
        raise InputError(f"{quote(text)} {TOO_MANY_DIGITS}")
    number, shift = (
        -int(digits) if match["sign"] in ("-", "−") else int(digits),
        int(power) - len(part),
    )
    scale: int = 10 ** abs(shift)
    if shift >= 0:
        return number * scale
    return Fraction(number, scale) if number % scale else number // scale


def looks_numeric(text: str) -> bool:
    return any(pattern.fullmatch(text) for pattern in _PATTERNS.values())


def decimal_mark(cells: Iterable[tuple[str, str]]) -> str:
    """The decimal mark that the (place, text) cells show. "1.234" alone shows none."""
    shown: dict[str, tuple[str, str]] = {}
    doubtful = None
    for place, text in cells:
        marks = [mark for mark, pattern in _PATTERNS.items() if pattern.fullmatch(text)]
        if len(marks) == 1:
            shown.setdefault(marks[0], (place, text))
        elif marks and doubtful is None:
            doubtful = place, text
    if len(shown) == 2:
        both = " but ".join(f"{place} has {quote(text)}" for place, text in shown.values())
        raise InputError(
            f"decimal points and commas are mixed: {both}; mend one, or give --decimal"
        )
    if not shown and doubtful:
        place, text = doubtful
        readings = " or ".join(
            f"{number_text(parse_number(text, mark) or 0)} (--decimal {name})"
            for mark, name in _MARK_NAMES.items()
        )
        raise InputError(f"{place}: {quote(text)} could be {readings}; say which")
    return next(iter(shown), ".")


def exact_number(cell: object, mark: str = ".") -> Number:
    """A cell's number. A float counts as the decimal that it shows, or as 2/3 if that is it."""
    if type(cell) is int and abs(cell) < TOO_LARGE:
        return cell
    if isinstance(cell, str):
        number = parse_number(cell, mark)
        if number is not None and is_printed_float(cell):
            number = _without_noise(number) or number
    elif isinstance(cell, bool):
        number = None
    elif isinstance(cell, Fraction | Integral) and not type(cell).__name__.startswith("timedelta"):
        number = cell if isinstance(cell, Fraction) else int(cell)
        if abs(number) >= TOO_LARGE:
            raise InputError(TOO_MANY_DIGITS)
    elif isinstance(cell, Decimal):
        number = parse_number(str(cell))
    elif isinstance(cell, Real) and not isinstance(cell, Integral):
        shown = float(str(cell))
        if 2**53 < abs(shown) < float("inf"):
            raise InputError(f"{cell} is a float too large to be exact; write it as an integer")
        number = int(shown) if shown.is_integer() else parse_number(f"{shown:.15g}")
        if number is not None and is_printed_float(f"{shown:.15g}"):
            number = _without_noise(number) or number
    else:
        number = None
    if number is None:
        raise InputError(f"{quote(cell)} is not a number")
    return number


def is_printed_float(text: str) -> bool:
    """Whether the text has as many digits as a program prints of a float, and nobody types."""
    if len(text) < 16 or not (match := _LONG_DECIMAL.fullmatch(text)):
        return False
    return 14 <= len((match[1] + match[2]).lstrip("0")) <= 17 and len(match[1]) < 8


def _without_noise(number: Number) -> Number | None:
    """The short decimal or the simple fraction from which a float's rounding made `number`."""
    short = parse_number(f"{float(number):.11g}") or 0
    for candidate in short, Fraction(number).limit_denominator(86_400):
        if magnitude(candidate - number) * 10**14 <= magnitude(number):
            return simplest(candidate)
    return None
