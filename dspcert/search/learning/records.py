"""Kernel: the trail, and the records that explain it."""

from dspcert.search.kernels.arrays import TICKS
from dspcert.search.learning.state import (
    BUCKETS,
    CAPACITY,
    EXTRAS,
    GAP,
    HEADER,
    KIND,
    LEVEL,
    LITERALS,
    NEXT_WATCH,
    NONE,
    OVERLOAD,
    STORED,
    TOP,
    TWIN,
    Learner,
)


def push(s: Learner, view: int, value: int, cause: int, first: int, last: int, reason: int) -> None:
    entry = s.counters[TOP]
    s.counters[TOP] = entry + 1
    s.subject[entry], s.value[entry] = view, value
    s.old_value[entry], s.older[entry] = s.low[view], s.newest[view]
    s.level[entry], s.cause[entry], s.reason[entry] = s.counters[LEVEL], cause, reason
    s.first[entry], s.last[entry] = first, last
    s.low[view], s.newest[view] = value, entry


def entry_of(s: Learner, view: int, value: int) -> int:
    """Where on the trail a true literal became true; NONE if it always was."""
    entry = s.newest[view]
    while entry != NONE and s.old_value[entry] >= value:
        entry = s.older[entry]
    return entry


def bucket_of(s: Learner, view: int, value: int) -> int:
    return view * BUCKETS + (value - s.origin[view]) // s.bucket_width[view >> 1]


def watch(s: Learner, record: int, side: int) -> None:
    """Have the literal at `side` (0 or 1) of a record wake it on becoming true."""
    at = record + HEADER + 2 * side
    bucket = bucket_of(s, s.store[at], s.store[at + 1])
    s.store[record + NEXT_WATCH + side] = s.watches[bucket]
    s.watches[bucket] = 2 * record + side


def explain(s: Learner, entry: int) -> int:
    """The record of the nogood that forced an entry of the trail, made on first demand."""
    if s.reason[entry] != NONE:
        return s.reason[entry]
    store, record = s.store, s.counters[STORED]
    view, cause, first, last = s.subject[entry], s.cause[entry], s.first[entry], s.last[entry]
    at = record + HEADER
    if cause == OVERLOAD:
        at = write_overload(s, entry, at)
    else:
        # `first` is the view, and `last` the value, of the literal that implies this one.
        if cause in (GAP, TWIN):
            store[at], store[at + 1] = first, last
            at += 2
        store[at], store[at + 1] = view ^ 1, 1 - s.value[entry]
        at += 2
    store[record + KIND], store[record + EXTRAS] = cause, 2
    store[record + LITERALS] = (at - record - HEADER) // 2
    store[at], store[at + 1] = first, last
    s.reason[entry] = intern(s, record, at + 2)
    return s.reason[entry]


def write_overload(s: Learner, entry: int, at: int) -> int:
    """Write the literals of few tasks that left no room for the entry's task; return their end."""
    leader, first, last = s.subject[entry] >> 1, s.first[entry], s.last[entry]
    spare = s.heights[leader] - s.counters[CAPACITY] - 1
    # chosen: 0 out; 1 in, at the cost of new literals in the learned nogood; 2 in, at less.
    for task in range(s.task_count):
        s.chosen[task] = 0
        begun = last - s.widths[task] + 1
        if task != leader and s.low[2 * task] >= begun and s.low[2 * task + 1] >= -first:
            left, right = entry_of(s, 2 * task, begun), entry_of(s, 2 * task + 1, -first)
            if left < entry and right < entry:
                known = (left == NONE or s.level[left] == 0 or s.marked[left] != 0) and (
                    right == NONE or s.level[right] == 0 or s.marked[right] != 0
                )
                s.chosen[task] = 2 if known else 1
                spare += s.heights[task]
    for preference in range(1, 3):
        for task in s.by_height:
            if s.heights[task] > spare:
                break
            if s.chosen[task] == preference:
                s.chosen[task] = 0
                spare -= s.heights[task]
    s.counters[TICKS] += 3 * s.task_count
    store = s.store
    if first == last:
        s.chosen[leader] = 1  # On one slot all tasks are alike, so equal sets share a record.
    else:
        store[at], store[at + 1] = 2 * leader, first - s.widths[leader] + 1
        store[at + 2], store[at + 3] = 2 * leader + 1, -last
        at += 4
    for task in range(s.task_count):
        if s.chosen[task]:
            store[at], store[at + 1] = 2 * task, last - s.widths[task] + 1
            store[at + 2], store[at + 3] = 2 * task + 1, -first
            at += 4
    return at


def intern(s: Learner, record: int, end: int) -> int:
    """Keep the record just written, or return an equal one from before."""
    store, digest = s.store, 0
    for at in range(record + HEADER, end):
        digest = (digest * 1_000_003 + (store[at] & 0xFFFFFFF)) & 0xFFFFFFFFF
    mask = len(s.table) - 1
    place = (digest ^ digest >> 17) & mask
    other = s.table[place]
    same = (
        store[other + KIND] == store[record + KIND]
        and store[other + LITERALS] == store[record + LITERALS]
    )
    offset = HEADER
    while same and record + offset < end:
        same = store[other + offset] == store[record + offset]
        offset += 1
    if same:
        return other
    # A collision only forgets a record, which costs a repeated step.
    s.table[place] = record
    s.counters[STORED] = end
    return record
