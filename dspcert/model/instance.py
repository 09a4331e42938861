"""Tasks, and the instance that holds them."""

from collections.abc import Iterable
from copy import copy
from functools import cached_property
from typing import Self, SupportsIndex

from attrs import field, frozen

from dspcert.model.errors import InputError, InputTypeError
from dspcert.model.numbers import integer
from dspcert.model.original import Original
from dspcert.model.units import Units


def _width(value: SupportsIndex) -> int:
    return integer(value, "width")


def _height(value: SupportsIndex) -> int:
    return integer(value, "height")


def _release(value: SupportsIndex | None) -> int | None:
    return None if value is None else integer(value, "release")


def _deadline(value: SupportsIndex | None) -> int | None:
    return None if value is None else integer(value, "deadline")


def _name(value: str | None) -> str | None:
    if value is not None and not isinstance(value, str):
        raise InputTypeError(f"name must be text, got {type(value).__name__} {value!r:.40}")
    return value if value is None or type(value) is str else str(value)


@frozen
class Task:
    """A job that runs once, without a break, at a constant demand.

    width: its duration, in slots. At least 1.
    height: its demand, in levels. At least 0.
    name: what messages and pictures call it.
    release: the first slot in which it may run; by default 0.
    deadline: it must be over before this slot; by default the horizon.

    Raises InputTypeError for a size that is no integer; `to_instance` takes decimals. The ranges
    are checked by the `Instance`, which can say which task is wrong.
    """

    width: int = field(converter=_width)
    height: int = field(converter=_height)
    name: str | None = field(default=None, converter=_name)
    release: int | None = field(default=None, converter=_release)
    deadline: int | None = field(default=None, converter=_deadline)


def _horizon(value: SupportsIndex) -> int:
    return integer(value, "horizon", least=1)


def _tasks(values: Iterable[Task]) -> tuple[Task, ...]:
    if not isinstance(values, Iterable):
        raise InputTypeError(f"tasks must be a list of Task, got {type(values).__name__}")
    return tuple(values)


@frozen
class Instance:
    """A scheduling problem: tasks to run within a horizon, at as low a peak demand as possible.

    horizon: the number of slots, at least 1. They are numbered from 0.
    tasks: a `Task` for each job. They are numbered from 0, in order.
    original: not an argument. An instance that was read with units, decimals or a base load keeps
        your own numbers here, and results take them along. It plays no part in equality, and an
        instance that you derive from this one has none.

    Raises InputError, naming the task, if one cannot be scheduled.

    >>> from dspcert import Task
    >>> instance = Instance(7, [Task(2, 3), Task(4, 1, name="kiln", release=1)])
    >>> instance.area, instance.earliest, instance.latest
    (10, (0, 1), (5, 3))
    """

    horizon: int = field(converter=_horizon)
    tasks: tuple[Task, ...] = field(converter=_tasks)
    original: Original | None = field(default=None, init=False, eq=False, repr=False)

    def __attrs_post_init__(self) -> None:
        for index, task in enumerate(self.tasks):
            if not isinstance(task, Task):
                raise InputTypeError(
                    f"task {index} must be a Task, got {type(task).__name__} {task!r:.40}; "
                    "write Task(width, height), or use dspcert.to_instance for pairs and tables"
                )
            if fault := _fault(task, self.horizon):
                raise InputError(f"{self.label(index)}: {fault}")

    def with_original(self, original: Original | None) -> Self:
        """Returns this instance, claimed to be `original` after rounding, as `check` verifies."""
        twin = copy(self)
        object.__setattr__(twin, "original", original)
        return twin

    @property
    def units(self) -> Units:
        """What a slot and a level are for the user."""
        return Units() if self.original is None else self.original.units

    @property
    def own_count(self) -> int:
        """The number of the user's own tasks. Any after them stand for a base load."""
        return len(self.tasks if self.original is None else self.original.sizes)

    def label(self, index: int) -> str:
        """Returns what messages call the task with the number `index`."""
        name = self.tasks[index].name
        return f"task {index}" if name is None else f"task {index} ({name!r})"

    @cached_property
    def widths(self) -> tuple[int, ...]:
        """The duration of each task, in slots."""
        return tuple([task.width for task in self.tasks])

    @cached_property
    def heights(self) -> tuple[int, ...]:
        """The demand of each task, in levels."""
        return tuple([task.height for task in self.tasks])

    @cached_property
    def earliest(self) -> tuple[int, ...]:
        """The first allowed start of each task."""
        return tuple([0 if task.release is None else task.release for task in self.tasks])

    @cached_property
    def latest(self) -> tuple[int, ...]:
        """The last allowed start of each task."""
        end = self.horizon
        return tuple([(end if t.deadline is None else t.deadline) - t.width for t in self.tasks])

    @cached_property
    def area(self) -> int:
        """The sum of width × height over all tasks."""
        return sum([task.width * task.height for task in self.tasks])

    @cached_property
    def windowed(self) -> tuple[int, ...]:
        """The tasks whose time window is smaller than the horizon."""
        end = self.horizon
        return tuple(
            [i for i, t in enumerate(self.tasks) if t.release or t.deadline not in (None, end)]
        )


def _fault(task: Task, horizon: int) -> str | None:
    release = 0 if task.release is None else task.release
    deadline = horizon if task.deadline is None else task.deadline
    if task.width < 1:
        return f"width must be at least 1, got {task.width}"
    if task.height < 0:
        return f"height must be at least 0, got {task.height}"
    if task.width > horizon:
        return f"width {task.width} exceeds the horizon {horizon}"
    if release < 0:
        return f"release must be at least 0, got {release}"
    if deadline > horizon:
        return f"deadline {deadline} lies past the horizon {horizon}"
    if deadline - release < task.width:
        return f"its window [{release}, {deadline}) is shorter than its width {task.width}"
    return None
