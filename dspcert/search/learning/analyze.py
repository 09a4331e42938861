"""Kernel: from a conflict to a learned nogood, with the hints that derive it."""

from dspcert.search.kernels.arrays import TICKS
from dspcert.search.learning.records import bucket_of, entry_of, explain, watch
from dspcert.search.learning.state import (
    BUCKETS,
    CONFLICTS,
    DERIVED,
    EXPIRY,
    EXTRAS,
    HEADER,
    KIND,
    LEVEL,
    LITERALS,
    NONE,
    SETTLED,
    STORED,
    TOP,
    Learner,
)

# The marks on the trail: a literal of the nogood, or one that a hint derives from those.
ASSUMED, HINTED = 1, 2

_LIFETIME = 1000
"""Conflicts. Four times as many save no conflict, and slow each by a fifth."""
_SHORT = 8
"""A nogood of fewer literals lives longer, the more so the shorter it is."""
_DECAY = 1.03
"""Each conflict counts so much more than the last: the search attends to the last few dozen."""


def lifetime(literals: int) -> int:
    """For how many conflicts an unused nogood is watched. Short ones prune most."""
    return _LIFETIME * (1 + _SHORT * _SHORT // (literals * literals + 1) * _SHORT)


def note_activity(s: Learner, view: int, value: int) -> None:
    """Only the literals of a learned nogood count. Those on the way to it make worse branches."""
    point = 1 - value if view & 1 else value
    bucket = bucket_of(s, view & ~1, point) - (view >> 1) * BUCKETS
    s.activity[bucket] += s.activity[len(s.activity) - 1]
    s.split[bucket] = point


def mark_causes(s: Learner, record: int, skipped_view: int) -> int:
    """Mark the true literals of a record; return how many are new and of the current level."""
    store, fresh = s.store, 0
    store[record + EXPIRY] = s.counters[CONFLICTS] + lifetime(store[record + LITERALS])
    s.counters[TICKS] += 6 * store[record + LITERALS]
    for at in range(record + HEADER, record + HEADER + 2 * store[record + LITERALS], 2):
        view, value = store[at], store[at + 1]
        entry = NONE if view == skipped_view else entry_of(s, view, value)
        if entry == NONE:
            continue
        if s.marked[entry]:
            s.needed[entry] = max(s.needed[entry], value)
        elif s.level[entry] == 0:
            s.marked[entry] = HINTED
        else:
            s.marked[entry], s.needed[entry] = ASSUMED, value
            fresh += s.level[entry] == s.counters[LEVEL]
    return fresh


def is_implied(s: Learner, entry: int) -> bool:
    """Do marked literals from earlier on the trail force this one?"""
    record = s.reason[entry]
    if record == NONE:
        return False
    store, end = s.store, record + HEADER + 2 * s.store[record + LITERALS]
    for at in range(record + HEADER, end, 2):
        if store[at] != s.subject[entry] ^ 1:
            cause, strongest = entry_of(s, store[at], store[at + 1]), s.strongest[store[at]]
            if (
                cause != NONE
                and s.level[cause] > 0
                and (strongest == NONE or s.needed[strongest] < store[at + 1])
            ):
                return False
    for at in range(record + HEADER, end, 2):
        if store[at] != s.subject[entry] ^ 1:
            cause = entry_of(s, store[at], store[at + 1])
            if cause != NONE and s.level[cause] == 0:
                s.marked[cause] = HINTED
    return True


def finish_record(s: Learner, literals: int, conflict: int) -> int:
    """Complete the record whose literals are written: its hints are the marked reasons."""
    store, record = s.store, s.counters[STORED]
    at = record + HEADER + 2 * literals
    for entry in range(s.counters[TOP]):
        if s.marked[entry] == HINTED:
            store[at] = s.reason[entry]
            at += 1
        s.marked[entry] = 0
    store[at] = conflict
    store[record + KIND], store[record + LITERALS] = DERIVED, literals
    store[record + EXTRAS] = at + 1 - record - HEADER - 2 * literals
    store[record + EXPIRY] = s.counters[CONFLICTS] + lifetime(literals)
    s.counters[STORED] = at + 1
    s.counters[TICKS] += 2 * s.counters[TOP]
    return record


def settle_entry(s: Learner) -> None:
    """Give the next literal of level 0 a nogood of its own, which later hints can cite."""
    entry = s.counters[SETTLED]
    s.counters[SETTLED] = entry + 1
    reason = explain(s, entry)
    if s.store[reason + LITERALS] > 1:
        mark_causes(s, reason, s.subject[entry] ^ 1)
        at = s.counters[STORED] + HEADER
        s.store[at], s.store[at + 1] = s.subject[entry] ^ 1, 1 - s.value[entry]
        s.reason[entry] = finish_record(s, 1, reason)


def learn(s: Learner, conflict: int, open_count: int) -> int:
    """Resolve the marked literals back to the first unique implication point.

    The new record has that literal first, and next the one of the highest level below.
    """
    pivot = s.counters[TOP] - 1
    while s.marked[pivot] != ASSUMED or open_count > 1:
        if s.marked[pivot] == ASSUMED:
            reason = explain(s, pivot)
            s.marked[pivot] = HINTED
            open_count += mark_causes(s, reason, s.subject[pivot] ^ 1) - 1
        pivot -= 1
    for view in range(2 * s.task_count):
        s.strongest[view] = s.chosen[view] = NONE
    for entry in range(s.counters[SETTLED], pivot):
        if s.marked[entry] == ASSUMED:
            if is_implied(s, entry):
                s.marked[entry] = HINTED
            else:
                s.chosen[s.subject[entry]] = entry
            s.strongest[s.subject[entry]] = entry
    s.chosen[s.subject[pivot]] = pivot
    at = begin = s.counters[STORED] + HEADER
    for entry in range(pivot, s.counters[SETTLED] - 1, -1):
        if s.chosen[s.subject[entry]] == entry:
            s.store[at], s.store[at + 1] = s.subject[entry], s.needed[entry]
            note_activity(s, s.subject[entry], s.needed[entry])
            at += 2
    record = finish_record(s, (at - begin) // 2, conflict)
    if at - begin > 2:
        watch(s, record, 0)
        watch(s, record, 1)
    bump = len(s.activity) - 1
    s.activity[bump] *= _DECAY
    if s.activity[bump] > 1e100:
        for bucket in range(bump + 1):
            s.activity[bucket] *= 1e-100
    return record
