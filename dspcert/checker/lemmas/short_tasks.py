"""Rules for the steps of Theorem 2."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from heapq import heappop, heappush
from itertools import pairwise

from dspcert.certificate import Result
from dspcert.certificate.lemmas.basic import PartlySortedFillStep, PushStep
from dspcert.certificate.lemmas.short_tasks import (
    MASS_SCALE,
    LeftoverStep,
    RoundingStep,
    StartLpStep,
    WidthGroup,
)
from dspcert.checker.lemmas.basic import check_partly_sorted_fill, check_push, doubled_bound
from dspcert.checker.lemmas.replay import (
    extended,
    require,
    require_no_windows,
    require_outcome,
    require_peak,
    require_starts,
    require_tasks,
    step_at,
)
from dspcert.model import CheckError, Instance, Profile, Schedule


def fractional_peak(horizon: int, groups: Iterable[WidthGroup]) -> Fraction:
    blocks = [(start, group.width, mass) for group in groups for start, mass in group.shares]
    return Fraction(Profile.of_blocks(horizon, blocks).peak, MASS_SCALE)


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


def part_of(instance: Instance, tasks: Sequence[int]) -> Instance:
    return Instance(instance.horizon, [instance.tasks[task] for task in tasks])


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


def check_rounding(instance: Instance, program: StartLpStep, step: RoundingStep) -> Schedule:
    members = [task for group in program.groups for task in group.tasks]
    sample = extended(Schedule.empty(instance), step.sample, members)
    for group in program.groups:
        offered = {start for start, _ in group.shares}
        for task in group.tasks:
            if sample.starts[task] not in offered:
                raise CheckError(
                    f"{instance.label(task)} drew the start {sample.starts[task]}, "
                    "which the LP does not give to its group"
                )
    kept = altered(sample, step.limit)
    require_starts(kept, step.starts)
    return kept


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


def check_short_tasks(result: Result) -> None:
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
