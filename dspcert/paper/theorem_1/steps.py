"""The first step of Theorem 1, and the rule for its whole construction."""

from fractions import Fraction
from math import ceil
from typing import ClassVar

from attrs import field, frozen

from dspcert.certificate import Result
from dspcert.certificate.construction import LemmaStep
from dspcert.model import CheckError
from dspcert.paper.common.fields import exact
from dspcert.paper.common.replay import require_outcome, step_at
from dspcert.paper.common.steps import (
    PartlySortedFillStep,
    PushStep,
    check_partly_sorted_fill,
    check_push,
)
from dspcert.paper.theorem_1.classes import Classification, require_classification
from dspcert.paper.theorem_1.constants import (
    LARGEST_EPSILON,
    RATIO,
    inner_epsilon,
    next_threshold,
    theorem_1_constants,
)
from dspcert.paper.theorem_1.lemma_11_steps import (
    check_non_narrow,
    require_same_tasks,
)


@frozen
class ClassificationStep(LemmaStep):
    """The tasks are classified for the ratio 5/3 + `epsilon`, with few medium ones."""

    kind: ClassVar[str] = "classification"
    statement: ClassVar[str] = "Lemma 8"
    epsilon: Fraction = field(converter=exact)
    classification: Classification = field()

    def check_construction(self, result: Result) -> None:
        _check_theorem_1(result)


def _require_value(name: str, claimed: Fraction, expected: Fraction) -> None:
    if claimed != expected:
        raise CheckError(f"{name} is {claimed}, but Theorem 1 has {expected}")


def _check_classification(result: Result, step: ClassificationStep) -> None:
    classification, guarantee = step.classification, result.certificate.guarantee
    inner, delta = classification.epsilon, classification.delta
    require_classification(result.instance, classification)
    _require_value("the inner epsilon", inner, inner_epsilon(min(step.epsilon, LARGEST_EPSILON)))
    if guarantee is not None:
        _require_value("the guarantee", guarantee, RATIO + step.epsilon)
    if classification.target > result.lower_bound:
        raise CheckError(
            f"the target {classification.target} is above the lower bound {result.lower_bound}"
        )
    candidate = inner
    # The candidates are powers of one fraction, so their denominators grow.
    tries = ceil(2 / inner**2)
    while tries > 1 and candidate.denominator < delta.denominator:
        candidate, tries = next_threshold(inner, candidate), tries - 1
    if candidate != delta:
        raise CheckError(f"delta = {delta} is not among the candidates of Lemma 8")
    _require_value("mu", classification.mu, next_threshold(inner, delta))


def _check_theorem_1(result: Result) -> None:
    instance, steps = result.instance, result.certificate.lemma_steps
    with step_at(steps, 0, ClassificationStep) as first:
        _check_classification(result, first)
    classification = first.classification
    constants, target = theorem_1_constants(classification.epsilon), classification.target
    schedule = check_non_narrow(instance, classification, steps, 1)
    with step_at(steps, 6, PushStep) as push:
        schedule = check_push(schedule, push)
        require_same_tasks(instance, push.pinned, classification.members("tall"), "pinned tall")
        _require_value("the limit", push.limit, constants.peak * target)
    with step_at(steps, 7, PartlySortedFillStep) as fill:
        schedule = check_partly_sorted_fill(schedule, fill)
        _require_value("the limit", fill.limit, constants.peak * target)
        _require_value("the target", fill.target, Fraction(target))
        _require_value("alpha", fill.alpha, constants.alpha)
    require_outcome(result, 8, schedule)
