"""The finders of lower bounds, in the order in which the solver runs them."""

from dspcert.bounds.counting.finder import pattern_bounds
from dspcert.bounds.counting.holes import hole_bounds
from dspcert.bounds.dual_feasible import dual_feasible_bounds
from dspcert.bounds.finder import Finder, Interval
from dspcert.bounds.intervals import interval_bounds
from dspcert.bounds.linear import counted_bounds, preemptive_bounds, time_indexed_bounds
from dspcert.bounds.overlap import overlap_bounds
from dspcert.model import Instance


def quick_bounds(instance: Instance, known: Interval) -> Finder:
    """Those that need no library."""
    if instance.windowed:
        yield from interval_bounds(instance, known)
    yield from dual_feasible_bounds(instance, known)
    yield from overlap_bounds(instance, known)
    yield from hole_bounds(instance, known)


def program_bounds(instance: Instance, known: Interval) -> Finder:
    """Those that solve linear programs."""
    for finder in (time_indexed_bounds, preemptive_bounds, counted_bounds, pattern_bounds):
        yield from finder(instance, known)
