"""Showing that a target of Theorem 1 is below the optimum. Every refutation is checked."""

from itertools import islice
from typing import NamedTuple

from attrs import evolve

from dspcert.bounds.dual_feasible import dual_feasible_bounds
from dspcert.bounds.overlap import overlap_bound
from dspcert.bounds.simple import interval, uniform
from dspcert.certificate import MeasureStep, Refutation
from dspcert.checker import check_refutation
from dspcert.model import Instance, Schedule, Task
from dspcert.paper.theorem_1.classes import Classification
from dspcert.paper.theorem_1.lemma_9 import by_falling_height
from dspcert.search.budget import Budget

_BITS = 8
_FINDINGS = 20
"""Enough for a dozen steps of bisection; more would be finer than the rounding."""


class _Capacities(NamedTuple):
    lower: int
    upper: int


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


def refute_quickly(instance: Instance, target: int) -> Refutation | None:
    """The usual reasons why there is no guess, in near-linear time however many the tasks."""
    return refute_by_overlap(instance, target) or refute_by_weights(instance, target)


def refute_by_overlap(instance: Instance, target: int) -> Refutation | None:
    bound = overlap_bound(instance)
    if bound.refutation is None or bound.value <= target:
        return None
    check_refutation(instance, bound.refutation)
    return bound.refutation


def refute_by_weights(instance: Instance, target: int) -> Refutation | None:
    """Try dual feasible functions on sizes rounded down to a few bits, which leaves few shapes.

    A larger task needs no less weight, so such a proof holds for the true sizes too.
    """
    sizes = zip(instance.widths, instance.heights, strict=True)
    coarse = Instance(instance.horizon, [Task(_coarse(w), _coarse(h)) for w, h in sizes])
    findings = dual_feasible_bounds(coarse, _Capacities(target, 2 * target))
    found = [finding.refutation for finding in islice(findings, _FINDINGS) if finding.refutation]
    best = max(found, key=lambda refutation: refutation.capacity, default=None)
    if best is not None:
        check_refutation(instance, best)
    return best


def _coarse(size: int) -> int:
    dropped = max(size.bit_length() - _BITS, 0)
    return size >> dropped << dropped


def ask_solver(
    instance: Instance, classification: Classification, clock: Budget, work: int
) -> Schedule | Refutation | None:
    """Whether the tall, large and horizontal tasks alone have a schedule within the target."""
    from dspcert.search.queries import decide, raise_bound

    target, tasks = classification.target, classification.members("tall", "large", "horizontal")
    part = Instance(instance.horizon, [instance.tasks[task] for task in tasks])
    # Asking for more than target + 1 keeps the number of targets small when the sizes are large.
    bound = raise_bound(
        part, target + target // 8 + 1, time_limit=max(clock.seconds_left(), 0), work_limit=work
    )
    answer = (
        bound.refutation
        if bound.value > target
        else decide(part, target, time_limit=max(clock.seconds_left(), 0), work_limit=work)
    )
    if isinstance(answer, Schedule):
        return Schedule.empty(instance).placing(dict(zip(tasks, answer.starts, strict=True)))
    if answer is not None:
        listed = tasks if answer.tasks is None else [tasks[task] for task in answer.tasks]
        answer = evolve(answer, tasks=listed)
        check_refutation(instance, answer)
    return answer
