"""Where the slices of each task go. Floats appear here, but they only place ink."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from itertools import pairwise
from random import Random
from typing import Self

import numpy as np
from attrs import frozen
from numpy.typing import NDArray

from dspcert.model import Profile
from dspcert.plot.numbers import Scale

Floats = NDArray[np.float64]
Indices = NDArray[np.int64]

MAX_COLUMNS = 1500
_EFFORT = 8_000_000
"""The (task, column) pairs that the search for a good order may visit."""


@frozen(eq=False)
class Columns:
    """The time axis in at most MAX_COLUMNS columns, each showing the tasks that run in one slot."""

    edges: Floats
    slots: Sequence[int]

    @classmethod
    def cut(cls, profile: Profile, events: Iterable[int], scale: Scale) -> Self:
        """Cut at every event. If there are too many, cut evenly and show each column's busiest
        slot, so that no peak is lost."""
        edges = sorted({0, profile.length, *events})
        slots = edges[:-1]
        if len(slots) > MAX_COLUMNS:
            edges = [profile.length * cut // MAX_COLUMNS for cut in range(MAX_COLUMNS + 1)]
            slots = [_busiest_slot(profile, start, end) for start, end in pairwise(edges)]
        return cls(np.array([scale(edge) for edge in edges]), slots)

    def at(self, times: Iterable[int]) -> Indices:
        """For each time, the first column that shows it or a later slot."""
        slots = self.slots
        return np.array([bisect_left(slots, time) for time in times], dtype=np.int64)


def _busiest_slot(profile: Profile, start: int, end: int) -> int:
    runs = range(bisect_left(profile.edges, start + 1) - 1, bisect_left(profile.edges, end))
    return max(start, profile.edges[max(runs, key=lambda run: profile.runs[run][1])])


@frozen(eq=False)
class Pile:
    """Tasks from the bottom up, each with its columns first..end − 1 and its height."""

    tasks: Indices
    firsts: Indices
    ends: Indices
    heights: Floats

    def __len__(self) -> int:
        return len(self.tasks)

    def select(self, which: Indices) -> "Pile":
        return Pile(self.tasks[which], self.firsts[which], self.ends[which], self.heights[which])

    def visible(self) -> "Pile":
        return self.select(np.flatnonzero((self.firsts < self.ends) & (self.heights > 0)))

    def load(self, columns: int) -> Floats:
        """The summed height in each column."""
        rises = np.bincount(self.firsts, self.heights, columns + 1)
        falls = np.bincount(self.ends, self.heights, columns + 1)
        return np.cumsum(rises - falls, dtype=np.float64)[:-1]


@frozen(eq=False)
class Shape:
    """A sliced rectangle: slice k spans edges[k]..edges[k + 1] and rises from bottoms[k]."""

    edges: Floats
    bottoms: Floats
    height: float

    @classmethod
    def resting(cls, edges: Floats, ground: Floats, height: float) -> Self:
        """On `ground`, which has a level between each two edges, and cut only where it steps."""
        cuts = np.concatenate([[0], np.flatnonzero(_steps(ground)) + 1])
        return cls(np.append(edges[cuts], edges[-1]), ground[cuts], height)

    def inner(self, left: float, right: float, lift: float, height: float) -> "Shape":
        """A rectangle inside this one, `lift` above its bottom, sliced along with it."""
        first = int(np.searchsorted(self.edges[1:-1], left, side="right"))
        last = max(first, int(np.searchsorted(self.edges[1:-1], right, side="left")))
        edges = np.concatenate([[left], self.edges[first + 1 : last + 1], [right]])
        return Shape(edges, self.bottoms[first : last + 1] + lift, height)

    def outline(self) -> Floats:
        lower = np.column_stack([np.repeat(self.edges, 2)[1:-1], np.repeat(self.bottoms, 2)])
        return np.concatenate([lower, lower[::-1] + np.array([0, self.height])])

    def pieces(self) -> list["Shape"]:
        """The parts that hang together."""
        torn = np.flatnonzero(np.abs(np.diff(self.bottoms)) >= self.height * (1 - 1e-9)) + 1
        return [
            Shape(self.edges[first : end + 1], self.bottoms[first:end], self.height)
            for first, end in pairwise([0, *torn.tolist(), len(self.bottoms)])
        ]


def _steps(ground: Floats) -> NDArray[np.bool_]:
    return np.abs(np.diff(ground)) > 1e-9 * ground[1:]


def stack(pile: Pile, ground: Floats, columns: Columns) -> list[Shape]:
    level, shapes = ground.copy(), []
    for first, end, height in zip(pile.firsts, pile.ends, pile.heights, strict=True):
        shapes.append(Shape.resting(columns.edges[first : end + 1], level[first:end], height))
        level[first:end] += height
    return shapes


def least_sliced(pile: Pile, ground: Floats, columns: Columns) -> Pile:
    """The pile in an order that cuts its tasks seldom, and tears them apart more seldom still."""
    count, borders = len(pile), np.arange(1, len(ground))
    firsts, ends, heights = pile.firsts[:, None], pile.ends[:, None], pile.heights[:, None]
    rises = heights * (borders == firsts) - heights * (borders == ends)
    crosses = (firsts < borders) & (borders < ends)
    ground_rises, noise = np.diff(ground), 1e-9 * pile.heights.sum()

    def cost(order: Indices) -> int:
        # Where a task crosses a border it adds no rise itself, so it may be in the sum.
        steps = np.abs(ground_rises + np.cumsum(rises[order], axis=0)) * crosses[order]
        return int(np.count_nonzero(steps > noise) + 2 * (steps > heights[order] - noise).sum())

    orders = [
        np.lexsort((-pile.heights, columns.edges[pile.firsts] - columns.edges[pile.ends])),
        np.lexsort((-pile.ends, pile.firsts)),
        _flat_first(pile, ground, columns),
    ]
    best = min(orders, key=cost)
    least, rng = cost(best), Random(0)
    for _ in range(min(5 * count * (count - 1), _EFFORT // (rises.size + 2_000))):
        moved = best.tolist()
        moved.insert(rng.randrange(count), moved.pop(rng.randrange(count)))
        if (tried := cost(order := np.array(moved))) <= least:
            best, least = order, tried
    return pile.select(best)


def _flat_first(pile: Pile, ground: Floats, columns: Columns) -> Indices:
    """Take next the task that meets the fewest steps; of those the lowest, then the widest."""
    level, waiting, order = ground.copy(), np.arange(len(pile)), []
    widths = columns.edges[pile.ends] - columns.edges[pile.firsts]
    while len(waiting):
        steps_before = np.concatenate([[0], np.cumsum(_steps(level))])
        firsts = pile.firsts[waiting]
        cuts = steps_before[pile.ends[waiting] - 1] - steps_before[firsts]
        best = np.lexsort((-widths[waiting], level[firsts], cuts))[0]
        chosen = waiting[best]
        level[pile.firsts[chosen] : pile.ends[chosen]] += pile.heights[chosen]
        order.append(chosen)
        waiting = np.delete(waiting, best)
    return np.array(order, dtype=np.int64)
