"""Clock times and dates in cells, read without guessing."""

import re
from collections.abc import Iterable
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from dspcert.formats.options import DAY_FIRST, MONTH_FIRST
from dspcert.formats.text import quote
from dspcert.model import InputError, Units
from dspcert.model.decimals import Number, simplest

DAY = 86_400
Day = tuple[int, int, int]
"""A year, a month and a day, which the calendar may not have."""

_ZONES = {
    "z": 0, "utc": 0, "gmt": 0, "wet": 0, "west": 1, "cet": 1, "cest": 2, "eet": 2, "eest": 3,
    "est": -5, "edt": -4, "mst": -7, "mdt": -6, "pst": -8, "pdt": -7,
}  # fmt: skip
_TIME = (
    r"(?P<hour>\d{{1,{digits}}})"
    r"(?:(?P<colon>[{colons}])(?P<minute>\d\d)(?:[:.](?P<second>\d\d(?:[.,]\d{{1,9}})?))?"
    r"|(?= ?(?:[ap]\.?m|uhr)))(?P<half> ?[ap]\.?m\.?)?(?: ?(?:uhr|h))?"
    r"(?P<zone> ?(?P<name>{zones})? ?(?P<shift>[-+]\d\d?(?::?[0-5]\d)?)?)"
)
CLOCK = re.compile(_TIME.format(digits=3, colons=":h", zones="|".join(_ZONES)), re.I | re.A)
_AFTER_DATE = _TIME.format(digits=2, colons=":h.", zones="|".join(_ZONES))
NUMERIC_DATE = re.compile(
    r"(?P<weekday>[a-z]{2,9}\.?,? )?"
    r"(?P<a>\d{4}|\d\d?)(?P<dash>[-/.])(?P<b>\d\d?)(?P=dash)(?P<c>\d{4}|\d\d?)\.?"
    rf"(?:(?P<gap>t|,? |_| - ){_AFTER_DATE})?",
    re.I | re.A,
)
NAMED_DATE = re.compile(
    rf"(?P<date>(?=.*[a-z]{{3}})(?=.*\d).{{6,40}}?)(?:(?P<gap>,? | at ){_AFTER_DATE})?", re.I | re.A
)


class Moment(NamedTuple):
    """A date, a time of day in seconds, or both, and the offset from UTC in seconds if given."""

    day: Day | None
    second: Number | None
    offset: int | None = None


def tidy(text: str) -> str:
    """Newer spreadsheets put a narrow space before AM and PM."""
    return " ".join(text[:200].split())


def is_moment(cell: object) -> bool:
    """Whether the cell has the shape of a clock time or a date."""
    if not isinstance(cell, str):
        return isinstance(cell, date | time) or type(cell).__name__ == "datetime64"
    if cell.isdecimal():
        return False
    text = tidy(cell)
    if CLOCK.fullmatch(text) or NUMERIC_DATE.fullmatch(text):
        return True
    named = NAMED_DATE.fullmatch(text)
    return named is not None and _named_day(named["date"]) is not None


def date_order(cells: Iterable[tuple[str, object]], given: str | None) -> str | None:
    """Whether dates such as 04/03/2031 among the (place, cell) pairs begin with the day.

    None if there is none. Dates with dots, which nobody writes month first, need no other sign.
    """
    shown: dict[str, str] = {}
    doubtful = None
    for place, cell in cells:
        match = NUMERIC_DATE.fullmatch(tidy(cell)) if isinstance(cell, str) else None
        if match is None or len(match["a"]) == 4:
            continue
        first, second, where = int(match["a"]), int(match["b"]), f"{place} has {quote(cell)}"
        if (first > 12) != (second > 12):
            shown.setdefault(DAY_FIRST if first > 12 else MONTH_FIRST, where)
        elif doubtful is None or (doubtful[0] and first != second):
            doubtful = first == second or match["dash"] == ".", where
    if given is not None:
        return given
    if len(shown) == 2:
        raise InputError(
            f"day-first and month-first dates are mixed: {' but '.join(shown.values())}; "
            "mend one, or give --date-order"
        )
    if not shown and doubtful and not doubtful[0]:
        raise InputError(
            f"{doubtful[1]}, in which the day or the month could be first; "
            f"give --date-order {DAY_FIRST} or --date-order {MONTH_FIRST}"
        )
    return next(iter(shown), DAY_FIRST if doubtful else None)


