"""The two linear-programming bounds, made exact by rounding their prices to integers."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise

from dspcert.bounds.cutting_stock import CuttingStock
from dspcert.bounds.finder import Finder, Finding, Interval
from dspcert.bounds.simple import uniform
from dspcert.certificate import MeasureStep, Refutation
from dspcert.model import Instance, Profile

_MOST_CELLS = 8192
_MOST_SIZES = 400


def _rounded(
    length: int, sizes: Sequence[int], demands: Sequence[int]
) -> tuple[int, dict[int, int]]:
    """A unit in which the program is small, and the demand for each size in that unit."""
    unit = (length - 1) // _MOST_CELLS + 1
    distinct = set(sizes)
    while len({size // unit for size in distinct}) > _MOST_SIZES:
        unit += unit // 4 + 1
    totals: dict[int, int] = {}
    for size, demand in zip(sizes, demands, strict=True):
        if size >= unit and demand:
            totals[size // unit] = totals.get(size // unit, 0) + demand
    return unit, totals


def _increments(worth: Sequence[int]) -> Profile:
    return Profile([(1, after - before) for before, after in pairwise(worth)])


def time_indexed_bounds(instance: Instance, known: Interval) -> Finder:
    """Slice the tasks into unit heights, and cut the slices from strips as long as the horizon."""
    unit, demands = _rounded(instance.horizon, instance.widths, instance.heights)
    if not demands:
        return
    length = instance.horizon // unit
    kept = [task for task, width in enumerate(instance.widths) if width >= unit]
    bound, best = 0, None
    for state in CuttingStock(demands, length).rounds(length):
        yield Finding(state.work)
        if state.needed > max(bound, known.lower) * (state.worth[-1] if state.worth else 0):
            bound, best = -(-state.needed // state.worth[-1]), state.worth
        if state.enough <= max(bound, known.lower):
            break
    if best is not None:
        step = MeasureStep(_increments(best), uniform(bound - 1))
        tasks = None if len(kept) == len(instance.tasks) else kept
        yield Finding(0, Refutation(bound - 1, [step], tasks=tasks, time_unit=unit))


def preemptive_bounds(instance: Instance, known: Interval) -> Finder:
    """Slice the tasks into unit widths, and cut the slices from columns as tall as the capacity."""
    unit, demands = _rounded(known.upper, instance.heights, instance.widths)
    if not demands:
        return
    horizon, longest = instance.horizon, max(known.upper // unit, *demands)
    program = CuttingStock(demands, longest)
    length = max(known.lower // unit, *demands)
    while length < longest:
        best: list[int] = []
        for state in program.rounds(length):
            yield Finding(state.work)
            # The prices refute every capacity whose best pattern is worth too little.
            refuted = bisect_left(state.worth, -(-state.needed // horizon))
            if refuted > max(length, len(best)):
                best = state.worth[:refuted]
            if best or state.enough <= horizon:
                break
        if not best:
            return
        step = MeasureStep(uniform(horizon), _increments(best))
        yield Finding(0, Refutation(len(best) * unit - 1, [step], demand_unit=unit))
        length = max(len(best), known.lower // unit)
