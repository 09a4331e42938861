"""Lemma 26: all tasks but a small area, at a peak of (1 + ε) times a certified bound."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import ceil, floor

from attrs import frozen

from dspcert.certificate import LemmaStep, LowerBound, Refutation
from dspcert.checker import check_refutation
from dspcert.model import Instance, Profile, Schedule
from dspcert.paper.common.container_rules import Container, container_profile, induced_schedule
from dspcert.paper.common.preconditions import conclusion_of, positive, refuse_windows
from dspcert.paper.common.stopping import Attempt
from dspcert.paper.corollary_7.algorithm import stack_and_fill
from dspcert.paper.theorem_1.lemma_10 import filled_bundles, linear_grouping, shift_under
from dspcert.paper.theorem_25.lemma_26_steps import (
    BaseContainersStep,
    LongContainersStep,
    RoundedProfileStep,
    SizeClassesStep,
    TinyFillStep,
    base_profile,
    check_almost_all,
    size_classes,
    unplaced_area,
    weightless_placed,
)
from dspcert.paper.theorem_25.lemma_27 import round_up_profile
from dspcert.paper.theorem_25.lemma_28 import vertical_containers
from dspcert.paper.theorem_25.tiny_fill import fill_boxes
from dspcert.search.queries import decide, raise_bound

Packed = tuple[Schedule, tuple[LemmaStep, ...]]

FIRST_WORK = 50
"""The search's first allowance. It doubles until a guess or a refutation is found."""


@frozen
class AlmostAll:
    """A partial `schedule`, the `bound` T that it is measured against, and the steps to it."""

    schedule: Schedule
    bound: LowerBound
    steps: tuple[LemmaStep, ...]


def schedule_almost_all(instance: Instance, epsilon: Fraction | int | str) -> AlmostAll:
    """A schedule of peak ≤ (1 + ε)T that leaves out an area ≤ ε·W·T, for a proved T ≤ optimum.

    The paper's guess is made by a complete search, which can take long for a small ε.
    """
    refuse_windows(instance, "Lemma 26")
    share = positive(epsilon, "epsilon")
    attempt = Attempt(instance)
    guess = find_guess(attempt, 1 + share / 2, 1 + share)
    schedule, steps = next(packings(attempt, guess, share))
    with conclusion_of("Lemma 26"):
        if attempt.bound.refutation is not None:
            check_refutation(instance, attempt.bound.refutation)
        check_almost_all(instance, attempt.bound.value, steps, 0)
    return AlmostAll(schedule, attempt.bound, steps)


def find_guess(attempt: Attempt, wish: Fraction, ratio: Fraction) -> Schedule:
    """A schedule to stand for the optimal one, within `ratio` of the attempt's bound.

    After one short try for `wish`, the search alternates between a lower peak and a higher bound.
    """
    instance, work = attempt.instance, FIRST_WORK
    attempt.offer(stack_and_fill(instance)[0])

    def lower_peak(factor: Fraction) -> None:
        attempt.stop_if_late()
        capacity, seconds = floor(factor * attempt.bound.value), attempt.seconds_left()
        if found := decide(instance, capacity, time_limit=seconds, work_limit=work):
            attempt.offer(LowerBound(found) if isinstance(found, Refutation) else found)

    def best() -> Schedule:
        assert attempt.schedule is not None, "Corollary 7's was offered"
        return attempt.schedule

    lower_peak(wish)
    while best().peak > ratio * attempt.bound.value:
        lower_peak(ratio)
        if (needed := ceil(best().peak / ratio)) > attempt.bound.value:
            seconds = attempt.seconds_left()
            attempt.offer(raise_bound(instance, needed, time_limit=seconds, work_limit=work))
        work *= 2
    return best()


def packings(attempt: Attempt, guess: Schedule, epsilon: Fraction) -> Iterator[Packed]:
    """The outcomes that meet the lemma's two bounds, for ever smaller δ and μ.

    The guess has a peak of at most (1 + ε)T. At the last δ all tasks are big, so that outcome is
    the guess itself, with nothing left out.
    """
    instance, target = attempt.instance, attempt.bound.value
    allowed = epsilon * instance.horizon * target
    delta = Fraction(1, 4)
    while True:
        attempt.stop_if_late()
        mu = delta / 2 if delta > Fraction(1, 256) else delta**2
        classes = size_classes(instance, target, delta, mu)
        skipped = sum([instance.widths[t] * instance.heights[t] for t in classes.intermediate])
        packed = _pack(guess, classes, epsilon) if skipped <= allowed else None
        if packed is not None and unplaced_area(packed[0]) <= allowed:
            yield packed
        if not (classes.wide or classes.long or classes.tiny or classes.intermediate):
            return
        delta = mu


def _pack(guess: Schedule, classes: SizeClassesStep, epsilon: Fraction) -> Packed | None:
    """The proof's construction for one δ and μ; None if its containers rise too high."""
    instance, target, delta = guess.instance, classes.target, classes.delta
    limit = floor((1 + epsilon) * target)

    # Lemma 27 may use a quarter of the room above the guess. Less than a unit comes to nothing.
    margin = Fraction(max(limit - guess.peak, 1), 8 * max(guess.peak, 1))
    wide_guess = _only(guess, classes.wide)
    rounded = round_up_profile(wide_guess, epsilon=margin, delta=delta, target=guess.peak)
    wide = _wide_containers(wide_guess, rounded, max(floor(epsilon * target / 8), 1))
    big = [
        Container("vertical", instance.widths[task], instance.heights[task], start, [task])
        for task, start in enumerate(_only(guess, classes.big).starts)
        if start is not None
    ]
    long = vertical_containers(
        _only(guess, classes.long), base_profile(rounded, big), target=target, delta=delta
    ).containers
    containers = [*big, *wide, *long]
    if container_profile(instance.horizon, containers).peak > limit:
        return None
    with_base = induced_schedule(weightless_placed(instance), [*big, *wide])
    with_long = induced_schedule(with_base, long)
    filled = fill_boxes(with_long, containers, classes.tiny, limit)
    return filled, (
        classes,
        RoundedProfileStep(margin, guess.peak, wide_guess.starts, rounded),
        BaseContainersStep(big, wide, with_base.starts),
        LongContainersStep(long, with_long.starts),
        TinyFillStep(epsilon, filled.starts),
    )


def _only(schedule: Schedule, tasks: Sequence[int]) -> Schedule:
    return Schedule.empty(schedule.instance).placing({t: schedule.starts[t] for t in tasks})


def _wide_containers(schedule: Schedule, ceiling: Profile, group_height: int) -> list[Container]:
    """As in Lemma 10, but the widest group is left out instead of going on top."""
    grouping = linear_grouping(schedule, group_height)
    return filled_bundles(schedule.instance, grouping, shift_under(grouping.bundles, ceiling))
