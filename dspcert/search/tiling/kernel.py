"""Kernel: fill the narrowest valley, and keep the packings with the simplest outlines.

With no room to waste, each valley's width must be a sum of widths, and the space above each ledge a
sum of heights. That prunes hard.
"""

from dspcert.search.kernels.arrays import PAUSED, TICKS
from dspcert.search.kernels.digests import DIGEST_MASK, scrambled, task_digest
from dspcert.search.kernels.heap import keep_best
from dspcert.search.kernels.sums import SUM_WORDS, add_size, clear_sums, shortfall
from dspcert.search.tiling.state import (
    ALL_TILES,
    BEST,
    BREADTH,
    CHILDREN,
    CURSOR,
    DEPTH,
    DROPPED,
    EXACT_SUMS,
    FINISHED,
    MOST_LEDGES,
    NODES,
    NONE,
    Tiling,
)

_STRIDE = MOST_LEDGES + 2


def wall(s: Tiling, node: int, ledge: int) -> int:
    """The top of a ledge. The sides of the rectangle are as high as it is."""
    return s.tops[node * _STRIDE + ledge] if 0 <= ledge < s.ledges[node] else s.height


def corner_for(s: Tiling, node: int, tile: int) -> int:
    """A tile stands against the wall whose top it meets, or else against the higher one."""
    ledge = s.valley[node]
    at, left, right = node * _STRIDE + ledge, wall(s, node, ledge - 1), wall(s, node, ledge + 1)
    top = s.tops[at] + s.heights[tile]
    if left == top or (right != top and left >= right):
        return s.lefts[at]
    return s.lefts[at + 1] - s.widths[tile]


def digest_with(s: Tiling, node: int, tile: int, x: int) -> int:
    return s.digest[node] + task_digest(x, s.widths[tile], s.heights[tile]) & DIGEST_MASK


def build_on(s: Tiling, source: int, target: int, x: int, end: int, top: int) -> None:
    """Give `target` the outline of `source` with [x, end) of its valley raised to `top`."""
    old, new, count = source * _STRIDE, target * _STRIDE, 0
    for ledge in range(s.ledges[source]):
        left, right, level = s.lefts[old + ledge], s.lefts[old + ledge + 1], s.tops[old + ledge]
        while left < right:
            is_raised = x <= left < end
            height = top if is_raised else level
            if count == 0 or s.tops[new + count - 1] != height:
                s.lefts[new + count], s.tops[new + count] = left, height
                count += 1
            left = end if is_raised else x if left < x < right else right
    s.lefts[new + count], s.ledges[target] = s.width, count
    s.counters[TICKS] += 2 * count


def choose_valley(s: Tiling, node: int, tables: int) -> int:
    """Note the narrowest valley. Returns the area that the outline is sure to waste."""
    at, across, upward, narrowest = node * _STRIDE, 0, 0, s.width + 1
    for ledge in range(s.ledges[node]):
        width, top = s.lefts[at + ledge + 1] - s.lefts[at + ledge], s.tops[at + ledge]
        upward += width * shortfall(s.sums, tables + SUM_WORDS, s.height - top)
        depth = min(wall(s, node, ledge - 1), wall(s, node, ledge + 1)) - top
        if depth > 0:
            across += depth * shortfall(s.sums, tables, width)
            if width < narrowest:
                narrowest, s.valley[node] = width, ledge
    s.counters[TICKS] += 5 * s.ledges[node]
    return max(across, upward)


def offer_children(s: Tiling, node: int, tables: int) -> bool:
    """Score each tile that fits the valley. False if none does."""
    counters, ledge, row = s.counters, s.valley[node], node * s.tile_count
    at, left, right = node * _STRIDE + ledge, wall(s, node, ledge - 1), wall(s, node, ledge + 1)
    gap, floor, previous = s.lefts[at + 1] - s.lefts[at], s.tops[at], NONE
    counters[TICKS] += s.tile_count - counters[DEPTH]
    for place in range(s.tile_count - counters[DEPTH]):
        tile = s.waiting[row + place]
        width, top = s.widths[tile], floor + s.heights[tile]
        if width > gap:
            break
        if top > s.height or (
            previous != NONE and s.widths[previous] == width and s.heights[previous] == top - floor
        ):
            continue
        previous, ledges = tile, s.ledges[node] + (width < gap)
        meets = (top == left) + (top == right)
        score = ledges - (meets if width == gap else min(meets, 1)) - s.merit[node] - s.bonus[tile]
        if ledges > MOST_LEDGES or (
            counters[CHILDREN] == counters[BREADTH] and score >= s.child_score[0]
        ):
            counters[DROPPED] += 1
            continue
        waste = width * shortfall(s.sums, tables + SUM_WORDS, s.height - top)
        waste += (min(left, right, top) - floor) * shortfall(s.sums, tables, gap - width)
        digest = digest_with(s, node, tile, corner_for(s, node, tile))
        counters[TICKS] += 8
        if waste <= s.slack[node] and s.seen[digest % len(s.seen)] != digest:
            s.seen[digest % len(s.seen)] = digest
            counters[DROPPED] += counters[CHILDREN] == counters[BREADTH]
            kept = counters[CHILDREN]
            kept = keep_best(s.child_score, s.child, kept, counters[BREADTH], score, row + place)
            counters[CHILDREN] = kept
            counters[TICKS] += 20
    return previous != NONE


