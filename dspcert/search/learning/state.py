"""The arrays of the complete search.

Each task i has two *views*: 2i is its start and 2i + 1 the negated start. A *literal* (view,
value) says that the view is at least the value; its negation is (view ^ 1, 1 − value). The *trail*
lists the literals made true, in order. The *store* holds every nogood used so far, as records that
are never moved: it is the proof.
"""

from collections.abc import Sequence
from typing import NamedTuple

from dspcert.checker.relaxation import Relaxation
from dspcert.search.kernels.arrays import Floats, Ints

# Why a literal is on the trail, and the kinds of record.
DECISION, DERIVED, OVERLOAD, GAP, TWIN, MIRROR = range(6)

# A record is this header, then (view, value) pairs, then extras: two parameters, or the hints.
KIND, LITERALS, EXTRAS, EXPIRY, NEXT_WATCH = range(5)
HEADER = NEXT_WATCH + 2

# The counters after the ticks. CLASH is 1 while the last entry of the trail is a conflict.
(
    CAPACITY, TOP, HEAD, LEVEL, STORED, CLASH, CONFLICTS, RESTART_AT, RESTARTS, SETTLED,
    FAILURE,
) = range(1, 12)  # fmt: skip

# What a run ends with, unless it is paused.
SOLVED, REFUTED, NEEDS_ROOM = range(1, 4)

NONE = -1
BUCKETS = 32
"""Watches and activities are kept for this many ranges of each view's values."""


class Learner(NamedTuple):
    task_count: int
    horizon: int
    counters: Ints
    widths: Ints
    heights: Ints
    origin: Ints  # For each view, its least value at first.
    bucket_width: Ints  # For each task.
    by_height: Ints
    twin: Ints  # For each view, the view that a twin task makes at least as large.
    grid: Ints  # The left-pushed starts between two sentinels; empty if not used.
    low: Ints  # For each view, its least value now.
    newest: Ints  # For each view, its last entry on the trail.
    # The trail.
    subject: Ints  # The view.
    value: Ints
    old_value: Ints
    older: Ints
    level: Ints
    cause: Ints
    first: Ints
    last: Ints
    reason: Ints  # The record of the cause, once there is one.
    marked: Ints
    needed: Ints
    # The nogoods.
    store: Ints
    table: Ints  # A hash table of the records that are not derived.
    watches: Ints
    # The profile of the compulsory parts.
    events: Ints
    event_time: Ints
    event_segment: Ints  # The last that had begun when the event was passed.
    edges: Ints
    loads: Ints
    # Scratch space, and the choice of branches.
    chosen: Ints
    strongest: Ints
    activity: Floats  # For each task and bucket; the last is the size of the next bump.
    split: Ints
    phase: Ints


TRAIL_FIELDS = (
    "subject", "value", "old_value", "older", "level", "cause", "first", "last", "reason", "marked",
    "needed",
)  # fmt: skip


def new_learner(problem: Relaxation, grid: Sequence[int], phase: Sequence[int]) -> Learner:
    """A search that has decided nothing. It tries starts near `phase` first."""
    count, horizon = len(problem.widths), problem.horizon
    counters = [0] * (FAILURE + 1)
    counters[CAPACITY], counters[FAILURE] = problem.capacity, NONE
    counters[STORED] = HEADER  # A blank record at 0 stands for the table's empty places.
    trail = {name: [0] * (16 * count + 64) for name in TRAIL_FIELDS}
    ranges = list(zip(problem.earliest, problem.latest, strict=True))
    origin = [value for first, last in ranges for value in (first, -last)]
    state = Learner(
        task_count=count,
        horizon=horizon,
        counters=counters,
        widths=list(problem.widths),
        heights=list(problem.heights),
        origin=list(origin),
        bucket_width=[(last - first) // BUCKETS + 1 for first, last in ranges],
        by_height=sorted(range(count), key=problem.heights.__getitem__),
        twin=_twins(problem),
        grid=[-1, *grid, horizon + 1] if grid else [],
        low=origin,
        newest=[NONE] * (2 * count),
        store=[0] * 4096,
        table=[0] * 256,
        watches=[NONE] * (2 * count * BUCKETS),
        events=list(range(2 * count)),
        event_time=[0] * (2 * count),
        event_segment=[0] * (2 * count),
        edges=[0] * (2 * count + 2),
        loads=[0] * (2 * count + 2),
        chosen=[0] * (2 * count),
        strongest=[NONE] * (2 * count),
        activity=[0.0] * (count * BUCKETS) + [1.0],
        split=[0] * (count * BUCKETS),
        phase=list(phase),
        **trail,
    )
    windows = zip(problem.earliest, problem.latest, problem.widths, strict=True)
    if all(first + last + width == horizon for first, last, width in windows):
        _assume_mirror(state)
    return state


def _twins(problem: Relaxation) -> list[int]:
    twin = [NONE] * (2 * len(problem.widths))
    previous: dict[tuple[int, ...], int] = {}
    shapes = zip(problem.widths, problem.heights, problem.earliest, problem.latest, strict=True)
    for task, shape in enumerate(shapes):
        if shape in previous:
            twin[2 * previous[shape]] = 2 * task
            twin[2 * task + 1] = 2 * previous[shape] + 1
        previous[shape] = task
    return twin


def _assume_mirror(state: Learner) -> None:
    middle = (state.horizon - state.widths[0]) // 2
    if -middle > state.low[1]:
        state.subject[0], state.value[0], state.old_value[0] = 1, -middle, state.low[1]
        state.older[0], state.cause[0], state.reason[0] = NONE, MIRROR, NONE
        state.low[1], state.newest[1], state.counters[TOP] = -middle, 0, 1
    if state.phase[0] > middle:
        state.phase[:] = [
            state.horizon - start - width
            for start, width in zip(state.phase, state.widths, strict=True)
        ]
