"""Writing a time the way the user's table writes its own."""

import calendar
import re
from collections.abc import Sequence
from datetime import date, datetime, time, timedelta, timezone

from attrs import frozen

from dspcert.formats.clock.moments import (
    CLOCK,
    NAMED_DATE,
    NUMERIC_DATE,
    moment_of,
    tidy,
)
from dspcert.formats.options import MONTH_FIRST

_ISO_DAY = "{year:04}-{month:02}-{day:02}"
_NAMES = {
    name.lower(): field
    for field, names in (
        ("{long_month}", calendar.month_name),
        ("{short_month}", calendar.month_abbr),
        ("{long_weekday}", calendar.day_name),
        ("{short_weekday}", calendar.day_abbr),
    )
    for name in names
}


@frozen
class Notation:
    """`day` is a template for the date, and `half` is AM as the table spells it.

    `zone` is how the table spells the offset `offset`, if it gives any. With `is_native`, the
    table had date and time cells, not text.
    """

    day: str | None = None
    gap: str = " "
    has_clock: bool = True
    pads_hour: bool = True
    colon: str = ":"
    has_seconds: bool = False
    half: str = ""
    zone: str = ""
    offset: int | None = None
    is_native: bool = False

    def cell(self, moment: datetime, *, needs_offset: bool = False) -> object:
        """A value for a workbook."""
        if not self.is_native or needs_offset or self.offset is not None:
            return self.text(moment, needs_offset=needs_offset)
        return moment.replace(tzinfo=None) if self.day else moment.time()

    def text(self, moment: datetime, *, needs_offset: bool = False, days_on: int = 0) -> str:
        """With `days_on`, a time without a date counts its hours on past 24."""
        if self.offset is not None and self.zone.strip()[:1].isalpha():
            moment = moment.astimezone(timezone(timedelta(seconds=self.offset)))
        day = (self.day or "").format(
            year=moment.year,
            short_year=moment.year % 100,
            month=moment.month,
            day=moment.day,
            long_month=f"{moment:%B}",
            short_month=f"{moment:%b}",
            long_weekday=f"{moment:%A}",
            short_weekday=f"{moment:%a}",
        )
        if day and not self.has_clock and moment.time() == time():
            return day
        zone = self._zone(moment) if needs_offset or self.offset is not None else ""
        return day + self.gap * bool(day) + self._clock(moment, days_on) + zone

    def _clock(self, moment: datetime, days_on: int) -> str:
        hour, half = moment.hour + 24 * days_on, ""
        if self.half and not days_on:
            hour = (hour - 1) % 12 + 1
            half = self.half.translate(str.maketrans("aA", "pP")) if moment.hour > 11 else self.half
        text = f"{hour:0{1 + self.pads_hour}}{self.colon}{moment.minute:02}"
        if self.has_seconds or moment.second or moment.microsecond:
            text += f":{moment.second:02}" + f".{moment.microsecond:06}".rstrip(".0")
        return text + half

    def _zone(self, moment: datetime) -> str:
        if moment.utcoffset() == timedelta(seconds=self.offset or 0) and self.zone:
            return self.zone
        shift = f"{moment:%z}"
        return " " * self.zone.startswith(" ") + f"{shift[:3]}:{shift[3:5]}"


def standard_notation(*, is_dated: bool, offset: int | None = None) -> Notation:
    return Notation(_ISO_DAY if is_dated else None, offset=offset)


def notation_of(cells: Sequence[object], order: str | None, *, is_dated: bool) -> Notation:
    """That of the first of `cells`, which all hold moments. It has a date if `is_dated`."""
    sample, default = cells[0], _ISO_DAY if is_dated else None
    offset = moment_of(sample, order).offset
    if not isinstance(sample, str):
        has_clock = isinstance(sample, datetime) or not isinstance(sample, date)
        return Notation(default, has_clock=has_clock, offset=offset, is_native=True)
    texts = [tidy(cell) for cell in cells[:1000] if isinstance(cell, str)]
    pattern = next(p for p in (NUMERIC_DATE, CLOCK, NAMED_DATE) if p.fullmatch(texts[0]))
    matches = [match for text in texts if (match := pattern.fullmatch(text))]
    first = matches[0]

    def is_padded(*groups: str) -> bool:
        return not any(len(match[group] or "00") == 1 for match in matches for group in groups)

    day = default
    if pattern is NUMERIC_DATE:
        day = _numeric_template(first, order, ":02" * is_padded("a", "b", "c"))
    elif pattern is NAMED_DATE:
        day = _named_template(first["date"])
    return Notation(
        day,
        first.groupdict().get("gap") or " ",
        has_clock=first["hour"] is not None,
        pads_hour=is_padded("hour") and not first["half"],
        colon=first["colon"] or ":",
        has_seconds=first["second"] is not None,
        half=(first["half"] or "").translate(str.maketrans("pP", "aA")),
        zone=first["zone"] or "",
        offset=offset,
    )


def _numeric_template(match: re.Match[str], order: str | None, padding: str) -> str:
    day, month = f"{{day{padding}}}", f"{{month{padding}}}"
    year = "{year:04}" if 4 in (len(match["a"]), len(match["c"])) else "{short_year:02}"
    if len(match["a"]) == 4:
        return match["dash"].join((year, month, day))
    return match["dash"].join((month, day, year) if order == MONTH_FIRST else (day, month, year))


def _named_template(text: str) -> str:
    numbers = re.findall(r"\d+", text)
    if not re.fullmatch(r"[\w ,./-]+", text) or len(numbers) != 2:
        return _ISO_DAY
    days = iter(["{day:02}" if "0" in [n[0] for n in numbers] else "{day}"])

    def field(match: re.Match[str]) -> str:
        if not match[0].isdecimal():
            return _NAMES.get(match[0].lower(), "?")
        return "{year}" if len(match[0]) == 4 else next(days, "{short_year:02}")

    template = re.sub(r"\d+|[^\W\d]+", field, text)
    return _ISO_DAY if "?" in template else template
