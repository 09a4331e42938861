"""Where the horizon begins and ends, for windows on a clock. All times are in seconds."""

from collections.abc import Sequence
from datetime import timedelta, timezone
from typing import NamedTuple

from dspcert.formats.clock.moments import DAY, wall_clock
from dspcert.model import InputError
from dspcert.model.decimals import Number
from dspcert.model.units import time_zone

_HOUR = 3600


class Stay(NamedTuple):
    """A task of `length` seconds in its window."""

    length: Number
    release: Number | None
    deadline: Number | None

    @property
    def first(self) -> Number:
        """The latest time at which the horizon may begin. The stay must have a side."""
        return (self.deadline or 0) - self.length if self.release is None else self.release

    @property
    def end(self) -> Number:
        return self.first + self.length if self.deadline is None else self.deadline

    @property
    def has_window(self) -> bool:
        return (self.release, self.deadline) != (None, None)


class Timeline(NamedTuple):
    origin: Number
    length: Number
    notes: tuple[str, ...] = ()


def span_of(stays: Sequence[Stay], *, is_dated: bool) -> Number:
    """The shortest horizon that holds all the windows."""
    bounded = [stay for stay in stays if stay.has_window]
    if not bounded:
        return 0
    if not is_dated and _crosses_midnight(bounded):
        return _best_cut(bounded)[0]
    return max(stay.end for stay in bounded) - min(stay.first for stay in bounded)


def _crosses_midnight(stays: Sequence[Stay]) -> bool:
    return any(stay.first < 0 or stay.end > DAY for stay in stays)


def _best_cut(stays: Sequence[Stay]) -> tuple[Number, Number]:
    """The length and the beginning of the shortest stretch that holds each window once."""
    arcs = sorted((stay.first % DAY, stay.end - stay.first) for stay in stays)
    reach = max(first + length for first, length in arcs)
    cuts = []
    for first, length in arcs:
        cuts.append((reach - first, first))
        reach = max(reach, first + length + DAY)  # To begin later, move this one to the next day.
    return min(cuts)


def _to_hours(first: Number, end: Number, offset: int) -> Timeline:
    origin = (first + offset) // _HOUR * _HOUR - offset
    return Timeline(origin, -((origin - end) // _HOUR) * _HOUR)


def daily_timeline(
    stays: Sequence[Stay], horizon: Number | None, *, is_whole_day: bool
) -> Timeline:
    """The day begins at midnight if it can, and otherwise where no window is cut."""
    bounded = [stay for stay in stays if stay.has_window]
    is_closed = not is_whole_day and all(None not in stay for stay in stays)
    span, crosses = span_of(stays, is_dated=False), _crosses_midnight(bounded)
    first = _best_cut(bounded)[1] if crosses else min([s.first for s in bounded], default=0)
    if span > DAY and (horizon is None or horizon >= DAY):
        note = (
            "every time of day lies in some window, so the plan is for one round of more than "
            "24 hours; its last hours do not meet its first, as they would if it were repeated"
        )
        return Timeline(first, max(span, horizon or 0), (note,))
    if horizon is None and is_closed and bounded:
        whole = _to_hours(first, first + span, 0)
        return whole if whole.length <= DAY else Timeline(first, span)
    length = horizon or DAY
    if not crosses and first + span <= length:
        return Timeline(0, length)
    if all(stay.release is None for stay in stays):  # Deadlines alone say when it ends.
        first = min(first, first + span - min(length, DAY))
    return Timeline(first, length)


def on_first_round(stay: Stay, origin: Number) -> Stay:
    """A daily window, counted from the origin."""
    if not stay.has_window:
        return stay
    shift = (stay.first - origin) % DAY - stay.first
    return Stay(stay.length, *(None if side is None else side + shift for side in stay[1:]))


def dated_timeline(
    stays: Sequence[Stay],
    horizon: Number | None,
    period: tuple[Number | None, Number | None],
    offset: int,
    *,
    is_tight: bool,
) -> Timeline:
    """From the start of the period or the first arrival to the last departure.

    It is widened to whole hours unless `is_tight`, or a task without a window would gain by it.
    """
    bounded = [stay for stay in stays if stay.has_window]
    if not bounded:
        raise InputError("no row has a time window that can be read")
    first, end = min(stay.first for stay in bounded), max(stay.end for stay in bounded)
    if all(stay.release is None for stay in stays):
        first = (first + offset) // DAY * DAY - offset
    begins, ends = period
    if horizon is not None:
        hour = (
            _to_hours(first, end, offset).origin
            if None not in [s.release for s in stays]
            else first
        )
        choices = [each for each in (begins, hour) if each is not None and each <= first]
        return Timeline(next((each for each in choices if end - each <= horizon), first), horizon)
    if ends is None and all(stay.deadline is None for stay in stays):
        raise InputError("no row has a deadline, so give --horizon, such as 24h")
    is_closed = all(None not in stay for stay in stays)
    if is_closed and not is_tight:
        whole = _to_hours(first, end, offset)
        first, end = whole.origin, whole.origin + whole.length
    elif ends is not None:
        end = max(end, ends)
    if begins is not None:
        first = min(begins, min(stay.first for stay in bounded))
    notes = ("an empty release or deadline means the start or the end of the horizon",)
    return Timeline(first, end - first, notes * (not is_closed))


def origin_text(origin: Number, offset: int | None, zone: str | None, *, is_dated: bool) -> str:
    """As `Units.origin` has it. With an offset or a zone, `origin` is in UTC."""
    if not is_dated:
        return wall_clock(origin % DAY + DAY).time().isoformat()
    moment = wall_clock(origin)
    if zone is not None or offset is not None:
        shown = timezone(timedelta(seconds=offset or 0)) if zone is None else time_zone(zone)
        moment = moment.replace(tzinfo=timezone(timedelta())).astimezone(shown)
    return moment.isoformat()
