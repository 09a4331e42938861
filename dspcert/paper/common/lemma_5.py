"""Lemma 5: tasks into given containers, as a generalized assignment problem."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from attrs import evolve

from dspcert.model import CheckError, Instance
from dspcert.model.errors import require_type
from dspcert.model.numbers import integers
from dspcert.paper.common.assignment import Option, assign_options
from dspcert.paper.common.container_rules import Container, container_tuple, require_packed
from dspcert.paper.common.containers import ContainerPacking
from dspcert.paper.common.preconditions import conclusion_of, hypotheses_of, positive
from dspcert.paper.common.replay import require_tasks
from dspcert.search.first_fit import FirstFit

Contents = Sequence[Sequence[int]]
"""The tasks of each container."""


def pack_containers(
    instance: Instance,
    tasks: Iterable[int],
    containers: Iterable[Container],
    epsilon: Fraction,
    *,
    known: Contents | None = None,
) -> ContainerPacking:
    """Lemma 5: pack nearly as much area as possible into given containers.

    It tries first fit, then `known`, and then the full search, and stops at the first packing that
    is provably good enough. The time is polynomial for a fixed ε and number of containers.

    instance: the instance that the tasks belong to.
    tasks: the numbers of the tasks to pack.
    containers: empty containers.
    epsilon: the share ε > 0 of the best area that may be lost.
    known: a packing that you have, as the tasks of each container.

    Returns a `ContainerPacking` with at least 1 − ε of the most area that the containers can hold.
    So if all the tasks can be packed, the leftovers have at most ε of their area. Raises
    PreconditionError if a container is not empty, or `known` is no packing.
    """
    require_type(instance, Instance, "instance")
    epsilon, tasks = positive(epsilon, "epsilon"), integers(tasks, "a task")
    boxes = container_tuple(containers)
    with hypotheses_of("Lemma 5"):
        require_tasks(instance, tasks)
        require_packed(instance, boxes)
        if any(box.tasks for box in boxes):
            raise CheckError("the containers must be empty")
        if known is not None:
            _packing(instance, tasks, boxes, known)
    bound, contents = _area(instance, [tasks]), _first_fit(instance, tasks, boxes)
    if known is not None and _area(instance, contents) < (1 - epsilon) * bound:
        contents = known
    if _area(instance, contents) < (1 - epsilon) * bound:
        contents, bound = _by_assignment(instance, tasks, boxes, epsilon)
    with conclusion_of("Lemma 5"):
        if (area := _area(instance, contents)) < (1 - epsilon) * bound:
            raise CheckError(f"the area {area} is packed, of at most {bound}")
        return _packing(instance, tasks, boxes, contents)


def _area(instance: Instance, contents: Contents) -> int:
    return sum([instance.widths[t] * instance.heights[t] for held in contents for t in held])


def _packing(
    instance: Instance, tasks: Sequence[int], boxes: Sequence[Container], contents: Contents
) -> ContainerPacking:
    if len(contents) != len(boxes):
        raise CheckError(f"{len(contents)} contents for {len(boxes)} containers")
    filled = [evolve(box, tasks=held) for box, held in zip(boxes, contents, strict=True)]
    require_packed(instance, filled)
    packed = {task for box in filled for task in box.tasks}
    if strangers := packed.difference(tasks):
        raise CheckError(f"{instance.label(min(strangers))} is not among the tasks to pack")
    return ContainerPacking(filled, [task for task in tasks if task not in packed])


def _as_bin(orientation: str, width: int, height: int) -> tuple[int, int]:
    """(breadth, size): a task fits a container of at least its breadth, and uses up its size."""
    return (height, width) if orientation == "vertical" else (width, height)


def _first_fit(instance: Instance, tasks: Sequence[int], boxes: Sequence[Container]) -> Contents:
    """Broad tasks first, each into the broadest container that has room for it."""
    contents: list[list[int]] = [[] for _ in boxes]
    shapes = [_as_bin(box.orientation, box.width, box.height) for box in boxes]
    for orientation in ("horizontal", "vertical"):
        bins = [j for j, box in enumerate(boxes) if box.orientation == orientation]
        bins.sort(key=shapes.__getitem__, reverse=True)
        room = FirstFit([shapes[j][1] for j in bins], -1)
        items = {t: _as_bin(orientation, instance.widths[t], instance.heights[t]) for t in tasks}
        waiting = []
        for task in sorted(tasks, key=items.__getitem__, reverse=True):
            breadth, size = items[task]
            place = room.first(size)
            if place is None or shapes[bins[place]][0] < breadth:
                waiting.append(task)
            else:
                room[place] -= size
                contents[bins[place]].append(task)
        tasks = waiting
    return contents


def _by_assignment(
    instance: Instance, tasks: Sequence[int], boxes: Sequence[Container], epsilon: Fraction
) -> tuple[Contents, int]:
    """The paper's reduction: a bin for each container, and a task's area for its profit."""
    shapes = [_as_bin(box.orientation, box.width, box.height) for box in boxes]
    options = []
    for item, task in enumerate(tasks):
        width, height = instance.widths[task], instance.heights[task]
        for place, box in enumerate(boxes):
            breadth, size = _as_bin(box.orientation, width, height)
            if breadth <= shapes[place][0]:
                options.append(Option(item, place, size, width * height))
    assignment = assign_options([size for _, size in shapes], len(tasks), options, epsilon)
    contents: list[list[int]] = [[] for _ in boxes]
    for task, chosen in zip(tasks, assignment.bins, strict=True):
        if chosen is not None:
            contents[chosen].append(task)
    return contents, assignment.upper_bound
