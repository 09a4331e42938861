"""Lemma 11: all but the narrow tasks, in containers, or a proof that the target is too low."""

from collections.abc import Generator, Iterator, Sequence
from math import floor

from attrs import evolve, field, frozen

from dspcert.certificate import LemmaStep, Refutation
from dspcert.certificate.construction import Starts
from dspcert.checker.relaxation import relax
from dspcert.model import CheckError, Instance, Profile, Schedule
from dspcert.model.errors import require_type
from dspcert.paper.common.container_rules import Container, container_profile, induced_schedule
from dspcert.paper.common.containers import stack_across
from dspcert.paper.common.exhaustion import Exhaustion
from dspcert.paper.common.guesses import repairs, sweeps
from dspcert.paper.common.lemma_5 import pack_containers
from dspcert.paper.common.preconditions import conclusion_of, hypotheses_of
from dspcert.paper.common.targets import refutations
from dspcert.paper.common.turns import Report, by_turns
from dspcert.paper.theorem_1.blocks import filled_blocks, pile_up
from dspcert.paper.theorem_1.classes import Classification, require_classification
from dspcert.paper.theorem_1.constants import TARGET_GAIN, next_threshold, theorem_1_constants
from dspcert.paper.theorem_1.lemma_9 import (
    large_containers,
    tall_containers,
)
from dspcert.paper.theorem_1.lemma_10 import horizontal_containers
from dspcert.paper.theorem_1.lemma_11_steps import (
    AssignmentStep,
    HorizontalContainersStep,
    LargeContainersStep,
    TallContainersStep,
    TopContainersStep,
    check_non_narrow,
)
from dspcert.paper.theorem_1.staircase import (
    refutations_by_pinning,
    refute_crowded_tall_tasks,
    staircase,
)
from dspcert.search.budget import Budget


@frozen
class NonNarrowSchedule:
    """What Lemma 11 builds: a schedule of all but the narrow tasks.

    schedule: the partial schedule.
    steps: the five lemma steps that built it.
    failed_guesses: how many guesses were tried in vain before this one.
    """

    schedule: Schedule = field(repr=False)
    steps: tuple[LemmaStep, ...]
    failed_guesses: int = 0


def pack_guess(guess: Schedule, classification: Classification) -> NonNarrowSchedule:
    """Lemma 11 after its guess: build the containers for given starts, and fill them by Lemma 5.

    guess: starts for the large and the horizontal tasks, at which they and the tall containers have
        a peak of at most (5/3 + ε)·T. Other starts are ignored. `sort_tall_tasks` makes such a
        guess from any schedule whose peak is at most T.
    classification: the classes of the tasks, with the target T and ε.

    Returns a `NonNarrowSchedule` of all but the narrow tasks, with a peak of at most (5/3 + 7ε)·T.
    Raises PreconditionError if the guess lacks a start, or its peak is too high.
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
    return _fill(instance, classification, tall, large, packed)


def _fill(
    instance: Instance,
    classification: Classification,
    tall: Sequence[Container],
    large: Sequence[Container],
    packed: Sequence[Container],
) -> NonNarrowSchedule:
    """Lemma 5 and the top containers. `packed` shows that the horizontal tasks can be packed."""
    tasks, constants = (
        classification.members("horizontal"),
        theorem_1_constants(classification.epsilon),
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
    """Lemma 11: schedule all but the narrow tasks, or prove that the target is too low.

    instance: the tasks. None may have a time window.
    classification: their classes, with the target T and ε.
    time_limit: seconds. By default there is none, and the time is polynomial for a fixed ε.

    Returns a `NonNarrowSchedule` with a peak of at most (5/3 + 7ε)·T, or a checked `Refutation` of
    T or more. So it is always a schedule if T is at least the optimum. The outcome is
    deterministic. It is None if the time runs out, or if the proof would pass the checker's limits.
    Raises PreconditionError if the classification does not belong to the instance.
    """
    require_type(instance, Instance, "instance")
    require_type(classification, Classification, "classification")
    clock = Budget(time_limit)
    with hypotheses_of("Lemma 11"):
        require_classification(instance, classification)
    if crowded := refute_crowded_tall_tasks(instance, classification):
        return crowded
    tasks, target = classification.members("large", "horizontal"), classification.target
    ground = container_profile(instance.horizon, tall_containers(instance, classification))
    sizes = [(instance.widths[task], instance.heights[task]) for task in tasks]
    limit = floor(theorem_1_constants(classification.epsilon).guess_peak * target)

    def judged(report: Report[Starts]) -> Report[NonNarrowSchedule]:
        if report.found is None or None in report.found:
            return Report(report.work, failed=report.found is not None)
        guess = Schedule.empty(instance).placing(dict(zip(tasks, report.found, strict=True)))
        return Report(report.work, pack_guess(guess, classification))

    failures = 0
    for starts in sweeps(ground, sizes, limit):
        if found := judged(Report(0, starts)).found:
            return evolve(found, failed_guesses=failures)
        failures += 1
    searches: list[Iterator[Report[NonNarrowSchedule | Refutation]]] = [
        refutations(instance, target),
        refutations_by_pinning(instance, classification),
        map(judged, repairs(ground, sizes, limit)),
        all_guesses(instance, classification),
    ]
    for report in by_turns(searches):
        if isinstance(report.found, NonNarrowSchedule):
            return evolve(report.found, failed_guesses=failures)
        if report.found is not None or clock.is_spent():
            return report.found
        failures += report.failed
    return None


def all_guesses(
    instance: Instance, classification: Classification
) -> Iterator[Report[NonNarrowSchedule | Refutation]]:
    """The paper's brute force: every start for the large and the horizontal containers.

    The tall tasks must fit side by side. They are pinned, and the horizontal ones are bundled.
    """
    target, epsilon, heights = classification.target, classification.epsilon, instance.heights
    tall, large = tall_containers(instance, classification), classification.members("large")
    row = [task for box in tall for task in box.tasks]
    horizontal = classification.members("horizontal")
    block = max(floor(next_threshold(epsilon, epsilon) * target), 1)
    pile = pile_up(instance, [t for t in horizontal if heights[t]], floor(epsilon * target), block)
    frame = Refutation(
        target + floor(TARGET_GAIN * epsilon * target),
        (),
        tasks=[*row, *large, *pile.tasks],
        pinned=len(row),
        bundles=pile.bundles,
    )
    problem = relax(instance, frame)

    def build(starts: Sequence[int]) -> Generator[Report[NonNarrowSchedule], None, None]:
        guess = Schedule.empty(instance).placing(dict(zip(large, starts, strict=False)))
        on_top = [*pile.groups[0], *[task for task in horizontal if not heights[task]]]
        packed = [stack_across(instance, on_top)] if on_top else []
        packed += filled_blocks(instance, pile, starts[len(large) :])
        boxes = large_containers(guess, classification)
        yield Report(0, _fill(instance, classification, tall, boxes, packed))

    containers = range(len(row), len(problem.widths))
    ground = staircase(instance, tall)
    yield from Exhaustion[NonNarrowSchedule](frame, problem, containers, ground).run(
        instance, build
    )
