"""The time windows of a table whose times are on a clock, and the period that picks its rows."""

from collections.abc import Mapping, Sequence
from datetime import UTC, tzinfo
from functools import cached_property
from typing import NamedTuple

from attrs import frozen

from dspcert.formats.clock.moments import (
    DAY,
    Moment,
    date_order,
    instant,
    is_moment,
    midnight,
    moment_of,
    offsets_at,
    wall_clock,
)
from dspcert.formats.clock.notation import Notation, notation_of
from dspcert.formats.options import ReadOptions
from dspcert.formats.tables.grids import Grid, Unreadable, cell_at, is_given
from dspcert.formats.text import quote
from dspcert.model import InputError
from dspcert.model.decimals import Number
from dspcert.model.units import time_zone

WINDOW_ROLES = ("release", "latest_start", "deadline")
DATE_ROLES = {role: f"{role}_date" for role in WINDOW_ROLES}
"""The role of a column that has the dates of another column's times."""

Shown = tuple[tuple[int, int, int], Number]
"""A day and a time of day, as a clock shows them."""


class Window(NamedTuple):
    """In seconds: those of `moments.instant`, or without dates those after a midnight."""

    release: Number | None
    latest_start: Number | None
    deadline: Number | None


@frozen(slots=False)
class Clock:
    """How a table tells the time.

    `offset` is that of its first time, if its times have offsets; `zone` is the user's option.
    """

    columns: Mapping[str, int]
    order: str | None
    notation: Notation
    is_dated: bool
    has_times: bool
    has_seconds: bool
    offset: int | None
    zone_name: str | None

    @cached_property
    def zone(self) -> tzinfo | None:
        return None if self.zone_name is None else time_zone(self.zone_name)

    def _moment(self, cells: Sequence[object], role: str) -> Moment | None:
        """A time may have its date in a column of its own."""
        if not is_given(cell := cell_at(cells, self.columns.get(role))):
            return None
        if isinstance(cell, Unreadable):
            raise InputError(f"is {cell}")
        moment = moment_of(cell, self.order)
        if (
            moment.day is None
            and role in DATE_ROLES
            and (date := self._moment(cells, DATE_ROLES[role]))
        ):
            return moment._replace(day=date.day)
        return moment

    def window(self, cells: Sequence[object]) -> Window:
        """A time without a date is the first such time from the row's release on."""
        times: dict[str, Number] = {}
        release = None
        for role in WINDOW_ROLES:
            try:
                if (moment := self._moment(cells, role)) is None:
                    continue
                if role == "release":
                    release = moment
                times[role] = self._seconds(self._completed(cells, moment, role, release))
            except InputError as error:
                raise InputError(f"{role.replace('_', ' ')} {error}") from None
        return Window(*map(times.get, WINDOW_ROLES))

    def _completed(
        self, cells: Sequence[object], moment: Moment, role: str, release: Moment | None
    ) -> Moment:
        day, second = moment.day, moment.second or 0
        if role == "deadline" and (moment.second is None or not self.has_times):
            second = DAY  # The due date is a day on which the task may still run.
        if day is None and release is not None and role != "release":
            day, begins = release.day, release.second or 0
            is_whole_day = second == begins and role == "deadline" and not self.is_dated
            second += DAY * (second < begins or is_whole_day)
        if day is None and (date := self._moment(cells, "date")):
            day = date.day
        return Moment(day, second, moment.offset)

    def _first(self, cells: Sequence[object]) -> Moment:
        for role in WINDOW_ROLES:
            if (moment := self._moment(cells, role)) is not None:
                return self._completed(cells, moment, "release", None)
        return Moment(None, None)

    def _seconds(self, moment: Moment) -> Number:
        if self.zone is None and (moment.offset is None) != (self.offset is None):
            how = "no offset" if moment.offset is None else "an offset"
            raise InputError(f"has {how} from UTC, unlike the first time; give --time-zone")
        if not self.is_dated:
            if moment.offset != self.offset:
                raise InputError("has another offset than the first time, and no date")
            return moment.second or 0
        if moment.day is None:
            raise InputError("has no date, unlike other rows")
        return instant(moment, self.zone if self.has_times else None)

    def shown_at(self, cells: Sequence[object]) -> Shown | None:
        """The row's first time, on the zone's clocks if there is one. None if it has no date."""
        try:
            moment = self._first(cells)
            if moment.day is not None and moment.offset is not None and self.zone is not None:
                utc = wall_clock(instant(moment, None)).replace(tzinfo=UTC)
                moment = moment_of(utc.astimezone(self.zone), None)
        except InputError:
            return None
        return None if moment.day is None else (moment.day, moment.second or 0)

    def offset_of(self, cells: Sequence[object]) -> int | None:
        return self._first(cells).offset

    def from_shown(self, shown: Number, offset: int | None) -> Number:
        """The instant at which the table's clocks show `shown` seconds, or next show a time."""
        if self.zone is None or not self.has_times:
            return shown - (offset or 0)
        return (
            shown - (offsets_at(shown, self.zone) or offsets_at(shown - DAY, self.zone) or [0])[0]
        )


