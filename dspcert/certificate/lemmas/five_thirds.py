"""The steps of Theorem 1, in order. Left-pushing and Lemma 12 follow them.

`starts` is the partial schedule after the step.
"""

from collections.abc import Iterable
from fractions import Fraction
from typing import ClassVar, Literal

from attrs import field, frozen

from dspcert.certificate.lemmas.basic import exact, partial, whole, wholes
from dspcert.certificate.lemmas.containers import Container, container_tuple
from dspcert.certificate.lemmas.step import LemmaStep, Starts

TaskClass = Literal["tall", "large", "medium", "horizontal", "narrow"]


def _classes(values: Iterable[TaskClass]) -> tuple[TaskClass, ...]:
    return tuple(values)


def _contents(values: Iterable[Iterable[int]]) -> tuple[tuple[int, ...], ...]:
    return tuple([wholes(tasks) for tasks in values])


@frozen
class Classification:
    """The class of each task, for a `target` T that stands for the optimum.

    A task is tall if h > 2T/3. Otherwise it is narrow if w ≤ epsilon·W, and else large, medium or
    horizontal as h lies above delta·T, in (mu·T, delta·T], or at most at mu·T.
    """

    target: int = field(converter=whole)
    epsilon: Fraction = field(converter=exact)
    delta: Fraction = field(converter=exact)
    mu: Fraction = field(converter=exact)
    classes: tuple[TaskClass, ...] = field(converter=_classes, repr=False)

    def members(self, *names: TaskClass) -> tuple[int, ...]:
        """The tasks of these classes, in the instance's order."""
        return tuple([task for task, name in enumerate(self.classes) if name in names])


@frozen
class ClassificationStep(LemmaStep):
    """The tasks are classified for the ratio 5/3 + `epsilon`, with few medium ones."""

    kind: ClassVar[str] = "classification"
    statement: ClassVar[str] = "Lemma 8"
    epsilon: Fraction = field(converter=exact)
    classification: Classification = field()


@frozen
class TallContainersStep(LemmaStep):
    """The tall tasks stand side by side from slot 0, by falling height, in vertical containers."""

    kind: ClassVar[str] = "tall-containers"
    statement: ClassVar[str] = "Lemma 9"
    containers: tuple[Container, ...] = field(converter=container_tuple, repr=False)
    starts: Starts = field(converter=partial, repr=False)


@frozen
class LargeContainersStep(LemmaStep):
    """Each large task has a container of its own."""

    kind: ClassVar[str] = "large-containers"
    statement: ClassVar[str] = "Lemma 9"
    containers: tuple[Container, ...] = field(converter=container_tuple, repr=False)
    starts: Starts = field(converter=partial, repr=False)


@frozen
class HorizontalContainersStep(LemmaStep):
    """Containers of few widths, still empty, are scheduled for the horizontal tasks."""

    kind: ClassVar[str] = "horizontal-containers"
    statement: ClassVar[str] = "Lemma 10"
    containers: tuple[Container, ...] = field(converter=container_tuple, repr=False)


@frozen
class AssignmentStep(LemmaStep):
    """`contents` has the tasks for each of those containers; little area is in `leftovers`."""

    kind: ClassVar[str] = "assignment"
    statement: ClassVar[str] = "Lemma 5"
    contents: tuple[tuple[int, ...], ...] = field(converter=_contents, repr=False)
    leftovers: tuple[int, ...] = field(converter=wholes, repr=False)
    starts: Starts = field(converter=partial, repr=False)


@frozen
class TopContainersStep(LemmaStep):
    """Two low containers across the horizon take the medium tasks and the leftovers."""

    kind: ClassVar[str] = "top-containers"
    statement: ClassVar[str] = "Lemma 11"
    medium: Container = field(repr=False)
    leftovers: Container = field(repr=False)
    starts: Starts = field(converter=partial, repr=False)

    @property
    def containers(self) -> tuple[Container, Container]:
        return self.medium, self.leftovers


STEP_TYPES: tuple[type[LemmaStep], ...] = (
    ClassificationStep,
    TallContainersStep,
    LargeContainersStep,
    HorizontalContainersStep,
    AssignmentStep,
    TopContainersStep,
)
