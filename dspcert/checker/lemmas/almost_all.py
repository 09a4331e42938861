"""Rules for the steps of Lemma 26, and for Lemmas 27 and 28 within it."""

from bisect import bisect_right
from collections.abc import Sequence
from fractions import Fraction
from math import ceil, floor

from dspcert.certificate import LemmaStep
from dspcert.certificate.lemmas.bounded_aspect import (
    BaseContainersStep,
    LongContainersStep,
    RoundedProfileStep,
    SizeClassesStep,
    TinyFillStep,
)
from dspcert.certificate.lemmas.containers import Container
from dspcert.checker.lemmas.containers import (
    container_profile,
    induced_schedule,
    require_container_peak,
    require_under,
)
from dspcert.checker.lemmas.replay import (
    extended,
    require,
    require_no_windows,
    require_peak,
    require_starts,
    step_at,
)
from dspcert.model import CheckError, Instance, Profile, Schedule

LEMMA_26_STEPS = 5


def weightless_placed(instance: Instance) -> Schedule:
    """Just the tasks of height 0, in slot 0."""
    return Schedule(instance, [None if height else 0 for height in instance.heights])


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


def unplaced_area(schedule: Schedule) -> int:
    return schedule.instance.area - schedule.profile.area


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
    require(
        [(c.tasks, c.width, c.height) for c in step.big]
        == [((t,), instance.widths[t], instance.heights[t]) for t in classes.big],
        "each big task must have a container of its own size",
    )
    _require_holding(step.wide, "horizontal", "wide", classes.wide)
    tallest = max([instance.heights[task] for task in classes.wide], default=0)
    allowance = tallest * len({container.width for container in step.wide})
    require_under(container_profile(instance.horizon, step.wide), rounded, allowance)
    schedule = induced_schedule(weightless_placed(instance), [*step.big, *step.wide])
    require_starts(schedule, step.starts)
    return schedule


def _check_tiny(
    before: Schedule, classes: SizeClassesStep, containers: Sequence[Container], step: TinyFillStep
) -> Schedule:
    instance, limit = before.instance, (1 + step.epsilon) * classes.target
    require_container_peak(instance.horizon, containers, limit)
    placed = Schedule(instance, step.starts).starts
    after = extended(before, placed, [task for task in classes.tiny if placed[task] is not None])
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
        guess = extended(Schedule.empty(instance), rounded.guess, classes.wide)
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
