"""Lemma 9 as a lower bound: what the other tasks need above the sorted tall ones."""

from collections.abc import Iterator, Sequence

from dspcert.bounds.intervals import interval_bounds
from dspcert.bounds.simple import interval, uniform
from dspcert.bounds.window_program import window_bounds
from dspcert.certificate import MeasureStep, Refutation
from dspcert.checker import check_refutation
from dspcert.model import Instance, Profile, Task
from dspcert.paper.common.container_rules import Container
from dspcert.paper.common.targets import SOLVER_LOADING, Capacities, coarse_size
from dspcert.paper.common.turns import PLACEMENTS_PER_MILLISECOND, Report
from dspcert.paper.theorem_1.classes import Classification
from dspcert.paper.theorem_1.lemma_9 import by_falling_height, tall_containers

_WIDTH_BITS = 7
"""Few enough widths for the linear program, and each within 2%."""


def staircase(instance: Instance, tall: Sequence[Container]) -> Profile:
    """Each tall container at the height of its lowest task: under the tasks, and of few steps."""
    steps = [(box.start, box.width, instance.heights[box.tasks[-1]]) for box in tall]
    return Profile.of_blocks(instance.horizon, steps)


def refute_crowded_tall_tasks(
    instance: Instance, classification: Classification
) -> Refutation | None:
    """If the tasks of height h or more do not fit side by side, the optimum is at least 2h."""
    width = 0
    for task in by_falling_height(instance, classification.members("tall")):
        width += instance.widths[task]
        if width > instance.horizon:
            height = instance.heights[task]
            middle = interval(2 * height - 1, height - 1, height)
            refutation = Refutation(
                2 * height - 1, [MeasureStep(uniform(instance.horizon), middle)]
            )
            check_refutation(instance, refutation)
            return refutation
    return None


def refutations_by_pinning(
    instance: Instance, classification: Classification
) -> Iterator[Report[Refutation]]:
    """Weigh the slots, with the tall tasks pinned. They must fit side by side."""
    tall = tall_containers(instance, classification)
    if not tall:
        return
    row = [task for box in tall for task in box.tasks]
    others = classification.members("large", "medium", "horizontal")
    steps = [Task(b - a, h, None, a, b) for a, b, h in staircase(instance, tall).segments()]
    free = [Task(coarse_size(instance.widths[t], _WIDTH_BITS), instance.heights[t]) for t in others]
    pinned, lowest = Instance(instance.horizon, steps + free), instance.heights[row[-1]]
    # Pinning turns the capacity T into 3T − 2·lowest.
    known = Capacities(3 * classification.target - 2 * lowest, sum(pinned.heights))
    for finder in (interval_bounds, window_bounds):
        time = None
        for finding in finder(pinned, known):
            match finding.refutation:
                case Refutation(capacity, [MeasureStep(found)]) if capacity >= known.lower:
                    time, known.lower = found, capacity + 1
            yield Report(0 if time else finding.work * PLACEMENTS_PER_MILLISECOND)
        if time is not None:
            refuted = min((known.lower - 1 + 2 * lowest) // 3, 2 * lowest - 1)
            step = MeasureStep(time, uniform(3 * refuted - 2 * lowest))
            refutation = Refutation(refuted, [step], tasks=[*row, *others], pinned=len(row))
            check_refutation(instance, refutation)
            yield Report(0, refutation)
        yield Report(SOLVER_LOADING)
