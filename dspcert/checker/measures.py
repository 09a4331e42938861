"""The two-measure rule, and its two special cases that need no weights."""

from collections.abc import Sequence
from operator import gt, mul

from dspcert.certificate.proof import MeasureStep, Nogood, OverloadStep, TallTaskStep
from dspcert.checker.relaxation import Relaxation, require_distinct_tasks, require_task
from dspcert.model import CheckError, Profile


def least_window_mass(measure: Profile, size: int, first: int, last: int) -> int:
    """The least mass of [s, s + size) over first ≤ s ≤ last.

    The mass is piecewise linear in s. Its slope grows only where the window's left end reaches
    a lower run or its right end a higher one, so the least is there, or at first or last.
    """
    starts = [first, last]
    runs, edges = measure.runs, measure.edges
    for run in range(1, len(runs)):
        start = edges[run] if runs[run][1] < runs[run - 1][1] else edges[run] - size
        if first < start < last:
            starts.append(start)
    mass_before = measure.area_before
    return min([mass_before(start + size) - mass_before(start) for start in starts])


def least_masses(measure: Profile, windows: Sequence[tuple[int, int, int]]) -> list[int]:
    """`least_window_mass` for each (size, first, last) within the measure."""
    if len(measure.runs) == 1:
        return [size * measure.runs[0][1] for size, _, _ in windows]
    # Equal windows are weighed once. Sorting finds them, as hashes can be made to collide.
    masses, previous, mass = [0] * len(windows), None, 0
    for index in sorted(range(len(windows)), key=windows.__getitem__):
        if windows[index] != previous:
            previous, mass = windows[index], least_window_mass(measure, *windows[index])
        masses[index] = mass
    return masses


def measure_nogood(problem: Relaxation, step: MeasureStep) -> Nogood:
    """In a slot the running tasks stack into disjoint windows of demand; weigh the slots."""
    time, demand, capacity = step.time, step.demand, problem.capacity
    if time.length != problem.horizon or demand.length != capacity:
        raise CheckError(
            f"the measures cover {time.length} slots and {demand.length} demand levels, "
            f"not {problem.horizon} and {capacity}"
        )
    firsts, lasts = problem.narrowed(step.bounds)
    if max(problem.heights, default=0) > capacity or any(map(gt, firsts, lasts)):
        return step.bounds  # One task alone has no place.
    in_time = least_masses(time, list(zip(problem.widths, firsts, lasts, strict=True)))
    in_demand = least_masses(demand, [(height, 0, capacity - height) for height in problem.heights])
    needed = sum(map(mul, in_time, in_demand))
    if needed <= time.area * demand.area:
        raise CheckError(
            f"the tasks need a weight of {needed}, "
            f"which does not exceed the {time.area} x {demand.area} available"
        )
    return step.bounds


def tall_task_nogood(problem: Relaxation, step: TallTaskStep) -> Nogood:
    require_task(step.task, len(problem.heights))
    height = problem.heights[step.task]
    if height <= problem.capacity:
        raise CheckError(
            f"the height {height} of task {step.task} "
            f"does not exceed the capacity {problem.capacity}"
        )
    return ()


def overload_nogood(problem: Relaxation, step: OverloadStep) -> Nogood:
    """A slot of first..last in which the leading task runs would carry all of the tasks."""
    widths, heights, first, last = problem.widths, problem.heights, step.first, step.last
    require_distinct_tasks(step.tasks, len(widths))
    if first > last:
        raise CheckError(f"there are no slots from {first} to {last}")
    load = sum([heights[task] for task in step.tasks])
    if load <= problem.capacity:
        raise CheckError(f"the load {load} does not exceed the capacity {problem.capacity}")
    leader = step.tasks[0]
    covering = [(task, last - widths[task] + 1, first) for task in step.tasks[1:]]
    return ((leader, first - widths[leader] + 1, last), *covering)
