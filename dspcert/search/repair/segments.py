"""Kernel: the weighted demand profile, as tasks are put down and taken up."""

from dspcert.search.kernels.arrays import TICKS, real
from dspcert.search.repair.state import CAPACITY, SEGMENTS, Repairer


def locate(s: Repairer, time: int) -> int:
    """The last edge at or before `time`."""
    size = s.counters[SEGMENTS] + 1
    if size > s.horizon:
        return time
    left = 0
    while size > 1:
        half = size >> 1
        left += half * (s.edges[left + half] <= time)
        size -= half
    return left


def cut(s: Repairer, time: int) -> int:
    """Use the edge at `time`, making it if need be."""
    at = locate(s, time)
    if s.edges[at] != time:
        s.counters[SEGMENTS] += 1
        for k in range(s.counters[SEGMENTS], at, -1):
            s.edges[k], s.uses[k] = s.edges[k - 1], s.uses[k - 1]
            s.loads[k], s.weights[k] = s.loads[k - 1], s.weights[k - 1]
        s.counters[TICKS] += (s.counters[SEGMENTS] - at) // 2
        at += 1
        s.edges[at], s.uses[at] = time, 0
    s.uses[at] += 1
    return at


def release(s: Repairer, at: int) -> None:
    """Stop using an edge. If nothing else does, its two segments merge and share their weight."""
    s.uses[at] -= 1
    if s.uses[at] == 0:
        left = real(s.edges[at] - s.edges[at - 1], s.time_shift) + 1e-9
        right = real(s.edges[at + 1] - s.edges[at], s.time_shift) + 1e-9
        s.weights[at - 1] = (s.weights[at - 1] * left + s.weights[at] * right) / (left + right)
        for k in range(at, s.counters[SEGMENTS]):
            s.edges[k], s.uses[k] = s.edges[k + 1], s.uses[k + 1]
            s.loads[k], s.weights[k] = s.loads[k + 1], s.weights[k + 1]
        s.counters[TICKS] += (s.counters[SEGMENTS] - at) // 2
        s.counters[SEGMENTS] -= 1


def put(s: Repairer, task: int, start: int) -> None:
    s.starts[task], height = start, s.heights[task]
    first = cut(s, start)
    for k in range(first, cut(s, start + s.widths[task])):
        s.loads[k] += height


def lift(s: Repairer, task: int) -> None:
    start, height = s.starts[task], s.heights[task]
    first, last = locate(s, start), locate(s, start + s.widths[task])
    for k in range(first, last):
        s.loads[k] -= height
    release(s, last)
    release(s, first)


def penalty(excess: int, toll: float, shift: int) -> float:
    return (real(excess, shift) + toll) * (excess > 0)


def cost_of_adding(s: Repairer, begin: int, end: int, demand: int) -> float:
    """How the weighted overload changes if the demand on [begin, end) does."""
    capacity, toll, shift = s.counters[CAPACITY], s.toll, s.demand_shift
    first = k = locate(s, begin)
    cost = 0.0
    while begin < end:
        until, excess = min(end, s.edges[k + 1]), s.loads[k] - capacity
        change = penalty(excess + demand, toll, shift) - penalty(excess, toll, shift)
        cost += change * s.weights[k] * real(until - begin, s.time_shift)
        begin = until
        k += 1
    s.counters[TICKS] += 8 + k - first
    return cost
