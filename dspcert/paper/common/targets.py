"""Quick ways to show that a target is below the optimum. Every refutation is checked."""

from collections.abc import Iterator
from itertools import islice

from attrs import define

from dspcert.bounds.counting.finder import pattern_bounds
from dspcert.bounds.counting.holes import hole_bounds
from dspcert.bounds.dual_feasible import dual_feasible_bounds
from dspcert.bounds.finder import Finder, Interval
from dspcert.bounds.linear import counted_bounds, preemptive_bounds, time_indexed_bounds
from dspcert.bounds.overlap import overlap_bounds
from dspcert.certificate import Refutation
from dspcert.checker import check_refutation
from dspcert.model import Instance, Task
from dspcert.paper.common.turns import PLACEMENTS_PER_MILLISECOND, Report

_BITS = 8
_FINDINGS = 20
"""Enough for a dozen steps of bisection; more would be finer than the rounding."""
SOLVER_LOADING = 100 * PLACEMENTS_PER_MILLISECOND
"""The other searches get this long before a library for linear programs is loaded."""


@define
class Capacities:
    lower: int
    upper: int


def refutations(instance: Instance, target: int) -> Iterator[Report[Refutation]]:
    """The counting and weighing arguments in turn, each for the most that it refutes."""
    known = Capacities(target, 2 * target)
    quick = (overlap_bounds, _coarse_weights, hole_bounds)
    for finder in (*quick, pattern_bounds, time_indexed_bounds, preemptive_bounds, counted_bounds):
        if finder is pattern_bounds:
            yield Report(SOLVER_LOADING)
        best = None
        for finding in finder(instance, known):
            if finding.refutation is not None and finding.refutation.capacity >= known.lower:
                best, known.lower = finding.refutation, finding.refutation.capacity + 1
            # Once the target is refuted, the finder may finish before the others go on.
            yield Report(0 if best else finding.work * PLACEMENTS_PER_MILLISECOND)
        if best is not None:
            check_refutation(instance, best)
            yield Report(0, best)


def _coarse_weights(instance: Instance, known: Interval) -> Finder:
    """Dual feasible functions on sizes rounded down to a few bits, which leaves few shapes.

    A larger task needs no less weight, so such a proof holds for the true sizes too.
    """
    sizes = zip(instance.widths, instance.heights, strict=True)
    coarse = Instance(instance.horizon, [Task(coarse_size(w), coarse_size(h)) for w, h in sizes])
    return islice(dual_feasible_bounds(coarse, known), _FINDINGS)


def coarse_size(size: int, bits: int = _BITS) -> int:
    dropped = max(size.bit_length() - bits, 0)
    return size >> dropped << dropped
