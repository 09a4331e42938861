"""The construction of Lemma 26 on a guess: containers, their tasks, and the tiny ones between."""

from collections.abc import Sequence
from fractions import Fraction
from math import floor
from typing import NamedTuple

from dspcert.certificate import LemmaStep
from dspcert.model import Instance, Profile, Schedule
from dspcert.paper.common.container_rules import Container, container_profile, induced_schedule
from dspcert.paper.theorem_1.lemma_10 import filled_bundles, linear_grouping, shift_under
from dspcert.paper.theorem_25.lemma_26_steps import (
    BaseContainersStep,
    LongContainersStep,
    RoundedProfileStep,
    SizeClassesStep,
    TinyFillStep,
    base_profile,
    unplaced_area,
    weightless_placed,
)
from dspcert.paper.theorem_25.lemma_27 import round_up_profile
from dspcert.paper.theorem_25.lemma_28 import vertical_containers
from dspcert.paper.theorem_25.tiny_fill import fill_boxes


class Packed(NamedTuple):
    """A partial schedule within the lemma's two bounds, and its five steps."""

    target: int
    schedule: Schedule
    steps: tuple[LemmaStep, ...]


class Base(NamedTuple):
    """The containers for big and wide tasks, and the profile on whose runs the boxes stand."""

    rounded: RoundedProfileStep
    containers: BaseContainersStep
    profile: Profile


def _only(schedule: Schedule, tasks: Sequence[int]) -> Schedule:
    return Schedule.empty(schedule.instance).placing({t: schedule.starts[t] for t in tasks})


def base_of(guess: Schedule, classes: SizeClassesStep, epsilon: Fraction) -> Base:
    """Lemma 27, and Lemma 10 with the widest group left out instead of going on top."""
    instance, target = guess.instance, classes.target
    # Lemma 27 may use a quarter of the room above the guess. Less than a unit comes to nothing.
    margin = Fraction(max(floor((1 + epsilon) * target) - guess.peak, 1), 8 * max(guess.peak, 1))
    wide_guess = _only(guess, classes.wide)
    rounded = round_up_profile(wide_guess, epsilon=margin, delta=classes.delta, target=guess.peak)
    grouping = linear_grouping(wide_guess, max(floor(epsilon * target / 8), 1))
    wide = filled_bundles(instance, grouping, shift_under(grouping.bundles, rounded))
    big = [
        Container("vertical", instance.widths[task], instance.heights[task], start, [task])
        for task in classes.big
        if (start := guess.starts[task]) is not None
    ]
    placed = induced_schedule(weightless_placed(instance), [*big, *wide])
    return Base(
        RoundedProfileStep(margin, guess.peak, wide_guess.starts, rounded),
        BaseContainersStep(big, wide, placed.starts),
        base_profile(rounded, big),
    )


def finish(
    instance: Instance,
    classes: SizeClassesStep,
    epsilon: Fraction,
    base: Base,
    long: Sequence[Container],
) -> Packed | None:
    """Add the long and the tiny tasks. None if the peak or the area left out is too great."""
    limit = floor((1 + epsilon) * classes.target)
    containers = [*base.containers.big, *base.containers.wide, *long]
    if container_profile(instance.horizon, containers).peak > limit:
        return None
    with_long = induced_schedule(Schedule(instance, base.containers.starts), long)
    filled = fill_boxes(with_long, containers, classes.tiny, limit)
    if unplaced_area(filled) > epsilon * instance.horizon * classes.target:
        return None
    last = (LongContainersStep(long, with_long.starts), TinyFillStep(epsilon, filled.starts))
    return Packed(classes.target, filled, (classes, base.rounded, base.containers, *last))


def pack_guess(guess: Schedule, classes: SizeClassesStep, epsilon: Fraction) -> Packed | None:
    """The whole construction on starts for some of the big, wide and long tasks."""
    base = base_of(guess, classes, epsilon)
    long = vertical_containers(
        _only(guess, classes.long), base.profile, target=classes.target, delta=classes.delta
    )
    return finish(guess.instance, classes, epsilon, base, long.containers)
