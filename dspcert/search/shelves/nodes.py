"""Kernel: how a node moves on in time, and takes a task."""

from dspcert.search.kernels.arrays import TICKS
from dspcert.search.kernels.digests import DIGEST_MASK, scrambled, task_digest
from dspcert.search.shelves.state import (
    COUNT_BITS,
    JITTER,
    LAST,
    MOST_LANES,
    OVER_TALLEST,
    RECORDS,
    SHAPE_BITS,
    SHAPE_ONE,
    USUAL,
    Shelving,
)

COUNT_MASK = 2**COUNT_BITS - 1


def tallest(s: Shelving, node: int) -> int:
    return s.heights[s.rows[node * s.kind_count + s.kinds_left[node] - 1] >> COUNT_BITS]


def copy_outline(s: Shelving, source: int, target: int) -> None:
    """All of a node but its row."""
    s.time[target], s.shelf[target] = s.time[source], s.shelf[source]
    s.spare[target], s.above[target] = s.spare[source], s.above[source]
    s.lanes[target], s.waste[target] = s.lanes[source], s.waste[source]
    s.merit[target], s.digest[target] = s.merit[source], s.digest[source]
    for lane in range(s.lanes[source]):
        s.ends[target * MOST_LANES + lane] = s.ends[source * MOST_LANES + lane]
        s.loads[target * MOST_LANES + lane] = s.loads[source * MOST_LANES + lane]


def next_end(s: Shelving, node: int) -> int:
    return s.ends[node * MOST_LANES + s.lanes[node] - 1] if s.lanes[node] else s.horizon


def next_shelf(s: Shelving, node: int, tall: int) -> int:
    """The height of the shelf above the open one."""
    jitter = s.shape[JITTER] * (scrambled(s.digest[node]) & SHAPE_ONE - 1) >> SHAPE_BITS
    height = max(s.shape[USUAL], tall * s.shape[OVER_TALLEST] >> SHAPE_BITS)
    height += height * jitter >> SHAPE_BITS
    return s.above[node] if height * s.shape[LAST] >> SHAPE_BITS >= s.above[node] else height


def move_on(s: Shelving, node: int, tall: int) -> bool:
    """Waste the room until the next end, or open a shelf. False if `tall` no longer fits."""
    end = next_end(s, node)
    s.waste[node] += s.spare[node] * (end - s.time[node])
    if s.lanes[node]:
        s.lanes[node] -= 1
        s.time[node] = end
        s.spare[node] += s.loads[node * MOST_LANES + s.lanes[node]]
        return True
    if s.above[node] < tall:
        return False
    height = next_shelf(s, node, tall)
    s.time[node], s.shelf[node], s.spare[node] = 0, height, height
    s.above[node] -= height
    s.digest[node] = s.digest[node] + scrambled(s.above[node]) & DIGEST_MASK
    return True


def digest_with(s: Shelving, node: int, kind: int) -> int:
    return s.digest[node] + task_digest(s.time[node], s.widths[kind], s.heights[kind]) & DIGEST_MASK


def join_lane(s: Shelving, node: int, end: int, height: int) -> None:
    at, stop = node * MOST_LANES, node * MOST_LANES + s.lanes[node]
    while at < stop and s.ends[at] > end:
        at += 1
    if at < stop and s.ends[at] == end:
        s.loads[at] += height
        return
    for later in range(stop, at, -1):
        s.ends[later], s.loads[later] = s.ends[later - 1], s.loads[later - 1]
    s.ends[at], s.loads[at] = end, height
    s.lanes[node] += 1


def make_child(s: Shelving, node: int, place: int, passed: int, new: int) -> None:
    """`node` moves on `passed` times, and starts a task of the kind at `place` in its row."""
    source, target, left = node * s.kind_count, new * s.kind_count, s.kinds_left[node]
    copy_outline(s, node, new)
    for _ in range(passed):
        move_on(s, new, tallest(s, node))
    entry = s.rows[source + place]
    kind, count = entry >> COUNT_BITS, entry & COUNT_MASK
    gone = 1 if count == 1 else 0
    for at in range(place):
        s.rows[target + at] = s.rows[source + at]
    for at in range(place, left - gone):
        s.rows[target + at] = s.rows[source + at + gone]
    s.rows[target + place] -= 1 - gone
    s.kinds_left[new] = left - gone
    s.history[new] = record = s.counters[RECORDS]
    s.counters[RECORDS] += 1
    s.parent[record], s.added[record] = s.history[node], kind
    s.added_at[record], s.added_under[record] = s.time[new], s.above[new]
    s.merit[new] += s.bonus[kind] + s.plenty[count]
    s.digest[new] = digest_with(s, new, kind)
    s.spare[new] -= s.heights[kind]
    if s.time[new] + s.widths[kind] < s.horizon:
        join_lane(s, new, s.time[new] + s.widths[kind], s.heights[kind])
    s.counters[TICKS] += 20 + left // 6
