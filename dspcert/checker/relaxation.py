"""The problem that the steps of a refutation speak of."""

from attrs import frozen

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
