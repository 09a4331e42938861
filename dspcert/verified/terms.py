"""A result as the values of proofs/coq/Problem.v and Refutation.v. This file is trusted.

Only the claims bear on soundness: the theorems hold whatever steps are passed with them.
"""

from typing import Any

from dspcert.certificate.proof import (
    CountStep,
    GapStep,
    MeasureStep,
    MirrorStep,
    OverloadStep,
    ProofStep,
    PropagationStep,
    Refutation,
    TallTaskStep,
    TwinStep,
)
from dspcert.certificate.result import Result
from dspcert.model import CheckError, Instance

Term = tuple[Any, ...]
"""The fields of a Coq value, led by its constructor's name if its type has several."""


def _optional(value: object) -> Term:
    return ("None",) if value is None else ("Some", value)


def instance_term(instance: Instance) -> Term:
    horizon = instance.horizon
    return horizon, [
        (t.width, t.height, t.release or 0, horizon if t.deadline is None else t.deadline)
        for t in instance.tasks
    ]


def result_terms(result: Result) -> tuple[Term, Term]:
    """The claims, and their proof."""
    ratio, proof = result.certificate.guarantee, result.certificate.refutation
    guarantee = _optional(None if ratio is None else (ratio.numerator, ratio.denominator))
    return (
        (instance_term(result.instance), result.starts, result.peak, result.lower_bound, guarantee),
        _optional(None if proof is None else refutation_term(proof)),
    )


def _step_term(step: ProofStep) -> Term:
    match step:
        case OverloadStep():
            return ("OverloadStep", step.first, step.last, step.tasks)
        case PropagationStep():
            return ("PropagationStep", step.bounds, step.hints)
        case MeasureStep():
            return ("MeasureStep", step.time.runs, step.demand.runs, step.bounds)
        case CountStep():
            weights = (step.lengths, step.rates, step.groups, step.weights)
            return ("CountStep", *weights, step.bounds, step.paired)
        case TallTaskStep():
            return ("TallTaskStep", step.task)
        case GapStep():
            return ("GapStep", step.task, step.first, step.last)
        case TwinStep():
            return ("TwinStep", step.earlier, step.later, step.slot)
        case MirrorStep():
            return ("MirrorStep",)
    raise CheckError(f"the verified checker has no rule for a {type(step).__name__}")


def refutation_term(proof: Refutation) -> Term:
    steps = [_step_term(step) for step in proof.steps]
    units = (proof.time_unit, proof.demand_unit)
    return (proof.capacity, steps, _optional(proof.tasks), *units, proof.pinned, proof.bundles)
