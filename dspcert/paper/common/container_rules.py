"""Containers (Section 2.2): artificial tasks that hold real ones, and the rules for them."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import floor
from typing import Literal

from attrs import field, frozen

from dspcert.model import CheckError, InputError, InputTypeError, Instance, Profile, Schedule
from dspcert.paper.common.fields import whole, wholes
from dspcert.paper.common.replay import require_tasks


@frozen
class Container:
    """A block that is scheduled like a task, and holds real tasks (Section 2.2 of the paper).

    orientation: in a "vertical" container the tasks run one after the other, in order. In a
        "horizontal" one they all start with the container, one on top of the other.
    width, height: its size.
    start: its first slot.
    tasks: the numbers of the tasks in it.

    Raises InputError for any other orientation.
    """

    orientation: Literal["vertical", "horizontal"] = field()
    width: int = field(converter=whole)
    height: int = field(converter=whole)
    start: int = field(converter=whole)
    tasks: tuple[int, ...] = field(default=(), converter=wholes)

    def __attrs_post_init__(self) -> None:
        if self.orientation not in ("vertical", "horizontal"):
            raise InputError(f"a container is vertical or horizontal, not {self.orientation!r:.40}")


def container_tuple(values: Iterable[Container]) -> tuple[Container, ...]:
    containers = tuple(values)
    for container in containers:
        if not isinstance(container, Container):
            raise InputTypeError(f"expected a Container, got {type(container).__name__}")
    return containers


def container_profile(horizon: int, containers: Sequence[Container]) -> Profile:
    """The demand of the containers, each counted in full."""
    for index, box in enumerate(containers):
        if box.width < 1 or box.height < 0 or not 0 <= box.start <= horizon - box.width:
            raise CheckError(
                f"container {index}, {box.width} x {box.height} at {box.start}, "
                f"is no block within the horizon {horizon}"
            )
    return Profile.of_blocks(horizon, [(box.start, box.width, box.height) for box in containers])


def require_container_peak(horizon: int, containers: Sequence[Container], limit: Fraction) -> None:
    peak = container_profile(horizon, containers).peak
    if peak > limit:
        raise CheckError(f"the containers have the peak {peak}, over the limit {limit}")


def require_packed(instance: Instance, containers: Sequence[Container]) -> None:
    """No task is in two containers, and each container holds its tasks."""
    require_tasks(instance, [task for box in containers for task in box.tasks])
    for index, box in enumerate(containers):
        widths = [instance.widths[task] for task in box.tasks]
        heights = [instance.heights[task] for task in box.tasks]
        if box.orientation == "vertical":
            width, height = sum(widths), max(heights, default=0)
        else:
            width, height = max(widths, default=0), sum(heights)
        if width > box.width or height > box.height:
            raise CheckError(
                f"container {index} is overfull: its tasks need {width} x {height}, "
                f"but it is {box.width} x {box.height}"
            )


def induced_schedule(before: Schedule, containers: Sequence[Container]) -> Schedule:
    """`before` with the containers' tasks added. They add at most the containers' demand."""
    instance, starts = before.instance, list(before.starts)
    container_profile(instance.horizon, containers)
    require_packed(instance, containers)
    for box in containers:
        slot = box.start
        for task in box.tasks:
            if starts[task] is not None:
                raise CheckError(f"{instance.label(task)} is already placed")
            starts[task] = slot
            if box.orientation == "vertical":
                slot += instance.widths[task]
    return Schedule(instance, starts)


def require_under(profile: Profile, ceiling: Profile, allowance: Fraction | int = 0) -> None:
    """In every slot, `profile` is at most `ceiling` plus `allowance`."""
    if profile.length != ceiling.length:
        raise CheckError(f"the ceiling has {ceiling.length} slots, not {profile.length}")
    whole_allowance = floor(allowance)
    for slot in sorted(profile.edges[:-1] + ceiling.edges[:-1]):
        demand, level = profile.level_at(slot), ceiling.level_at(slot)
        if demand - level > whole_allowance:
            raise CheckError(f"slot {slot} has demand {demand}, over {level + allowance}")
