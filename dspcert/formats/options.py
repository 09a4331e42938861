"""How to read an instance. The keywords in Python are the options of the command."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from fractions import Fraction
from typing import TypedDict

from attrs import field, frozen

from dspcert.formats.numerals import Number, exact_number
from dspcert.formats.text import quote
from dspcert.model import InputError

LAYOUT_FORMATS = (
    "ins2d", "bpplib", "m-W-whd", "n-W-iwh", "W-n-wh", "n-W-wh", "WH-n-wh", "n-WH-wh",
)  # fmt: skip
FORMATS = ("json", "or-json", "csv", "tsv", "xlsx", "swf", *LAYOUT_FORMATS)
ROLES = ("width", "height", "name", "copies", "release", "deadline")

Amount = int | float | str | Fraction | Decimal


class TableKeywords(TypedDict, total=False):
    """The keywords of `to_instance`."""

    time_step: Amount | None
    height_unit: Amount | None
    swap_axes: bool
    skip_bad_rows: bool
    width_column: str | int | None
    height_column: str | int | None
    name_column: str | int | None
    copies_column: str | int | None
    release_column: str | int | None
    deadline_column: str | int | None
    decimal: str | None


class ReadKeywords(TableKeywords, total=False):
    """The keywords of `load_instance`; docs/formats.md explains each."""

    format: str | None
    horizon: Amount | None
    encoding: str | None
    sheet: str | None


def amount(value: Amount, option: str) -> Number:
    """A number given as an option: 3, 0.25 or 1/60. A comma could mean two things."""
    try:
        if not isinstance(value, str):
            return exact_number(value)
        if "," in value:
            raise InputError(f"{quote(value)} has a comma; write it as 1500 or 1.5")
        above, slash, below = value.partition("/")
        number = Fraction(exact_number(above.strip()), exact_number(below.strip()) if slash else 1)
    except ZeroDivisionError:
        raise InputError(f"{option}: {quote(value)} divides by zero") from None
    except InputError as error:
        raise InputError(f"{option}: {error}") from None
    return number.numerator if number.denominator == 1 else number


def _positive(value: Amount | None, option: str) -> Number | None:
    number = None if value is None else amount(value, option)
    if number is not None and number <= 0:
        raise InputError(f"{option} must be above 0, got {value}")
    return number


def _horizon(value: Amount | None) -> Number | None:
    return _positive(value, "--horizon")


def _time_step(value: Amount | None) -> Number | None:
    return _positive(value, "--time-step")


def _height_unit(value: Amount | None) -> Number | None:
    return _positive(value, "--height-unit")


def _format(value: str | None) -> str | None:
    if value is None:
        return None
    for name in FORMATS:
        if name.lower() == str(value).lower():
            return name
    raise InputError(f"there is no format {quote(value)}; choose from {', '.join(FORMATS)}")


def _decimal(value: str | None) -> str | None:
    marks = {None: None, "point": ".", ".": ".", "comma": ",", ",": ","}
    if value not in marks:
        raise InputError(f"--decimal must be 'point' or 'comma', got {quote(value)}")
    return marks[value]


@frozen(kw_only=True)
class ReadOptions:
    format: str | None = field(default=None, converter=_format)
    horizon: Number | None = field(default=None, converter=_horizon)
    time_step: Number | None = field(default=None, converter=_time_step)
    height_unit: Number | None = field(default=None, converter=_height_unit)
    swap_axes: bool = False
    skip_bad_rows: bool = False
    width_column: str | int | None = None
    height_column: str | int | None = None
    name_column: str | int | None = None
    copies_column: str | int | None = None
    release_column: str | int | None = None
    deadline_column: str | int | None = None
    decimal: str | None = field(default=None, converter=_decimal)
    encoding: str | None = None
    sheet: str | None = None

    @property
    def columns(self) -> dict[str, str]:
        """The columns that the user has named, by role."""
        named = {role: getattr(self, f"{role}_column") for role in ROLES}
        return {role: str(column) for role, column in named.items() if column is not None}


def in_python_terms(message: str) -> str:
    """Messages name the command's options; a caller in Python needs the keywords."""

    def keyword(match: re.Match[str]) -> str:
        name = match[1].replace("-", "_")
        if name not in ReadKeywords.__annotations__:
            return match[0]
        if match[2]:
            return f"{name}={match[2]!r}"
        return f"{name}=True" if ReadKeywords.__annotations__[name] is bool else f"{name}="

    return re.sub(r"(?<![\w-])--([a-z]+(?:-[a-z]+)*)(?: (point|comma)\b)?", keyword, message)


@contextmanager
def errors_in_python_terms() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise type(error)(in_python_terms(str(error))) from None
