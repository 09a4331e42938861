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
from dspcert.paper.common.timing import timed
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


@timed
def five_thirds(
    instance: Instance,
    *,
    epsilon: Fraction | int | str = Fraction(1, 10),
    time_limit: float | None = None,
) -> Result:
    """Theorem 1: schedule any instance at a peak of at most 5/3 + ε times the optimum.

    The paper's construction runs with a proved lower bound in place of the optimum, and raises that
    bound whenever Lemma 11 refutes it. It is deterministic, and takes polynomial time for a fixed
    ε. It uses the room that its ratio allows; for a low peak, use `auto`.

    instance: the tasks. None may have a time window.
    epsilon: ε > 0, as a Fraction or text such as "1/10".
    time_limit: seconds. By default there is none.

    Returns a checked `Result` with peak ≤ (5/3 + ε) × lower_bound. If the time runs out, or the
    proof would pass the checker's limits, it is the best so far and has no `certificate.guarantee`.

    Raises PreconditionError for a time window, InputError for a bad argument, and on Ctrl-C
    `Interrupted`, which holds the best result.

    >>> from dspcert import Instance, Task
    >>> result = five_thirds(Instance(299, [Task(100, 100)] * 3), epsilon="1/3")
    >>> result.lower_bound, result.certificate.guarantee
    (200, Fraction(2, 1))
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
    """The last stage of Theorem 1: push left with the tall tasks pinned, then apply Lemma 12.

    schedule: all but the narrow tasks, as Lemma 11 places them.
    classification: the classes of the tasks, with the target T and an ε of at most 5/14.

    Returns a schedule of all tasks, with a peak of at most (5/3 + 7ε)·T. Raises PreconditionError
    if a hypothesis of Lemma 18 or Lemma 12 does not hold.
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
