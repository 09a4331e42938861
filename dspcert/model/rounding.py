"""From the user's numbers to whole slots and levels: harder for schedules, easier for bounds."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import repeat

from attrs import evolve

from dspcert.model.decimals import Number
from dspcert.model.instance import Instance, Task
from dspcert.model.original import Original, Size, common_unit, steps_down, steps_up
from dspcert.model.units import Units

BASE_LOAD = "base load"
"""The name of the fixed tasks that stand for a base load. They follow the user's tasks."""

_FINEST = 10**18


def original_of(instance: Instance) -> Original:
    """The original of `instance`. One that has none is its own, with slots and levels as units."""
    if instance.original is not None:
        return instance.original
    sizes = [Size(t.width, t.height, t.release, t.deadline) for t in instance.tasks]
    return Original(instance.horizon, sizes)


def with_scale(instance: Instance, time_step: Number, height_unit: Number) -> Instance:
    """The same slots and levels, declared to have these sizes and to round nothing."""
    sizes = [
        Size(
            task.width * time_step,
            task.height * height_unit,
            task.release and task.release * time_step,
            task.deadline and task.deadline * time_step,
        )
        for task in instance.tasks
    ]
    units = Units(time_step, height_unit)
    return instance.with_original(Original(instance.horizon * time_step, sizes, units))


def is_fixed_by_rounding(original: Original, size: Size) -> bool:
    """Whether the whole slots within the task's window are too few for it."""
    step, (release, deadline) = original.units.time_step, original.window(size)
    return steps_down(deadline, step) - steps_up(release, step) < steps_up(size.width, step)


def rounded(original: Original, names: Sequence[str | None] = ()) -> Instance:
    """An instance whose schedules fit the original, with a real peak that is no higher.

    Sizes and releases round up, and deadlines down. A task that then no longer fits its window is
    fixed on the slots that it touches from its release on. A slot has the highest base load in it.
    """
    tasks: list[Task] = []
    previous: tuple[Size | None, str | None] = (None, None)
    for size, name in zip(original.sizes, names or repeat(None), strict=False):
        is_copy = (size, name) == previous
        tasks.append(tasks[-1] if is_copy else _rounded_task(original, size, name))
        previous = size, name
    tasks += _base_tasks(original)
    whole = steps_down(original.horizon, original.units.time_step)
    slots = max([whole, 1, *[task.deadline or 0 for task in tasks]])
    if slots > whole:  # Only what is fixed may use the last, partial slot.
        tasks = [evolve(task, deadline=whole) if task.deadline is None else task for task in tasks]
    return Instance(slots, tasks).with_original(original)


def _rounded_task(original: Original, size: Size, name: str | None) -> Task:
    step, height = original.units.time_step, steps_up(size.height, original.units.height_unit)
    if is_fixed_by_rounding(original, size):
        release = size.release or 0
        first, end = steps_down(release, step), steps_up(release + size.width, step)
        return Task(end - first, height, name, first, end)
    return Task(
        steps_up(size.width, step),
        height,
        name,
        None if size.release is None else steps_up(size.release, step),
        None if size.deadline is None else steps_down(size.deadline, step),
    )


def _base_tasks(original: Original) -> Iterator[Task]:
    step, unit = original.units.time_step, original.units.height_unit
    runs: list[tuple[int, int, int]] = []
    for start, end, level in original.base_segments():
        first, last = steps_down(start, step), steps_up(end, step)
        height = steps_up(level - original.floor, unit)
        if runs and runs[-1][1] > first:  # The two share a slot, which goes to the higher.
            if runs[-1][2] >= height:
                first += 1
            elif (before := runs.pop())[0] < first:
                runs.append((before[0], first, before[2]))
        if runs and runs[-1][2] == height:
            first = runs.pop()[0]
        if first < last:
            runs.append((first, last, height))
    return (
        Task(end - start, height, BASE_LOAD, start, end) for start, end, height in runs if height
    )


def with_units(original: Original, time_step: Number, height_unit: Number) -> Original:
    """The same tasks, to be rounded to other slots and levels."""
    units = evolve(original.units, time_step=time_step, height_unit=height_unit)
    return evolve(original, units=units)


def finest(original: Original) -> Original:
    """The same tasks in the coarsest units that round nothing.

    Where such a unit has a denominator above 10^18, a millionth of the present one stands in.
    """
    units = original.units
    step = common_unit(original.times(), _FINEST)
    unit = common_unit(original.demands(), _FINEST)
    return with_units(
        original,
        step or Fraction(min(units.time_step, original.horizon), 10**6),
        unit or Fraction(units.height_unit, 10**6),
    )


def relaxed(original: Original, names: Sequence[str | None] = ()) -> Instance:
    """An instance whose optimum, read by `original.demand_at`, is at most the real one.

    Everything rounds down. Round the starts of any real schedule down too: the windows still
    hold, and whatever runs in a slot was running just before that slot's end.
    """
    step, unit = original.units.time_step, original.units.height_unit
    tasks = [
        Task(
            steps_down(size.width, step),
            steps_down(size.height, unit),
            name,
            None if size.release is None else steps_down(size.release, step),
            None if size.deadline is None else steps_down(size.deadline, step),
        )
        for size, name in zip(original.sizes, names or repeat(None), strict=False)
    ]
    for start, end, level in original.base_segments():
        first, last = steps_down(start, step), steps_down(end, step)
        tasks.append(
            Task(last - first, steps_down(level - original.floor, unit), BASE_LOAD, first, last)
        )
    kept = [task if task.width else Task(1, 0) for task in tasks]
    return Instance(max(steps_down(original.horizon, step), 1), kept)
