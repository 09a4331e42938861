"""Whole and partial schedules."""

from collections.abc import Iterable, Mapping
from functools import cached_property
from itertools import accumulate
from operator import add, neg
from typing import Self

from attrs import field, frozen

from dspcert.model.errors import InputError, InputTypeError, require_type
from dspcert.model.instance import Instance
from dspcert.model.numbers import integer, require_listed
from dspcert.model.profile import Profile


def _starts(values: Iterable[int | None]) -> tuple[int | None, ...]:
    require_listed(values, "the starts")
    if isinstance(values, set | frozenset):
        raise InputTypeError("the starts must come in a list, in the order of the tasks, got a set")
    return tuple(
        [
            start if start is None or type(start) is int else integer(start, f"start {index}")
            for index, start in enumerate(values)
        ]
    )


@frozen
class Schedule:
    """A start for each task of an instance. A partial schedule leaves some tasks unplaced.

    instance: the tasks.
    starts: the first slot of each task, or None for one that is not placed.

    Raises InputError if the count is wrong, or a task would leave its window or the horizon.
    """

    instance: Instance = field(repr=False)
    starts: tuple[int | None, ...] = field(converter=_starts)

    def __attrs_post_init__(self) -> None:
        instance = self.instance
        require_type(instance, Instance, "instance")
        if len(self.starts) != len(instance.tasks):
            raise InputError(f"{len(self.starts)} starts for {len(instance.tasks)} tasks")
        allowed = zip(self.starts, instance.earliest, instance.latest, strict=True)
        for index, (start, first, last) in enumerate(allowed):
            if start is not None and not first <= start <= last:
                raise InputError(
                    f"{instance.label(index)} starts at {start}, "
                    f"but its allowed starts are {first} to {last}"
                )

    @classmethod
    def empty(cls, instance: Instance) -> Self:
        """Returns the schedule of `instance` in which no task is placed."""
        return cls(instance, (None,) * len(instance.tasks))

    def placing(self, starts: Mapping[int, int | None]) -> Self:
        """Place, move or take out some tasks.

        starts: maps the numbers of tasks to their new starts, or to None to take them out.

        Returns the changed schedule. Raises InputError for a start that is not allowed.
        """
        changed = list(self.starts)
        for index, start in starts.items():
            if not 0 <= index < len(changed):
                raise InputError(f"there is no task {index} among {len(changed)}")
            changed[index] = start
        return type(self)(self.instance, changed)

    @cached_property
    def unplaced(self) -> tuple[int, ...]:
        """The tasks that have no start."""
        return tuple([index for index, start in enumerate(self.starts) if start is None])

    @cached_property
    def profile(self) -> Profile:
        """The summed demand of the placed tasks."""
        blocks = zip(self.starts, self.instance.widths, self.instance.heights, strict=True)
        placed = ((start, width, height) for start, width, height in blocks if start is not None)
        return Profile.of_blocks(self.instance.horizon, placed)

    @cached_property
    def peak(self) -> int:
        """The highest summed demand of the placed tasks in any slot."""
        widths, heights = self.instance.widths, self.instance.heights
        begins = [start for start in self.starts if start is not None]
        # On a short horizon the profile has few runs, and is quicker.
        if len(begins) < len(widths) or self.instance.horizon <= len(widths):
            return self.profile.peak
        # The sort is stable, so at equal times the ends come before the starts.
        times, changes = [*map(add, begins, widths), *begins], [*map(neg, heights), *heights]
        events = sorted(range(len(times)), key=times.__getitem__)
        return max(accumulate(map(changes.__getitem__, events)), default=0)
