"""Between the tasks and a kernel that takes equal tasks as one *kind*."""

from collections import defaultdict
from collections.abc import Container, Iterable, Sequence

from dspcert.model import Instance


def tasks_by_size(
    instance: Instance, without: Container[int] = ()
) -> dict[tuple[int, int], list[int]]:
    """The tasks of each (width, height)."""
    members = defaultdict(list)
    for task, size in enumerate(zip(instance.widths, instance.heights, strict=True)):
        if task not in without:
            members[size].append(task)
    return members


def with_starts(
    starts: Sequence[int], members: Iterable[Sequence[int]], times: Iterable[Sequence[int]]
) -> list[int]:
    """`starts`, with each kind's `times` given to as many of its `members`."""
    given = list(starts)
    for tasks, own in zip(members, times, strict=True):
        for task, start in zip(tasks, own, strict=False):
            given[task] = start
    return given
