"""Kernel: level after level, keep the nodes whose joins are least likely to be coincidences.

Long sides are rare, so a join counts for the length along which its parts meet. A node's *promise*
is in the sides that its blocks still share.
"""

from dspcert.search.assembly.state import (
    ASSEMBLED,
    BUCKETS,
    CHILDREN,
    CURSOR,
    DEPTH,
    DROPPED,
    FAILED,
    HISTORY,
    JOIN_BITS,
    KIND_BITS,
    MOST_TASKS,
    NODES,
    NONE,
    PINWHEEL,
    PLACE_BITS,
    ROW,
    STACK,
    Assembly,
)
from dspcert.search.kernels.arrays import PAUSED, TICKS, TICKS_PER_WORK
from dspcert.search.kernels.digests import DIGEST_MASK, task_digest
from dspcert.search.kernels.heap import keep_best

_FOR_A_PINWHEEL = 10.0
"""It takes four equations to form one, so it goes before any join of two."""
_FOR_LENGTH = 0.5
"""A shared side promises 1, and so much more for each usual side that it is long."""
_MOST_TICKS = TICKS_PER_WORK
"""For the joins of one node. Where there are more, they are coincidences."""


def with_side(s: Assembly, row: int, is_width: bool, side: int) -> int:
    """How many of the listed blocks have this width, or height. The rectangle counts as one."""
    found = 1 if side == (s.width if is_width else s.height) else 0
    place = s.last_by_width[side % BUCKETS] if is_width else s.last_by_height[side % BUCKETS]
    while place != NONE and found < 3:
        found += (s.widths[row + place] if is_width else s.heights[row + place]) == side
        place = s.before_by_width[place] if is_width else s.before_by_height[place]
    return found


def promise_of(s: Assembly, node: int, is_width: bool, side: int) -> float:
    unit = s.per_width[s.blocks[node]] if is_width else s.per_height[s.blocks[node]]
    return 1 + _FOR_LENGTH * unit * side


def list_blocks(s: Assembly, node: int) -> None:
    """Fill the buckets, and add up the node's promise."""
    row, promise = node * s.task_count, 0.0
    for place in range(s.blocks[node]):
        width, height = s.widths[row + place], s.heights[row + place]
        promise += promise_of(s, node, True, width) * (with_side(s, row, True, width) > 0)
        promise += promise_of(s, node, False, height) * (with_side(s, row, False, height) > 0)
        s.before_by_width[place] = s.last_by_width[width % BUCKETS]
        s.before_by_height[place] = s.last_by_height[height % BUCKETS]
        s.last_by_width[width % BUCKETS] = s.last_by_height[height % BUCKETS] = place
    s.promise[node] = promise
    s.counters[TICKS] += 10 * s.blocks[node]


def unpack(s: Assembly, join: int) -> int:
    """Write the join's places to `s.parts`, and return their number."""
    count = 5 if join % 2**KIND_BITS == PINWHEEL else 2
    for part in range(count):
        s.parts[part] = join >> KIND_BITS + PLACE_BITS * part & MOST_TASKS - 1
    return count


def join_into(s: Assembly, node: int, join: int, new: int, at: int) -> None:
    """Give `new` the merit and the digest of `node` after the join, and put the block at `at`."""
    row, count, kind = node * s.task_count, unpack(s, join), join % 2**KIND_BITS
    first, second = row + s.parts[0], row + s.parts[1]
    above = row + s.parts[2] if kind == PINWHEEL else second
    width = s.widths[first] + s.widths[second] * (kind != STACK)
    height = s.heights[first] + s.heights[above] * (kind != ROW)
    across, upward, digest = -width, -height, s.digest[node] + task_digest(0, width, height)
    for part in range(count):
        block = row + s.parts[part]
        across, upward = across + s.widths[block], upward + s.heights[block]
        digest = digest - task_digest(0, s.widths[block], s.heights[block]) & DIGEST_MASK
    seams = s.per_width[s.blocks[node]] * across + s.per_height[s.blocks[node]] * upward
    s.merit[new] = s.merit[node] + seams + _FOR_A_PINWHEEL * (kind == PINWHEEL)
    s.digest[new], s.widths[at], s.heights[at] = digest, width, height
    s.counters[TICKS] += 10 * count


def promise_lost(s: Assembly, node: int, join: int) -> float:
    """By a join of two: the side that they share, and their other sides, less that of the block."""
    row, is_row = node * s.task_count, join % 2**KIND_BITS == ROW
    shared = s.heights[row + s.parts[0]] if is_row else s.widths[row + s.parts[0]]
    lost, whole = promise_of(s, node, not is_row, shared), 0
    for part in range(2):
        side = s.widths[row + s.parts[part]] if is_row else s.heights[row + s.parts[part]]
        is_shared = with_side(s, row, is_row, side) > 1 + (side == whole)
        lost, whole = lost + promise_of(s, node, is_row, side) * is_shared, whole + side
    return lost - promise_of(s, node, is_row, whole) * (with_side(s, row, is_row, whole) > 0)


