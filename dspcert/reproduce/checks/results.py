"""How whole results, and refusals, are judged."""

from collections.abc import Callable
from fractions import Fraction

from dspcert.certificate import Result
from dspcert.checker import check
from dspcert.model import CheckError, Instance, PreconditionError
from dspcert.reproduce.evidence import MismatchError, expect
from dspcert.reproduce.models import loads

PATIENCE = 30
"""Seconds after which a search that should take a moment is given up, and its row fails."""


def expect_ratio(
    result: Result, instance: Instance, ratio: Fraction | int, *, optimum: int | None = None
) -> None:
    """The checker accepts `result` at `ratio`, and the models agree with what it accepts."""
    check(result, instance=instance)
    peak, bound = max(loads(instance, result.starts)), result.lower_bound
    guarantee = result.certificate.guarantee
    expect(peak == result.peak, f"the peak is {peak}, not the claimed {result.peak}")
    expect(guarantee is not None and guarantee <= ratio, f"it promises {guarantee}, not {ratio}")
    expect(peak <= ratio * bound, f"the peak {peak} exceeds {ratio} × the bound {bound}")
    if optimum is not None:
        expect(bound <= optimum, f"the bound {bound} exceeds the optimum {optimum}")


def expect_rejection(forged: Result, what: str, *, instance: Instance | None = None) -> None:
    try:
        check(forged, instance=instance)
    except CheckError:
        return
    raise MismatchError(f"the checker accepts {what}")


def expect_refusal(call: Callable[[], object], what: str) -> None:
    try:
        call()
    except PreconditionError:
        return
    raise MismatchError(f"the hypotheses are not enforced: it takes {what}")


def outline(name: str, result: Result) -> str:
    return f"{name}: peak {result.peak:,}, bound {result.lower_bound:,}"
