"""Kernel: what the waiting tasks say about a node's future."""

from dspcert.search.kernels.arrays import TICKS
from dspcert.search.kernels.sums import SUM_WORDS, add_size, clear_sums, shortfall
from dspcert.search.shelves.nodes import COUNT_MASK, next_shelf, tallest
from dspcert.search.shelves.state import COUNT_BITS, MARKS, MOST_LANES, NARROWEST, STAMP, Shelving

HOPELESS = 2**61
"""More waste than any slack."""

# A lane is less of a burden if one task is just as high, or just reaches the horizon's end, or
# just reaches the next lane's end. These parts of its cost were fitted on mixed instances.
AS_HIGH, TO_THE_END, TO_THE_NEXT = 0.07, 0.24, 0.18


def list_sums(s: Shelving, node: int) -> None:
    """The tables of the widths and of the heights. Copies go in by powers of two."""
    highest = max(s.shelf[node], next_shelf(s, node, tallest(s, node)))
    across, upward = clear_sums(s.sums, 0, s.horizon), clear_sums(s.sums, SUM_WORDS, highest)
    for at in range(node * s.kind_count, node * s.kind_count + s.kinds_left[node]):
        kind, count, copies = s.rows[at] >> COUNT_BITS, s.rows[at] & COUNT_MASK, 1
        while count > 0:
            add_size(s.sums, 0, across, s.widths[kind] * copies)
            add_size(s.sums, SUM_WORDS, upward, s.heights[kind] * copies)
            count -= copies
            copies = min(2 * copies, count)
    s.counters[TICKS] += 8 + s.kinds_left[node] * (2 + across + upward) // 3


def mark_sizes(s: Shelving, node: int) -> None:
    """Stamp the waiting sizes, and a height that two tasks have with one more."""
    s.counters[STAMP] += 2
    stamp, narrowest, previous, gain = s.counters[STAMP], s.horizon, 0, 0.0
    for at in range(node * s.kind_count, node * s.kind_count + s.kinds_left[node]):
        kind = s.rows[at] >> COUNT_BITS
        width, height = s.widths[kind], s.heights[kind]
        s.width_marks[width & MARKS - 1] = stamp
        s.height_marks[height & MARKS - 1] = stamp + (
            (s.rows[at] & COUNT_MASK > 1) | (height == previous)
        )
        narrowest, previous = min(narrowest, width), height
        gain = max(gain, s.bonus[kind] + s.plenty[s.rows[at] & COUNT_MASK])
    s.counters[NARROWEST], s.best_gain[0] = narrowest, gain
    s.counters[TICKS] += s.kinds_left[node] // 2


def has_width(s: Shelving, width: int) -> bool:
    return s.width_marks[width & MARKS - 1] >= s.counters[STAMP]


def has_height(s: Shelving, height: int, copies: int) -> bool:
    return s.height_marks[height & MARKS - 1] >= s.counters[STAMP] + copies - 1


def burden_of_lanes(s: Shelving, node: int) -> float:
    """Each lane must be closed by some coincidence, so each makes a full shelf less likely."""
    burden, later = 0.0, s.horizon
    for at in range(node * MOST_LANES, node * MOST_LANES + s.lanes[node]):
        burden += 1 - AS_HIGH * has_height(s, s.loads[at], 1)
        burden -= TO_THE_END * has_width(s, s.horizon - s.ends[at])
        burden -= TO_THE_NEXT * (later < s.horizon) * has_width(s, later - s.ends[at])
        later = s.ends[at]
    return burden


def strands_a_task(s: Shelving, node: int, row: int, stop: int) -> bool:
    """Whether a task that is too tall for later shelves has missed its last start in this one."""
    room, time, lane = s.spare[node], s.time[node], s.lanes[node]
    for at in range(row, stop):
        kind = s.rows[at] >> COUNT_BITS
        while s.heights[kind] > room and lane > 0:
            lane -= 1
            room, time = room + s.loads[node * MOST_LANES + lane], s.ends[node * MOST_LANES + lane]
        is_late = s.heights[kind] > room or time + s.widths[kind] > s.horizon
        if is_late and s.heights[kind] > s.above[node]:
            return True
    s.counters[TICKS] += (stop - row) // 2
    return False


def waste_at_the_end(s: Shelving, node: int, row: int, stop: int) -> int:
    """The room behind the lanes that is lost, as too few tasks are narrow enough for it."""
    first, lanes = node * MOST_LANES, s.lanes[node]
    for lane in range(lanes + 1):
        s.supply[lane] = 0
    for at in range(row, stop):
        kind, lane = s.rows[at] >> COUNT_BITS, 0
        while lane < lanes and s.ends[first + lane] + s.widths[kind] > s.horizon:
            lane += 1
        s.supply[lane] += s.widths[kind] * s.heights[kind] * (s.rows[at] & COUNT_MASK)
    waste = shortage = 0
    for lane in range(lanes):
        shortage += (s.horizon - s.ends[first + lane]) * s.loads[first + lane] - s.supply[lane]
        waste = max(waste, shortage)
    s.counters[TICKS] += 2 * (stop - row)
    return waste


def foreseen_waste(s: Shelving, node: int, row: int, stop: int) -> int:
    """Only a sum of widths fills the space behind a lane, and only a sum of heights that above the
    load. The two may overlap, so this is an estimate. The waiting tasks are from `row` to `stop`.
    """
    first, room, across, upward = node * MOST_LANES, s.spare[node], 0, 0
    for at in range(first + s.lanes[node] - 1, first - 1, -1):
        room += s.loads[at]
        until = s.ends[at - 1] if at > first else s.horizon
        across += shortfall(s.sums, 0, s.horizon - s.ends[at]) * s.loads[at]
        upward += (until - s.ends[at]) * shortfall(s.sums, SUM_WORDS, room)
    s.counters[TICKS] += 6 * s.lanes[node]
    is_last_chance = s.heights[s.rows[stop - 1] >> COUNT_BITS] > s.above[node]
    if is_last_chance and strands_a_task(s, node, row, stop):
        return HOPELESS
    if s.above[node] == 0 and s.lanes[node] > 0:
        across = max(across, waste_at_the_end(s, node, row, stop))
    return across + upward