def offer(s: Assembly, node: int, join: int) -> None:
    """The first node of the next level serves as scratch."""
    counters, new = s.counters, (~s.counters[DEPTH] & 1) * s.breadth
    at = new * s.task_count
    join_into(s, node, join, new, at)
    digest, score = s.digest[new], -s.merit[new] - s.promise[node]
    if s.widths[at] > s.width or s.heights[at] > s.height or s.seen[digest % len(s.seen)] == digest:
        return
    if join % 2**KIND_BITS != PINWHEEL:
        score += promise_lost(s, node, join)
    kept = counters[CHILDREN]
    counters[DROPPED] |= kept == s.breadth
    if kept < s.breadth or score < s.child_score[0]:
        s.seen[digest % len(s.seen)], child = digest, node << JOIN_BITS | join
        counters[CHILDREN] = keep_best(s.child_score, s.child, kept, s.breadth, score, child)
    counters[TICKS] += 20


def offer_pairs(s: Assembly, node: int, place: int) -> None:
    row = node * s.task_count
    other = s.before_by_width[place]
    while other != NONE:
        if s.widths[row + other] == s.widths[row + place]:
            offer(s, node, (other << PLACE_BITS | place) << KIND_BITS | STACK)
        other = s.before_by_width[other]
    other = s.before_by_height[place]
    while other != NONE:
        if s.heights[row + other] == s.heights[row + place]:
            offer(s, node, (other << PLACE_BITS | place) << KIND_BITS | ROW)
        other = s.before_by_height[other]


def offer_pinwheels(s: Assembly, node: int, hub: int, bottom: int, until: int) -> None:
    """Each part is longer than its neighbour is thick, by the hub's side. The top is after the
    bottom in the row, or else each pinwheel would be found upside down too.
    """
    row, widths, heights, ticks = node * s.task_count, s.widths, s.heights, 1
    across, upward = widths[row + hub], heights[row + hub]
    right = s.last_by_height[(heights[row + bottom] + upward) % BUCKETS]
    while right != NONE:
        is_right = heights[row + right] == heights[row + bottom] + upward
        top = s.last_by_width[(widths[row + right] + across) % BUCKETS] if is_right else NONE
        while top > bottom and s.counters[TICKS] + ticks < until:
            is_top = widths[row + top] == widths[row + right] + across
            left = s.last_by_height[(heights[row + top] + upward) % BUCKETS] if is_top else NONE
            while left != NONE:
                is_left = widths[row + left] + across == widths[row + bottom] and left != right
                if is_left and heights[row + left] == heights[row + top] + upward:
                    join = ((hub << PLACE_BITS | top) << PLACE_BITS | left) << PLACE_BITS | right
                    offer(s, node, (join << PLACE_BITS | bottom) << KIND_BITS | PINWHEEL)
                left, ticks = s.before_by_height[left], ticks + 2
            top, ticks = s.before_by_width[top], ticks + 3
        right, ticks = s.before_by_height[right], ticks + 3
    s.counters[TICKS] += ticks


def expand(s: Assembly, node: int) -> None:
    row, count = node * s.task_count, s.blocks[node]
    list_blocks(s, node)
    until = s.counters[TICKS] + _MOST_TICKS
    for hub in range(count):
        for bottom in range(count):
            if s.widths[row + bottom] > s.widths[row + hub] and s.counters[TICKS] < until:
                offer_pinwheels(s, node, hub, bottom, until)
    for place in range(count):
        if s.counters[TICKS] < until:
            offer_pairs(s, node, place)
    for at in range(row, row + count):
        s.last_by_width[s.widths[at] % BUCKETS] = s.last_by_height[s.heights[at] % BUCKETS] = NONE
    s.counters[TICKS] += count * count // 2


def make_child(s: Assembly, index: int) -> int:
    """Returns its number of blocks. The new one is the last."""
    node, join = s.child[index] >> JOIN_BITS, s.child[index] & 2**JOIN_BITS - 1
    new, count = (~s.counters[DEPTH] & 1) * s.breadth + index, unpack(s, join)
    source, target = node * s.task_count, new * s.task_count
    for place in range(s.blocks[node]):
        s.widths[target], s.heights[target] = s.widths[source + place], s.heights[source + place]
        target += 1
        for part in range(count):
            target -= s.parts[part] == place
    join_into(s, node, join, new, target)
    s.history[new] = s.counters[HISTORY] = record = s.counters[DEPTH] * s.breadth + index
    s.parent[record], s.joins[record] = s.history[node], join
    s.blocks[new] = s.blocks[node] + 1 - count
    s.counters[TICKS] += 2 * s.blocks[node]
    return s.blocks[new]


def search(s: Assembly, until: int) -> int:
    """Go on until the ticks reach `until`, and return the status."""
    counters = s.counters
    while counters[TICKS] < until:
        if counters[CURSOR] < counters[NODES]:
            expand(s, (counters[DEPTH] & 1) * s.breadth + counters[CURSOR])
            counters[CURSOR] += 1
            continue
        if counters[CHILDREN] == 0:
            return FAILED
        for index in range(counters[CHILDREN]):
            if make_child(s, index) == 1:
                return ASSEMBLED
        counters[NODES], counters[CHILDREN], counters[CURSOR] = counters[CHILDREN], 0, 0
        counters[DEPTH] += 1
    return PAUSED
