"""The steps of Theorem 2, each with its rule. `starts` is the partial schedule after the step."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from fractions import Fraction
from heapq import heappop, heappush
from itertools import pairwise
from typing import ClassVar

from attrs import field, frozen

from dspcert.certificate import Result
from dspcert.certificate.construction import LemmaStep, Starts
from dspcert.model import CheckError, Instance, Profile, Schedule
from dspcert.paper.common.fields import exact, partial, whole, wholes
from dspcert.paper.common.replay import (
    extended,
    require,
    require_no_windows,
    require_outcome,
    require_peak,
    require_starts,
    require_tasks,
    step_at,
)
from dspcert.paper.common.steps import (
    PartlySortedFillStep,
    PushStep,
    check_partly_sorted_fill,
    check_push,
    doubled_bound,
)

MASS_SCALE = 2**20
"""The LP's shares count in units of 1 / MASS_SCALE of a unit of demand."""


def _shares(values: Iterable[tuple[int, int]]) -> tuple[tuple[int, int], ...]:
    return tuple([(whole(start), whole(mass)) for start, mass in values])


@frozen
class WidthGroup:
    """Horizontal `tasks` whose widths are rounded up to `width`.

    `shares` has (start, mass) by rising start: how much of their total height the LP starts where.
    """

    width: int = field(converter=whole)
    tasks: tuple[int, ...] = field(converter=wholes, repr=False)
    shares: tuple[tuple[int, int], ...] = field(converter=_shares)


def _groups(values: Iterable[WidthGroup]) -> tuple[WidthGroup, ...]:
    return tuple(values)


@frozen
class StartLpStep(LemmaStep):
    """The tasks wider than `widest_narrow` have a fractional schedule of peak `load`.

    None of them is taller than delta × target, and the run proves 1 + epsilon against `target`.
    """

    kind: ClassVar[str] = "start-lp"
    statement: ClassVar[str] = "Theorem 2"
    target: int = field(converter=whole)
    epsilon: Fraction = field(converter=exact)
    delta: Fraction = field(converter=exact)
    widest_narrow: int = field(converter=whole)
    load: Fraction = field(converter=exact)
    groups: tuple[WidthGroup, ...] = field(converter=_groups, repr=False)

    def check_construction(self, result: Result) -> None:
        _check_theorem_2(result)


def fractional_peak(horizon: int, groups: Iterable[WidthGroup]) -> Fraction:
    blocks = [(start, group.width, mass) for group in groups for start, mass in group.shares]
    return Fraction(Profile.of_blocks(horizon, blocks).peak, MASS_SCALE)


def check_start_lp(instance: Instance, step: StartLpStep) -> None:
    """The groups hold just the horizontal tasks, which are short, and solve the program."""
    require_no_windows(instance)
    require(0 < 2 * step.delta <= step.epsilon, f"delta = {step.delta} is not in (0, epsilon / 2]")
    members = [task for group in step.groups for task in group.tasks]
    require_tasks(instance, members)
    horizontal = {task for task, w in enumerate(instance.widths) if w > step.widest_narrow}
    if strays := horizontal ^ set(members):
        raise CheckError(
            f"the groups must hold just the tasks wider than {step.widest_narrow}, "
            f"which fails for {instance.label(min(strays))}"
        )
    tallest = step.delta * step.target // 1
    for number, group in enumerate(step.groups):
        for task in group.tasks:
            if instance.heights[task] > tallest:
                raise CheckError(f"{instance.label(task)} is taller than delta x target, {tallest}")
            if instance.widths[task] > group.width:
                raise CheckError(f"{instance.label(task)} is wider than its group, {group.width}")
        masses = [mass for _, mass in group.shares]
        rising = all(a[0] < b[0] for a, b in pairwise(group.shares))
        require(rising and min(masses, default=-1) >= 0, f"group {number} has malformed shares")
        height = sum([instance.heights[task] for task in group.tasks])
        require(
            sum(masses) == MASS_SCALE * height,
            f"the shares of group {number} do not add up to its height {height}",
        )
    load = fractional_peak(instance.horizon, step.groups)
    require(load == step.load, f"the shares have the peak {load}, not {step.load}")


