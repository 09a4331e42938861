"""Whole proofs and results, through the checker's public functions."""

from fractions import Fraction

from dspcert.bounds.simple import simple_bound
from dspcert.certificate import (
    Certificate,
    GapStep,
    MirrorStep,
    OverloadStep,
    ProofStep,
    PropagationStep,
    Refutation,
    Result,
    TallTaskStep,
)
from dspcert.checker import check, check_refutation
from dspcert.model import CheckError, Instance, Task
from proofs.contracts import specification as spec
from proofs.contracts.specification import Three, Two


def proposition_4_never_exceeds_a_peak(
    horizon: int, widths: Three, heights: Three, starts: Three
) -> int:
    """Three tasks of any heights, listed by width, in up to 4 slots.

    pre: spec.scheduled(horizon, widths, heights, starts) & (horizon <= 4)
    pre: spec.between(widths[0], widths[1], widths[2])
    post: not spec.meets(widths, heights, starts, _ - 1)
    twin: not spec.meets(widths, heights, starts, _)
    """
    instance = spec.instance_of(spec.plain(horizon, 4), [spec.plain(w, 4) for w in widths], heights)
    return simple_bound(instance).value


def no_capacity_that_a_schedule_meets_is_refuted(
    horizon: int, capacity: int, widths: Two, heights: Two, starts: Two, slots: Two, bounded: bool
) -> bool:
    """Two tasks, and a proof by mirroring, any overload of the two, and propagation.

    pre: spec.scheduled(horizon, widths, heights, starts)
    post: not (_ & spec.meets(widths, heights, starts, capacity))
    twin: not (_ & spec.meets(widths, heights, starts, capacity + 1))
    """
    conclusion = PropagationStep([(0, *slots)] if bounded else [], (0, 1))
    steps: list[ProofStep] = [MirrorStep(), OverloadStep(*slots, (0, 1)), conclusion]
    try:
        check_refutation(spec.instance_of(horizon, widths, heights), Refutation(capacity, steps))
    except CheckError:
        return False
    return True


def no_gaps_refute_a_capacity_that_a_schedule_meets(
    horizon: int, capacity: int, widths: Two, heights: Two, starts: Two, gap: Two
) -> bool:
    """Two tasks in up to 3 slots, and a proof by any one gap for both, an overload, propagation.

    pre: spec.scheduled(horizon, widths, heights, starts) & (horizon <= 3)
    post: not (_ & spec.meets(widths, heights, starts, capacity))
    twin: not (_ & spec.meets(widths, heights, starts, capacity + 1))
    """
    instance = spec.instance_of(spec.plain(horizon, 3), [spec.plain(w, 3) for w in widths], heights)
    steps: list[ProofStep] = [GapStep(0, *gap), GapStep(1, *gap), OverloadStep(0, 0, (0, 1))]
    try:
        check_refutation(instance, Refutation(capacity, [*steps, PropagationStep([], (0, 1, 2))]))
    except CheckError:
        return False
    return True


def an_accepted_result_claims_the_truth(
    horizon: int, size: Two, start: int, peak: int, bound: int, capacity: int, proved: bool
) -> bool:
    """One task, with any start, peak and lower bound claimed, with or without a proof.

    pre: spec.sizes(horizon, size[:1], size[1:]) & spec.at_least(0, (peak, bound))
    post: _ <= (spec.between(0, start, horizon - size[0]) & (peak == size[1]) & (bound <= peak))
    twin: _ <= (bound < peak)
    """
    certificate = Certificate(Refutation(capacity, [TallTaskStep(0)]) if proved else None)
    try:
        check(Result(Instance(horizon, [Task(*size)]), "any", [start], peak, bound, certificate))
    except CheckError:
        return False
    return True


def an_accepted_guarantee_holds(height: int, bound: int) -> bool:
    """One task, a lower bound of at most 6, and the guarantee 3/2.

    pre: spec.between(0, bound, 6) & (height >= 1)
    post: _ <= (2 * height <= 3 * bound)
    twin: _ <= (2 * height < 3 * bound)
    """
    certificate = Certificate(Refutation(height - 1, [TallTaskStep(0)]), guarantee=Fraction(3, 2))
    instance = Instance(1, [Task(1, height)])
    try:
        check(Result(instance, "any", [0], height, spec.plain(bound, 6), certificate))
    except CheckError:
        return False
    return True
