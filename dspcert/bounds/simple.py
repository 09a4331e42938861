"""The three bounds of Proposition 4, as proofs."""

from dspcert.certificate import LowerBound, MeasureStep, Refutation, TallTaskStep
from dspcert.model import Instance, Profile


def uniform(length: int) -> Profile:
    return Profile([(length, 1)])


def interval(length: int, start: int, end: int) -> Profile:
    """Weight 1 on [start, end), and 0 on the rest of [0, length)."""
    return Profile([(start, 0), (end - start, 1), (length - end, 0)])


def simple_bound(instance: Instance) -> LowerBound:
    """Proposition 4: the highest of three simple lower bounds on the peak of `instance`.

    They are the area over the horizon, the tallest task, and the total height of the tasks that are
    wider than half the horizon.

    Returns a `LowerBound` with its proof, in O(n) time.
    """
    horizon, heights = instance.horizon, instance.heights
    by_area = -(-instance.area // horizon)
    tallest = max(heights, default=0)
    wide = sum([h for w, h in zip(instance.widths, heights, strict=True) if 2 * w > horizon])
    best = max(by_area, tallest, wide)
    if best == 0:
        return LowerBound()
    if best == tallest:
        return LowerBound(Refutation(best - 1, [TallTaskStep(heights.index(tallest))]))
    middle = horizon // 2
    time = uniform(horizon) if best == by_area else interval(horizon, middle, middle + 1)
    return LowerBound(Refutation(best - 1, [MeasureStep(time, uniform(best - 1))]))
