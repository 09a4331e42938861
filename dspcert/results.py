"""The one gate through which a finder's work becomes a result."""

from collections.abc import Iterable
from fractions import Fraction

from dspcert.bounds.unrounded import real_bound
from dspcert.certificate import Certificate, LemmaStep, LowerBound, Refutation, Result
from dspcert.checker import check
from dspcert.model import CheckError, InputError, Instance, Schedule


def checked_result(
    algorithm: str,
    schedule: Schedule,
    bound: LowerBound,
    *,
    lemma_steps: Iterable[LemmaStep] = (),
    guarantee: Fraction | None = None,
    real_refutation: Refutation | None = None,
) -> Result:
    """The checked result. If the instance was rounded, it gets a bound for the real tasks too."""
    if schedule.unplaced:
        raise CheckError(f"schedule: {schedule.instance.label(schedule.unplaced[0])} has no start")
    result = Result(
        instance=schedule.instance,
        algorithm=algorithm,
        starts=[start for start in schedule.starts if start is not None],
        peak=schedule.peak,
        lower_bound=bound.value,
        certificate=Certificate(bound.refutation, lemma_steps, guarantee),
        real_refutation=real_refutation or real_bound(schedule.instance, bound).refutation,
    )
    check(result)
    return result


def claimed_schedule(instance: Instance, starts: Iterable[int]) -> Schedule:
    """Starts from elsewhere are a claim, so one that is not allowed is a CheckError."""
    try:
        return Schedule(instance, starts)
    except InputError as error:
        raise CheckError(f"schedule: {error}") from None
