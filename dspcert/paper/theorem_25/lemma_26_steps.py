"""The five steps of Lemma 26, with Lemmas 27 and 28 within it, each with its rule.

`starts` is the partial schedule after the step.
"""

from bisect import bisect_right
from collections.abc import Sequence
from fractions import Fraction
from math import ceil, floor
from typing import ClassVar

from attrs import field, frozen

from dspcert.certificate.construction import LemmaStep, Starts
from dspcert.checker.size import distinct
from dspcert.model import CheckError, Instance, Profile, Schedule
from dspcert.paper.common.container_rules import (
    Container,
    container_profile,
    container_tuple,
    induced_schedule,
    require_container_peak,
    require_under,
)
from dspcert.paper.common.fields import exact, partial, whole, wholes
from dspcert.paper.common.replay import (
    extended,
    require,
    require_no_windows,
    require_peak,
    require_starts,
    step_at,
)

LEMMA_26_STEPS = 5


def weightless_placed(instance: Instance) -> Schedule:
    """Just the tasks of height 0, in slot 0."""
    return Schedule(instance, [None if height else 0 for height in instance.heights])


def unplaced_area(schedule: Schedule) -> int:
    return schedule.instance.area - schedule.profile.area


def _with_some(before: Schedule, starts: Starts, tasks: Sequence[int]) -> Schedule:
    """The schedule `starts`, which may add any of `tasks` to `before`."""
    placed = Schedule(before.instance, starts).starts
    return extended(before, placed, [task for task in tasks if placed[task] is not None])


@frozen
class SizeClassesStep(LemmaStep):
    """The tasks of positive height, by their sides against delta and mu of W and of `target`.

    The intermediate ones, which have a side between the two, are left out.
    """

    kind: ClassVar[str] = "size-classes"
    statement: ClassVar[str] = "Lemma 26"
    target: int = field(converter=whole)
    delta: Fraction = field(converter=exact)
    mu: Fraction = field(converter=exact)
    big: tuple[int, ...] = field(converter=wholes, repr=False)
    wide: tuple[int, ...] = field(converter=wholes, repr=False)
    long: tuple[int, ...] = field(converter=wholes, repr=False)
    tiny: tuple[int, ...] = field(converter=wholes, repr=False)
    intermediate: tuple[int, ...] = field(converter=wholes, repr=False)


def size_classes(instance: Instance, target: int, delta: Fraction, mu: Fraction) -> SizeClassesStep:
    """The paper's intermediate class asks for both sides in the middle band; one is enough."""
    require(0 < mu < delta < 1, f"0 < mu < delta < 1 fails for mu = {mu} and delta = {delta}")
    thin, broad = floor(mu * instance.horizon), floor(delta * instance.horizon)
    low, high = floor(mu * target), floor(delta * target)
    big, wide, long, tiny, intermediate = (list[int]() for _ in range(5))
    for task, (width, height) in enumerate(zip(instance.widths, instance.heights, strict=True)):
        if height == 0:
            continue
        if thin < width <= broad or low < height <= high:
            intermediate.append(task)
        elif width > broad:
            (big if height > high else wide).append(task)
        else:
            (long if height > high else tiny).append(task)
    return SizeClassesStep(target, delta, mu, big, wide, long, tiny, intermediate)


@frozen
class RoundedProfileStep(LemmaStep):
    """`profile` has few jumps, and lies at most 2·epsilon·peak above the wide tasks in `guess`.

    `peak` is that of the whole guessed schedule, which stands for the optimal one.
    """

    kind: ClassVar[str] = "rounded-profile"
    statement: ClassVar[str] = "Lemma 27"
    epsilon: Fraction = field(converter=exact)
    peak: int = field(converter=whole)
    guess: Starts = field(converter=partial, repr=False)
    profile: Profile = field(repr=False)


def require_wide(schedule: Schedule, delta: Fraction, peak: int) -> None:
    """The hypotheses of Lemma 27."""
    instance = schedule.instance
    require_peak(schedule, peak)
    broad = floor(delta * instance.horizon)
    for task, start in enumerate(schedule.starts):
        if start is not None and instance.widths[task] <= broad:
            raise CheckError(f"{instance.label(task)} is not wider than delta x W, {broad}")


def require_rounded_profile(
    profile: Profile, rounded: Profile, epsilon: Fraction, delta: Fraction, peak: int
) -> None:
    """The conclusion of Lemma 27."""
    require(epsilon > 0, f"epsilon must be positive, got {epsilon}")
    require_under(profile, rounded)
    require_under(rounded, profile, 2 * epsilon * peak)
    jumps, allowed = len(rounded.runs) - 1, floor(ceil(1 / delta) * (2 / epsilon + 1))
    require(jumps <= allowed, f"the profile has {jumps} jumps, more than {allowed}")


