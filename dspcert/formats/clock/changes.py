"""Nights on which the clocks change, for times that name no zone."""

from calendar import SUNDAY
from collections.abc import Iterable
from datetime import date, timedelta

from dspcert.formats.clock.moments import DAY, wall_clock
from dspcert.model import InputError
from dspcert.model.decimals import Number

# The month, and the first day on which its Sunday can fall.
_RULES = {"Europe": ((3, 25), (10, 25)), "North America": ((3, 8), (11, 1))}
_EXAMPLES = {"Europe": "Europe/Amsterdam", "North America": "America/Chicago"}


def _night_within(first: Number, end: Number, region: str) -> date | None:
    begins = wall_clock(first).year
    for year in (begins, min(begins + 1, 9999)):
        for month, day in _RULES[region]:
            earliest = date(year, month, day)
            sunday = earliest + timedelta((SUNDAY - earliest.weekday()) % 7)
            midnight = sunday.toordinal() * DAY
            if first < midnight + 3 * 3600 and end > midnight + 3600:
                return sunday
    return None


def clock_change_notes(spans: Iterable[tuple[Number, Number]], *, is_american: bool) -> list[str]:
    """A window over such a night is an hour longer or shorter than it looks.

    That is refused for the region that the table's dates point to, and noted for the other.
    """
    notes: dict[str, str] = {}
    for first, end in spans:
        for region in _RULES:
            if region not in notes and (night := _night_within(first, end, region)):
                notes[region] = (
                    f"a window spans the early hours of {night}, "
                    f"when the clocks change in {region}; "
                    f"give a --time-zone such as {_EXAMPLES[region]}, "
                    "or --time-zone UTC to take the times as they stand"
                )
    if (home := "North America" if is_american else "Europe") in notes:
        raise InputError(notes[home])
    return list(notes.values())
