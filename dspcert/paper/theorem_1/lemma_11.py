"""Lemma 11: all but the narrow tasks, in containers, or a proof that the target is too low."""

from math import floor

from attrs import evolve, field, frozen

from dspcert.certificate import LemmaStep, Refutation
from dspcert.model import CheckError, Instance, Profile, Schedule
from dspcert.model.errors import require_type
from dspcert.paper.common.container_rules import container_profile, induced_schedule
from dspcert.paper.common.containers import stack_across
from dspcert.paper.common.lemma_5 import pack_containers
from dspcert.paper.common.preconditions import conclusion_of, hypotheses_of
from dspcert.paper.theorem_1.classes import Classification, require_classification
from dspcert.paper.theorem_1.constants import theorem_1_constants
from dspcert.paper.theorem_1.guesses import SWEEPS, search_starts
from dspcert.paper.theorem_1.lemma_9 import large_containers, sort_tall_tasks, tall_containers
from dspcert.paper.theorem_1.lemma_10 import horizontal_containers
from dspcert.paper.theorem_1.lemma_11_steps import (
    AssignmentStep,
    HorizontalContainersStep,
    LargeContainersStep,
    TallContainersStep,
    TopContainersStep,
    check_non_narrow,
)
from dspcert.paper.theorem_1.targets import ask_solver, refute_crowded_tall_tasks, refute_quickly
from dspcert.search.budget import Budget

FIRST_WORK = 100
"""The budget of each search in the first round, in the solver's units of about a millisecond."""

_PLACEMENTS_PER_WORK = 30


@frozen
class NonNarrowSchedule:
    """A schedule of all but the narrow tasks, and the five lemma steps that built it."""

    schedule: Schedule = field(repr=False)
    steps: tuple[LemmaStep, ...]
    failed_guesses: int = 0


def pack_guess(guess: Schedule, classification: Classification) -> NonNarrowSchedule:
    """Lemma 11 once its guess is made: all but the narrow tasks at a peak ≤ (5/3 + 7ε)·target.

    `guess` places the large and horizontal tasks so that, with the tall containers, the peak is at
    most (5/3 + ε)·target; its other starts are ignored. Lemma 9 makes one from any schedule whose
    peak is at most the target. It determines the containers, and Lemma 5 then fills them.
    """
    require_type(guess, Schedule, "guess")
    require_type(classification, Classification, "classification")
    instance, target = guess.instance, classification.target
    constants = theorem_1_constants(classification.epsilon)
    tall, large = tall_containers(instance, classification), large_containers(guess, classification)
    tasks, limit = classification.members("horizontal"), floor(constants.guess_peak * target)
    with hypotheses_of("Lemma 11"):
        ground = container_profile(instance.horizon, tall + large)
        if ground.peak > limit:
            raise CheckError(f"the tall and large containers have the peak {ground.peak} > {limit}")
        for task in tasks:
            if guess.starts[task] is None:
                raise CheckError(f"{instance.label(task)} is horizontal, but has no start")
    packed = horizontal_containers(
        Schedule.empty(instance).placing({task: guess.starts[task] for task in tasks}),
        Profile([(length, limit - level) for length, level in ground.runs]),
        target=target,
        epsilon=classification.epsilon,
    )
    empty = [evolve(box, tasks=()) for box in packed]
    packing = pack_containers(
        instance, tasks, empty, constants.small_area, known=[box.tasks for box in packed]
    )
    medium = stack_across(instance, classification.members("medium"))
    leftovers = stack_across(instance, packing.leftovers)
    with conclusion_of("Lemma 11"):
        with_tall = induced_schedule(Schedule.empty(instance), tall)
        with_large = induced_schedule(with_tall, large)
        assigned = induced_schedule(with_large, packing.containers)
        contents = [box.tasks for box in packing.containers]
        steps = (
            TallContainersStep(tall, with_tall.starts),
            LargeContainersStep(large, with_large.starts),
            HorizontalContainersStep(empty),
            AssignmentStep(contents, packing.leftovers, assigned.starts),
            TopContainersStep(
                medium, leftovers, induced_schedule(assigned, [medium, leftovers]).starts
            ),
        )
        return NonNarrowSchedule(check_non_narrow(instance, classification, steps, 0), steps)


def schedule_non_narrow(
    instance: Instance, classification: Classification, *, time_limit: float | None = None
) -> NonNarrowSchedule | Refutation | None:
    """Lemma 11: all but the narrow tasks at a peak ≤ (5/3 + 7ε)·target, or a refutation.

    The refutation is checked, and is for the target or more; there is none if the target is at
    least the optimum. The outcome is deterministic, and None only if `time_limit` seconds run out.
    """
    require_type(instance, Instance, "instance")
    require_type(classification, Classification, "classification")
    return search_non_narrow(instance, classification, Budget(time_limit), FIRST_WORK)


def search_non_narrow(
    instance: Instance, classification: Classification, clock: Budget, work: int
) -> NonNarrowSchedule | Refutation | None:
    """Search for a guess and for a refutation in turns, doubling the budget `work` each round."""
    with hypotheses_of("Lemma 11"):
        require_classification(instance, classification)
    if crowded := refute_crowded_tall_tasks(instance, classification):
        return crowded
    tasks = classification.members("large", "horizontal")
    search = search_starts(
        container_profile(instance.horizon, tall_containers(instance, classification)),
        [(instance.widths[task], instance.heights[task]) for task in tasks],
        floor(theorem_1_constants(classification.epsilon).guess_peak * classification.target),
    )
    failures, is_first_round = 0, True
    while True:
        allowance = work * _PLACEMENTS_PER_WORK
        for report in search:
            if report.starts is not None:
                guess = Schedule.empty(instance).placing(
                    dict(zip(tasks, report.starts, strict=True))
                )
                return evolve(pack_guess(guess, classification), failed_guesses=failures)
            failures, allowance = failures + report.failed, allowance - report.work
            if failures >= SWEEPS and (allowance <= 0 or clock.is_spent()):
                break
        if clock.is_spent():
            return None
        if is_first_round and (refutation := refute_quickly(instance, classification.target)):
            return refutation
        answer = ask_solver(instance, classification, clock, work)
        if isinstance(answer, Refutation):
            return answer
        if answer is not None:
            guess = sort_tall_tasks(answer, target=classification.target)
            return evolve(pack_guess(guess, classification), failed_guesses=failures)
        work, is_first_round = 2 * work, False
