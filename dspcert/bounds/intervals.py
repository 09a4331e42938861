"""Bounds from time windows: the demand that must fall into one slot, or into one interval."""

from dspcert.bounds.finder import OPERATIONS_PER_WORK, Finder, Finding, Interval
from dspcert.bounds.simple import interval, uniform
from dspcert.certificate import MeasureStep, Refutation
from dspcert.model import Instance, Profile

_MOST_BEGINNINGS = 64
"""Neighbouring beginnings give nearly the same bound, so an even sample is enough."""
_MOST_VISITS = 40_000
"""Tasks times beginnings. This is a first bound: the time-indexed program holds all intervals."""


def compulsory_profile(instance: Instance) -> Profile:
    """The demand of the tasks in the slots that they occupy wherever they start."""
    tasks = zip(instance.earliest, instance.latest, instance.widths, instance.heights, strict=True)
    parts = [(last, first + w - last, h) for first, last, w, h in tasks if last < first + w]
    return Profile.of_blocks(instance.horizon, parts)


def densest_interval_from(instance: Instance, begin: int) -> tuple[int, int]:
    """(bound, end) for the interval [begin, end) that forces the highest mean demand."""
    # As the end moves right, a task's least share grows from its latest start on, up to the
    # part that it has past `begin` when it starts first.
    tasks = zip(instance.earliest, instance.latest, instance.widths, instance.heights, strict=True)
    ramps = [
        (max(begin, last), min(w, first + w - begin), h)
        for first, last, w, h in tasks
        if first + w > begin
    ]
    best, forced = (0, instance.horizon), 0
    for start, end, slope in Profile.of_blocks(instance.horizon, ramps).segments():
        forced += (end - start) * slope
        if end > begin:
            best = max(best, (-(-forced // (end - begin)), end))
    return best


def interval_bounds(instance: Instance, known: Interval) -> Finder:
    """Time-tabling, then energetic reasoning."""
    work = 8 * len(instance.tasks) / OPERATIONS_PER_WORK

    def finding(bound: int, begin: int, end: int) -> Finding:
        if bound <= known.lower:
            return Finding(work)
        step = MeasureStep(interval(instance.horizon, begin, end), uniform(bound - 1))
        return Finding(work, Refutation(bound - 1, [step]))

    slot, _, load = max(compulsory_profile(instance).segments(), key=lambda segment: segment[2])
    yield finding(load, slot, slot + 1)
    beginnings = sorted({*instance.earliest, *instance.latest})
    count = min(_MOST_BEGINNINGS, _MOST_VISITS // len(instance.tasks) + 1)
    for begin in beginnings[:: len(beginnings) // count + 1]:
        bound, end = densest_interval_from(instance, begin)
        yield finding(bound, begin, end)
