"""Kernel: the waste that a node has not made yet, but cannot avoid."""

from dspcert.search.beam.state import CAPACITY, Beam
from dspcert.search.kernels.arrays import TICKS, real
from dspcert.search.kernels.sums import SUM_WORDS, add_size, clear_sums, shortfall


def area_of(s: Beam, width: int, height: int) -> float:
    return real(width, s.time_shift) * real(height, s.demand_shift)


def list_sums(s: Beam, tables: int, row: int, ends: int, now: int) -> None:
    """The widths' table at `tables`, and the heights' after it, for the tasks that can start."""
    across = clear_sums(s.sums, tables, s.horizon - now)
    upward = clear_sums(s.sums, tables + SUM_WORDS, s.counters[CAPACITY])
    for at in range(row, ends):
        task = s.rows[at]
        if s.latest[task] >= now:
            add_size(s.sums, tables, across, s.widths[task])
            add_size(s.sums, tables + SUM_WORDS, upward, s.heights[task])
    s.counters[TICKS] += 8 + (ends - row) * (2 + across + upward) // 3


def waste_at_the_end(s: Beam, node: int, row: int, ends: int) -> float:
    """The room behind the running tasks that is lost, as too few tasks are narrow enough for it."""
    rows, running = s.rows, s.running[node]
    for lane in range(running + 1):
        s.supply[lane] = 0.0
    for at in range(row, ends):
        task, lane, size = rows[at], 0, running + 1
        while size > 1:
            half = size >> 1
            lane += half * (rows[ends + 2 * (lane + half - 1)] + s.widths[task] > s.horizon)
            size -= half
        s.supply[lane] += s.areas[task]
    waste = shortage = 0.0
    for lane in range(running):
        shortage += area_of(s, s.horizon - rows[ends + 2 * lane], rows[ends + 2 * lane + 1])
        shortage -= s.supply[lane]
        waste = max(waste, shortage)
    s.counters[TICKS] += ends - row + running
    return waste


def foreseen_waste(s: Beam, node: int, row: int, ends: int, tables: int, room: int) -> float:
    """Only a sum of widths fills the space behind a running task, and only a sum of heights that
    above the load. A task that finds no room before its latest start counts as waste too.
    """
    rows, across, upward, late, at = s.rows, 0.0, 0.0, 0.0, row
    while at < ends and s.heights[rows[at]] <= room:
        at += 1
    for lane in range(ends + 2 * s.running[node] - 2, ends - 2, -2):
        end, height = rows[lane], rows[lane + 1]
        room += height
        until = rows[lane - 2] if lane > ends else s.horizon
        across += area_of(s, shortfall(s.sums, tables, s.horizon - end), height)
        upward += area_of(s, until - end, shortfall(s.sums, tables + SUM_WORDS, room))
        while at < ends and s.heights[rows[at]] <= room:
            if s.time[node] <= s.latest[rows[at]] < end:
                late += s.areas[rows[at]]
            at += 1
    s.counters[TICKS] += (ends - row) // 2 + 4 * s.running[node]
    return late + upward + max(waste_at_the_end(s, node, row, ends), across)
