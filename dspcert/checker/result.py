"""The check of a whole result."""

from fractions import Fraction

from attrs import frozen

from dspcert.certificate import Certificate, Result
from dspcert.certificate.construction import check_construction
from dspcert.checker.refutation import check_refutation
from dspcert.model import CheckError, InputError, Instance, Schedule
from dspcert.model.errors import require_type


@frozen
class Proved:
    """lower_bound ≤ optimum ≤ peak, and peak ≤ guarantee × lower_bound where there is one."""

    peak: int
    lower_bound: int
    guarantee: Fraction | None

    @property
    def is_optimal(self) -> bool:
        return self.peak == self.lower_bound


def check(result: Result, *, instance: Instance | None = None) -> Proved:
    """Verify every claim of `result`, or raise a CheckError that names the step that fails.

    Give `instance` to also require that the result is about that instance.
    """
    require_type(result, Result, "result")
    require_type(result.instance, Instance, "the result's instance")
    require_type(result.certificate, Certificate, "the result's certificate")
    if instance is not None:
        require_type(instance, Instance, "instance")
        _check_same_instance(result.instance, instance)
    _check_schedule(result)
    _check_lower_bound(result)
    guarantee = result.certificate.guarantee
    if guarantee is not None and (guarantee < 1 or result.peak > guarantee * result.lower_bound):
        raise CheckError(
            f"guarantee: {guarantee} is below 1 or below the ratio of "
            f"the peak {result.peak} to the lower bound {result.lower_bound}"
        )
    check_construction(result)
    return Proved(result.peak, result.lower_bound, guarantee)


def _check_same_instance(found: Instance, expected: Instance) -> None:
    if (found.horizon, len(found.tasks)) != (expected.horizon, len(expected.tasks)):
        raise CheckError(
            f"the result is for another instance: it has {len(found.tasks)} tasks in a horizon "
            f"of {found.horizon}, not {len(expected.tasks)} in {expected.horizon}"
        )
    for index, (task, wanted) in enumerate(zip(found.tasks, expected.tasks, strict=True)):
        if task != wanted:
            raise CheckError(
                f"the result is for another instance: its task {index} is {task}, not {wanted}"
            )


def _check_schedule(result: Result) -> None:
    try:
        peak = Schedule(result.instance, result.starts).peak
    except InputError as error:
        raise CheckError(f"schedule: {error}") from None
    if peak != result.peak:
        raise CheckError(f"peak: the starts give {peak}, not the claimed {result.peak}")


def _check_lower_bound(result: Result) -> None:
    refutation = result.certificate.refutation
    proved = 0 if refutation is None else refutation.capacity + 1
    if result.lower_bound > proved:
        raise CheckError(
            f"lower bound: {result.lower_bound} is claimed, but the proof is for {proved}"
        )
    if refutation is not None:
        try:
            check_refutation(result.instance, refutation)
        except CheckError as error:
            raise CheckError(f"lower bound: {error}") from None
