"""The arrays of a fill. A task's *rank* is its place in the order of preference."""

from collections.abc import Sequence
from typing import NamedTuple

from dspcert.model import Instance
from dspcert.search.kernels.arrays import Ints

# The counters after the ticks. RELEASED and DUE are places in `by_release` and `by_due`.
CAPACITY, NOW, LOAD, PEAK, PLACED, RUNNING, RELEASED, DUE = range(1, 9)

FINISHED = 1
NONE = -1


class Fill(NamedTuple):
    task_count: int
    leaves: int
    counters: Ints
    widths: Ints
    heights: Ints
    earliest: Ints
    latest: Ints
    order: Ints
    ranks: Ints
    by_release: Ints
    by_due: Ints
    starts: Ints
    # A tournament tree over the ranks: the least height of a waiting task, or NONE.
    lowest: Ints
    # The running tasks, as a heap with the first end on top.
    ends: Ints
    running: Ints


def new_fill(
    instance: Instance, order: list[int], capacity: int, fixed: Sequence[int | None] = ()
) -> Fill:
    """A fill at time 0. `fixed` may have a start for each task, which it then keeps."""
    count, earliest, latest = len(order), list(instance.earliest), list(instance.latest)
    for task, start in enumerate(fixed):
        if start is not None:
            earliest[task] = latest[task] = start
    leaves = 1 << count.bit_length()
    return Fill(
        task_count=count,
        leaves=leaves,
        counters=[0, capacity] + [0] * (DUE - CAPACITY),
        widths=list(instance.widths),
        heights=list(instance.heights),
        earliest=earliest,
        latest=latest,
        order=order,
        ranks=[0] * count,
        by_release=sorted(order, key=earliest.__getitem__) if any(earliest) else order,
        by_due=sorted(order, key=latest.__getitem__),
        starts=[NONE] * count,
        lowest=[NONE] * (2 * leaves),
        ends=[0] * count,
        running=[0] * count,
    )
