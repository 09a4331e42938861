"""The five steps of Lemma 11, each with its rule.

`starts` is the partial schedule after the step, ε is the classification's, and T its target.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import pairwise
from math import ceil, floor
from typing import ClassVar

from attrs import evolve, field, frozen

from dspcert.certificate.construction import LemmaStep, Starts
from dspcert.checker.size import distinct
from dspcert.model import CheckError, Instance, Schedule
from dspcert.paper.common.container_rules import (
    Container,
    container_tuple,
    induced_schedule,
    require_container_peak,
)
from dspcert.paper.common.fields import partial, wholes
from dspcert.paper.common.replay import require_starts, require_tasks, step_at
from dspcert.paper.theorem_1.classes import (
    Classification,
)
from dspcert.paper.theorem_1.constants import (
    theorem_1_constants,
)


@frozen
class TallContainersStep(LemmaStep):
    """The tall tasks stand side by side from slot 0, by falling height, in vertical containers."""

    kind: ClassVar[str] = "tall-containers"
    statement: ClassVar[str] = "Lemma 9"
    containers: tuple[Container, ...] = field(converter=container_tuple, repr=False)
    starts: Starts = field(converter=partial, repr=False)


def rounded_height(height: int, classification: Classification) -> int:
    """The height of a tall task's container: the next multiple of εT, less any fraction."""
    unit = classification.epsilon * classification.target
    return floor(ceil(height / unit) * unit)


def require_tall_containers(
    instance: Instance, classification: Classification, containers: Sequence[Container]
) -> None:
    """Full vertical containers, one for each rounded height, hold the tall tasks in a row."""
    row = [task for box in containers for task in box.tasks]
    require_same_tasks(instance, row, classification.members("tall"), "tall")
    for left, right in pairwise(row):
        if instance.heights[left] < instance.heights[right]:
            raise CheckError(f"{instance.label(left)} stands before the taller task {right}")
    slot, previous = 0, None
    for index, box in enumerate(containers):
        if not box.tasks or box.orientation != "vertical" or box.height == previous:
            raise CheckError(f"container {index} is empty, not vertical, or repeats a height")
        width = sum([instance.widths[task] for task in box.tasks])
        for task in (box.tasks[0], box.tasks[-1]):
            height = rounded_height(instance.heights[task], classification)
            if (box.width, box.height, box.start) != (width, height, slot):
                raise CheckError(
                    f"container {index} is {box.width} x {box.height} at {box.start}, "
                    f"but its tasks call for {width} x {height} at {slot}"
                )
        slot, previous = slot + width, box.height


@frozen
class LargeContainersStep(LemmaStep):
    """Each large task has a container of its own."""

    kind: ClassVar[str] = "large-containers"
    statement: ClassVar[str] = "Lemma 9"
    containers: tuple[Container, ...] = field(converter=container_tuple, repr=False)
    starts: Starts = field(converter=partial, repr=False)


def require_large_containers(
    instance: Instance, classification: Classification, containers: Sequence[Container]
) -> None:
    packed = [task for box in containers for task in box.tasks]
    require_same_tasks(instance, packed, classification.members("large"), "large")
    for index, box in enumerate(containers):
        sizes = [(instance.widths[task], instance.heights[task]) for task in box.tasks]
        if sizes != [(box.width, box.height)]:
            raise CheckError(
                f"container {index}, {box.width} x {box.height}, must hold one task of that size"
            )


@frozen
class HorizontalContainersStep(LemmaStep):
    """Containers of few widths, still empty, are scheduled for the horizontal tasks."""

    kind: ClassVar[str] = "horizontal-containers"
    statement: ClassVar[str] = "Lemma 10"
    containers: tuple[Container, ...] = field(converter=container_tuple, repr=False)


def require_few_widths(containers: Sequence[Container], epsilon: Fraction) -> None:
    """Linear grouping leaves at most 1/ε² widths, and that of the extra container."""
    for index, box in enumerate(containers):
        if box.orientation != "horizontal":
            raise CheckError(f"container {index} is not horizontal")
    count, allowed = len(distinct(box.width for box in containers)), floor(1 / epsilon**2) + 1
    if count > allowed:
        raise CheckError(f"the containers have {count} widths, over 1 / epsilon^2 + 1 = {allowed}")