@frozen
class BaseContainersStep(LemmaStep):
    """Each big task that is placed has its own container, and `wide` ones follow the profile.

    Those pass it by at most one wide task's height for each of their widths.
    """

    kind: ClassVar[str] = "base-containers"
    statement: ClassVar[str] = "Lemma 26"
    big: tuple[Container, ...] = field(converter=container_tuple, repr=False)
    wide: tuple[Container, ...] = field(converter=container_tuple, repr=False)
    starts: Starts = field(converter=partial, repr=False)


def _require_holding(
    containers: Sequence[Container], orientation: str, name: str, tasks: Sequence[int]
) -> None:
    members = set(tasks)
    for index, container in enumerate(containers):
        if container.orientation != orientation or not members.issuperset(container.tasks):
            raise CheckError(f"{name} container {index} must be {orientation}, with {name} tasks")


def _check_base(
    instance: Instance, classes: SizeClassesStep, rounded: Profile, step: BaseContainersStep
) -> Schedule:
    _require_holding(step.big, "vertical", "big", classes.big)
    for box in step.big:
        sizes = [(instance.widths[task], instance.heights[task]) for task in box.tasks]
        require(sizes == [(box.width, box.height)], "a big task needs a container of its own size")
    _require_holding(step.wide, "horizontal", "wide", classes.wide)
    tallest = max([instance.heights[task] for task in classes.wide], default=0)
    allowance = tallest * len(distinct(container.width for container in step.wide))
    require_under(container_profile(instance.horizon, step.wide), rounded, allowance)
    schedule = induced_schedule(weightless_placed(instance), [*step.big, *step.wide])
    require_starts(schedule, step.starts)
    return schedule


@frozen
class LongContainersStep(LemmaStep):
    """Vertical containers for long tasks, each in one box above the profile and the big tasks."""

    kind: ClassVar[str] = "long-containers"
    statement: ClassVar[str] = "Lemma 28"
    containers: tuple[Container, ...] = field(converter=container_tuple, repr=False)
    starts: Starts = field(converter=partial, repr=False)


def require_in_boxes(base: Profile, containers: Sequence[Container]) -> None:
    """The boxes of Lemma 28 stand on the runs of `base`."""
    container_profile(base.length, containers)
    for index, container in enumerate(containers):
        end = base.edges[bisect_right(base.edges, container.start)]
        if container.start + container.width > end:
            raise CheckError(f"container {index} reaches past its box, which ends at {end}")


def base_profile(rounded: Profile, big: Sequence[Container]) -> Profile:
    blocks = [(start, end - start, level) for start, end, level in rounded.segments()]
    return Profile.of_blocks(rounded.length, blocks + [(c.start, c.width, c.height) for c in big])


@frozen
class TinyFillStep(LemmaStep):
    """Tiny tasks fill the containers and the boxes above them, up to (1 + epsilon) × target.

    What is then still unplaced has an area of at most epsilon × W × target.
    """

    kind: ClassVar[str] = "tiny-fill"
    statement: ClassVar[str] = "Lemma 26"
    epsilon: Fraction = field(converter=exact)
    starts: Starts = field(converter=partial, repr=False)


def _check_tiny(
    before: Schedule, classes: SizeClassesStep, containers: Sequence[Container], step: TinyFillStep
) -> Schedule:
    instance, limit = before.instance, (1 + step.epsilon) * classes.target
    require_container_peak(instance.horizon, containers, limit)
    after = _with_some(before, step.starts, classes.tiny)
    require_peak(after, limit)
    area, allowed = unplaced_area(after), step.epsilon * instance.horizon * classes.target
    require(area <= allowed, f"the area {area} is left out, more than epsilon W T = {allowed}")
    return after


def check_almost_all(
    instance: Instance, target: int, steps: Sequence[LemmaStep], first: int
) -> Schedule:
    """The schedule that the five steps of Lemma 26, from `first` on, arrive at."""
    with step_at(steps, first, SizeClassesStep) as classes:
        require_no_windows(instance)
        require(
            classes == size_classes(instance, target, classes.delta, classes.mu),
            f"these are not the classes for the target {target}, "
            f"delta = {classes.delta} and mu = {classes.mu}",
        )
    with step_at(steps, first + 1, RoundedProfileStep) as rounded:
        guess = _with_some(Schedule.empty(instance), rounded.guess, classes.wide)
        require_wide(guess, classes.delta, rounded.peak)
        require_rounded_profile(
            guess.profile, rounded.profile, rounded.epsilon, classes.delta, rounded.peak
        )
    with step_at(steps, first + 2, BaseContainersStep) as base:
        schedule = _check_base(instance, classes, rounded.profile, base)
    with step_at(steps, first + 3, LongContainersStep) as long:
        _require_holding(long.containers, "vertical", "long", classes.long)
        require_in_boxes(base_profile(rounded.profile, base.big), long.containers)
        schedule = induced_schedule(schedule, long.containers)
        require_starts(schedule, long.starts)
    with step_at(steps, first + 4, TinyFillStep) as tiny:
        return _check_tiny(schedule, classes, [*base.big, *base.wide, *long.containers], tiny)
