"""Bounds from dual feasible functions, on the time axis, the demand axis and both.

A superadditive F with F(0) = 0 is the measure of its increments: any window of size s then has a
mass of at least F(s), the mass of the first window.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from heapq import nlargest
from operator import mul

from dspcert.bounds.finder import OPERATIONS_PER_WORK, Finder, Finding, Interval
from dspcert.bounds.simple import uniform
from dspcert.certificate import MeasureStep, Refutation
from dspcert.model import Instance, Profile

_MOST_POINTS = 12
"""Where more tasks fit in a row, counting them says little more than their area."""
_MOST_THRESHOLDS = 24
"""Neighbouring thresholds give nearly the same bound, so an even sample is enough."""
_MOST_WEIGHED = 2000
"""Functions are ranked on a sample of about so many sizes."""
_PAIRED = 6
"""This many of the best functions of one axis are paired with those of the other."""


def points(length: int, places: Sequence[int]) -> Profile:
    """Weight 1 on each of the rising `places`."""
    runs, end = [], 0
    for place in places:
        runs += [(place - end, 0), (1, 1)]
        end = place + 1
    return Profile([*runs, (length - end, 0)])


def threshold(length: int, small: int) -> Profile:
    """F is 0 below `small`, `length` above length − small, and the identity in between."""
    blank, jump = (small - 1, 0), (1, small)
    return Profile([blank, jump, (length - 2 * small, 1), jump, blank])


def functions(length: int, sizes: Sequence[int]) -> Iterator[Profile]:
    """The usual families for an axis, with parameters taken from the distinct `sizes`."""
    yield uniform(length)
    for count in range(1, min(_MOST_POINTS, length) + 1):
        # At most `count` sizes above length / (count + 1) fit in a row.
        places = [-(-(j * (length + 1)) // (count + 1)) - 1 for j in range(1, count + 1)]
        yield points(length, places)
    smalls = sorted({s if 2 * s <= length else length - s + 1 for s in sizes})
    smalls = [small for small in smalls if small > 1 and 2 * small <= length]
    for small in smalls[:: len(smalls) // _MOST_THRESHOLDS + 1]:
        yield threshold(length, small)
        if length // small <= _MOST_POINTS:
            yield points(length, range(small - 1, length, small))


class Axis:
    """The tasks' sizes on one axis, with the work of weighing them."""

    def __init__(self, sizes: Sequence[int]) -> None:
        self.sizes, self.distinct = sizes, sorted(set(sizes))

    def masses(self, measure: Profile) -> list[int]:
        mass = {size: measure.area_before(size) for size in self.distinct}
        return [mass[size] for size in self.sizes]

    def best(self, length: int, weights: Sequence[int]) -> list[Profile]:
        """The functions under which the tasks, so weighted, fill the axis most often."""
        totals = dict.fromkeys(self.distinct, 0)
        for size, weight in zip(self.sizes, weights, strict=True):
            totals[size] += weight
        sample = list(totals.items())[:: len(totals) // _MOST_WEIGHED + 1]

        def filling(measure: Profile) -> int:
            needed = sum([measure.area_before(size) * total for size, total in sample])
            return (needed << 32) // measure.area

        return nlargest(_PAIRED, functions(length, self.distinct), key=filling)


def dual_feasible_bounds(instance: Instance, known: Interval) -> Finder:
    """Refute capacities by bisection, with the best few functions of each axis in all pairs."""
    shapes = Counter(zip(instance.widths, instance.heights, strict=True))
    time_axis, demand_axis = Axis([w for w, _ in shapes]), Axis([h for _, h in shapes])
    copies = list(shapes.values())
    stacks = list(map(mul, demand_axis.sizes, copies))
    rows = list(map(mul, time_axis.sizes, copies))
    times = dict.fromkeys([*time_axis.best(instance.horizon, stacks), uniform(instance.horizon)])
    weighed = []
    for time in times:
        masses = list(map(mul, time_axis.masses(time), copies))
        weighed.append((time, masses))
        capacity = -(-sum(map(mul, masses, demand_axis.sizes)) // time.area) - 1
        if capacity < known.lower:
            yield Finding(0)
        else:
            yield Finding(0, Refutation(capacity, [MeasureStep(time, uniform(capacity))]))
    work = (1500 + 60 * len(demand_axis.distinct) + 10 * len(shapes)) / OPERATIONS_PER_WORK

    def refute(capacity: int) -> Refutation | None:
        for demand in dict.fromkeys([*demand_axis.best(capacity, rows), uniform(capacity)]):
            levels = demand_axis.masses(demand)
            for time, masses in weighed:
                if sum(map(mul, masses, levels)) > time.area * demand.area:
                    return Refutation(capacity, [MeasureStep(time, demand)])
        return None

    yield Finding(work)
    capacity, holds = known.lower, known.upper
    best = None
    while capacity < holds:
        refutation = refute(capacity)
        best, holds = (refutation, holds) if refutation else (best, capacity)
        yield Finding(work, refutation)
        capacity = holds if best is None else (best.capacity + 1 + holds) // 2
