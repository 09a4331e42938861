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
    """Lemma 8: choose heights δT and μT between which the wide tasks have little area.

    instance: the tasks, in a horizon W.
    target: T, which stands for the optimum. It is at least area/W and the greatest height.
    epsilon: the paper's ε, with 0 < ε < 1.
    f: gives μ for each δ, with 0 < f(x) < x.

    Returns (δ, μ) with μ = f(δ), for which the medium tasks have an area of at most ε²TW. δ is the
    first of ε, f(ε), f(f(ε)), … that will do, and one of the first 2/ε² always does. Raises
    PreconditionError if one of the conditions above does not hold.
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
    """Sort the tasks into the five classes of Theorem 1, with δ and μ from Lemma 8.

    instance: the tasks, in a horizon W.
    target: T, which stands for the optimum. It is at least area/W and the greatest height.
    epsilon: the paper's ε, with 0 < ε < 1. The ratio at the end of the construction is 5/3 + 7ε.
    f: gives μ for each δ, with 0 < f(x) < x. By default f(x) = ε²x.

    Returns a `Classification`. Raises PreconditionError if one of the conditions above does not
    hold.
    """
    epsilon = rational(epsilon, "epsilon")
    shrink = partial(next_threshold, epsilon) if f is None else f
    delta, mu = choose_thresholds(instance, target, epsilon, shrink)
    classes = task_classes(instance, integer(target, "target"), epsilon, delta, mu)
    classification = Classification(target, epsilon, delta, mu, classes)
    with conclusion_of("Lemma 8"):
        require_classification(instance, classification)
    return classification
