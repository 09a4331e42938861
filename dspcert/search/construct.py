"""First schedules, in O(n log n) each and without compiled code."""

from collections.abc import Generator, Iterator, Sequence
from heapq import heappop, heappush

from dspcert.bounds.finder import OPERATIONS_PER_WORK, Finder, Finding, Interval
from dspcert.model import Instance
from dspcert.search.first_fit import FirstFit

_TASKS_PER_YIELD = 4096
_TRIES_PER_ORDER = 8


def fill_in_order(
    instance: Instance, order: Sequence[int], capacity: int
) -> Generator[Finding, None, tuple[int, list[int]]]:
    """Sweep the time, starting the first waiting task that fits under `capacity`.

    A task that reaches its latest start begins regardless. Returns the peak and the starts.
    """
    count = len(order)
    heights, widths = [instance.heights[t] for t in order], [instance.widths[t] for t in order]
    earliest, latest = [instance.earliest[t] for t in order], [instance.latest[t] for t in order]
    unreleased = sorted(range(count), key=earliest.__getitem__, reverse=True)
    due = sorted(range(count), key=latest.__getitem__, reverse=True)
    absent = -capacity - 1  # The tree finds large entries, so it holds the heights negated.
    waiting, starts = FirstFit([absent] * count, absent), [-1] * count
    running: list[tuple[int, int]] = []
    now = load = peak = 0
    for placed in range(count):
        while starts[order[due[-1]]] >= 0:
            due.pop()
        while True:
            while unreleased and earliest[unreleased[-1]] <= now:
                released = unreleased.pop()
                waiting[released] = -heights[released]
            while running and running[0][0] <= now:
                load -= heappop(running)[1]
            rank = due[-1] if latest[due[-1]] == now else waiting.first(load - capacity)
            if rank is not None:
                break
            now = min(latest[due[-1]], running[0][0] if running else instance.horizon)
            if unreleased:
                now = min(now, earliest[unreleased[-1]])
        waiting[rank] = absent
        starts[order[rank]] = now
        heappush(running, (now + widths[rank], heights[rank]))
        load += heights[rank]
        peak = max(peak, load)
        if placed % _TASKS_PER_YIELD == _TASKS_PER_YIELD - 1:
            yield Finding(0)
    return peak, starts


def orders(instance: Instance) -> Iterator[list[int]]:
    """The most urgent or widest tasks first, the largest, the tallest, the most unwieldy."""
    widths, heights, latest = instance.widths, instance.heights, instance.latest
    tasks, area = range(len(widths)), instance.area
    yield sorted(tasks, key=lambda task: (latest[task], -heights[task]))
    yield sorted(tasks, key=lambda task: -widths[task] * heights[task])
    yield sorted(tasks, key=lambda task: (-heights[task], -widths[task]))
    # Sizes as shares of the horizon and of the mean demand, brought to a common denominator.
    tall = instance.horizon**2
    yield sorted(tasks, key=lambda task: -widths[task] * area - heights[task] * tall)


def constructions(instance: Instance, known: Interval) -> Finder:
    """Each order once at the bound, then each with a bisection on the capacity."""
    work = 12 * len(instance.tasks) / OPERATIONS_PER_WORK
    tried = []
    for order in orders(instance):
        peak, starts = yield from fill_in_order(instance, order, known.lower)
        yield Finding(work, starts=starts if peak < known.upper else None)
        tried.append((peak, order))
    for _, order in sorted(tried):
        failed = known.lower
        for attempt in range(_TRIES_PER_ORDER):
            # Just below the best peak first: an order that fails there is hardly worth more.
            capacity = (failed + known.upper) // 2 if attempt else known.upper - 1
            if capacity <= failed:
                break
            peak, starts = yield from fill_in_order(instance, order, capacity)
            yield Finding(work, starts=starts if peak < known.upper else None)
            if peak > capacity:
                failed = capacity
