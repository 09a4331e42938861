"""Kernel: level after level, keep the children with little waste, few lanes and large tasks."""

from dspcert.search.kernels.arrays import PAUSED, TICKS
from dspcert.search.kernels.heap import keep_best
from dspcert.search.kernels.sums import SUM_WORDS, shortfall
from dspcert.search.shelves.foresight import (
    AS_HIGH,
    HOPELESS,
    TO_THE_END,
    burden_of_lanes,
    foreseen_waste,
    has_height,
    has_width,
    list_sums,
    mark_sizes,
)
from dspcert.search.shelves.nodes import (
    COUNT_MASK,
    copy_outline,
    digest_with,
    make_child,
    move_on,
    next_end,
    tallest,
)
from dspcert.search.shelves.state import (
    BEST,
    CHILDREN,
    COUNT_BITS,
    CURSOR,
    DEPTH,
    FINISHED,
    MARKS,
    MOST_LANES,
    NARROWEST,
    NODES,
    SLACK,
    Shelving,
)

_EXACT_SUMS, _EXACT_MARKS = 40, 100
"""With more tasks left, the nodes of a level differ so little that they share the first one's."""

# What the room left beside a task costs, in lanes: in general, if one task fills it, and if none
# fits. They were fitted with the parts in foresight.py.
_OPEN_ROOM, _MATCHED_ROOM, _DEAD_ROOM = 1.3, 0.8, 0.2

_STEPS = MOST_LANES + 2


def offer_children(s: Shelving, node: int, passed: int, waste: int) -> None:
    """Score each kind that fits at the time of the scratch node, which is sure of `waste`."""
    counters, now, row = s.counters, 2 * s.room, node * s.kind_count
    depth, time, room = counters[DEPTH], s.time[now], s.spare[now]
    breadth, lane_cost, waste_cost = s.breadths[depth], s.lane_costs[depth], s.waste_costs[depth]
    base = waste * waste_cost + lane_cost * burden_of_lanes(s, now) - s.merit[now]
    lowest, span = s.heights[s.rows[row] >> COUNT_BITS], next_end(s, now) - time
    stamp, worst = counters[TICKS], s.child_score[0] if counters[CHILDREN] == breadth else 1e300
    if base - s.best_gain[0] >= worst:
        return
    s.end_marks[s.horizon & MARKS - 1] = stamp
    for at in range(now * MOST_LANES, now * MOST_LANES + s.lanes[now]):
        s.end_marks[s.ends[at] & MARKS - 1] = stamp
    ticks = 10 + 3 * s.lanes[now]
    for at in range(row, row + s.kinds_left[node]):
        kind = s.rows[at] >> COUNT_BITS
        width, height = s.widths[kind], s.heights[kind]
        if height > room:
            break
        ticks += 1
        score = base - s.bonus[kind] - s.plenty[s.rows[at] & COUNT_MASK]
        rest, unused = s.horizon - time - width, room - height
        if rest < 0 or score >= worst:
            continue
        burden = 1 - AS_HIGH * has_height(s, height, 2) - TO_THE_END * has_width(s, rest)
        burden *= s.end_marks[time + width & MARKS - 1] != stamp
        if unused >= lowest:
            burden += _OPEN_ROOM - (_OPEN_ROOM - _MATCHED_ROOM) * has_height(s, unused, 1)
        elif unused > 0:
            burden += _DEAD_ROOM
        score += lane_cost * burden
        ticks += 1
        if score >= worst:
            continue
        more = height * (rest if rest < counters[NARROWEST] else shortfall(s.sums, 0, rest))
        more += min(width, span) * (
            unused if unused < lowest else shortfall(s.sums, SUM_WORDS, unused)
        )
        score += more * waste_cost
        ticks += 3
        if score >= worst or waste + more > counters[SLACK]:
            continue
        digest = digest_with(s, now, kind)
        ticks += 6
        if s.seen[digest % len(s.seen)] != digest:
            s.seen[digest % len(s.seen)] = digest
            kept, child = counters[CHILDREN], at * _STEPS + passed
            counters[CHILDREN] = kept = keep_best(
                s.child_score, s.child, kept, breadth, score, child
            )
            worst = s.child_score[0] if kept == breadth else worst
            ticks += 15
    counters[TICKS] += ticks


def expand(s: Shelving, node: int) -> None:
    """Offer the children at the node's time, and at each later end up to the next shelf's start."""
    counters, now, row = s.counters, 2 * s.room, node * s.kind_count
    left, tall = s.task_count - counters[DEPTH], tallest(s, node)
    if left <= _EXACT_SUMS or counters[CURSOR] == 0:
        list_sums(s, node)
    if left <= _EXACT_MARKS or counters[CURSOR] == 0:
        mark_sizes(s, node)
    copy_outline(s, node, now)
    lowest = s.heights[s.rows[row] >> COUNT_BITS]
    for passed in range(s.lanes[node] + 2):
        counters[TICKS] += 8
        least = s.waste[now] * s.waste_costs[counters[DEPTH]] - s.merit[now] - s.best_gain[0]
        if counters[CHILDREN] == s.breadths[counters[DEPTH]] and least >= s.child_score[0]:
            return
        if s.spare[now] >= lowest and s.time[now] + counters[NARROWEST] <= s.horizon:
            waste = foreseen_waste(s, now, row, row + s.kinds_left[node])
            if waste == HOPELESS:
                return
            if s.waste[now] + waste <= counters[SLACK] and s.lanes[now] < MOST_LANES:
                offer_children(s, node, passed, s.waste[now] + waste)
        if not move_on(s, now, tall) or s.waste[now] > counters[SLACK]:
            return


def begin_level(s: Shelving) -> None:
    counters, best = s.counters, 0
    first = (~counters[DEPTH] & 1) * s.room
    for index in range(counters[CHILDREN]):
        at, passed = s.child[index] // _STEPS, s.child[index] % _STEPS
        make_child(s, at // s.kind_count, at % s.kind_count, passed, first + index)
        if s.child_score[index] <= s.child_score[best]:
            best, counters[BEST] = index, s.history[first + index]
    counters[NODES], counters[CHILDREN], counters[CURSOR] = counters[CHILDREN], 0, 0
    counters[DEPTH] += 1


def search(s: Shelving, until: int) -> int:
    """Go on until the ticks reach `until`, and return the status."""
    counters = s.counters
    while counters[TICKS] < until:
        if counters[NODES] == 0 or counters[DEPTH] == s.task_count:
            return FINISHED
        if counters[CURSOR] < counters[NODES]:
            # The heap had its better nodes last, and their children shut out the others' soonest.
            expand(s, (counters[DEPTH] & 1) * s.room + counters[NODES] - 1 - counters[CURSOR])
            counters[CURSOR] += 1
        else:
            begin_level(s)
    return PAUSED
