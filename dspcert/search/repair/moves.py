"""Kernel: the best way to move one task. A better move than `least` is written to `s.move`."""

from dspcert.search.kernels.arrays import TICKS, random_below, real
from dspcert.search.repair.segments import cost_of_adding, locate, penalty
from dspcert.search.repair.state import CAPACITY, UNPLACED, Repairer

_NEIGHBOUR_SAMPLE = 64
"""So many tasks are looked at to find one that adjoins the task."""


def try_moving(s: Repairer, task: int, least: float) -> float:
    """Slide the task through its window. The cost is linear between the stops."""
    width, height, here = s.widths[task], s.heights[task], s.starts[task]
    edges, rates, sums, shift = s.edges, s.rates, s.sums, s.time_shift
    start, latest = s.earliest[task], s.latest[task]
    first, last = locate(s, start), locate(s, latest + width - 1) + 1
    own_end = here if here == UNPLACED else here + width
    total = present = 0.0
    for k in range(first, last):
        own = here <= edges[k] < own_end
        excess = s.loads[k] - s.counters[CAPACITY] - height * own
        rates[k] = s.weights[k] * (
            penalty(excess + height, s.toll, s.demand_shift)
            - penalty(excess, s.toll, s.demand_shift)
        )
        sums[k], cost = total, rates[k] * real(edges[k + 1] - edges[k], shift)
        total += cost
        present += cost * own
    # Among equally good starts, the last one before a random segment wins.
    favoured = first + random_below(s.random, last - first)
    left, right = first, locate(s, start + width - 1)
    s.counters[TICKS] += 20 + 3 * (last - first)
    while True:
        cost = sums[right] + rates[right] * real(start + width - edges[right], shift)
        cost -= sums[left] + rates[left] * real(start - edges[left], shift)
        cost -= present * (1 - 1e-9)
        if cost <= least and start != here and (cost < least or left <= favoured):
            least = cost
            s.move[0], s.move[1], s.move[2] = task, start, UNPLACED
        if start == latest:
            return least
        right += start + width == edges[right + 1]
        start = min(latest, edges[left + 1], edges[right + 1] - width)
        left += start == edges[left + 1]


def covers(start: int, width: int, time: int) -> bool:
    return (start <= time) & (time < start + width)


def next_edge(start: int, width: int, time: int, until: int) -> int:
    """The first start or end of a block after `time`, if that is before `until`."""
    return min(until, start if time < start else start + width if time < start + width else until)


def cost_of_exchange(s: Repairer, one: int, to: int, other: int, other_to: int) -> float:
    """Walk the pieces between the old and the new starts and ends of the two tasks."""
    origin, other_origin = s.starts[one], s.starts[other]
    width, other_width = s.widths[one], s.widths[other]
    time, cost = min(origin, to, other_origin, other_to), 0.0
    while time < s.horizon:
        demand = s.heights[one] * (covers(to, width, time) - covers(origin, width, time))
        demand += s.heights[other] * (
            covers(other_to, other_width, time) - covers(other_origin, other_width, time)
        )
        until = next_edge(to, width, time, next_edge(origin, width, time, s.horizon))
        until = next_edge(other_origin, other_width, time, until)
        until = next_edge(other_to, other_width, time, until)
        if demand != 0:
            cost += cost_of_adding(s, time, until, demand)
        time = until
    s.counters[TICKS] += 15
    return cost


def try_exchanges(s: Repairer, task: int, least: float) -> float:
    """Change places with tasks of about the same width, and with those just before or after."""
    start, width = s.starts[task], s.widths[task]
    alike = s.alike_to[task] - s.alike_from[task]
    partners, sample = min(alike, s.partners), min(s.task_count, _NEIGHBOUR_SAMPLE)
    rank, other = random_below(s.random, alike), random_below(s.random, s.task_count)
    s.counters[TICKS] += sample
    for attempt in range(partners + sample):
        if attempt < partners:
            rank = rank + 1 if rank + 1 < alike else 0
            other = s.by_width[s.alike_from[task] + rank]
            sides, gain = random_below(s.random, 4), s.widths[other] - width
            to, other_to = s.starts[other] + gain * (sides & 1), start - gain * (sides >> 1)
        else:
            other = other + 1 if other + 1 < s.task_count else 0
            if s.starts[other] == start + width:
                to, other_to = start + s.widths[other], start
            elif s.starts[other] + s.widths[other] == start:
                to, other_to = s.starts[other], s.starts[other] + width
            else:
                continue
        if (
            (s.widths[other] != width or s.heights[other] != s.heights[task])
            and s.earliest[task] <= to <= s.latest[task]
            and s.earliest[other] <= other_to <= s.latest[other]
        ):
            cost = cost_of_exchange(s, task, to, other, other_to)
            if cost < least:
                least = cost
                s.move[0], s.move[1], s.move[2], s.move[3] = task, to, other, other_to
    return least
