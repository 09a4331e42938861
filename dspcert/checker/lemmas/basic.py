"""Rules for the shared steps, and the constructions of the two 2-approximations.

A rule takes the schedule before its step, and returns the one after it.
"""

from fractions import Fraction

from dspcert.certificate import Result
from dspcert.certificate.lemmas.basic import (
    BoxStep,
    PartlySortedFillStep,
    PushStep,
    RowStep,
    SortedFillStep,
    StackStep,
)
from dspcert.checker.lemmas.boxes import require_packing, require_steinberg_condition
from dspcert.checker.lemmas.conditions import (
    require_lemma_6,
    require_lemma_12,
    require_pushable,
    require_pushed,
)
from dspcert.checker.lemmas.replay import (
    extended,
    require_no_windows,
    require_outcome,
    require_peak,
    require_starts,
    step_at,
)
from dspcert.model import CheckError, Instance, Schedule


def check_stack(instance: Instance, step: StackStep) -> Schedule:
    require_no_windows(instance)
    stack = Schedule(instance, [0 if 2 * w > instance.horizon else None for w in instance.widths])
    require_starts(stack, step.starts)
    return stack


def check_row(before: Schedule, step: RowStep) -> Schedule:
    after = extended(before, step.starts, step.tasks)
    slot = step.first
    for task in step.tasks:
        if after.starts[task] != slot:
            raise CheckError(
                f"{before.instance.label(task)} starts at {after.starts[task]}, "
                f"but its place in the row is {slot}"
            )
        slot += before.instance.widths[task]
    return after


def check_push(before: Schedule, step: PushStep) -> Schedule:
    require_pushable(before, step.limit, step.pinned)
    after = Schedule(before.instance, step.starts)
    require_pushed(before, after, step.limit, step.pinned)
    return after


def check_sorted_fill(before: Schedule, step: SortedFillStep) -> Schedule:
    require_lemma_6(before, step.limit)
    after = extended(before, step.starts, before.unplaced)
    require_peak(after, step.limit)
    return after


def check_partly_sorted_fill(before: Schedule, step: PartlySortedFillStep) -> Schedule:
    require_lemma_12(before, step.limit, step.target, step.alpha, step.pivot)
    after = extended(before, step.starts, before.unplaced)
    for task in before.unplaced:
        if (start := after.starts[task]) is not None and start < step.pivot:
            raise CheckError(
                f"{before.instance.label(task)} starts at {start}, before t* = {step.pivot}"
            )
    require_peak(after, step.limit)
    return after


def check_box(before: Schedule, step: BoxStep) -> Schedule:
    """The step adds at most `step.height` to the demand of the box's slots, and none elsewhere."""
    instance = before.instance
    require_no_windows(instance)
    after = extended(before, step.starts, step.tasks)
    if not 0 <= step.left <= instance.horizon - step.width:
        raise CheckError(
            f"a box of width {step.width} at {step.left} leaves the horizon {instance.horizon}"
        )
    if len(step.floors) != len(step.tasks):
        raise CheckError(f"{len(step.floors)} floors for {len(step.tasks)} tasks")
    sizes = [(instance.widths[task], instance.heights[task]) for task in step.tasks]
    require_steinberg_condition(sizes, step.width, step.height)
    offsets = [start - step.left for t in step.tasks if (start := after.starts[t]) is not None]
    corners = list(zip(offsets, step.floors, strict=True))
    require_packing(step.tasks, sizes, corners, step.width, step.height)
    return after


def doubled_bound(instance: Instance) -> Fraction:
    """2·max(h_max, area / W), the peak that both 2-approximations promise."""
    tallest = max(instance.heights, default=0)
    return 2 * max(Fraction(tallest), Fraction(instance.area, instance.horizon))


def _require_doubled_bound(instance: Instance, name: str, value: Fraction) -> None:
    if value != (bound := doubled_bound(instance)):
        raise CheckError(f"the {name} is {value}, not 2 max(h_max, area / W) = {bound}")


def check_two_approx(result: Result) -> None:
    steps = result.certificate.lemma_steps
    with step_at(steps, 0, StackStep) as stack:
        schedule = check_stack(result.instance, stack)
    with step_at(steps, 1, SortedFillStep) as fill:
        schedule = check_sorted_fill(schedule, fill)
        _require_doubled_bound(result.instance, "limit", fill.limit)
    require_outcome(result, 2, schedule)


def check_steinberg(result: Result) -> None:
    with step_at(result.certificate.lemma_steps, 0, BoxStep) as box:
        schedule = check_box(Schedule.empty(result.instance), box)
        _require_doubled_bound(result.instance, "height", box.height)
    require_outcome(result, 1, schedule)
