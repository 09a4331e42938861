"""(Q, t*)-sorted schedules (Section 2.1)."""

from collections.abc import Sequence
from fractions import Fraction
from math import ceil

from dspcert.model import Schedule
from dspcert.model.errors import require_type
from dspcert.model.numbers import rational

Run = tuple[int, int]
"""(length, demand)."""


def sorted_from(schedule: Schedule, level: Fraction | int) -> int | None:
    """The least t* for which the schedule is (level, t*)-sorted, or None if there is none.

    That is: every slot before t* has a demand of at least `level`, and from t* on the demand
    never rises. A schedule is sorted if t* is 0.
    """
    require_type(schedule, Schedule, "schedule")
    return pivot_of(schedule.profile.runs, ceil(rational(level, "level")))


def pivot_of(runs: Sequence[Run], level: int) -> int | None:
    """`sorted_from` for a profile given as runs of positive length."""
    slot, pivot = last_rise(runs), 0
    for length, demand in runs:
        if pivot == slot:
            break
        if demand < level:
            return None
        pivot += length
    return pivot


def last_rise(runs: Sequence[Run]) -> int:
    """The last slot whose demand is above that of the slot before it, or 0."""
    rise = slot = previous = 0
    for length, demand in runs:
        if demand > previous:
            rise = slot
        slot += length
        previous = demand
    return rise
