"""The check of a whole result."""

from fractions import Fraction

from attrs import asdict, evolve, frozen

from dspcert.certificate import Certificate, Result
from dspcert.certificate.construction import check_construction
from dspcert.checker.refutation import check_refutation
from dspcert.model import CheckError, InputError, Instance, Original, Schedule
from dspcert.model.errors import require_type
from dspcert.model.rounding import finest, relaxed, rounded


@frozen
class Proved:
    """What `check` has verified about a result, in slots and levels.

    peak: the peak of its schedule.
    lower_bound: no schedule has a lower peak than this.
    guarantee: a ratio r with peak ≤ r × lower_bound, or None if the result claims none.
    """

    peak: int
    lower_bound: int
    guarantee: Fraction | None

    @property
    def is_optimal(self) -> bool:
        """Whether the peak equals the lower bound."""
        return self.peak == self.lower_bound


def check(result: Result, *, instance: Instance | None = None) -> Proved:
    """Verify every claim of a result, without any search.

    That is its starts, its peak, the proof of its lower bound, its guarantee and its lemma steps.

    result: the claims. If its instance has an original, the rounding and the lower bound for the
        tasks before rounding are verified too.
    instance: also require that the result is about this instance. If both have an original, these
        must agree as well.

    Returns a `Proved`, in slots and levels. Raises a CheckError that names the claim or the step
    that fails, and InputTypeError for an argument of the wrong type.

    >>> from dspcert import Instance, Task, solve
    >>> check(solve(Instance(5, [Task(2, 3)] * 3)))
    Proved(peak=6, lower_bound=6, guarantee=None)
    """
    require_type(result, Result, "result")
    require_type(result.instance, Instance, "the result's instance")
    require_type(result.certificate, Certificate, "the result's certificate")
    if instance is not None:
        require_type(instance, Instance, "instance")
        check_same_instance(result.instance, instance)
    _check_schedule(result)
    _check_lower_bound(result)
    _check_original(result)
    guarantee = result.certificate.guarantee
    if guarantee is not None and (guarantee < 1 or result.peak > guarantee * result.lower_bound):
        raise CheckError(
            f"guarantee: {guarantee} is below 1 or below the ratio of "
            f"the peak {result.peak} to the lower bound {result.lower_bound}"
        )
    check_construction(result)
    return Proved(result.peak, result.lower_bound, guarantee)


def check_same_instance(found: Instance, expected: Instance) -> None:
    """Raise a CheckError unless a result for `found` is one for `expected`."""
    if (found.horizon, len(found.tasks)) != (expected.horizon, len(expected.tasks)):
        raise CheckError(
            f"the result is for another instance: it has {len(found.tasks)} tasks in a horizon "
            f"of {found.horizon}, not {len(expected.tasks)} in {expected.horizon}"
        )
    # A result of format version 1 has no original, and may lack names from unusual columns.
    may_lack_names = found.original is None and expected.original is not None
    for index, (task, wanted) in enumerate(zip(found.tasks, expected.tasks, strict=True)):
        if task != wanted and not (may_lack_names and task == evolve(wanted, name=None)):
            raise CheckError(
                f"the result is for another instance: its task {index} is {task}, not {wanted}"
            )
    if found.original is not None and expected.original is not None:
        check_same_original(found.original, expected.original)


def check_same_original(found: Original, expected: Original) -> None:
    """Raise a CheckError unless the two have the same numbers, in the same units."""
    for part in ("horizon", "sizes", "base_load"):
        if getattr(found, part) != getattr(expected, part):
            raise CheckError(
                f"the result is for another instance: before rounding, they differ in the "
                f"{part.replace('_', ' ')}"
            )
    for part, theirs in asdict(expected.units).items():
        if None not in (ours := getattr(found.units, part), theirs) and ours != theirs:
            raise CheckError(
                f"the result is for another instance: its {part.replace('_', ' ')} is {ours}, "
                f"not {theirs}"
            )


def _check_original(result: Result) -> None:
    instance, refutation = result.instance, result.real_refutation
    if (original := instance.original) is not None:
        require_type(original, Original, "the instance's original")
        names = [task.name for task in instance.tasks]
        if len(original.sizes) > len(names) or rounded(original, names) != instance:
            raise CheckError("original: rounding it does not give the result's instance")
    if refutation is None:
        return
    if original is None or original.is_exact:
        raise CheckError("real lower bound: nothing was rounded, so there is none to prove")
    try:
        check_refutation(relaxed(finest(original)), refutation)
    except CheckError as error:
        raise CheckError(f"real lower bound: {error}") from None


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