def _contents(values: Iterable[Iterable[int]]) -> tuple[tuple[int, ...], ...]:
    return tuple([wholes(tasks) for tasks in values])


@frozen
class AssignmentStep(LemmaStep):
    """`contents` has the tasks for each of those containers; little area is in `leftovers`."""

    kind: ClassVar[str] = "assignment"
    statement: ClassVar[str] = "Lemma 5"
    contents: tuple[tuple[int, ...], ...] = field(converter=_contents, repr=False)
    leftovers: tuple[int, ...] = field(converter=wholes, repr=False)
    starts: Starts = field(converter=partial, repr=False)


def _check_assignment(
    before: Schedule,
    classification: Classification,
    containers: Sequence[Container],
    step: AssignmentStep,
) -> Schedule:
    instance, tasks = before.instance, classification.members("horizontal")
    if len(step.contents) != len(containers):
        raise CheckError(f"{len(step.contents)} contents for {len(containers)} containers")
    filled = [evolve(box, tasks=held) for box, held in zip(containers, step.contents, strict=True)]
    after = induced_schedule(before, filled)
    listed = [task for held in (*step.contents, step.leftovers) for task in held]
    require_same_tasks(instance, listed, tasks, "horizontal")
    left, total = (
        sum([instance.widths[task] * instance.heights[task] for task in group])
        for group in (step.leftovers, tasks)
    )
    share = theorem_1_constants(classification.epsilon).small_area
    if left > share * total:
        raise CheckError(f"the leftovers have the area {left}, over {share} of {total}")
    require_starts(after, step.starts)
    return after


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


def _check_top(
    before: Schedule,
    classification: Classification,
    leftovers: Sequence[int],
    step: TopContainersStep,
) -> Schedule:
    instance = before.instance
    after = induced_schedule(before, step.containers)
    require_same_tasks(instance, step.medium.tasks, classification.members("medium"), "medium")
    require_same_tasks(instance, step.leftovers.tasks, leftovers, "leftover")
    allowed = theorem_1_constants(classification.epsilon).top_height * classification.target
    for index, box in enumerate(step.containers):
        if box.orientation != "horizontal" or box.width != instance.horizon:
            raise CheckError(f"container {index} must be horizontal and span the horizon")
        if box.height > allowed:
            raise CheckError(f"container {index} has the height {box.height}, over {allowed}")
    require_starts(after, step.starts)
    return after


def check_non_narrow(
    instance: Instance, classification: Classification, steps: Sequence[LemmaStep], first: int
) -> Schedule:
    """Lemma 11: the five steps from `first` on place all but the narrow tasks."""
    horizon, target = instance.horizon, classification.target
    constants = theorem_1_constants(classification.epsilon)
    with step_at(steps, first, TallContainersStep) as tall:
        schedule = induced_schedule(Schedule.empty(instance), tall.containers)
        require_tall_containers(instance, classification, tall.containers)
        require_starts(schedule, tall.starts)
    with step_at(steps, first + 1, LargeContainersStep) as large:
        schedule = induced_schedule(schedule, large.containers)
        require_large_containers(instance, classification, large.containers)
        containers = large.containers + tall.containers
        require_container_peak(horizon, containers, constants.large_peak * target)
        require_starts(schedule, large.starts)
    with step_at(steps, first + 2, HorizontalContainersStep) as horizontal:
        require_few_widths(horizontal.containers, classification.epsilon)
        if any(box.tasks for box in horizontal.containers):
            raise CheckError("the containers must still be empty")
        containers = horizontal.containers + containers
        require_container_peak(horizon, containers, constants.container_peak * target)
    with step_at(steps, first + 3, AssignmentStep) as assignment:
        schedule = _check_assignment(schedule, classification, horizontal.containers, assignment)
    with step_at(steps, first + 4, TopContainersStep) as top:
        schedule = _check_top(schedule, classification, assignment.leftovers, top)
        require_container_peak(horizon, top.containers + containers, constants.peak * target)
    return schedule


def require_same_tasks(
    instance: Instance, listed: Sequence[int], expected: Sequence[int], name: str
) -> None:
    require_tasks(instance, listed)
    if strangers := set(listed) - set(expected):
        raise CheckError(f"{instance.label(min(strangers))} is not among the {name} tasks")
    if missing := set(expected) - set(listed):
        raise CheckError(f"{instance.label(min(missing))} is missing from the {name} tasks")
