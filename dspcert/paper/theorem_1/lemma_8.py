"""Lemma 8, and the classes of tasks that Theorem 1 treats in turn."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from math import ceil

from dspcert.model import CheckError, Instance, PreconditionError
from dspcert.model.errors import require_type
from dspcert.model.numbers import integer, rational
from dspcert.paper.common.preconditions import conclusion_of, hypotheses_of
from dspcert.paper.theorem_1.classes import (
    Classification,
    require_classification,
    require_lemma_8,
    task_classes,
)
from dspcert.paper.theorem_1.constants import next_threshold, theorem_1_constants

Shrink = Callable[[Fraction], Fraction]


def first_light_band(
    weight: Callable[[Fraction, Fraction], int],
    first: Fraction,
    f: Shrink,
    budget: Fraction,
    count: int,
) -> tuple[Fraction, Fraction]:
    """The first (δ, f(δ)) with weight(δ, f(δ)) ≤ budget, of `count` δ = first, f(first), ….

    There is one if the bands weigh at most count·budget together.
    """
    delta = first
    for _ in range(count):
        mu = rational(f(delta), "the value of f")
        if not 0 < mu < delta:
            raise PreconditionError(f"Lemma 8 needs 0 < f(x) < x, but f({delta}) = {mu}")
        if weight(delta, mu) <= budget:
            return delta, mu
        delta = mu
    raise CheckError(f"each of the {count} bands weighs more than {budget}")


def choose_thresholds(
    instance: Instance, target: int, epsilon: Fraction, f: Shrink
) -> tuple[Fraction, Fraction]:
    """Lemma 8: δ ≤ epsilon and μ = f(δ) for which the medium tasks have area ≤ epsilon²·target·W.

    It needs 0 < epsilon < 1, 0 < f(x) < x, and a target of at least area/W and h_max.
    δ is the first of epsilon, f(epsilon), f(f(epsilon)), … that will do; one of 2/epsilon² does.
    """
    require_type(instance, Instance, "instance")
    target, epsilon = integer(target, "target"), rational(epsilon, "epsilon")
    with hypotheses_of("Lemma 8"):
        require_lemma_8(instance, target, epsilon)

    def medium_area(delta: Fraction, mu: Fraction) -> int:
        classes = task_classes(instance, target, epsilon, delta, mu)
        tasks = zip(classes, instance.widths, instance.heights, strict=True)
        return sum([width * height for name, width, height in tasks if name == "medium"])

    share = theorem_1_constants(epsilon).small_area
    budget = share * target * instance.horizon
    return first_light_band(medium_area, epsilon, f, budget, ceil(2 / share))


def classify(
    instance: Instance, target: int, epsilon: Fraction, *, f: Shrink | None = None
) -> Classification:
    """The five classes, with δ and μ from Lemma 8. By default f(x) = epsilon²·x.

    `epsilon` is the paper's: the ratio at the end is 5/3 + 7·epsilon.
    """
    epsilon = rational(epsilon, "epsilon")
    shrink = partial(next_threshold, epsilon) if f is None else f
    delta, mu = choose_thresholds(instance, target, epsilon, shrink)
    classes = task_classes(instance, integer(target, "target"), epsilon, delta, mu)
    classification = Classification(target, epsilon, delta, mu, classes)
    with conclusion_of("Lemma 8"):
        require_classification(instance, classification)
    return classification
