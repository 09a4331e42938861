"""Rectangles side by side on shelves. Each shelf is as high as its first, and tallest, one."""

from collections.abc import Iterable, Sequence

Point = tuple[int, int]
Layout = dict[int, Point]
"""The lower left corner of each rectangle that has a place, by its number."""

Shelves = list[list[int]]


def by_falling_height(heights: Sequence[int]) -> list[int]:
    """Equal heights keep their order."""
    return sorted(range(len(heights)), key=heights.__getitem__, reverse=True)


def next_fit(widths: Sequence[int], order: Iterable[int], width: int) -> Shelves:
    """Each rectangle goes on the last shelf, or else on a new one."""
    shelves: Shelves = []
    room = 0
    for task in order:
        if widths[task] > room:
            shelves.append([])
            room = width
        shelves[-1].append(task)
        room -= widths[task]
    return shelves


def first_fit(widths: Sequence[int], order: Sequence[int], width: int) -> Shelves:
    """Each rectangle goes on the lowest shelf that has room for it, or else on a new one."""
    leaves = 1 << len(order).bit_length()
    most_room = [width] * (2 * leaves)  # A binary tree over the shelves, opened or not.
    shelves: Shelves = []
    for task in order:
        node, needed = 1, widths[task]
        while node < leaves:
            node = 2 * node + (most_room[2 * node] < needed)
        if node - leaves == len(shelves):
            shelves.append([])
        shelves[node - leaves].append(task)
        most_room[node] -= needed
        while node := node // 2:
            most_room[node] = max(most_room[2 * node], most_room[2 * node + 1])
    return shelves


def shelved(
    widths: Sequence[int], heights: Sequence[int], shelves: Shelves, corner: Point = (0, 0)
) -> Layout:
    """The shelves on top of each other, from `corner` up."""
    layout: Layout = {}
    y = corner[1]
    for shelf in shelves:
        x = corner[0]
        for task in shelf:
            layout[task] = (x, y)
            x += widths[task]
        y += heights[shelf[0]]
    return layout


def top_of(heights: Sequence[int], layout: Layout) -> int:
    """The height that the rectangles reach."""
    return max([y + heights[task] for task, (_, y) in layout.items()], default=0)
