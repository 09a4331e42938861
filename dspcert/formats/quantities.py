"""Numbers with units, in cells and in options: durations, power and energy."""

import re
from datetime import datetime, time, timedelta
from fractions import Fraction
from typing import NamedTuple

from dspcert.formats.numerals import exact_number, parse_number
from dspcert.formats.text import quote
from dspcert.model import InputError
from dspcert.model.decimals import Number, simplest
from dspcert.model.units import SECONDS

TIME_UNITS = {
    spelling: spellings[0]
    for spellings in (
        ("ms", "msec", "millisecond", "milliseconds"),
        ("s", "sec", "secs", "second", "seconds", "sek"),
        ("min", "m", "mins", "minute", "minutes", "minuten", "mn"),
        ("h", "hr", "hrs", "hour", "hours", "std", "stunden", "uur", "heures"),
        ("d", "day", "days", "tage"),
        ("wk", "week", "weeks"),
    )
    for spelling in spellings
}
"""The name of each unit of time, by its spellings in lower case."""

# Each unit of demand or energy, as a multiple of the one that measures the same thing.
_MULTIPLES: dict[str, tuple[str, Number]] = {
    prefix + base: (base, factor)
    for base in ("W", "VA", "A", "Wh", "Ah")
    for prefix, factor in (("m", Fraction(1, 1000)), ("", 1), ("k", 10**3), ("M", 10**6))
} | {"GW": ("W", 10**9), "GWh": ("Wh", 10**9), "kJ": ("Wh", Fraction(5, 18))}
_MULTIPLES["MJ"] = ("Wh", Fraction(2500, 9))
DEMAND_UNITS = {name.lower(): name for name in _MULTIPLES} | {
    word + plural: name
    for word, name in (("watt", "W"), ("kilowatt", "kW"), ("megawatt", "MW"), ("amp", "A"))
    for plural in ("", "s")
}
DEMAND_UNITS["ma"] = "mA"

_COLONS = re.compile(
    r"(?:(\d{1,6})(?:-| ?d(?:ays?)?,? ))?(\d{1,9}):([0-5]\d)(?::([0-5]\d(?:[.,]\d{1,9})?))?"
    r"(?: ?(h|hrs?|min))?"
)
_PART = re.compile(r" ?(\d[\d.,]{0,30}|[.,]\d{1,30}) ?([a-z]*)\.?,?(?: and)?")
_WITH_UNIT = re.compile(r"(.*[\d.,])\s?([^\W\d_]{1,12})\.?")
_NEXT_SMALLER = {"d": "h", "h": "min", "min": "s"}
_EXCEL_DAY_0 = datetime(1899, 12, 31)


class Quantity(NamedTuple):
    """A number and the name of its unit, if it has one."""

    number: Number
    unit: str | None = None


def demand_unit(spelling: str) -> str | None:
    """The name of a unit of demand or energy. Only the case tells mW from MW."""
    return spelling if spelling in _MULTIPLES else DEMAND_UNITS.get(spelling.lower())


def is_energy(unit: str | None) -> bool:
    return unit in _MULTIPLES and _MULTIPLES[unit][0].endswith("h")


def hourly(energy_unit: str) -> str:
    """The unit of power that goes with a unit of energy: kW for kWh."""
    return energy_unit[:-1] if energy_unit.endswith("h") else "kW"


def converted(quantity: Quantity, unit: str | None) -> Number:
    """The number in `unit`. One without a unit is taken to be in it."""
    number, own = quantity
    if own is None or own == unit:
        return number
    if own in SECONDS and unit in SECONDS:
        return simplest(Fraction(number * SECONDS[own], SECONDS[unit]))
    if own in _MULTIPLES and unit in _MULTIPLES and _MULTIPLES[own][0] == _MULTIPLES[unit][0]:
        return simplest(Fraction(number * _MULTIPLES[own][1], _MULTIPLES[unit][1]))
    raise InputError(f"is in {own}, which cannot be converted to {unit or 'a bare number'}")


