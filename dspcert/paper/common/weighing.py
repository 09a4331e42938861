"""The bound that one choice of weights on the slots gives."""

from operator import mul

from dspcert.bounds.simple import uniform
from dspcert.certificate import LowerBound, MeasureStep, Refutation
from dspcert.checker.measures import least_masses
from dspcert.model import Instance, Profile


def weighed_bound(instance: Instance, time: Profile) -> LowerBound:
    """Σ height × the least weight of the task's slots, over the weight of all slots."""
    windows = list(zip(instance.widths, instance.earliest, instance.latest, strict=True))
    needed = sum(map(mul, least_masses(time, windows), instance.heights))
    if not needed:
        return LowerBound()
    capacity = (needed - 1) // time.area
    return LowerBound(Refutation(capacity, [MeasureStep(time, uniform(capacity))]))


def highest(*bounds: LowerBound) -> LowerBound:
    """The first of the highest."""
    return max(bounds, key=lambda bound: bound.value)
