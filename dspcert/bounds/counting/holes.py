"""Tall tasks against the slots that the others' compulsory parts leave for them."""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate, islice

from dspcert.bounds.counting.stretches import (
    MOST_TASKS,
    Stretches,
    cut_at,
    pair_distances,
    subset_sums,
)
from dspcert.bounds.finder import OPERATIONS_PER_WORK, Finder, Finding, Interval
from dspcert.bounds.intervals import compulsory_profile
from dspcert.certificate import CountStep, Refutation
from dspcert.model import Instance

_MOST_EDGES = 24
"""The checker visits every task in every stretch, so only the steepest edges are kept."""
_MOST_THRESHOLDS = 16
"""So many numbers of tall tasks are spread evenly, and as many lie where the heights drop most."""
_MOST_COUNTED = 8
"""Where more tasks stack, counting them says little more than their area."""


def _steepest(values: Sequence[int], count: int) -> list[int]:
    """The places at which `values` change most."""
    return sorted(range(1, len(values)), key=lambda k: -abs(values[k] - values[k - 1]))[:count]


class _Ground:
    """The heights that the `fixed` tasks take in each stretch, or pair of stretches."""

    def __init__(self, instance: Instance, fixed: Sequence[int], stretches: Stretches) -> None:
        widths, heights = instance.widths, instance.heights
        certain = [
            {t for t in fixed if instance.latest[t] <= a and b <= instance.earliest[t] + widths[t]}
            for a, b in stretches.spans
        ]
        levels = [sum([heights[task] for task in tasks]) for tasks in certain]
        lengths, paired = stretches.lengths, stretches.paired
        self.top = sum([heights[task] for task in fixed])
        self.cells: list[tuple[int, list[tuple[int, ...]]]] = [
            (lengths[k], [(levels[k],)]) for k in range(paired, len(levels) - paired)
        ]
        """A length, and each way in which its one or two slots can be taken."""
        self.is_checkable = True
        for left, right in zip(
            range(paired), range(len(levels) - paired, len(levels)), strict=True
        ):
            either = certain[left] | certain[right]
            wide = [
                heights[t] for t in fixed if widths[t] >= stretches.distance and t not in either
            ]
            sums = subset_sums(wide) or []
            self.is_checkable &= bool(sums)
            ways = [(levels[left] + x, levels[right] + sums[-1] - x) for x in sums]
            self.cells.append((lengths[left], list(ways)))

    def highest_refuted(self, stacks: Sequence[int], width: int, least: int) -> tuple[int, int]:
        """For tasks of this total `width`, the greatest capacity refuted from `least` on, or else
        `least` − 1; and the steps taken. `stacks` has the height of the lowest one, two, ….
        """
        refuted, holds, capacity, steps = least - 1, self.top + stacks[-1], least, 0
        while capacity < holds:
            slots = 0
            for length, ways in self.cells:
                fits = [sum([bisect_right(stacks, capacity - x) for x in way]) for way in ways]
                slots, steps = slots + length * max(fits), steps + 2 * len(ways)
            refuted, holds = (capacity, holds) if width > slots else (refuted, capacity)
            capacity = (refuted + 1 + holds) // 2
        return refuted, steps


def hole_bounds(instance: Instance, known: Interval) -> Finder:
    """Count how many of the k tallest free tasks fit into each slot, for a few numbers k."""
    horizon, widths, heights = instance.horizon, instance.widths, instance.heights
    ranges = zip(instance.earliest, instance.latest, widths, strict=True)
    tall, fixed = list[int](), list[int]()
    for task, (first, last, width) in enumerate(ranges):
        if last < first + width:
            fixed.append(task)
        elif heights[task] * _MOST_COUNTED > known.lower:
            tall.append(task)
    if not tall or len(tall) + len(fixed) > MOST_TASKS:
        return
    tall.sort(key=lambda task: -heights[task])
    falling = [heights[task] for task in tall]
    totals = list(accumulate([widths[task] for task in tall], initial=0))
    even = range(len(tall), 0, -(len(tall) // _MOST_THRESHOLDS + 1))
    counts = sorted({*even, *_steepest(falling, _MOST_THRESHOLDS)})
    profile = compulsory_profile(instance)
    edges = [profile.edges[k] for k in _steepest([h for _, h in profile.runs], _MOST_EDGES)]
    for distance in (horizon, *pair_distances(instance)):
        stretches = cut_at(edges, horizon, distance)
        ground, best, least = _Ground(instance, fixed, stretches), None, known.lower
        steps = len(widths) + len(fixed) * len(stretches.spans)
        for count in counts if ground.is_checkable else ():
            stacks = list(accumulate(islice(reversed(falling[:count]), 8 * _MOST_COUNTED)))
            capacity, taken = ground.highest_refuted(stacks, totals[count], least)
            if capacity >= least:
                best, least = count, capacity + 1
            yield Finding((steps + taken) / OPERATIONS_PER_WORK)
            steps = 0
        if best is not None:
            lengths = stretches.lengths
            rates, ones = [0] * len(lengths), [1] * len(lengths)
            step = CountStep(lengths, rates, [range(best)], [ones], paired=stretches.paired)
            yield Finding(1, Refutation(least - 1, [step], tasks=tall[:best] + fixed))
