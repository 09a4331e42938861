"""Lemma 9: the tall tasks can stand sorted at the left. Their containers, and the large ones'."""

from bisect import bisect_right
from collections.abc import Iterable
from itertools import groupby, pairwise
from math import floor

from attrs import frozen

from dspcert.model import CheckError, Instance, Schedule
from dspcert.model.errors import require_type
from dspcert.model.numbers import integer
from dspcert.paper.common.container_rules import Container
from dspcert.paper.common.preconditions import conclusion_of, hypotheses_of
from dspcert.paper.common.replay import require_no_windows, require_peak
from dspcert.paper.theorem_1.classes import Classification, require_classification
from dspcert.paper.theorem_1.constants import RATIO, TALL
from dspcert.paper.theorem_1.lemma_11_steps import (
    require_large_containers,
    require_tall_containers,
    rounded_height,
)


@frozen
class Terrain:
    """The placed tasks of a schedule, by their numbers, as the proof of Lemma 9 divides them.

    tall: the tasks that are taller than 2/3 of the target.
    valley: those that run within the slots of a single tall task, the tall ones included.
    mountain: those that share no slot with a tall task.
    crossing: all the others.
    """

    tall: tuple[int, ...]
    valley: tuple[int, ...]
    mountain: tuple[int, ...]
    crossing: tuple[int, ...]


@frozen
class _Stretch:
    """The slots of one tall task or of one gap between them, which move by `shift` together."""

    start: int
    end: int
    shift: int
    is_valley: bool


def by_falling_height(instance: Instance, tasks: Iterable[int]) -> list[int]:
    return sorted(tasks, key=lambda task: -instance.heights[task])


def split_terrain(schedule: Schedule, *, target: int | None = None) -> Terrain:
    """Divide the placed tasks into valley, mountain and crossing tasks, as Lemma 9 does.

    schedule: the schedule, which may be partial.
    target: a task is tall if it is above 2/3 of this. It is at least the peak, and by default the
        peak.

    Returns a `Terrain`. Raises PreconditionError if the peak is above the target, or a task has a
    time window.
    """
    require_type(schedule, Schedule, "schedule")
    target, tall, covered = _survey(schedule, target)
    valley, mountain, crossing = [], [], []
    for task, stretches in covered.items():
        if len(stretches) > 1:
            crossing.append(task)
        elif stretches[0].is_valley:
            valley.append(task)
        else:
            mountain.append(task)
    with conclusion_of("Lemma 9"):
        require_peak(schedule.placing(dict.fromkeys(valley + mountain)), TALL * target)
    return Terrain(tuple(sorted(tall)), tuple(valley), tuple(mountain), tuple(crossing))


def sort_tall_tasks(
    schedule: Schedule, *, target: int | None = None, as_printed: bool = False
) -> Schedule:
    """Lemma 9: put the tall tasks side by side from slot 0, by falling height.

    Valley and mountain tasks move with their slots, and crossing tasks stay (see `Terrain`).

    schedule: the schedule, which may be partial.
    target: T. A task is tall if it is above 2T/3. T is at least the peak, and by default the peak.
    as_printed: follow the paper's text, in which a valley task may also lie across adjacent tall
        tasks. Sorting can then tear such a task apart, which raises a CheckError.

    Returns a schedule of the same tasks, with a peak of at most 5T/3. Raises PreconditionError if
    the peak is above T, or a task has a time window.
    """
    require_type(schedule, Schedule, "schedule")
    instance, starts = schedule.instance, list(schedule.starts)
    target, tall, covered = _survey(schedule, target, whole=as_printed)
    for task, stretches in covered.items():
        start = starts[task]
        moves = len(stretches) == 1 or (as_printed and all(s.is_valley for s in stretches))
        if start is not None and moves:
            end = start + instance.widths[task]
            pieces = [(max(start, s.start) + s.shift, min(end, s.end) + s.shift) for s in stretches]
            if any(left[1] != right[0] for left, right in pairwise(sorted(pieces))):
                places = " and ".join(f"[{first}, {last})" for first, last in pieces[:4])
                raise CheckError(
                    f"Lemma 9 as printed tears {instance.label(task)} apart: "
                    f"its slots [{start}, {end}) go to {places}{' and more' * (len(pieces) > 4)}"
                )
            starts[task] = min(pieces)[0]
    with conclusion_of("Lemma 9"):
        rearranged, slot = Schedule(instance, starts), 0
        require_peak(rearranged, RATIO * target)
        for task in tall:
            if starts[task] != slot:
                raise CheckError(f"{instance.label(task)} starts at {starts[task]}, not {slot}")
            slot += instance.widths[task]
    return rearranged


