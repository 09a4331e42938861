"""Starts in the user's units as a schedule in slots."""

from collections.abc import Iterator, Sequence

from dspcert.formats.limits import TOO_LARGE
from dspcert.model import CheckError, InputError, Instance, Original, Schedule
from dspcert.model.decimals import Number
from dspcert.model.original import common_unit, steps_down, steps_up
from dspcert.model.rounding import is_fixed_by_rounding, original_of, rounded, with_units


def slot_of(original: Original, task: int, time: Number) -> int | None:
    """The slot that stands for this start, if any does."""
    step = original.units.time_step
    if steps_up(time, step) == (slot := steps_down(time, step)):
        return slot
    size = original.sizes[task] if task < len(original.sizes) else None
    return slot if size and time == size.release and is_fixed_by_rounding(original, size) else None


def fitted_schedule(instance: Instance, starts: Sequence[Number]) -> Schedule:
    """A schedule with exactly these starts. If the instance's slots are too coarse, it has finer.

    The starts are judged by the tasks before rounding. One that is not allowed is a CheckError.
    """
    if len(starts) != instance.own_count:
        raise CheckError(f"schedule: {len(starts)} starts for {instance.own_count} tasks")
    original = original_of(instance)
    for task, (size, start) in enumerate(zip(original.sizes, starts, strict=True)):
        first, end = original.window(size)
        if not first <= start <= end - size.width:
            at, earliest, latest = map(original.units.time_text, (start, first, end - size.width))
            raise CheckError(
                f"schedule: {instance.label(task)} starts at {at}, "
                f"but its allowed starts are {earliest} to {latest}"
            )
    for scaled, candidate in _ever_finer(instance, original, starts):
        slots = [slot_of(scaled, task, start) for task, start in enumerate(starts)]
        allowed = zip(slots, candidate.earliest, candidate.latest, strict=False)
        if all(slot is not None and first <= slot <= last for slot, first, last in allowed):
            return Schedule(candidate, [*slots, *candidate.earliest[len(slots) :]])
    raise InputError("the starts have no common time step of up to 2,000 digits")


def _ever_finer(
    instance: Instance, original: Original, starts: Sequence[Number]
) -> Iterator[tuple[Original, Instance]]:
    yield original, instance
    names, units = [task.name for task in instance.tasks], original.units
    sides = [side for size in original.sizes for side in original.window(size)]
    for times in original.times(), sides, []:
        step = common_unit([units.time_step, *starts, *times])
        if step is not None and original.horizon < TOO_LARGE * step:
            finer = with_units(original, step, units.height_unit)
            yield finer, rounded(finer, names)
