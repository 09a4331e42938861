"""Theorems 3 and 25: a peak within 3/2 of the optimum for squares and bounded aspect ratios."""

from fractions import Fraction

from dspcert.certificate import LemmaStep, LowerBound, Result
from dspcert.model import Instance, PreconditionError, Schedule
from dspcert.paper.common.preconditions import refuse_windows
from dspcert.paper.common.stopping import Attempt
from dspcert.paper.theorem_21.algorithm import box_step
from dspcert.paper.theorem_25.lemma_26 import find_guess, packings
from dspcert.paper.theorem_25.lemma_26_steps import weightless_placed
from dspcert.paper.theorem_25.steps import RATIO, CaseStep, aspect_of, case_of
from dspcert.paper.theorem_25.two_rows import place_in_rows
from dspcert.results import checked_result

_WISH = Fraction(9, 8)
"""A guess this good leaves the containers and the leftovers ample room."""


def bounded_aspect(instance: Instance, *, time_limit: float | None = None) -> Result:
    """A schedule with peak ≤ 3/2 × lower_bound. It is deterministic.

    The aspect ratio β is computed after scaling the heights, so every instance has one; the
    certificate's first step gives it, and the case of the proof. Only a horizon of at most
    100·β·lower_bound needs a search. If `time_limit` seconds do not suffice for it, the result has
    no guarantee.
    """
    refuse_windows(instance, "bounded-aspect")
    attempt = Attempt(instance, time_limit)
    return attempt.run("bounded-aspect", lambda: _construct(attempt))


def _construct(attempt: Attempt) -> Result:
    instance = attempt.instance
    while True:
        if case_of(instance, attempt.bound.value) == "almost-all":
            outcome: tuple[Schedule, list[LemmaStep]] | LowerBound = _box_on_almost_all(attempt)
        else:
            outcome = place_in_rows(instance, attempt.bound.value)
        if not isinstance(outcome, LowerBound):
            break
        attempt.offer(outcome)
        attempt.stop_if_late()
    (schedule, steps), target = outcome, attempt.bound.value
    case = case_of(instance, target)
    choice = CaseStep(target, *aspect_of(instance), case, weightless_placed(instance).starts)
    return checked_result(
        "bounded-aspect", schedule, attempt.bound, lemma_steps=[choice, *steps], guarantee=RATIO
    )


def _box_on_almost_all(attempt: Attempt) -> tuple[Schedule, list[LemmaStep]]:
    """Lemma 26, and Steinberg's box for the first of its outcomes whose leftovers fit.

    The paper's ε is so small that any leftovers fit. Here ε takes half of the room that the guess
    leaves below 3/2, and Steinberg's condition is tested on the leftovers themselves.
    """
    guess = find_guess(attempt, _WISH, RATIO)
    target, horizon = attempt.bound.value, attempt.instance.horizon
    epsilon = (Fraction(guess.peak, target) + RATIO) / 2 - 1
    for schedule, steps in packings(attempt, guess, epsilon):
        try:
            whole, box = box_step(
                schedule, schedule.unplaced, horizon, RATIO * target - schedule.peak
            )
        except PreconditionError:
            continue
        return whole, [*steps, box]
    raise AssertionError("the last outcome of Lemma 26 has no leftovers")
