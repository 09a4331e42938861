"""A task of width w ≤ W/2 shares a slot with all the tasks wider than W − w at once."""

from bisect import bisect_left
from itertools import accumulate

from dspcert.bounds.finder import OPERATIONS_PER_WORK, Finder, Finding, Interval
from dspcert.certificate import LowerBound, OverloadStep, PropagationStep, Refutation
from dspcert.model import Instance


def overlap_bound(instance: Instance) -> LowerBound:
    horizon, widths, heights = instance.horizon, instance.widths, instance.heights
    order = sorted(range(len(widths)), key=lambda task: -widths[task])
    margins = [horizon - widths[task] for task in order]
    stacks = list(accumulate([heights[task] for task in order], initial=0))
    counts = {t: bisect_left(margins, w) for t, w in enumerate(widths) if 2 * w <= horizon}
    load, task = max([(heights[t] + stacks[k], t) for t, k in counts.items() if k], default=(0, 0))
    if load == 0:
        return LowerBound()
    wide, margin = order[: counts[task]], margins[counts[task] - 1]
    overload = OverloadStep(margin, horizon - margin - 1, [task, *wide])
    return LowerBound(Refutation(load - 1, [overload, PropagationStep((), [0])]))


def overlap_bounds(instance: Instance, known: Interval) -> Finder:
    bound = overlap_bound(instance)
    work = 3 * len(instance.tasks) / OPERATIONS_PER_WORK
    yield Finding(work, bound.refutation if bound.value > known.lower else None)