def _survey(
    schedule: Schedule, target: int | None, *, whole: bool = False
) -> tuple[int, list[int], dict[int, list[_Stretch]]]:
    """The target, the tall tasks by falling height, and the stretches that each task covers.

    Two stretches show that a task crosses, so more are listed only if `whole`.
    """
    instance = schedule.instance
    target = schedule.peak if target is None else integer(target, "target")
    with hypotheses_of("Lemma 9"):
        require_no_windows(instance)
        require_peak(schedule, target)
    placed = {task: start for task, start in enumerate(schedule.starts) if start is not None}
    threshold = floor(TALL * target)
    tall = by_falling_height(instance, [t for t in placed if instance.heights[t] > threshold])
    valleys, slot = [], 0
    for task in tall:
        start, width = placed[task], instance.widths[task]
        valleys.append(_Stretch(start, start + width, slot - start, is_valley=True))
        slot += width
    valleys.sort(key=lambda stretch: stretch.start)
    mountains = []
    ends, begins = [0] + [s.end for s in valleys], [s.start for s in valleys] + [instance.horizon]
    for start, end in zip(ends, begins, strict=True):
        if start < end:
            mountains.append(_Stretch(start, end, slot - start, is_valley=False))
            slot += end - start
    stretches = sorted(valleys + mountains, key=lambda stretch: stretch.start)
    edges, covered = [stretch.start for stretch in stretches], {}
    for task, start in placed.items():
        first = bisect_right(edges, start) - 1
        end = bisect_right(edges, start + instance.widths[task] - 1)
        covered[task] = stretches[first : end if whole else min(end, first + 2)]
    return target, tall, covered


def tall_containers(instance: Instance, classification: Classification) -> tuple[Container, ...]:
    """Lemma 9's containers for the tall tasks, side by side from slot 0 by falling height.

    instance: the tasks.
    classification: their classes, with the target T and ε.

    Returns vertical containers that hold all tall tasks, with their heights rounded up to multiples
    of εT. Raises PreconditionError if the tall tasks do not fit side by side, which happens only if
    T is below the optimum.
    """
    require_type(instance, Instance, "instance")
    require_type(classification, Classification, "classification")
    with hypotheses_of("Lemma 9"):
        require_classification(instance, classification)
        tall = by_falling_height(instance, classification.members("tall"))
        if (total := sum([instance.widths[task] for task in tall])) > instance.horizon:
            raise CheckError(f"the tall tasks need {total} slots of {instance.horizon}")
    containers, slot = [], 0
    for height, group in groupby(
        tall, key=lambda task: rounded_height(instance.heights[task], classification)
    ):
        tasks = list(group)
        width = sum([instance.widths[task] for task in tasks])
        containers.append(Container("vertical", width, height, slot, tasks))
        slot += width
    with conclusion_of("Lemma 9"):
        require_tall_containers(instance, classification, containers)
    return tuple(containers)


def large_containers(schedule: Schedule, classification: Classification) -> tuple[Container, ...]:
    """Lemma 9's containers for the large tasks: one for each, of its own size.

    schedule: gives each container its start.
    classification: says which tasks are large.

    Returns the containers. Raises PreconditionError if a large task has no start, or the
    classification does not belong to the instance.
    """
    require_type(schedule, Schedule, "schedule")
    require_type(classification, Classification, "classification")
    instance, containers = schedule.instance, []
    with hypotheses_of("Lemma 9"):
        require_classification(instance, classification)
        for task in classification.members("large"):
            if (start := schedule.starts[task]) is None:
                raise CheckError(f"{instance.label(task)} is large, but has no start")
            width, height = instance.widths[task], instance.heights[task]
            containers.append(Container("horizontal", width, height, start, [task]))
    with conclusion_of("Lemma 9"):
        require_large_containers(instance, classification, containers)
    return tuple(containers)
