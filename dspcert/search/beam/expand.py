"""Kernel: the children of a node, each of which starts one more task at the node's time."""

from dspcert.search.beam.foresight import area_of, foreseen_waste, list_sums
from dspcert.search.beam.state import (
    ALL_TASKS,
    BREADTH,
    CAPACITY,
    CHILDREN,
    DEPTH,
    EXACT_SUMS,
    Beam,
)
from dspcert.search.kernels.arrays import TICKS
from dspcert.search.kernels.heap import keep_best
from dspcert.search.kernels.sums import SUM_WORDS, shortfall


def digest_with(s: Beam, node: int, task: int) -> int:
    """The same for equal partial schedules, in whichever order they were built."""
    mixed = ((task + 1) * 1_103_515_245 + (s.time[node] & 0x3FFFFFFF) * 48_271) & 0x3FFFFFFF
    return (s.digest[node] + (mixed ^ mixed >> 13) * (mixed | 1)) & 0xFFFFFFFFFFFFFFF


def list_drops(s: Beam, node: int, ends: int) -> None:
    """Note each later time at which the fixed load leaves less room than at any before."""
    event, load, running = s.event[node], s.load[node], s.running[node]
    tightest, drops = load + s.fixed[event], 0
    while load + s.highest_fixed_after[event] > tightest:
        event += 1
        while running > 0 and s.rows[ends + 2 * running - 2] <= s.events[event]:
            running -= 1
            load -= s.rows[ends + 2 * running + 1]
        if load + s.fixed[event] > tightest:
            tightest = load + s.fixed[event]
            s.drop_time[drops], s.drop_room[drops] = (
                s.events[event],
                s.counters[CAPACITY] - tightest,
            )
            drops += 1
        s.counters[TICKS] += 2
    s.drop_time[drops] = s.horizon


def offer_children(s: Beam, node: int, room: int, following: int) -> bool:
    """Score each task that fits now by the waste that it makes certain. False if none fits."""
    rows, row, now = s.rows, 2 * s.task_count * node, s.time[node]
    ends = row + s.task_count - s.counters[DEPTH]
    base, narrowest, second = s.score[node], s.horizon, s.horizon
    for at in range(row, ends):
        task = rows[at]
        if s.latest[task] < now:
            base += s.areas[task]
        else:
            second = min(second, max(narrowest, s.widths[task]))
            narrowest = min(narrowest, s.widths[task])
    # While many tasks wait, the sums of all tasks are about the same as theirs.
    tables = ALL_TASKS if ends - row > EXACT_SUMS else 0
    if tables == 0 or s.counters[DEPTH] == 0:
        list_sums(s, tables, row, ends, now)
    base += foreseen_waste(s, node, row, ends, tables, room)
    list_drops(s, node, ends)
    s.counters[TICKS] += 10 + (ends - row) // 2
    previous = -1
    for at in range(row, ends):
        task = rows[at]
        width, height, drop = s.widths[task], s.heights[task], 0
        if height > room:
            break
        s.counters[TICKS] += 2
        while s.drop_time[drop] < min(now + width, s.horizon):
            drop += 1
        if not s.earliest[task] <= now <= s.latest[task] or (
            drop and s.drop_room[drop - 1] < height
        ):
            continue
        if (
            previous >= 0
            and s.heights[previous] == height
            and s.widths[previous] == width
            and s.latest[previous] <= s.latest[task]
        ):
            continue
        previous, score, rest = task, base - s.bonus[task], s.horizon - now - width
        if s.counters[CHILDREN] >= s.counters[BREADTH] and score >= s.child_score[0]:
            continue
        if ends - row > 1:
            is_dead = rest < (second if width == narrowest else narrowest)
            score += area_of(s, rest if is_dead else shortfall(s.sums, tables, rest), height)
            is_dead = room - height < s.heights[rows[row + (at == row)]]
            unused = (
                room - height if is_dead else shortfall(s.sums, tables + SUM_WORDS, room - height)
            )
            score += area_of(s, min(width, following - now), unused)
            s.counters[TICKS] += 4
        if s.counters[CHILDREN] < s.counters[BREADTH] or score < s.child_score[0]:
            digest = digest_with(s, node, task)
            if s.seen[digest % len(s.seen)] != digest:
                s.seen[digest % len(s.seen)] = digest
                kept, child = s.counters[CHILDREN], node * s.task_count + at - row
                kept = keep_best(s.child_score, s.child, kept, s.counters[BREADTH], score, child)
                s.counters[CHILDREN] = kept
                s.counters[TICKS] += 20
    return previous >= 0


def expand(s: Beam, node: int) -> None:
    """Move the node's time on, wasting the room, until some task fits; then offer the children."""
    row = 2 * s.task_count * node
    ends = row + s.task_count - s.counters[DEPTH]
    while s.time[node] < s.horizon:
        room = s.counters[CAPACITY] - s.load[node] - s.fixed[s.event[node]]
        following, last = s.events[s.event[node] + 1], ends + 2 * s.running[node] - 2
        if last >= ends:
            following = min(following, s.rows[last])
        if room >= s.heights[s.rows[row]] and offer_children(s, node, room, following):
            return
        s.score[node] += area_of(s, following - s.time[node], room)
        s.time[node] = following
        s.event[node] += following == s.events[s.event[node] + 1]
        if last >= ends and following == s.rows[last]:
            s.running[node] -= 1
            s.load[node] -= s.rows[last + 1]
        s.counters[TICKS] += 5
