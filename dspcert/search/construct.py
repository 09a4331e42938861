"""First schedules, in O(n log n) each."""

from collections.abc import Generator, Iterator, Sequence
from operator import mul

from dspcert.bounds.finder import OPERATIONS_PER_WORK, Finder, Finding, Interval
from dspcert.model import Instance
from dspcert.search.fill.state import PEAK, new_fill
from dspcert.search.kernels.arrays import PAUSED
from dspcert.search.kernels.runner import Runner

_TRIES_PER_ORDER = 8
"""Enough bisection to come within half a percent of what an order can do."""


def fill_in_order(
    instance: Instance,
    runner: Runner,
    order: list[int],
    capacity: int,
    fixed: Sequence[int | None] = (),
) -> Generator[Finding, None, tuple[int, list[int]]]:
    """The peak and the starts of one fill, which keeps to `capacity` where it can."""
    state = new_fill(instance, order, capacity, fixed)
    while True:
        state, status, _ = runner.advance("fill", state)
        if status != PAUSED:
            return state.counters[PEAK], list(state.starts)
        yield Finding(0)


def orders(instance: Instance) -> Iterator[list[int]]:
    """The most urgent or widest tasks first, the largest, the tallest, the most unwieldy."""
    widths, heights, area = instance.widths, instance.heights, instance.area

    def falling(keys: Sequence[int]) -> list[int]:
        return sorted(range(len(keys)), key=keys.__getitem__, reverse=True)

    yield sorted(falling(heights), key=instance.latest.__getitem__)
    yield falling(list(map(mul, widths, heights)))
    yield sorted(falling(widths), key=heights.__getitem__, reverse=True)
    # Sizes as shares of the horizon and of the mean demand, brought to a common denominator.
    tall = instance.horizon**2
    yield falling([w * area + h * tall for w, h in zip(widths, heights, strict=True)])


def completion(
    instance: Instance, runner: Runner, known: Interval, plan: Sequence[int | None]
) -> Finder:
    """A schedule that keeps the starts which the `plan` has."""
    order = next(orders(instance))
    _, starts = yield from fill_in_order(instance, runner, order, known.lower, plan)
    yield Finding(0, starts=starts)


def constructions(instance: Instance, runner: Runner, known: Interval) -> Finder:
    """Each order once at the bound, then each with a bisection on the capacity."""
    work = (150 + 6 * len(instance.tasks)) / OPERATIONS_PER_WORK
    tried = []
    for order in orders(instance):
        peak, starts = yield from fill_in_order(instance, runner, order, known.lower)
        yield Finding(work, starts=starts if peak < known.upper else None)
        tried.append((peak, order))
    for _, order in sorted(tried):
        failed = known.lower
        for attempt in range(_TRIES_PER_ORDER):
            # Just below the best peak first: an order that fails there is hardly worth more.
            capacity = (failed + known.upper) // 2 if attempt else known.upper - 1
            if capacity <= failed:
                break
            peak, starts = yield from fill_in_order(instance, runner, order, capacity)
            yield Finding(work, starts=starts if peak < known.upper else None)
            if peak > capacity:
                failed = capacity
