"""A quick lower bound for the user's own numbers, where the solver's is for the rounded ones."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import islice, pairwise
from typing import NamedTuple

from dspcert.bounds.intervals import interval_bounds
from dspcert.bounds.simple import simple_bound, uniform
from dspcert.certificate import LowerBound, MeasureStep, Refutation
from dspcert.checker.measures import least_window_mass
from dspcert.model import Instance, Profile
from dspcert.model.rounding import finest, relaxed

_MOST_VISITS = 100_000
"""Tasks times intervals, or tasks times runs: this bound is found outside any budget."""


class _Known(NamedTuple):
    lower: int
    upper: int


def real_bound(instance: Instance, bound: LowerBound) -> LowerBound:
    """A bound for `relaxed(finest(instance.original))`, given one for the rounded `instance`."""
    original = instance.original
    if original is None or original.is_exact:
        return LowerBound()
    fine = finest(original)
    problem = relaxed(fine)
    simple, count = simple_bound(problem), max(len(problem.tasks), 1)
    found = [simple]
    if problem.windowed:
        findings = interval_bounds(problem, _Known(simple.value, sum(problem.heights)))
        found += [LowerBound(each.refutation) for each in islice(findings, _MOST_VISITS // count)]
    if bound.refutation is not None:
        stretch = Fraction(original.units.time_step, fine.units.time_step)
        found += _by_the_same_weights(problem, bound.refutation, stretch)
    return max(found, key=lambda each: each.value)


def _by_the_same_weights(
    problem: Instance, refutation: Refutation, stretch: Fraction
) -> Iterator[LowerBound]:
    """Weights on the slots that bound the rounded tasks bound the real ones nearly as well."""
    step = refutation.steps[-1]
    if not isinstance(step, MeasureStep) or len(step.time.runs) * len(problem.tasks) > _MOST_VISITS:
        return
    scale = stretch * refutation.time_unit
    edges = [min(int(edge * scale), problem.horizon) for edge in step.time.edges[:-1]]
    lengths = [end - start for start, end in pairwise([*edges, problem.horizon])]
    time = Profile(zip(lengths, [weight for _, weight in step.time.runs], strict=True))
    tasks = zip(problem.heights, problem.widths, problem.earliest, problem.latest, strict=True)
    needed = sum([h * least_window_mass(time, w, first, last) for h, w, first, last in tasks])
    if needed:
        capacity = (needed - 1) // time.area
        yield LowerBound(Refutation(capacity, [MeasureStep(time, uniform(capacity))]))
