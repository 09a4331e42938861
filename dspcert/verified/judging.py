"""Checking a result with the code extracted from Coq."""

from collections.abc import Callable

from dspcert.certificate.proof import Refutation
from dspcert.certificate.result import Result
from dspcert.checker import Proved, check
from dspcert.model import CheckError, Instance
from dspcert.model.rounding import finest, original_of, relaxed
from dspcert.verified import extracted
from dspcert.verified.terms import Term, instance_term, refutation_term, result_terms

ACCEPTED = ("Accepted",)

_REASONS = {
    "BadInstance": "the instance is not valid",
    "BadStarts": "the starts are not allowed",
    "BadPeak": "the starts do not give the claimed peak",
    "BadBound": "the lower bound is above what the proof is for",
    "BadGuarantee": "the guarantee does not hold",
    "BadRelaxation": "the relaxation of the proof is not allowed",
    "BadStep": "proof step {} does not follow",
    "BadEnding": "the proof does not end with the empty nogood",
}

_check: Callable[[Term, Term], Term] = extracted.check_
_check_alone: Callable[[Term, Term], Term] = extracted.check_alone_


def verdict_on(result: Result) -> Term:
    """What the extracted checker alone says. It has no limits of size."""
    return _check(*result_terms(result))


def verdict_on_bound(instance: Instance, refutation: Refutation) -> Term:
    """The same for a lower bound with no schedule."""
    return _check_alone(instance_term(instance), refutation_term(refutation))


def _require_accepted(verdict: Term, what: str) -> None:
    if verdict != ACCEPTED:
        raise CheckError(
            f"the verified checker rejects {what}: {_REASONS[verdict[0]].format(*verdict[1:])}. "
            "The everyday checker accepts it, which is a fault in dspcert: please report it"
        )


def check_verified(result: Result, *, instance: Instance | None = None) -> Proved:
    """Verify `result` with `check`, and then with the checker that is proved sound in Coq.

    If this returns, the starts are allowed, the peak is their peak, no schedule has a peak below
    the lower bound, and the guarantee holds, whatever faults `check` may have. Coq is not needed.
    `check` goes first because it refuses proofs that are too large, replays the lemma steps, and
    explains a failure in more detail.

    result: the claims. Its lower bound for the tasks before rounding, if any, is verified too.
    instance: also require that the result is about this instance.

    Returns the peak, the lower bound and the guarantee that were proved. Raises `CheckError` if
    either checker rejects the result, and `InputTypeError` for an argument of the wrong type.

    >>> from dspcert import Instance, Task, check_verified, solve
    >>> result = solve(Instance(4, [Task(3, 2), Task(3, 3)]), algorithm="two-approx")
    >>> check_verified(result).lower_bound
    5
    """
    check(result, instance=instance)
    if instance is not None and instance_term(instance) != instance_term(result.instance):
        raise CheckError("the result is for another instance")
    _require_accepted(verdict_on(result), "the result")
    if (refutation := result.real_refutation) is not None:
        unrounded = relaxed(finest(original_of(result.instance)))
        _require_accepted(verdict_on_bound(unrounded, refutation), "the real lower bound")
    return Proved(result.peak, result.lower_bound, result.certificate.guarantee)
