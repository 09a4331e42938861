"""A result in a few lines, for people."""

from fractions import Fraction
from math import ceil
from typing import TYPE_CHECKING

from dspcert.certificate.proof import MeasureStep, Refutation, TallTaskStep
from dspcert.model import Instance

if TYPE_CHECKING:
    from dspcert.certificate.result import Result


def percent(share: Fraction) -> str:
    """Rounded up, so that a gap is never shown smaller than it is."""
    whole, hundredths = divmod(ceil(share * 10_000), 100)
    return f"{whole}.{hundredths:02}%"


def describe_proof(instance: Instance, refutation: Refutation | None) -> str:
    """What proves a bound. It is read off the steps, as a stored label could lie."""
    if refutation is None:
        return "no peak is negative"
    match refutation.steps:
        case [TallTaskStep(task)] if refutation.tasks is None and 0 <= task < len(instance.tasks):
            return f"the height of {instance.label(task)}"
        case [MeasureStep(time, demand)]:
            weighted = [length for length, weight in time.runs if weight]
            if len(demand.runs) > 1:
                axes = "the slots and the demand levels" if len(time.runs) > 1 else "demand levels"
                return f"weights on {axes}"
            if len(time.runs) == 1:
                return "the total area"
            if weighted == [1]:
                return "the tasks that must all run in one slot"
            return "weights on the slots"
    return f"a case analysis of {len(refutation.steps):,} steps"


def summarize(result: "Result") -> str:
    instance, certificate = result.instance, result.certificate
    if result.is_optimal:
        guarantee = "optimal"
    elif certificate.guarantee is not None:
        guarantee = f"peak <= {certificate.guarantee} x lower bound, as the algorithm promises"
    else:
        guarantee = f"at most {percent(result.gap)} above the optimum"
    count = len(instance.tasks)
    rows = [
        ("instance", f"{count:,} task{'s' * (count != 1)}, horizon {instance.horizon}"),
        ("algorithm", result.algorithm),
        ("peak", str(result.peak)),
        ("lower bound", str(result.lower_bound)),
        ("gap", percent(result.gap)),
        ("bound from", describe_proof(instance, certificate.refutation)),
        ("guarantee", guarantee),
    ]
    if certificate.lemma_steps:
        statements = dict.fromkeys(step.statement for step in certificate.lemma_steps)
        rows.append(("lemma steps", ", ".join(statements)))
    return "\n".join(f"{name:<12} {text}" for name, text in rows)