def expand(s: Tiling, node: int) -> None:
    """Offer the children. A valley that no tile fits is wasted up to its lower wall."""
    left, row, at = s.tile_count - s.counters[DEPTH], node * s.tile_count, node * _STRIDE
    tables = ALL_TILES if left > EXACT_SUMS else 0
    if tables == 0 or left == s.tile_count:
        across = clear_sums(s.sums, tables, s.width)
        upward = clear_sums(s.sums, tables + SUM_WORDS, s.height)
        for place in range(row, row + left):
            add_size(s.sums, tables, across, s.widths[s.waiting[place]])
            add_size(s.sums, tables + SUM_WORDS, upward, s.heights[s.waiting[place]])
        s.counters[TICKS] += 8 + left * (2 + across + upward) // 3
    if not has_places(s, node, left):
        return
    while choose_valley(s, node, tables) <= s.slack[node] and not offer_children(s, node, tables):
        ledge = s.valley[node]
        x, end = s.lefts[at + ledge], s.lefts[at + ledge + 1]
        top = min(wall(s, node, ledge - 1), wall(s, node, ledge + 1))
        s.slack[node] -= (end - x) * (top - s.tops[at + ledge])
        if s.slack[node] < 0:
            return
        s.digest[node] = s.digest[node] + scrambled(x + top) & DIGEST_MASK
        build_on(s, node, node, x, end, top)


def has_places(s: Tiling, node: int, left: int) -> bool:
    """Whether each of the waiting tiles that reach above the highest ledge still fits somewhere."""
    at, highest = node * _STRIDE, 0
    for ledge in range(s.ledges[node]):
        highest = max(highest, s.tops[at + ledge])
    s.counters[TICKS] += left // 2
    for place in range(node * s.tile_count, node * s.tile_count + left):
        level, run = s.height - s.heights[s.waiting[place]], 0
        if level < highest:
            width, ledge = s.widths[s.waiting[place]], at
            while run < width:
                if ledge == at + s.ledges[node]:
                    return False
                run = (run + s.lefts[ledge + 1] - s.lefts[ledge]) * (s.tops[ledge] <= level)
                ledge += 1
            s.counters[TICKS] += ledge - at
    return True


def make_child(s: Tiling, index: int) -> None:
    count, depth = s.tile_count, s.counters[DEPTH]
    node, place = s.child[index] // count, s.child[index] % count
    new, tile = (~depth & 1) * s.room + index, s.waiting[s.child[index]]
    for at in range(count - depth - 1):
        s.waiting[new * count + at] = s.waiting[node * count + at + (at >= place)]
    x, y = corner_for(s, node, tile), s.tops[node * _STRIDE + s.valley[node]]
    build_on(s, node, new, x, x + s.widths[tile], y + s.heights[tile])
    s.slack[new], s.digest[new] = s.slack[node], digest_with(s, node, tile, x)
    s.merit[new] = s.merit[node] + s.bonus[tile]
    s.history[new] = s.counters[BEST] = record = depth * s.room + index
    s.parent[record], s.added[record] = s.history[node], tile
    s.added_x[record], s.added_y[record] = x, y
    s.counters[TICKS] += 15 + (count - depth) // 3


def search(s: Tiling, until: int) -> int:
    """Go on until the ticks reach `until`, and return the status."""
    counters = s.counters
    while counters[TICKS] < until:
        if counters[NODES] == 0 or counters[DEPTH] == s.tile_count:
            return FINISHED
        if counters[CURSOR] < counters[NODES]:
            expand(s, (counters[DEPTH] & 1) * s.room + counters[CURSOR])
            counters[CURSOR] += 1
        else:
            for index in range(counters[CHILDREN]):
                make_child(s, index)
            counters[NODES], counters[CHILDREN], counters[CURSOR] = counters[CHILDREN], 0, 0
            counters[DEPTH] += 1
    return PAUSED
