"""Propagation and the dominance rules, with time windows.

A dominance rule is sound if each solution that it excludes has a lexicographically lesser one.
"""

from dspcert.certificate.proof import GapStep, PropagationStep, TwinStep
from dspcert.checker.dominance import gap_nogood, mirror_nogood, pushed_starts, twin_nogood
from dspcert.checker.propagation import propagation_nogood
from dspcert.checker.relaxation import Relaxation
from dspcert.model import CheckError
from proofs.contracts import specification as spec
from proofs.contracts.specification import Numbers, Three, Two


def _starting_in(earliest: Two, latest: Two) -> Relaxation:
    """For rules that read nothing but the allowed starts."""
    return Relaxation(0, 0, (1, 1), (0, 0), earliest, latest)


def assuming_bounds_intersects_them(
    earliest: Two, latest: Two, starts: Two, bounds: tuple[Three, Three]
) -> bool | None:
    """Two tasks and any two bounds.

    post: _ is None or _ == spec.allowed(earliest, starts, latest) & spec.violates(starts, bounds)
    twin: _ is None or _ == spec.allowed(earliest, starts, latest)
    """
    try:
        firsts, lasts = _starting_in(earliest, latest).narrowed(bounds)
    except CheckError:
        return None
    return spec.allowed(firsts, starts, lasts)


def propagation_rule_is_sound(
    earliest: Two, latest: Two, starts: Two, assumed: int, pair: tuple[Two, Two], unit: Two
) -> tuple[bool, bool, bool]:
    """Two tasks, one assumed bound, and as hints a nogood of two bounds and then one of one.

    If the derived nogood excludes a list of starts, so does one of the hints.

    pre: spec.allowed(earliest, starts, latest) & (assumed > earliest[0])
    post: _[0] <= (_[1] | _[2])
    twin: _[0] <= _[2]
    """
    hints = [((0, *pair[0]), (1, *pair[1])), ((1, *unit),)]
    step = PropagationStep([(0, assumed, latest[0])], (0, 1))
    try:
        derived = propagation_nogood(_starting_in(earliest, latest), step, hints)
    except CheckError:
        return False, False, False
    first, second = (spec.violates(starts, hint) for hint in hints)
    return spec.violates(starts, derived), first, second


def _improves(problem: Relaxation, lesser: Numbers, starts: Numbers) -> bool:
    """If `starts` is a solution, then `lesser` is one too, and comes before it."""
    return spec.solves(problem, starts) <= (
        spec.solves(problem, lesser) & spec.precedes(lesser, starts)
    )


def twin_rule_keeps_the_least_solution(
    horizon: int,
    capacity: int,
    widths: Three,
    heights: Three,
    earliest: Three,
    latest: Three,
    starts: Three,
    step: Three,
) -> tuple[bool, bool]:
    """Three tasks. The lesser solution has the two starts exchanged.

    pre: spec.sizes(horizon, widths, heights) & spec.windows(horizon, widths, earliest, latest)
    post: _[0] <= _[1]
    twin: not _[0]
    """
    problem = Relaxation(horizon, capacity, widths, heights, earliest, latest)
    try:
        nogood = twin_nogood(problem, TwinStep(*step))
    except CheckError:
        return False, False
    exchanged = list(starts)
    exchanged[step[0]], exchanged[step[1]] = starts[step[1]], starts[step[0]]
    excluded = spec.violates(starts, nogood) & spec.solves(problem, starts)
    return excluded, _improves(problem, exchanged, starts)


def mirror_rule_keeps_the_least_solution(
    horizon: int,
    capacity: int,
    widths: Three,
    heights: Three,
    earliest: Three,
    latest: Three,
    starts: Three,
) -> tuple[bool, bool]:
    """Three tasks. The lesser solution has time reversed.

    pre: spec.sizes(horizon, widths, heights) & spec.windows(horizon, widths, earliest, latest)
    post: _[0] <= _[1]
    twin: not _[0]
    """
    problem = Relaxation(horizon, capacity, widths, heights, earliest, latest)
    try:
        nogood = mirror_nogood(problem)
    except CheckError:
        return False, False
    mirrored = [horizon - start - width for start, width in zip(starts, widths, strict=True)]
    excluded = spec.violates(starts, nogood) & spec.solves(problem, starts)
    return excluded, _improves(problem, mirrored, starts)


def pushed_starts_hold_the_least_solution(
    capacity: int, widths: Three, heights: Three, release: int, starts: Three
) -> tuple[bool, bool]:
    """Three tasks of width at most 3, one with a release, in 7 slots (sets need bounded numbers).

    If a start is not listed, the lesser solution has some task one slot further left.

    pre: spec.sizes(3, widths, heights) & spec.between(0, release, 1)
    post: _[0] <= _[1]
    twin: not _[0]
    """
    sizes = tuple([spec.plain(width, 3) for width in widths])
    earliest, latest = (0, spec.plain(release, 1), 0), tuple([7 - width for width in sizes])
    problem = Relaxation(7, capacity, sizes, heights, earliest, latest)
    listed = pushed_starts(problem)
    unlisted = spec.some(spec.every(start != other for other in listed) for start in starts)
    shifts = [[start - (i == task) for i, start in enumerate(starts)] for task in range(3)]
    improved = spec.some(_improves(problem, shifted, starts) for shifted in shifts)
    return unlisted & spec.solves(problem, starts), improved


def gap_rule_excludes_no_listed_start(listed: Three, step: Three, starts: Two) -> bool:
    """Two tasks, and three left-pushed starts.

    pre: listed[0] < listed[1] < listed[2]
    post: _ <= spec.some(spec.every(start != other for other in listed) for start in starts)
    twin: _ <= spec.every(spec.every(start != other for other in listed) for start in starts)
    """
    problem = _starting_in((0, 0), (0, 0))
    try:
        return spec.violates(starts, gap_nogood(problem, GapStep(*step), listed))
    except CheckError:
        return False
