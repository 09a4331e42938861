"""Rules for the steps of Theorem 1. Below, ε is the classification's and T its target."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from math import ceil, floor

from attrs import evolve

from dspcert.certificate import LemmaStep, Result
from dspcert.certificate.lemmas.basic import PartlySortedFillStep, PushStep
from dspcert.certificate.lemmas.containers import Container
from dspcert.certificate.lemmas.five_thirds import (
    AssignmentStep,
    Classification,
    ClassificationStep,
    HorizontalContainersStep,
    LargeContainersStep,
    TallContainersStep,
    TopContainersStep,
)
from dspcert.checker.lemmas.basic import check_partly_sorted_fill, check_push
from dspcert.checker.lemmas.classes import require_classification
from dspcert.checker.lemmas.constants import (
    LARGEST_EPSILON,
    RATIO,
    inner_epsilon,
    next_threshold,
    theorem_1_constants,
)
from dspcert.checker.lemmas.containers import induced_schedule, require_container_peak
from dspcert.checker.lemmas.replay import (
    require_outcome,
    require_starts,
    require_tasks,
    step_at,
)
from dspcert.model import CheckError, Instance, Schedule


def rounded_height(height: int, classification: Classification) -> int:
    """The height of a tall task's container: the next multiple of εT, less any fraction."""
    unit = classification.epsilon * classification.target
    return floor(ceil(height / unit) * unit)


def require_tall_containers(
    instance: Instance, classification: Classification, containers: Sequence[Container]
) -> None:
    """Full vertical containers, one for each rounded height, hold the tall tasks in a row."""
    row = [task for box in containers for task in box.tasks]
    _require_same_tasks(instance, row, classification.members("tall"), "tall")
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


def require_large_containers(
    instance: Instance, classification: Classification, containers: Sequence[Container]
) -> None:
    packed = [task for box in containers for task in box.tasks]
    _require_same_tasks(instance, packed, classification.members("large"), "large")
    for index, box in enumerate(containers):
        sizes = [(instance.widths[task], instance.heights[task]) for task in box.tasks]
        if sizes != [(box.width, box.height)]:
            raise CheckError(
                f"container {index}, {box.width} x {box.height}, must hold one task of that size"
            )


def require_few_widths(containers: Sequence[Container], epsilon: Fraction) -> None:
    """Linear grouping leaves at most 1/ε² widths, and that of the extra container."""
    for index, box in enumerate(containers):
        if box.orientation != "horizontal":
            raise CheckError(f"container {index} is not horizontal")
    count, allowed = len({box.width for box in containers}), floor(1 / epsilon**2) + 1
    if count > allowed:
        raise CheckError(f"the containers have {count} widths, over 1 / epsilon^2 + 1 = {allowed}")


def _require_same_tasks(
    instance: Instance, listed: Sequence[int], expected: Sequence[int], name: str
) -> None:
    require_tasks(instance, listed)
    if strangers := set(listed) - set(expected):
        raise CheckError(f"{instance.label(min(strangers))} is not among the {name} tasks")
    if missing := set(expected) - set(listed):
        raise CheckError(f"{instance.label(min(missing))} is missing from the {name} tasks")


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
    _require_same_tasks(instance, listed, tasks, "horizontal")
    left, total = (
        sum([instance.widths[task] * instance.heights[task] for task in group])
        for group in (step.leftovers, tasks)
    )
    share = theorem_1_constants(classification.epsilon).small_area
    if left > share * total:
        raise CheckError(f"the leftovers have the area {left}, over {share} of {total}")
    require_starts(after, step.starts)
    return after


def _check_top(
    before: Schedule,
    classification: Classification,
    leftovers: Sequence[int],
    step: TopContainersStep,
) -> Schedule:
    instance = before.instance
    after = induced_schedule(before, step.containers)
    _require_same_tasks(instance, step.medium.tasks, classification.members("medium"), "medium")
    _require_same_tasks(instance, step.leftovers.tasks, leftovers, "leftover")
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
        require_container_peak(horizon, containers, constants.guess_peak * target)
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
    for _ in range(ceil(2 / inner**2) - 1):
        if candidate <= delta:
            break
        candidate = next_threshold(inner, candidate)
    if candidate != delta:
        raise CheckError(f"delta = {delta} is not among the candidates of Lemma 8")
    _require_value("mu", classification.mu, next_threshold(inner, delta))


def check_five_thirds(result: Result) -> None:
    instance, steps = result.instance, result.certificate.lemma_steps
    with step_at(steps, 0, ClassificationStep) as first:
        _check_classification(result, first)
    classification = first.classification
    constants, target = theorem_1_constants(classification.epsilon), classification.target
    schedule = check_non_narrow(instance, classification, steps, 1)
    with step_at(steps, 6, PushStep) as push:
        schedule = check_push(schedule, push)
        _require_same_tasks(instance, push.pinned, classification.members("tall"), "pinned tall")
        _require_value("the limit", push.limit, constants.peak * target)
    with step_at(steps, 7, PartlySortedFillStep) as fill:
        schedule = check_partly_sorted_fill(schedule, fill)
        _require_value("the limit", fill.limit, constants.peak * target)
        _require_value("the target", fill.target, Fraction(target))
        _require_value("alpha", fill.alpha, constants.alpha)
    require_outcome(result, 8, schedule)
