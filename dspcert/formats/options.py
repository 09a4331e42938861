"""How to read an instance. The keywords in Python are the options of the command."""

import os
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import date, timedelta
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, TypedDict

from attrs import field, frozen

from dspcert.formats.numerals import exact_number, looks_numeric
from dspcert.formats.quantities import TIME_UNITS, Quantity, converted, demand_of, duration_of
from dspcert.formats.text import quote
from dspcert.model import InputError
from dspcert.model.decimals import Number, simplest
from dspcert.model.units import time_zone

if TYPE_CHECKING:
    from dspcert.formats.tables.grids import Grid

DAY_FIRST, MONTH_FIRST = "day-first", "month-first"
LAYOUT_FORMATS = (
    "ins2d", "bpplib", "cutting-stock", "m-W-whd", "n-W-iwh", "W-n-wh", "n-W-wh", "WH-n-wh",
    "n-WH-wh", "n-WH-iwh",
)  # fmt: skip
FORMATS = ("json", "or-json", "csv", "tsv", "xlsx", "swf", *LAYOUT_FORMATS)
"""The names that `load_instance` takes as its `format`."""
ROLES = ("width", "height", "name", "copies", "release", "deadline", "latest_start", "energy")
_VALUES = "|".join(
    ("point", "comma", DAY_FIRST, MONTH_FIRST, "UTC", "min", *FORMATS, r"\d+(?:[./]\d+)?")
)
_OPTION = re.compile(rf"(?<![\w-])--([a-z]+(?:-[a-z]+)*)(?: ({_VALUES})(?![\w-]))?")

Amount = int | float | str | Fraction | Decimal | timedelta


class TableKeywords(TypedDict, total=False):
    """The keywords of `to_instance`."""

    time_step: Amount | None
    height_unit: Amount | None
    time_unit: str | None
    swap_axes: bool
    skip_bad_rows: bool
    width_column: str | int | None
    height_column: str | int | None
    name_column: str | int | None
    copies_column: str | int | None
    release_column: str | int | None
    deadline_column: str | int | None
    latest_start_column: str | int | None
    energy_column: str | int | None
    decimal: str | None
    date_order: str | None
    time_zone: str | None
    day: str | date | None
    since: str | date | None
    until: str | date | None
    base_load: object
    base_time_column: str | int | None
    base_level_column: str | int | None


class ReadKeywords(TableKeywords, total=False):
    """The keywords of `load_instance`; docs/formats.md explains each."""

    format: str | None
    horizon: Amount | None
    encoding: str | None
    sheet: str | None
    part: str | int | None


def amount(value: Amount, option: str, read: Callable[[object], Quantity]) -> Quantity:
    """An option such as 3, 0.25, 1/60 or 15min. A comma could mean two things."""
    try:
        if not isinstance(value, str):
            return read(value)
        if "," in value:
            raise InputError(f"{quote(value)} has a comma; write it as 1500 or 1.5")
        above, slash, below = value.partition("/")
        if not slash:
            return read(value.strip())
        divisor, unit = read(below.strip())
        return Quantity(simplest(Fraction(exact_number(above.strip()), divisor)), unit)
    except ZeroDivisionError:
        raise InputError(f"{option}: {quote(value)} divides by zero") from None
    except InputError as error:
        raise InputError(f"{option}: {error}") from None


def in_unit(quantity: Quantity, unit: str | None, option: str) -> Number:
    """An option's amount in the unit of the instance."""
    if quantity.unit is not None and unit is None:
        advice = ", or give --time-unit" * (quantity.unit in TIME_UNITS)
        raise InputError(
            f"{option} is in {quantity.unit}, but the input names no unit; leave it out{advice}"
        )
    try:
        return converted(quantity, unit)
    except InputError as error:
        raise InputError(f"{option} {error}") from None


def _positive(
    value: Amount | Quantity | None, option: str, read: Callable[[object], Quantity]
) -> Quantity | None:
    if value is None or isinstance(value, Quantity):
        return value
    if (quantity := amount(value, option, read)).number <= 0:
        raise InputError(f"{option} must be above 0, got {value}")
    return quantity


def _horizon(value: Amount | Quantity | None) -> Quantity | None:
    return _positive(value, "--horizon", duration_of)


def _time_step(value: Amount | Quantity | None) -> Quantity | None:
    return _positive(value, "--time-step", duration_of)


def _height_unit(value: Amount | Quantity | None) -> Quantity | None:
    return _positive(value, "--height-unit", demand_of)


def _time_unit(value: str | None) -> str | None:
    if value is not None and str(value).lower() not in TIME_UNITS:
        raise InputError(f"--time-unit must be ms, s, min, h, d or wk, got {quote(value)}")
    return value and TIME_UNITS[value.lower()]


def _date_order(value: str | None) -> str | None:
    if value not in (None, DAY_FIRST, MONTH_FIRST):
        raise InputError(f"--date-order must be {DAY_FIRST} or {MONTH_FIRST}, got {quote(value)}")
    return value


def _time_zone(value: str | None) -> str | None:
    return None if value is None else str(time_zone(str(value)))


def _base_load(value: object) -> "str | Grid | None":
    if value is None:
        return None
    if isinstance(value, str | os.PathLike):
        return os.fspath(value)
    from dspcert.formats.tables.frames import python_grid
    from dspcert.formats.tables.grids import Grid

    return value if isinstance(value, Grid) else python_grid(value, ("time", "level"))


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
    horizon: Quantity | None = field(default=None, converter=_horizon)
    time_step: Quantity | None = field(default=None, converter=_time_step)
    height_unit: Quantity | None = field(default=None, converter=_height_unit)
    time_unit: str | None = field(default=None, converter=_time_unit)
    swap_axes: bool = False
    skip_bad_rows: bool = False
    width_column: str | int | None = None
    height_column: str | int | None = None
    name_column: str | int | None = None
    copies_column: str | int | None = None
    release_column: str | int | None = None
    deadline_column: str | int | None = None
    latest_start_column: str | int | None = None
    energy_column: str | int | None = None
    decimal: str | None = field(default=None, converter=_decimal)
    date_order: str | None = field(default=None, converter=_date_order)
    time_zone: str | None = field(default=None, converter=_time_zone)
    day: str | date | None = None
    since: str | date | None = None
    until: str | date | None = None
    base_load: "str | Grid | None" = field(default=None, converter=_base_load)
    base_time_column: str | int | None = None
    base_level_column: str | int | None = None
    encoding: str | None = None
    sheet: str | None = None
    part: str | int | None = None

    def __attrs_post_init__(self) -> None:
        if self.day is not None and (self.since, self.until) != (None, None):
            raise InputError("give --day, or --since and --until, but not both")

    @property
    def has_period(self) -> bool:
        return (self.day, self.since, self.until) != (None, None, None)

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
            return f"{name}={match[2]}" if looks_numeric(match[2]) else f"{name}={match[2]!r}"
        return f"{name}=True" if ReadKeywords.__annotations__[name] is bool else f"{name}="

    return _OPTION.sub(keyword, message)


@contextmanager
def errors_in_python_terms() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise type(error)(in_python_terms(str(error))) from None
