"""Container-based scheduling (Section 2.2)."""

from collections.abc import Iterable

from attrs import field, frozen

from dspcert.model import Instance, Profile, Schedule
from dspcert.model.errors import require_type
from dspcert.paper.common import container_rules as rules
from dspcert.paper.common.container_rules import Container, container_tuple
from dspcert.paper.common.fields import wholes
from dspcert.paper.common.preconditions import conclusion_of, hypotheses_of, refuse_windows


@frozen
class ContainerPacking:
    """Containers with their tasks, and the tasks that found no place."""

    containers: tuple[Container, ...] = field(converter=container_tuple)
    leftovers: tuple[int, ...] = field(default=(), converter=wholes)


def container_profile(instance: Instance, containers: Iterable[Container]) -> Profile:
    """The demand profile of the containers' own schedule. They must lie within the horizon."""
    require_type(instance, Instance, "instance")
    with hypotheses_of("Section 2.2"):
        return rules.container_profile(instance.horizon, container_tuple(containers))


def induced_schedule(instance: Instance, containers: Iterable[Container]) -> Schedule:
    """The schedule of the containers' tasks. Its demand is nowhere above the containers'."""
    require_type(instance, Instance, "instance")
    refuse_windows(instance, "container-based scheduling")
    boxes = container_tuple(containers)
    with hypotheses_of("Section 2.2"):
        schedule = rules.induced_schedule(Schedule.empty(instance), boxes)
    with conclusion_of("Section 2.2"):
        rules.require_under(schedule.profile, container_profile(instance, boxes))
    return schedule


def stack_across(instance: Instance, tasks: Iterable[int]) -> Container:
    """The lowest horizontal container as wide as the horizon that holds `tasks`."""
    held = tuple(tasks)
    height = sum([instance.heights[task] for task in held])
    return Container("horizontal", instance.horizon, height, 0, held)