def number_part(text: str) -> str:
    """ "1,5" of "1,5 kW"."""
    match = _WITH_UNIT.fullmatch(text) if text[-1:].isalpha() else None
    return match[1] if match else text


def demand_of(cell: object, mark: str = ".") -> Quantity:
    """A cell such as 6, "6 kW" or "44 kWh"."""
    match = isinstance(cell, str) and not cell[-1:].isdigit() and _WITH_UNIT.fullmatch(cell)
    if match and (unit := demand_unit(match[2])):
        return Quantity(exact_number(match[1], mark), unit)
    return Quantity(exact_number(cell, mark))


def duration_of(cell: object, mark: str = ".", *, pair: str | None = "h") -> Quantity:
    """A cell such as 2, "90 min", "1h30", "1:30", "1-00:00:00", "PT1H30M" or a time cell.

    `pair` is the unit of the first number in "1:30"; None refuses that as ambiguous. A duration
    of several parts is given in hours.
    """
    if isinstance(cell, str):
        if (number := parse_number(cell, mark)) is not None:
            return Quantity(exact_number(cell, mark) if len(cell) > 15 else number)
        if len(cell) < 100 and (found := _written(" ".join(cell.lower().split()), mark, pair)):
            return found
        raise InputError(f"{quote(cell)} is not a number, or a duration such as 1:30 or 90 min")
    if (span := _as_timedelta(cell)) is not None:
        return _in_hours(Fraction(span // timedelta(microseconds=1), 10**6))
    return Quantity(exact_number(cell, mark))


def _as_timedelta(cell: object) -> timedelta | None:
    if isinstance(cell, time):
        return datetime.combine(_EXCEL_DAY_0, cell, None) - _EXCEL_DAY_0
    if isinstance(cell, datetime) and cell.year == 1900:  # Excel's way to hold 25:00.
        return cell.replace(tzinfo=None) - _EXCEL_DAY_0
    if type(cell).__name__ == "timedelta64":
        cell = cell.astype("timedelta64[us]").item()  # type: ignore[attr-defined]
    return cell if isinstance(cell, timedelta) else None


def _in_hours(seconds: Number) -> Quantity:
    return Quantity(simplest(Fraction(seconds, 3600)), "h")


def _written(text: str, mark: str, pair: str | None) -> Quantity | None:
    if match := _COLONS.fullmatch(text):
        days, first, second, third, suffix = match.groups()
        seconds = int(first) * 3600 + int(second) * 60
        if days is None and third is None:
            if (unit := TIME_UNITS[suffix] if suffix else pair) is None:
                raise InputError(f"{quote(text)} could be h:mm or m:ss; write it as h:mm:ss")
            return _in_hours(seconds if unit == "h" else seconds // 60)
        rest = Fraction((third or "0").replace(",", "."))
        return _in_hours(int(days or 0) * 86_400 + seconds + rest)
    if re.fullmatch(r"p(\d+d)?(t\d.*)?", text):  # ISO 8601
        text = text[1:].replace("t", "")
    parts: list[Quantity] = []
    at = 0
    while at < len(text) and (match := _PART.match(text, at)):
        follows = _NEXT_SMALLER.get(parts[-1].unit or "") if parts else None
        unit = TIME_UNITS.get(match[2]) if match[2] else follows
        number = parse_number(match[1], mark)
        if unit is None or number is None:
            return None
        if parts and SECONDS[unit] >= SECONDS[parts[-1].unit or ""]:
            return None
        parts.append(Quantity(number, unit))
        at = match.end()
    if not parts or at < len(text):
        return None
    return parts[0] if len(parts) == 1 else _in_hours(sum(converted(p, "s") for p in parts))


def last_digit(cell: object) -> Number:
    """What the last decimal of a cell is worth; 0 for one without decimals."""
    match = re.fullmatch(r"\d*[.,](\d{1,20})", number_part(str(cell)))
    return Fraction(1, 10 ** len(match[1])) if match else 0
