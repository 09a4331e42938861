"""The problem that the steps of a refutation speak of."""

from itertools import accumulate

from attrs import evolve, frozen

from dspcert.certificate.proof import Nogood, Refutation
from dspcert.model import CheckError, Instance


@frozen
class Relaxation:
    """Start task i in earliest[i]..latest[i], so that no slot carries more than `capacity`."""

    horizon: int
    capacity: int
    widths: tuple[int, ...]
    heights: tuple[int, ...]
    earliest: tuple[int, ...]
    latest: tuple[int, ...]

    def narrowed(self, bounds: Nogood) -> tuple[list[int], list[int]]:
        """The first and the last start of each task when `bounds` are assumed."""
        firsts, lasts = list(self.earliest), list(self.latest)
        for task, first, last in bounds:
            require_task(task, len(firsts))
            if first > firsts[task]:
                firsts[task] = first
            if last < lasts[task]:
                lasts[task] = last
        return firsts, lasts


def require_task(task: int, count: int) -> None:
    if not 0 <= task < count:
        raise CheckError(f"there is no task {task} among {count}")


def require_distinct_tasks(tasks: tuple[int, ...], count: int) -> None:
    previous = -1
    for task in sorted(tasks):
        require_task(task, count)
        if task == previous:
            raise CheckError(f"task {task} is listed twice")
        previous = task


def relax(instance: Instance, refutation: Refutation) -> Relaxation:
    """A problem that has a solution if the instance has a schedule within the capacity."""
    problem = _rounded(instance, refutation)
    if refutation.pinned:
        problem = _pinned(problem, refutation.pinned)
    return _bundled(problem, refutation.bundles) if refutation.bundles else problem


def _rounded(instance: Instance, refutation: Refutation) -> Relaxation:
    """Rounding the starts of a schedule down to the time unit solves this relaxation."""
    tick, unit = refutation.time_unit, refutation.demand_unit
    if tick < 1 or unit < 1 or refutation.capacity < 0:
        raise CheckError(
            f"the units ({tick}, {unit}) must be positive "
            f"and the capacity ({refutation.capacity}) must not be negative"
        )
    widths, heights = instance.widths, instance.heights
    tasks = range(len(widths)) if refutation.tasks is None else refutation.tasks
    if refutation.tasks is not None:
        require_distinct_tasks(refutation.tasks, len(widths))
    for task in tasks:
        if widths[task] < tick:
            raise CheckError(f"{instance.label(task)} is narrower than the time unit {tick}")
    return Relaxation(
        horizon=instance.horizon // tick,
        capacity=refutation.capacity // unit,
        widths=tuple([widths[i] // tick for i in tasks]),
        heights=tuple([heights[i] // unit for i in tasks]),
        earliest=tuple([instance.earliest[i] // tick for i in tasks]),
        latest=tuple([(instance.latest[i] + widths[i]) // tick - widths[i] // tick for i in tasks]),
    )


def _pinned(problem: Relaxation, count: int) -> Relaxation:
    """Lemma 9: move the slots of the first tasks to the left. What lies across their ends stays."""
    horizon, capacity, widths = problem.horizon, problem.capacity, problem.widths
    if not 0 < count <= len(widths):
        raise CheckError(f"{count} of {len(widths)} tasks cannot be pinned")
    lowest = min(problem.heights[:count])
    if 2 * lowest <= capacity:
        raise CheckError(f"the pinned height {lowest} is not above half the capacity {capacity}")
    *row, end = accumulate(widths[:count], initial=0)
    if end > horizon:
        raise CheckError(f"the pinned tasks are {end} wide together, in a horizon of {horizon}")
    return evolve(
        problem,
        capacity=capacity + 2 * max(capacity - lowest, 0),
        earliest=(*row, *[0 for _ in widths[count:]]),
        latest=(*row, *[horizon - width for width in widths[count:]]),
    )


def _bundled(problem: Relaxation, bundles: tuple[tuple[int, int], ...]) -> Relaxation:
    """Order a bundle's unit slices by start. Every block starts where its first slice does."""
    kept = len(problem.widths) - sum([count for count, _ in bundles])
    if kept < 0 or any(count < 1 or height < 1 for count, height in bundles):
        raise CheckError("the bundles need positive counts and heights, and enough tasks")
    widths, heights = list(problem.widths[:kept]), list(problem.heights[:kept])
    capacity, first = problem.capacity, kept
    for count, height in bundles:
        held = problem.heights[first : first + count]
        if max(held) > height:
            raise CheckError(f"a bundled task of height {max(held)} is above its blocks, {height}")
        blocks = -(-sum(held) // height)
        widths += [min(problem.widths[first : first + count])] * blocks
        heights += [height] * blocks
        capacity, first = capacity + height - 1, first + count
    return Relaxation(
        horizon=problem.horizon,
        capacity=capacity,
        widths=tuple(widths),
        heights=tuple(heights),
        earliest=(*problem.earliest[:kept], *[0 for _ in widths[kept:]]),
        latest=(*problem.latest[:kept], *[problem.horizon - width for width in widths[kept:]]),
    )