def clock_of(table: Grid, columns: Mapping[str, int], options: ReadOptions) -> Clock | None:
    """None if the table's windows are numbers, or it has none."""
    indices = [columns[role] for role in WINDOW_ROLES if role in columns]
    if not any(is_moment(cell) for index in indices for cell in table.column(index)):
        return None
    given = list(table.cells(indices))
    timed = [cell for _, cell in given if is_moment(cell)]
    if 2 * len(timed) < len(given):
        return None
    dates = [columns[role] for role in ("date", *DATE_ROLES.values()) if role in columns]
    order = date_order(table.cells([*indices, *dates]), options.date_order)
    readable, moments = [], []
    for cell in timed:
        try:
            moments.append(moment_of(cell, order))
        except InputError:  # It is reported with its row.
            continue
        readable.append(cell)
    if not moments:
        raise InputError(f"{given[0][0]}: {quote(timed[0])} is not a time that exists")
    has_own_dates = any(moment.day for moment in moments)
    is_dated = has_own_dates or bool(dates)
    if options.time_zone is not None and not is_dated:
        raise InputError("--time-zone needs times with dates")
    # A workbook holds a date as that day's midnight.
    has_times = any(moment.day is None for moment in moments) or any(
        moment.second if not isinstance(cell, str) else moment.second is not None
        for cell, moment in zip(readable, moments, strict=True)
    )
    samples = sorted(zip(readable, moments, strict=True), key=lambda pair: pair[1].day is None)
    return Clock(
        {
            role: at
            for role, at in columns.items()
            if role != "date" or not all(m.day for m in moments)
        },
        order,
        notation_of([cell for cell, _ in samples], order, is_dated=is_dated),
        is_dated,
        has_times,
        any((moment.second or 0) % 60 for moment in moments),
        moments[0].offset,
        options.time_zone,
    )


class Period(NamedTuple):
    """From `first` up to, but without, `end`. A missing side is open."""

    first: Shown | None
    end: Shown | None
    text: str

    def holds(self, shown: Shown) -> bool:
        return (self.first is None or self.first <= shown) and (
            self.end is None or shown < self.end
        )


def period_of(options: ReadOptions, order: str | None) -> Period:
    """A date alone, as the end of a period, includes that day."""
    sides: list[Shown | None] = []
    for option in ("day", "day") if options.day is not None else ("since", "until"):
        if (value := getattr(options, option)) is None:
            sides.append(None)
            continue
        try:
            moment = moment_of(value, date_order([("it", value)], options.date_order or order))
            if (
                moment.day is None
                or moment.offset is not None
                or (option == "day" and moment.second)
            ):
                raise InputError(f"{quote(value)} is not a date such as 2031-03-04")
            midnight(moment.day)
        except InputError as error:
            raise InputError(f"--{option}: {error}") from None
        is_whole_day = bool(sides) and (moment.second is None or option == "day")
        sides.append((moment.day, DAY if is_whole_day else moment.second or 0))
    if options.day is not None:
        return Period(sides[0], sides[1], f"on {options.day}")
    words = [
        f"{word} {side}"
        for word, side in (("since", options.since), ("until", options.until))
        if side
    ]
    return Period(sides[0], sides[1], " ".join(words))
