"""The linear-programming bounds, made exact by rounding their prices to integers."""

from collections.abc import Generator, Sequence

from dspcert.bounds.cutting_stock import CuttingStock
from dspcert.bounds.dual_feasible import Axis
from dspcert.bounds.finder import Finder, Finding, Interval
from dspcert.bounds.knapsack import MOST_CELLS, Worth, capacities
from dspcert.bounds.simple import uniform
from dspcert.certificate import MeasureStep, Refutation
from dspcert.model import Instance, Profile

_MOST_SIZES = 400
"""Each is a row of the program, which is slow beyond that."""
_MOST_COUNTED_TASKS = 40
_MOST_COUNTED_CAPACITIES = 12
"""Each capacity costs a whole program, and counting heights helps only with few tasks."""


def _program(
    length: int, sizes: Sequence[int], demands: Sequence[int]
) -> tuple[int, CuttingStock | None]:
    """The program for sizes rounded down to a unit in which it is small; None if all vanish."""
    distinct, unit = set(sizes), 1
    places = capacities(distinct, length) if len(distinct) <= _MOST_SIZES else None
    if places is None:
        unit = (length - 1) // MOST_CELLS + 1
        while len({size // unit for size in distinct}) > _MOST_SIZES:
            unit += unit // 4 + 1
        places = range(length // unit + 1)
    totals: dict[int, int] = {}
    for size, demand in zip(sizes, demands, strict=True):
        if size >= unit and demand:
            totals[size // unit] = totals.get(size // unit, 0) + demand
    return unit, CuttingStock(totals, places) if totals else None


def _strips_needed(
    instance: Instance, demands: Sequence[int], known: int
) -> Generator[Finding, None, tuple[int, Profile, int] | None]:
    """More than `known` strips as long as the horizon, the weights that show it, and their unit."""
    unit, program = _program(instance.horizon, instance.widths, demands)
    length, best = instance.horizon // unit, None
    for state in () if program is None else program.rounds(length):
        yield Finding(state.work)
        if state.needed > known * state.worth.at(length):
            known, best = -(-state.needed // state.worth.at(length)), state.worth
        if state.enough <= known:
            break
    return None if best is None else (known, best.increments(length), unit)


def _refutation(instance: Instance, time: Profile, unit: int, demand: Profile) -> Refutation:
    kept = [task for task, width in enumerate(instance.widths) if width >= unit]
    tasks = None if len(kept) == len(instance.tasks) else kept
    return Refutation(demand.length, [MeasureStep(time, demand)], tasks=tasks, time_unit=unit)


def time_indexed_bounds(instance: Instance, known: Interval) -> Finder:
    """Slice the tasks into unit heights, and cut the slices from strips as long as the horizon."""
    found = yield from _strips_needed(instance, instance.heights, known.lower)
    if found is not None:
        bound, time, unit = found
        yield Finding(0, _refutation(instance, time, unit, uniform(bound - 1)))


def counted_bounds(instance: Instance, known: Interval) -> Finder:
    """The time-indexed program for heights under a dual feasible function, by bisection.

    If at most k tasks stack, say, it asks whether the widths go into k strips.
    """
    if len(instance.tasks) > _MOST_COUNTED_TASKS:
        return
    axis, holds = Axis(instance.heights), known.upper
    answers: dict[tuple[int, ...], tuple[int, Profile, int] | None] = {}
    for _ in range(_MOST_COUNTED_CAPACITIES):
        capacity = (known.lower + holds) // 2
        if capacity >= holds:
            return
        demand = axis.best(capacity, instance.widths)[0]
        question = (demand.area, *axis.masses(demand))
        if question not in answers and demand != uniform(capacity):
            answers[question] = yield from _strips_needed(instance, question[1:], demand.area)
        if (found := answers.get(question)) is None:
            holds = capacity
        yield Finding(1, found and _refutation(instance, found[1], found[2], demand))


def preemptive_bounds(instance: Instance, known: Interval) -> Finder:
    """Slice the tasks into unit widths, and cut the slices from columns as tall as the capacity."""
    horizon, upper = instance.horizon, max(known.upper, *instance.heights)
    unit, program = _program(upper, instance.heights, instance.widths)
    if program is None:
        return
    length = max(known.lower // unit, *program.sizes)
    while length < upper // unit:
        best: Worth | None = None
        for state in program.rounds(length):
            yield Finding(state.work)
            # The prices refute every capacity whose best pattern is worth too little.
            holds = state.worth.first_reaching(-(-state.needed // horizon))
            if holds is None or holds > length:
                best, length = state.worth, upper // unit if holds is None else holds
            if best is not None or state.enough <= horizon:
                break
        if best is None:
            return
        step = MeasureStep(uniform(horizon), best.increments(length - 1))
        yield Finding(0, Refutation(length * unit - 1, [step], demand_unit=unit))
        length = max(length, known.lower // unit)
