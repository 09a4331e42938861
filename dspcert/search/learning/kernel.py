"""Kernel: the loop of decisions, conflicts and restarts."""

from dspcert.search.kernels.arrays import PAUSED, TICKS
from dspcert.search.learning.analyze import finish_record, learn, mark_causes, settle_entry
from dspcert.search.learning.propagate import has_room, propagate
from dspcert.search.learning.records import bucket_of, entry_of, explain, push
from dspcert.search.learning.state import (
    BUCKETS,
    CLASH,
    CONFLICTS,
    DECISION,
    DERIVED,
    FAILURE,
    HEAD,
    HEADER,
    LEVEL,
    LITERALS,
    NEEDS_ROOM,
    NONE,
    REFUTED,
    RESTART_AT,
    RESTARTS,
    SETTLED,
    SOLVED,
    STORED,
    TOP,
    Learner,
)

_RESTART_UNIT = 500
"""Conflicts. Refutations gain from rare restarts, which each cost a whole descent."""


def pop(s: Learner) -> None:
    entry = s.counters[TOP] - 1
    view = s.subject[entry]
    if s.low[view] + s.low[view ^ 1] == 0:
        s.phase[view >> 1] = s.low[view & ~1]
    s.low[view], s.newest[view] = s.old_value[entry], s.older[entry]
    s.counters[TOP] = entry


def backtrack(s: Learner, level: int) -> None:
    while s.counters[TOP] > 0 and s.level[s.counters[TOP] - 1] > level:
        pop(s)
    s.counters[HEAD] = min(s.counters[HEAD], s.counters[TOP])
    s.counters[LEVEL] = level


def activity_in(s: Learner, task: int, enough: float) -> float:
    """Add up the activities of the splits of a task's range, until they reach `enough`.

    The last split that was added is left in `chosen`.
    """
    first, last, total = s.low[2 * task], -s.low[2 * task + 1], 0.0
    begin = bucket_of(s, 2 * task, first) - task * BUCKETS
    end = bucket_of(s, 2 * task, last) - task * BUCKETS + 1
    for bucket in range(begin, end):
        if first < s.split[bucket] <= last and total < enough:
            total += s.activity[bucket]
            s.chosen[task] = s.split[bucket]
    s.counters[TICKS] += 2 + (end - begin) // 2
    return total


def branch(s: Learner) -> bool:
    """Split the range that nogoods mention most, at the median mention. False if all are set."""
    task, best = NONE, -1.0
    for candidate in range(s.task_count):
        if s.low[2 * candidate] + s.low[2 * candidate + 1] < 0:
            activity = activity_in(s, candidate, 1e300)
            if activity > best:
                task, best = candidate, activity
    if task == NONE:
        return False
    first, last = s.low[2 * task], -s.low[2 * task + 1]
    point = first + 1 if s.phase[task] <= first else min(s.phase[task], last)
    if best > 1e-300:
        activity_in(s, task, best / 2)
        point = s.chosen[task]
    # The phase leads to schedules. The side nearer an end of the horizon leads to shorter proofs,
    # and in a window the larger side does.
    is_late = s.phase[task] >= point
    if best > 0 and s.counters[RESTARTS] % 2 == 0:
        is_late = 2 * point + s.widths[task] > s.horizon
        if s.widths[task] - s.origin[2 * task] - s.origin[2 * task + 1] < s.horizon:
            is_late = 2 * point <= first + last
    s.counters[LEVEL] += 1
    if is_late:
        push(s, 2 * task, point, DECISION, 0, 0, NONE)
    else:
        push(s, 2 * task + 1, 1 - point, DECISION, 0, 0, NONE)
    return True


def luby(index: int) -> int:
    """1, 1, 2, 1, 1, 2, 4, … from index 1 on."""
    while True:
        size = 1
        while size < index:
            size = 2 * size + 1
        if size == index:
            return (size + 1) // 2
        index -= size // 2


def resolve_conflict(s: Learner, conflict: int) -> bool:
    """Learn from a nogood that holds, and jump back. False if it holds with nothing decided."""
    store, level = s.store, 0
    # The time table is applied in rounds, so a conflict may be older than the last decision.
    for at in range(conflict + HEADER, conflict + HEADER + 2 * store[conflict + LITERALS], 2):
        entry = entry_of(s, store[at], store[at + 1])
        if entry != NONE:
            level = max(level, s.level[entry])
    backtrack(s, level)
    open_count = mark_causes(s, conflict, NONE)
    if level == 0:
        s.counters[FAILURE] = finish_record(s, 0, conflict)
        return False
    record = learn(s, conflict, open_count)
    at = record + HEADER
    level = (
        s.level[entry_of(s, store[at + 2], store[at + 3])] if store[record + LITERALS] > 1 else 0
    )
    backtrack(s, level)
    push(s, store[at] ^ 1, 1 - store[at + 1], DERIVED, 0, 0, record)
    s.counters[CONFLICTS] += 1
    return True


def room_to_store(s: Learner) -> int:
    """The most that one conflict can write: a reason for each entry, and the nogood."""
    return (s.counters[TOP] + 2) * (HEADER + 4 * s.task_count + 5)


def search(s: Learner, until: int) -> int:
    """Go on until the ticks reach `until`, and return the status."""
    counters = s.counters
    while counters[TICKS] < until:
        if not has_room(s) or counters[STORED] + room_to_store(s) > len(s.store):
            return NEEDS_ROOM
        conflict = NONE
        if counters[CLASH]:
            conflict = explain(s, counters[TOP] - 1)
            pop(s)
        while counters[SETTLED] < counters[TOP] and s.level[counters[SETTLED]] == 0:
            settle_entry(s)
        if conflict != NONE and not resolve_conflict(s, conflict):
            return REFUTED
        if counters[CONFLICTS] >= counters[RESTART_AT]:
            counters[RESTARTS] += 1
            counters[RESTART_AT] = counters[CONFLICTS] + _RESTART_UNIT * luby(counters[RESTARTS])
            backtrack(s, 0)
        counters[CLASH] = 0 if propagate(s) else 1
        at_rest = not counters[CLASH] and counters[HEAD] == counters[TOP] and has_room(s)
        if at_rest and not branch(s):
            return SOLVED
    return PAUSED