def moment_of(cell: object, order: str | None) -> Moment:
    """The moment in a cell. Whether the calendar has its day is left to `midnight`."""
    if type(cell).__name__ == "datetime64":
        cell = cell.astype("datetime64[us]").item()  # type: ignore[attr-defined]
    if isinstance(cell, datetime | time):
        shift = cell.utcoffset()
        second = cell.hour * 3600 + cell.minute * 60 + cell.second
        exact = simplest(second + Fraction(cell.microsecond, 10**6))
        offset = None if shift is None else int(shift.total_seconds())
        if isinstance(cell, time):
            return Moment(None, exact, offset)
        if (cell.year, cell.month, cell.day) == (1900, 1, 1):  # Excel's way to hold 24:00.
            return Moment(None, exact + DAY, offset)
        return Moment((cell.year, cell.month, cell.day), exact, offset)
    if isinstance(cell, date):
        return Moment((cell.year, cell.month, cell.day), None)
    if isinstance(cell, timedelta) and cell >= timedelta():
        return Moment(None, simplest(Fraction(cell // timedelta(microseconds=1), 10**6)))
    if isinstance(cell, str) and (moment := _written(tidy(cell), order)):
        return moment
    raise InputError(f"{quote(cell)} is not a time such as 08:30 or 2031-03-04 08:30")


def _written(text: str, order: str | None) -> Moment | None:
    day: Day | None = None
    if match := NUMERIC_DATE.fullmatch(text):
        a, b, c = int(match["a"]), int(match["b"]), int(match["c"])
        year = c if len(match["c"]) == 4 else c + (2000 if c < 69 else 1900)
        day = (a, b, c) if len(match["a"]) == 4 else (year, b, a)
        if len(match["a"]) < 4 and order == MONTH_FIRST:
            day = year, a, b
    elif not (match := CLOCK.fullmatch(text)):
        match = NAMED_DATE.fullmatch(text)
        if match is None or (day := _named_day(match["date"])) is None:
            return None
    if match["hour"] is None:
        return Moment(day, None)
    hour, minute = int(match["hour"]), int(match["minute"] or 0)
    second = simplest(Fraction((match["second"] or "0").replace(",", ".")))
    if half := (match["half"] or "").strip().lower():
        if not 1 <= hour <= 12:
            return None
        hour = hour % 12 + 12 * half.startswith("p")
    total = hour * 3600 + minute * 60 + second
    offset = _offset(match["name"], match["shift"])
    if minute > 59 or second >= 60 or (day and total > DAY) or abs(offset or 0) >= DAY:
        return None
    return Moment(day, total, offset)


def _offset(name: str | None, shift: str | None) -> int | None:
    if shift is None:
        return None if name is None else _ZONES[name.lower()] * 3600
    digits = shift[1:].replace(":", "")
    hours, minutes = (digits[:-2], digits[-2:]) if len(digits) > 2 else (digits, "0")
    return (int(hours) * 3600 + int(minutes) * 60) * (-1 if shift[0] == "-" else 1)


@lru_cache(maxsize=4096)
def _named_day(text: str) -> Day | None:
    """A date with the name of its month. The parser fills in what is missing, so ask it twice."""
    if not re.search("jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec", text, re.I) or ":" in text:
        return None
    from dateutil import parser

    try:
        first, second = (
            parser.parse(text, default=default, dayfirst=True, ignoretz=True)
            for default in (datetime(2001, 1, 1), datetime(2002, 3, 3))
        )
    except (ValueError, ArithmeticError):
        return None
    is_whole_day = first == second and first.time() == time()
    return (first.year, first.month, first.day) if is_whole_day else None


def midnight(day: Day) -> int:
    """When the day begins, in seconds on a clock that never changes."""
    try:
        if 1 < day[0] < 9999:
            return date(*day).toordinal() * DAY
    except ValueError:
        pass
    raise InputError("is on {:04}-{:02}-{:02}, a day that does not exist".format(*day))


def wall_clock(seconds: Number) -> datetime:
    """The inverse of `midnight` plus a time of day."""
    try:
        return datetime.min + timedelta(microseconds=round((seconds - DAY) * 10**6))
    except OverflowError:
        raise InputError("a time lies outside the years 1 to 9999") from None


def offsets_at(seconds: Number, zone: tzinfo) -> list[int]:
    """The offsets with which the zone's clocks show this time, the earlier first.

    There are two on the night when they go back, and none in the hour that they skip.
    """
    shown = wall_clock(seconds)
    found = []
    for fold in (0, 1):
        moment = shown.replace(tzinfo=zone, fold=fold)
        if moment.astimezone(UTC).astimezone(zone).replace(tzinfo=None) == shown:
            found.append(int((moment.utcoffset() or timedelta()).total_seconds()))
    return list(dict.fromkeys(found))


def instant(moment: Moment, zone: tzinfo | None) -> Number:
    """A dated moment in seconds: of UTC if it has an offset or a `zone`, else of its own clock."""
    assert moment.day is not None
    shown = midnight(moment.day) + (moment.second or 0)
    if moment.offset is not None or zone is None:
        return shown - (moment.offset or 0)
    offsets = offsets_at(shown, zone)
    if len(offsets) != 1:
        how = "show twice; add its offset, as in 02:30+01:00" if offsets else "skip"
        raise InputError(f"is {wall_clock(shown):%Y-%m-%d %H:%M}, which the clocks of {zone} {how}")
    return shown - offsets[0]


def origin_seconds(units: Units) -> Number:
    """A dated origin on the scale of `instant`."""
    return instant(moment_of(units.moment(0), None), None)
