"""The arrays of a pour.

The placed tasks are the *base*. Its load changes at the *steps*, of which the last is the horizon's
end. Equal tasks are one *kind*, and kinds are numbered in the order of preference.
"""

from collections.abc import Sequence
from typing import NamedTuple

from dspcert.model import Profile
from dspcert.search.kernels.arrays import Ints

# The counters after the ticks. AHEAD is the first step after now, and POURED the load of the
# poured tasks that run now.
NOW, AHEAD, POURED, RUNNING, LIVE, BATCHES = range(1, 7)

FINISHED = 1


class Pour(NamedTuple):
    counters: Ints
    widths: Ints
    heights: Ints
    waiting: Ints  # How many tasks of each kind.
    live: Ints  # The kinds that had some at the last event.
    steps: Ints
    above: Ints  # The capacity above the base from each step on,
    rooms: Ints  # and what the poured tasks leave of it at the step.
    # The running batches, as a heap with the first end on top.
    ends: Ints
    loads: Ints
    # A batch is some tasks of one kind with one start.
    batch_kinds: Ints
    batch_sizes: Ints
    batch_starts: Ints


def new_pour(base: Profile, capacity: int, kinds: Sequence[tuple[int, int, int]]) -> Pour:
    """The kinds are (width, height, count), and the base is as long as the horizon."""
    widths, heights, counts = map(list, zip(*kinds, strict=True))
    segments, count = list(base.segments()), sum(counts)
    above = [capacity - load for _, _, load in segments] + [0]
    return Pour(
        counters=[0, 0, 1, 0, 0, len(kinds), 0],
        widths=widths,
        heights=heights,
        waiting=counts,
        live=list(range(len(kinds))),
        steps=[0] + [end for _, end, _ in segments],
        above=above,
        rooms=list(above),
        ends=[0] * count,
        loads=[0] * count,
        batch_kinds=[0] * count,
        batch_sizes=[0] * count,
        batch_starts=[0] * count,
    )


def poured_starts(s: Pour) -> list[list[int]]:
    """For each kind, the starts of those of its tasks that found room."""
    starts: list[list[int]] = [[] for _ in s.widths]
    for batch in range(s.counters[BATCHES]):
        starts[s.batch_kinds[batch]] += [s.batch_starts[batch]] * s.batch_sizes[batch]
    return starts
