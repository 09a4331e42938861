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
    """The outcome of packing tasks into containers, as Lemmas 5 and 28 do.

    containers: the containers, each with its tasks.
    leftovers: the numbers of the tasks that found no place.
    """

    containers: tuple[Container, ...] = field(converter=container_tuple)
    leftovers: tuple[int, ...] = field(default=(), converter=wholes)


def container_profile(instance: Instance, containers: Iterable[Container]) -> Profile:
    """Add up the demand of containers, as if each were a task (Section 2.2 of the paper).

    instance: gives the horizon.
    containers: the containers. What they hold plays no part.

    Returns their summed height in each slot. Raises PreconditionError if one leaves the horizon.
    """
    require_type(instance, Instance, "instance")
    with hypotheses_of("Section 2.2"):
        return rules.container_profile(instance.horizon, container_tuple(containers))


def induced_schedule(instance: Instance, containers: Iterable[Container]) -> Schedule:
    """Start each task where its container puts it (Section 2.2 of the paper).

    instance: the tasks. None may have a time window.
    containers: containers within the horizon, with tasks of `instance` in them.

    Returns the schedule, in which the tasks of no container are unplaced. Its demand is nowhere
    above the containers'. Raises PreconditionError if a container is overfull, or a task is in two.
    """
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
