"""Theorems 3 and 25: a peak within 3/2 of the optimum for squares and bounded aspect ratios."""

from contextlib import suppress
from fractions import Fraction
from itertools import chain

from dspcert.certificate import LemmaStep, LowerBound, Refutation, Result
from dspcert.model import Instance, PreconditionError, Schedule
from dspcert.paper.common.preconditions import refuse_windows
from dspcert.paper.common.stopping import Attempt
from dspcert.paper.common.targets import refutations
from dspcert.paper.common.timing import timed
from dspcert.paper.common.turns import by_turns
from dspcert.paper.theorem_21.algorithm import box_step
from dspcert.paper.theorem_25.lemma_26 import all_packings, likely_packings
from dspcert.paper.theorem_25.lemma_26_steps import weightless_placed
from dspcert.paper.theorem_25.steps import RATIO, WIDE_STRIP, CaseStep, aspect_of, case_of
from dspcert.paper.theorem_25.two_rows import place_in_rows
from dspcert.results import checked_result

_LIKELY = (Fraction(1, 8), Fraction(1, 4), Fraction(1, 2))
"""Values of ε for Lemma 26 at which the leftovers usually fit, though they need not."""

Built = tuple[int, Schedule, list[LemmaStep]]


@timed
def bounded_aspect(instance: Instance, *, time_limit: float | None = None) -> Result:
    """Theorems 3 and 25: schedule squares, or tasks of similar shapes, within 3/2 of the optimum.

    The heights are scaled first, so every instance has some aspect ratio β. The first lemma step of
    the certificate gives β and the case of the proof. The algorithm is deterministic, and takes
    polynomial time for a fixed β.

    instance: the tasks. None may have a time window.
    time_limit: seconds. By default there is none.

    Returns a checked `Result` with peak ≤ 3/2 × lower_bound. If the time runs out, or the proof
    would pass the checker's limits, it is the best so far and has no `certificate.guarantee`.

    Raises PreconditionError for a time window, InputError for a bad argument, and on Ctrl-C
    `Interrupted`, which holds the best result.

    >>> from dspcert import Instance, Task
    >>> result = bounded_aspect(Instance(10, [Task(side, side) for side in (6, 5, 4, 3)]))
    >>> result.certificate.guarantee
    Fraction(3, 2)
    """
    refuse_windows(instance, "bounded-aspect")
    attempt = Attempt(instance, time_limit)
    return attempt.run("bounded-aspect", lambda: _construct(attempt))


def _construct(attempt: Attempt) -> Result | None:
    instance = attempt.instance

    def build(target: int) -> Built | Refutation | None:
        if case_of(instance, target) == "almost-all":
            return _box_on_almost_all(attempt, target)
        outcome = place_in_rows(instance, target)
        return outcome.refutation if isinstance(outcome, LowerBound) else (target, *outcome)

    if (built := attempt.settle(build)) is None:
        return None
    target, schedule, steps = built
    case = case_of(instance, target)
    choice = CaseStep(target, *aspect_of(instance), case, weightless_placed(instance).starts)
    return checked_result(
        "bounded-aspect", schedule, attempt.bound, lemma_steps=[choice, *steps], guarantee=RATIO
    )


def _box_on_almost_all(attempt: Attempt, target: int) -> Built | Refutation | None:
    """Lemma 26, and Steinberg's box for the first of its outcomes whose leftovers fit.

    At the ε of `safe_epsilon` any leftovers fit. Larger ones take turns with it, as they are quick.
    """
    instance = attempt.instance
    safe = safe_epsilon(aspect_of(instance)[0])
    searches = [all_packings(instance, target, epsilon) for epsilon in (_LIKELY[-1], safe)]
    for report in chain(
        *[likely_packings(instance, target, epsilon) for epsilon in _LIKELY],
        by_turns([refutations(instance, target), *searches]),
    ):
        attempt.stop_if_late()
        if isinstance(report.found, Refutation):
            return report.found
        if report.found is not None:
            schedule = report.found.schedule
            room = RATIO * target - schedule.peak
            with suppress(PreconditionError):
                whole, box = box_step(schedule, schedule.unplaced, instance.horizon, room)
                return target, whole, [*report.found.steps, box]
    return None


def safe_epsilon(beta: Fraction) -> Fraction:
    """Where W ≤ 100·β·T, a task of area ε·W·T is then at most T/5 high."""
    return 1 / (25 * WIDE_STRIP * beta)
