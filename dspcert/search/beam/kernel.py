"""Kernel: level after level, keep the best children, until none is left."""

from dspcert.search.beam.expand import digest_with, expand
from dspcert.search.beam.state import (
    BEST,
    BREADTH,
    CHILDREN,
    CURSOR,
    DEPTH,
    FINAL_BREADTH,
    FINISHED,
    NODES,
    Beam,
)
from dspcert.search.kernels.arrays import PAUSED, TICKS

_ENDGAME = 25
"""The last levels are cheap and decide the waste. Earlier ones are narrower, for an equal cost."""


def make_child(s: Beam, index: int) -> None:
    count, depth, rows = s.task_count, s.counters[DEPTH], s.rows
    node, place = s.child[index] // count, s.child[index] % count
    new, left = (~depth & 1) * s.room + index, count - depth
    source, target = 2 * count * node, 2 * count * new
    task = rows[source + place]
    for at in range(left - 1):
        rows[target + at] = rows[source + at + (at >= place)]
    end, height = s.time[node] + s.widths[task], s.heights[task]
    to, pending = target + left - 1, height
    for at in range(source + left, source + left + 2 * s.running[node], 2):
        if pending and rows[at] < end:
            rows[to], rows[to + 1], pending = end, height, 0
            to += 2
        rows[to], rows[to + 1] = rows[at], rows[at + 1]
        if rows[at] == end:
            rows[to + 1], pending = rows[at + 1] + height, 0
        to += 2
    if pending:
        rows[to], rows[to + 1] = end, height
        to += 2
    s.running[new], s.load[new] = (to - target - left + 1) // 2, s.load[node] + height
    s.time[new], s.event[new] = s.time[node], s.event[node]
    s.digest[new], s.score[new] = digest_with(s, node, task), s.score[node] - s.bonus[task]
    s.area[new] = s.area[node] + s.areas[task]
    s.history[new] = record = depth * s.room + index
    s.parent[record], s.added[record], s.added_at[record] = s.history[node], task, s.time[node]
    if s.area[new] >= s.fullest[0]:
        s.fullest[0], s.counters[BEST] = s.area[new], record
    s.counters[TICKS] += 15 + left // 3 + s.running[new]


def search(s: Beam, until: int) -> int:
    """Go on until the ticks reach `until`, and return the status."""
    counters = s.counters
    while counters[TICKS] < until:
        if counters[NODES] == 0 or counters[DEPTH] == s.task_count:
            return FINISHED
        if counters[CURSOR] < counters[NODES]:
            left = max(s.task_count - counters[DEPTH], _ENDGAME)
            counters[BREADTH] = max(1, counters[FINAL_BREADTH] * _ENDGAME // left)
            expand(s, (counters[DEPTH] & 1) * s.room + counters[CURSOR])
            counters[CURSOR] += 1
        else:
            for index in range(counters[CHILDREN]):
                make_child(s, index)
            counters[NODES], counters[CHILDREN], counters[CURSOR] = counters[CHILDREN], 0, 0
            counters[DEPTH] += 1
    return PAUSED