@frozen
class RoundingStep(LemmaStep):
    """Each horizontal task has drawn one of its group's starts, as `sample` records.

    From left to right, a task is dropped if it would lift the peak above `limit`.
    """

    kind: ClassVar[str] = "rounding"
    statement: ClassVar[str] = "Theorem 2"
    limit: int = field(converter=whole)
    sample: Starts = field(converter=partial, repr=False)
    starts: Starts = field(converter=partial, repr=False)


def altered(sample: Schedule, limit: int) -> Schedule:
    """From left to right, keep each sampled task unless it would lift the peak above `limit`."""
    widths, heights = sample.instance.widths, sample.instance.heights
    running: list[tuple[int, int]] = []
    load = 0
    dropped: dict[int, None] = {}
    for start, task in sorted([(s, task) for task, s in enumerate(sample.starts) if s is not None]):
        while running and running[0][0] <= start:
            load -= heappop(running)[1]
        if load + heights[task] <= limit:
            load += heights[task]
            heappush(running, (start + widths[task], heights[task]))
        else:
            dropped[task] = None
    return sample.placing(dropped)


def dropped_tasks(step: RoundingStep) -> list[int]:
    pairs = enumerate(zip(step.sample, step.starts, strict=True))
    return [task for task, (drawn, kept) in pairs if drawn != kept]


def check_rounding(instance: Instance, program: StartLpStep, step: RoundingStep) -> Schedule:
    members = [task for group in program.groups for task in group.tasks]
    sample = extended(Schedule.empty(instance), step.sample, members)
    for group in program.groups:
        offered = sorted([start for start, _ in group.shares])
        for task in group.tasks:
            drawn = sample.starts[task] or 0
            if bisect_left(offered, drawn) == bisect_right(offered, drawn):
                raise CheckError(
                    f"{instance.label(task)} drew the start {sample.starts[task]}, "
                    "which the LP does not give to its group"
                )
    kept = altered(sample, step.limit)
    require_starts(kept, step.starts)
    return kept


@frozen
class LeftoverStep(LemmaStep):
    """The dropped `tasks` go on top, where alone they reach at most `height`.

    The height is 2·max(h_max, area / W), taken over these tasks.
    """

    kind: ClassVar[str] = "leftovers"
    statement: ClassVar[str] = "Corollary 7"
    tasks: tuple[int, ...] = field(converter=wholes, repr=False)
    height: Fraction = field(converter=exact)
    starts: Starts = field(converter=partial, repr=False)


def part_of(instance: Instance, tasks: Sequence[int]) -> Instance:
    return Instance(instance.horizon, [instance.tasks[task] for task in tasks])


def check_leftovers(before: Schedule, step: LeftoverStep, limit: Fraction) -> Schedule:
    after = extended(before, step.starts, step.tasks)
    leftovers = part_of(before.instance, step.tasks)
    height = doubled_bound(leftovers)
    require(step.height == height, f"2 max(h_max, area / W) is {height}, not {step.height}")
    require_peak(Schedule(leftovers, [after.starts[task] for task in step.tasks]), height)
    require(
        before.peak + height <= limit,
        f"a height of {height} on top of the peak {before.peak} exceeds the limit {limit}",
    )
    return after


def _check_theorem_2(result: Result) -> None:
    instance, steps = result.instance, result.certificate.lemma_steps
    with step_at(steps, 0, StartLpStep) as program:
        check_start_lp(instance, program)
        require(
            0 <= program.target <= result.lower_bound,
            f"the target {program.target} is not between 0 and the lower bound",
        )
        require(
            result.certificate.guarantee == 1 + program.epsilon,
            f"the guarantee is not 1 + epsilon = {1 + program.epsilon}",
        )
    limit = (1 + program.epsilon) * program.target
    with step_at(steps, 1, RoundingStep) as rounding:
        schedule = check_rounding(instance, program, rounding)
    with step_at(steps, 2, LeftoverStep) as leftovers:
        require(list(leftovers.tasks) == dropped_tasks(rounding), "these are not the dropped tasks")
        schedule = check_leftovers(schedule, leftovers, limit)
    with step_at(steps, 3, PushStep) as push:
        require((push.limit, push.pinned) == (limit, ()), f"it must push all tasks up to {limit}")
        schedule = check_push(schedule, push)
    with step_at(steps, 4, PartlySortedFillStep) as fill:
        require(
            fill.limit == limit and fill.target == program.target,
            f"it must have the limit {limit} and the target {program.target}",
        )
        schedule = check_partly_sorted_fill(schedule, fill)
    require_outcome(result, 5, schedule)
