"""Some of an instance's tasks as an instance of their own. What bounds it bounds the whole."""

from collections.abc import Iterable

from dspcert.model import Instance
from dspcert.search.reduction import Reduction


def part_of(instance: Instance, tasks: Iterable[int]) -> Reduction:
    """`reduced` has these tasks in their order, and `bound` turns its proofs into the whole's."""
    kept = sorted(tasks)
    part = Instance(instance.horizon, [instance.tasks[task] for task in kept])
    return Reduction(instance, part, kept, 1, 1)
