"""Section 4: the five classes of tasks, and the rule for Lemma 8."""

from collections.abc import Iterable
from fractions import Fraction
from math import floor
from typing import Literal

from attrs import field, frozen

from dspcert.model import CheckError, Instance
from dspcert.paper.common.fields import exact, whole
from dspcert.paper.common.replay import require_no_windows
from dspcert.paper.theorem_1.constants import TALL, theorem_1_constants

TaskClass = Literal["tall", "large", "medium", "horizontal", "narrow"]


def _classes(values: Iterable[TaskClass]) -> tuple[TaskClass, ...]:
    return tuple(values)


@frozen
class Classification:
    """The class of each task in the proof of Theorem 1. `classify` makes one.

    A task of width w and height h is tall if h > 2T/3. Otherwise it is narrow if w ≤ εW, for the
    horizon W. The rest are large if h > δT, medium if μT < h ≤ δT, and horizontal if h ≤ μT.

    target: T, the number that stands for the optimum.
    epsilon: the paper's ε.
    delta, mu: δ and μ, the thresholds of Lemma 8.
    classes: the name of each task's class, in the order of the tasks.
    """

    target: int = field(converter=whole)
    epsilon: Fraction = field(converter=exact)
    delta: Fraction = field(converter=exact)
    mu: Fraction = field(converter=exact)
    classes: tuple[TaskClass, ...] = field(converter=_classes, repr=False)

    def members(self, *names: TaskClass) -> tuple[int, ...]:
        """Returns the numbers of the tasks in the classes with these `names`, in rising order."""
        return tuple([task for task, name in enumerate(self.classes) if name in names])


def task_classes(
    instance: Instance, target: int, epsilon: Fraction, delta: Fraction, mu: Fraction
) -> tuple[TaskClass, ...]:
    narrow = floor(epsilon * instance.horizon)
    tall, large, medium = (floor(share * target) for share in (TALL, delta, mu))

    def of(width: int, height: int) -> TaskClass:
        if height > tall:
            return "tall"
        if width <= narrow:
            return "narrow"
        return "large" if height > large else "medium" if height > medium else "horizontal"

    return tuple(map(of, instance.widths, instance.heights))


def require_lemma_8(instance: Instance, target: int, epsilon: Fraction) -> None:
    """The hypotheses. The target may stand for the optimum if it bounds heights and area."""
    require_no_windows(instance)
    if not 0 < epsilon < 1:
        raise CheckError(f"epsilon must lie between 0 and 1, got {epsilon}")
    least = max(-(-instance.area // instance.horizon), max(instance.heights, default=0))
    if target < least:
        raise CheckError(f"the target {target} is below max(area / W, h_max), rounded up: {least}")


def require_classification(instance: Instance, classification: Classification) -> None:
    """Every class is right, and the medium tasks have an area of at most ε²·T·W."""
    target, epsilon = classification.target, classification.epsilon
    delta, mu, claimed = classification.delta, classification.mu, classification.classes
    require_lemma_8(instance, target, epsilon)
    if not 0 < mu < delta <= epsilon:
        raise CheckError(f"0 < mu < delta <= epsilon fails for {mu}, {delta} and {epsilon}")
    if len(claimed) != len(instance.tasks):
        raise CheckError(f"{len(claimed)} classes for {len(instance.tasks)} tasks")
    widths, heights = instance.widths, instance.heights
    for task, name in enumerate(task_classes(instance, target, epsilon, delta, mu)):
        if name != claimed[task]:
            raise CheckError(
                f"{instance.label(task)}, {widths[task]} x {heights[task]}, "
                f"is {name} for the target {target}, not {claimed[task]!r:.20}"
            )
    area = sum([widths[task] * heights[task] for task in classification.members("medium")])
    allowed = theorem_1_constants(epsilon).small_area * target * instance.horizon
    if area > allowed:
        raise CheckError(f"the medium tasks have the area {area}, over epsilon^2 T W = {allowed}")
