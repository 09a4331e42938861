"""An instance without its idle tasks and common factors, so that scale costs nothing."""

from collections.abc import Sequence
from math import gcd

from attrs import evolve, frozen

from dspcert.certificate import LowerBound, Refutation
from dspcert.model import Instance, Schedule, Task


@frozen
class Reduction:
    """`reduced` has the `tasks` of `original`, in units of `tick` and `unit`.

    Rounding the starts down to ticks raises no peak, so the optima differ just by the unit.
    """

    original: Instance
    reduced: Instance
    tasks: Sequence[int]
    tick: int
    unit: int

    def reduce_starts(self, starts: Sequence[int | None]) -> list[int | None]:
        kept = [starts[task] for task in self.tasks]
        return [None if start is None else start // self.tick for start in kept]

    def schedule(self, reduced: Schedule) -> Schedule:
        if self.reduced is self.original:
            return reduced
        lifted: list[int | None] = list(self.original.earliest)
        for task, start in zip(self.tasks, reduced.starts, strict=True):
            lifted[task] = None if start is None else start * self.tick
        return Schedule(self.original, lifted)

    def bound(self, refutation: Refutation | None) -> LowerBound:
        if refutation is None or self.reduced is self.original:
            return LowerBound(refutation)
        tasks: Sequence[int] | None = refutation.tasks
        if len(self.tasks) < len(self.original.tasks):
            tasks = self.tasks if tasks is None else [self.tasks[task] for task in tasks]
        return LowerBound(
            evolve(
                refutation,
                capacity=(refutation.capacity + 1) * self.unit - 1,
                tasks=tasks,
                time_unit=refutation.time_unit * self.tick,
                demand_unit=refutation.demand_unit * self.unit,
            )
        )


def reduce(instance: Instance) -> Reduction:
    widths, heights, earliest = instance.widths, instance.heights, instance.earliest
    tasks = [task for task, height in enumerate(heights) if height]
    tick = gcd(*[widths[task] for task in tasks], *[earliest[task] for task in tasks]) or 1
    unit = gcd(*heights) or 1
    if tick == unit == 1 and len(tasks) == len(heights):
        return Reduction(instance, instance, tasks, 1, 1)
    if tick == unit == 1:
        reduced = [instance.tasks[task] for task in tasks]
    elif instance.windowed:
        reduced = [
            Task(
                widths[task] // tick,
                heights[task] // unit,
                release=earliest[task] // tick,
                deadline=(instance.latest[task] + widths[task]) // tick,
            )
            for task in tasks
        ]
    else:
        reduced = [Task(widths[task] // tick, heights[task] // unit) for task in tasks]
    return Reduction(instance, Instance(instance.horizon // tick, reduced), tasks, tick, unit)
