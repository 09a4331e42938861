"""Lemma 10 before there is a schedule: boundedly many equal blocks stand for the flat tasks.

The tasks are piled up by falling width and cut into groups. A group's blocks have its least width,
so they fit wherever the group did. They are wide enough to hold the next group.
"""

from collections.abc import Sequence

from attrs import frozen

from dspcert.model import Instance
from dspcert.paper.common.container_rules import Container
from dspcert.paper.theorem_1.lemma_10 import Grouping, bundled, filled_bundles


@frozen
class Pile:
    """Each of the `groups` but the last makes `count` blocks of height `block`."""

    groups: tuple[tuple[int, ...], ...]
    block: int
    count: int

    @property
    def tasks(self) -> list[int]:
        """Those that the blocks stand for."""
        return [task for group in self.groups[:-1] for task in group]

    @property
    def bundles(self) -> list[tuple[int, int]]:
        """The pile as the field of a `Refutation` whose list ends with `tasks`."""
        return [(len(group), self.block) for group in self.groups[:-1]]


def pile_up(instance: Instance, tasks: Sequence[int], group_height: int, block: int) -> Pile:
    """Groups of more than `group_height`, but for the last. The heights lie in 1..`block`."""
    count = group_height // block + 2
    groups, height = [list[int]()], 0
    for task in sorted(tasks, key=lambda task: -instance.widths[task]):
        height += instance.heights[task]
        if height > count * block:
            groups.append([])
            height = instance.heights[task]
        groups[-1].append(task)
    return Pile(tuple(map(tuple, groups)), block, count)


def filled_blocks(instance: Instance, pile: Pile, starts: Sequence[int]) -> list[Container]:
    """Containers for all groups but the first, from the `starts` of the blocks.

    They pass the blocks by less than one task for each group.
    """
    containers = []
    for number, group in enumerate(pile.groups[1:]):
        width, first = instance.widths[pile.groups[number][-1]], number * pile.count
        blocks = bundled((start, width, pile.block) for start in starts[first : first + pile.count])
        containers += filled_bundles(instance, Grouping((), group, blocks, 0), blocks)
    return containers
