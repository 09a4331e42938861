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
    """Find the slot t* from which a schedule is sorted, as Lemmas 12 and 19 use it.

    A schedule is (Q, t*)-sorted if every slot before t* has a demand of at least Q, and the demand
    never rises from t* on. It is sorted if t* is 0.

    schedule: the schedule, which may be partial.
    level: Q.

    Returns the least such t*, or None if there is none. Raises InputError for a bad argument.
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
