"""Kernel: relieve an overloaded segment, or else make the overloaded ones weigh more."""

from dspcert.search.kernels.arrays import PAUSED, TICKS, random_below, real
from dspcert.search.repair.moves import try_exchanges, try_moving
from dspcert.search.repair.segments import lift, put
from dspcert.search.repair.state import (
    BEST,
    CAPACITY,
    FINISHED,
    FLOOR,
    SEGMENTS,
    UNPLACED,
    WAITING,
    Repairer,
)

_TASKS_PER_STEP = 2
"""Few, so that steps are quick; the weights correct a poor choice."""
_DECAY = 0.001
"""Weights fade, so that old overloads stop steering the search."""


def pick_overloaded(s: Repairer) -> int:
    """The time of a random overloaded segment. Also notes a new best peak, and aims below it."""
    counters, peak, found = s.counters, 0, 0
    for k in range(counters[SEGMENTS]):
        peak = max(peak, s.loads[k])
    if peak < counters[BEST]:
        counters[BEST] = peak
        for task in range(s.task_count):
            s.best[task] = s.starts[task]
    capacity = counters[BEST] - 1 - (counters[BEST] - counters[FLOOR]) // 16 * s.ambition
    counters[CAPACITY] = capacity
    for k in range(counters[SEGMENTS]):
        s.listed[found] = k
        found += s.loads[k] > capacity
    counters[TICKS] += 20 + counters[SEGMENTS] // 2
    return s.edges[s.listed[random_below(s.random, found)]]


def raise_weights(s: Repairer) -> None:
    capacity, length = s.counters[CAPACITY], 1e-9
    for k in range(s.counters[SEGMENTS]):
        length += real(s.edges[k + 1] - s.edges[k], s.time_shift) * (s.loads[k] > capacity)
    bump = max(1.0, s.push / length)
    for k in range(s.counters[SEGMENTS]):
        s.weights[k] += bump * (s.loads[k] > capacity) - (s.weights[k] - 1) * _DECAY
    s.counters[TICKS] += s.counters[SEGMENTS] // 2


def list_movable(s: Repairer, time: int) -> int:
    found = 0
    for task in range(s.task_count):
        s.listed[found] = task
        running = (s.starts[task] <= time) & (time < s.starts[task] + s.widths[task])
        found += running & (s.earliest[task] < s.latest[task])
    s.counters[TICKS] += s.task_count // 2
    return found


def search(s: Repairer, until: int) -> int:
    """Go on until the ticks reach `until`, and return the status."""
    counters = s.counters
    while counters[TICKS] < until:
        is_building = counters[WAITING] > 0
        if is_building:
            counters[WAITING] -= 1
            s.listed[0], movable, least = s.waiting[counters[WAITING]], 1, 1e300
        else:
            time = pick_overloaded(s)
            if counters[BEST] <= counters[FLOOR]:
                return FINISHED
            movable, least = list_movable(s, time), -1e-9
        s.move[0] = UNPLACED
        for tried in range(min(movable, _TASKS_PER_STEP)):
            pick = tried + random_below(s.random, movable - tried)
            task, s.listed[pick] = s.listed[pick], s.listed[tried]
            least = try_moving(s, task, least)
            if not is_building:
                least = try_exchanges(s, task, least)
        if s.move[0] == UNPLACED:
            raise_weights(s)
            continue
        for side in range(0, 2 if s.move[2] == UNPLACED else 4, 2):
            if not is_building:
                lift(s, s.move[side])
            put(s, s.move[side], s.move[side + 1])
    return PAUSED
