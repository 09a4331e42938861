"""Theorem 1: the (5/3 + ε)-approximation."""

from fractions import Fraction

from dspcert.certificate import Refutation, Result
from dspcert.model import Instance, Schedule
from dspcert.model.errors import require_type
from dspcert.paper.common.fill import partly_sorted_fill_step
from dspcert.paper.common.preconditions import hypotheses_of, positive, refuse_windows
from dspcert.paper.common.pushing import left_push
from dspcert.paper.common.steps import PartlySortedFillStep, PushStep
from dspcert.paper.common.stopping import Attempt
from dspcert.paper.theorem_1.classes import Classification, require_classification
from dspcert.paper.theorem_1.constants import (
    LARGEST_EPSILON,
    RATIO,
    inner_epsilon,
    theorem_1_constants,
)
from dspcert.paper.theorem_1.lemma_8 import classify
from dspcert.paper.theorem_1.lemma_11 import NonNarrowSchedule, schedule_non_narrow
from dspcert.paper.theorem_1.steps import ClassificationStep
from dspcert.results import checked_result


def five_thirds(
    instance: Instance,
    *,
    epsilon: Fraction | int | str = Fraction(1, 10),
    time_limit: float | None = None,
) -> Result:
    """A schedule with peak ≤ (5/3 + epsilon) × lower_bound, for any rational epsilon > 0.

    The construction runs with a certified lower bound in place of the optimum, which is raised
    when Lemma 11 refutes it. It is deterministic. If `time_limit` seconds do not suffice, the
    result has no guarantee.
    """
    refuse_windows(instance, "five-thirds")
    share = positive(epsilon, "epsilon")
    attempt = Attempt(instance, time_limit)
    return attempt.run("five-thirds", lambda: _construct(attempt, share))


def _construct(attempt: Attempt, epsilon: Fraction) -> Result | None:
    instance, inner = attempt.instance, inner_epsilon(min(epsilon, LARGEST_EPSILON))

    def build(target: int) -> tuple[Classification, NonNarrowSchedule] | Refutation | None:
        classes = classify(instance, target, inner)
        found = schedule_non_narrow(instance, classes, time_limit=attempt.seconds_left())
        return (classes, found) if isinstance(found, NonNarrowSchedule) else found

    if (settled := attempt.settle(build)) is None:
        return None
    classification, outcome = settled
    schedule, steps = _push_and_fill(outcome.schedule, classification)
    return checked_result(
        "five-thirds",
        schedule,
        attempt.bound,
        lemma_steps=[ClassificationStep(epsilon, classification), *outcome.steps, *steps],
        guarantee=RATIO + epsilon,
    )


def add_narrow_tasks(schedule: Schedule, classification: Classification) -> Schedule:
    """The last stage: left-push with the tall tasks pinned, and add the others by Lemma 12.

    `schedule` is one from Lemma 11. The peak stays at most (5/3 + 7ε)·target, where the
    classification's ε is at most 5/14.
    """
    require_type(schedule, Schedule, "schedule")
    require_type(classification, Classification, "classification")
    with hypotheses_of("Theorem 1"):
        require_classification(schedule.instance, classification)
    return _push_and_fill(schedule, classification)[0]


def _push_and_fill(
    schedule: Schedule, classification: Classification
) -> tuple[Schedule, tuple[PushStep, PartlySortedFillStep]]:
    constants, target = theorem_1_constants(classification.epsilon), classification.target
    limit, tall = constants.peak * target, classification.members("tall")
    pushed = left_push(schedule, limit, pinned=tall)
    filled, fill = partly_sorted_fill_step(pushed, limit, target=target, alpha=constants.alpha)
    return filled, (PushStep(limit, tall, pushed.starts), fill)
