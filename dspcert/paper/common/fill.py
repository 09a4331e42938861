"""Lemmas 6 and 12: adding narrow tasks to a schedule whose demand falls to the right."""

from collections.abc import Sequence
from fractions import Fraction
from heapq import heappop, heappush
from math import floor

from dspcert.model import CheckError, Schedule
from dspcert.model.errors import require_type
from dspcert.model.numbers import rational
from dspcert.paper.common.conditions import require_lemma_6, require_lemma_12
from dspcert.paper.common.preconditions import conclusion_of, hypotheses_of
from dspcert.paper.common.replay import require_peak
from dspcert.paper.common.sortedness import Run, last_rise
from dspcert.paper.common.steps import PartlySortedFillStep, SortedFillStep


def fill_sorted(schedule: Schedule, limit: Fraction | int) -> Schedule:
    """Lemma 6: add all unplaced tasks to a schedule whose demand never rises.

    Let W be the horizon, a the area of the whole instance, and w and h the greatest width and
    height among the tasks to add. The lemma needs w ≤ W/2.

    schedule: a sorted partial schedule, with a peak of at most π.
    limit: π, with π ≥ h + max(a/W, h) and (W − w)(π − h) + wh ≥ a.

    Returns a schedule of all tasks with a peak of at most π, in O(n log n) time. No placed task
    moves. Raises PreconditionError, with the numbers, if a hypothesis does not hold.
    """
    require_type(schedule, Schedule, "schedule")
    return sorted_fill_step(schedule, limit)[0]


def fill_partly_sorted(
    schedule: Schedule, limit: Fraction | int, *, target: Fraction | int, alpha: Fraction | int
) -> Schedule:
    """Lemma 12: add all unplaced tasks to a schedule that is high at first, and then never rises.

    Let W be the horizon, a the area of the whole instance, and w and h the greatest width and
    height among the tasks to add. The lemma needs w ≤ αW / (2(α + 1)).

    schedule: a partial schedule with a peak of at most π. Its demand is at least (1 + α)T before
        some slot t*, and never rises from t* on.
    limit: π, with π ≥ (1 + α)T + h.
    target: T ≥ max(a/W, h). The paper has the optimum here.
    alpha: α > 0.

    Returns a schedule of all tasks with a peak of at most π, in O(n log n) time. The new tasks
    start at t* or later, and no placed task moves. Raises PreconditionError, with the numbers, if a
    hypothesis does not hold.
    """
    require_type(schedule, Schedule, "schedule")
    return partly_sorted_fill_step(schedule, limit, target=target, alpha=alpha)[0]


def sorted_fill_step(schedule: Schedule, limit: Fraction | int) -> tuple[Schedule, SortedFillStep]:
    """`fill_sorted`, with the step for a certificate."""
    limit = rational(limit, "limit")
    with hypotheses_of("Lemma 6"):
        require_lemma_6(schedule, limit)
    with conclusion_of("Lemma 6"):
        filled = _fill(schedule, limit, 0)
    return filled, SortedFillStep(limit, filled.starts)


def partly_sorted_fill_step(
    schedule: Schedule, limit: Fraction | int, *, target: Fraction | int, alpha: Fraction | int
) -> tuple[Schedule, PartlySortedFillStep]:
    """`fill_partly_sorted`, with the step for a certificate."""
    limit, target = rational(limit, "limit"), rational(target, "target")
    alpha, pivot = rational(alpha, "alpha"), last_rise(schedule.profile.runs)
    with hypotheses_of("Lemma 12"):
        require_lemma_12(schedule, limit, target, alpha, pivot)
    with conclusion_of("Lemma 12"):
        filled = _fill(schedule, limit, pivot)
    return filled, PartlySortedFillStep(limit, target, alpha, pivot, filled.starts)


def _fill(schedule: Schedule, limit: Fraction, pivot: int) -> Schedule:
    instance = schedule.instance
    sizes = [(instance.widths[task], instance.heights[task]) for task in schedule.unplaced]
    added = filled_starts(schedule.profile.runs, sizes, floor(limit), pivot)
    if added is None:
        raise CheckError(f"a task finds no place below the limit {limit}")
    fresh = iter(added)
    filled = Schedule(instance, [next(fresh) if s is None else s for s in schedule.starts])
    require_peak(filled, limit)
    return filled


def filled_starts(
    runs: Sequence[Run], sizes: Sequence[tuple[int, int]], limit: int, pivot: int
) -> list[int] | None:
    """Starts for the (width, height) `sizes` on a profile that never rises from `pivot` on.

    A cursor moves right, and each task starts at the first slot with room for it; None if one
    would then leave the horizon. The proof allows any order of the tasks. By rising height, the
    first task that does not fit ends the scan of a slot, so the time is O(n log n).
    """
    drops: list[tuple[int, int]] = []
    horizon = demand = previous = 0
    for length, level in runs:
        if horizon <= pivot:
            demand = level
        else:
            drops.append((horizon, previous - level))  # In rising order, and so a heap.
        horizon += length
        previous = level
    cursor = pivot
    starts = [0] * len(sizes)
    for i in sorted(range(len(sizes)), key=lambda i: sizes[i][1]):
        width, height = sizes[i]
        while demand + height > limit and drops:
            cursor, drop = heappop(drops)
            demand -= drop
        if demand + height > limit or cursor + width > horizon:
            return None
        starts[i] = cursor
        demand += height
        heappush(drops, (cursor + width, height))
    return starts
