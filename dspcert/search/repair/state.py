"""The arrays of the overload search.

The horizon is cut into segments at every start and end, and at a few fixed places that hold the
weights where tasks come and go. So the size of the state depends on the tasks alone.
"""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from dspcert.model import Instance
from dspcert.search.kernels.arrays import Floats, Ints, float_shift, random_state

# The counters after the ticks. The search aims at CAPACITY, and ends once BEST reaches FLOOR.
CAPACITY, BEST, FLOOR, SEGMENTS, WAITING = range(1, 6)

FINISHED = 1
UNPLACED = -1

_FIXED_CUTS = 64
_SLOT_BY_SLOT = 128
"""A horizon up to this is cut at every slot, and a longer one at `_FIXED_CUTS` places."""


class Tactics(NamedTuple):
    partners: int = 12
    """How many tasks of about the same width are tried for an exchange."""
    ambition: int = 0
    """In sixteenths of the gap, how far below the best peak the search aims."""
    push: float = 0.05
    """In mean widths: a shorter overload gains weight as if it were this long."""
    toll: float = 1
    """The cost of any overload at all, in hundredths of the bound or tenths of the mean height."""


class Repairer(NamedTuple):
    task_count: int
    horizon: int
    time_shift: int
    demand_shift: int
    partners: int
    ambition: int
    push: float
    toll: float
    counters: Ints
    random: Ints
    widths: Ints
    heights: Ints
    earliest: Ints
    latest: Ints
    by_width: Ints
    alike_from: Ints  # For each task, the part of `by_width` that is about as wide.
    alike_to: Ints
    starts: Ints
    best: Ints
    waiting: Ints  # The unplaced tasks, the next one last.
    # The segments.
    edges: Ints
    uses: Ints  # How many starts, ends and fixed cuts are at an edge.
    loads: Ints
    weights: Floats
    # Scratch space.
    rates: Floats
    sums: Floats
    listed: Ints
    move: Ints  # The best move so far: task, start, partner, partner's start.


def new_repairer(
    instance: Instance, starts: Sequence[int], bounds: tuple[int, int], seed: int, tactics: Tactics
) -> Repairer:
    """A search from `starts`, which may have UNPLACED, for peaks within (lower, upper) `bounds`."""
    widths, heights, horizon = instance.widths, instance.heights, instance.horizon
    count = len(widths)
    cuts = horizon if horizon <= max(_SLOT_BY_SLOT, count) else _FIXED_CUTS
    uses = Counter([horizon * cut // cuts for cut in range(cuts + 1)])
    changes: Counter[int] = Counter()
    for start, width, height in zip(starts, widths, heights, strict=True):
        if start != UNPLACED:
            uses[start] += 1
            uses[start + width] += 1
            changes[start] += height
            changes[start + width] -= height
    edges = sorted(uses)
    size = min(horizon, cuts + 2 * count) + 2
    spare = [0] * (size - len(edges))
    by_width = sorted(range(count), key=widths.__getitem__)
    ranked = [widths[task] for task in by_width]
    waiting = [task for task in range(count) if starts[task] == UNPLACED]
    waiting.sort(key=lambda t: (instance.earliest[t] == instance.latest[t], widths[t] * heights[t]))
    time_shift, demand_shift = float_shift(horizon), float_shift(sum(heights))
    lower, upper = bounds
    # Under a loose capacity, a schedule built from little would be scattered.
    capacity = lower if 2 * len(waiting) >= count else upper - 1
    return Repairer(
        task_count=count,
        horizon=horizon,
        time_shift=time_shift,
        demand_shift=demand_shift,
        partners=tactics.partners,
        ambition=tactics.ambition,
        push=tactics.push * (sum(widths) >> time_shift) / count,
        toll=tactics.toll * (min(lower * count, 10 * sum(heights)) >> demand_shift) / (100 * count),
        counters=[0, capacity, upper, lower, len(edges) - 1, len(waiting)],
        random=random_state(seed),
        widths=list(widths),
        heights=list(heights),
        earliest=list(instance.earliest),
        latest=list(instance.latest),
        by_width=by_width,
        alike_from=[bisect_left(ranked, width - width // 4) for width in widths],
        alike_to=[bisect_right(ranked, width + width // 4) for width in widths],
        starts=list(starts),
        best=[0] * count,
        waiting=waiting,
        edges=edges + spare,
        uses=[uses[edge] for edge in edges] + spare,
        loads=[*accumulate([changes[edge] for edge in edges]), *spare],
        weights=[1.0] * size,
        rates=[0.0] * size,
        sums=[0.0] * size,
        listed=[0] * max(count, size),
        move=[0] * 4,
    )
