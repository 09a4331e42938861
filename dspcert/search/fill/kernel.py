"""Kernel: sweep the time, starting the first waiting task that fits under the capacity.

A task that reaches its latest start begins regardless.
"""

from dspcert.search.fill.state import (
    CAPACITY,
    DUE,
    FINISHED,
    LOAD,
    NONE,
    NOW,
    PEAK,
    PLACED,
    RELEASED,
    RUNNING,
    Fill,
)
from dspcert.search.kernels.arrays import PAUSED, TICKS
from dspcert.search.kernels.heap import pop_first, push

_TICKS_PER_EVENT = 30


def set_waiting(s: Fill, task: int, height: int) -> None:
    lowest, node = s.lowest, s.leaves + s.ranks[task]
    while node > 0 and lowest[node] != height:
        lowest[node], other = height, lowest[node ^ 1]
        if other != NONE and (height == NONE or other < height):
            height = other
        node >>= 1


def first_fitting(s: Fill, room: int) -> int:
    lowest, node = s.lowest, 1
    if not NONE < lowest[1] <= room:
        return NONE
    while node < s.leaves:
        node = 2 * node if NONE < lowest[2 * node] <= room else 2 * node + 1
    return s.order[node - s.leaves]


def begin(s: Fill, task: int) -> None:
    counters = s.counters
    s.starts[task] = counters[NOW]
    push(s.ends, s.running, counters[RUNNING], counters[NOW] + s.widths[task], task)
    set_waiting(s, task, NONE)
    counters[RUNNING] += 1
    counters[PLACED] += 1
    counters[LOAD] += s.heights[task]
    counters[PEAK] = max(counters[PEAK], counters[LOAD])


def end_first(s: Fill) -> None:
    s.counters[LOAD] -= s.heights[s.running[0]]
    pop_first(s.ends, s.running, s.counters[RUNNING])
    s.counters[RUNNING] -= 1


def search(s: Fill, until: int) -> int:
    """Go on until the ticks reach `until`, and return the status."""
    counters = s.counters
    if counters[TICKS] == 0:
        for rank in range(s.task_count):
            s.ranks[s.order[rank]] = rank
    while counters[PLACED] < s.task_count:
        if counters[TICKS] >= until:
            return PAUSED
        counters[TICKS] += _TICKS_PER_EVENT
        while s.starts[s.by_due[counters[DUE]]] != NONE:
            counters[DUE] += 1
        due, now = s.by_due[counters[DUE]], counters[NOW]
        following = s.latest[due]
        if counters[RELEASED] < s.task_count:
            task = s.by_release[counters[RELEASED]]
            if s.earliest[task] <= now:
                set_waiting(s, task, s.heights[task])
                counters[RELEASED] += 1
                continue
            following = min(following, s.earliest[task])
        if counters[RUNNING] > 0:
            if s.ends[0] <= now:
                end_first(s)
                continue
            following = min(following, s.ends[0])
        room = counters[CAPACITY] - counters[LOAD]
        task = due if s.latest[due] == now else first_fitting(s, room)
        if task == NONE:
            counters[NOW] = following
        else:
            begin(s, task)
    return FINISHED
