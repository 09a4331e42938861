"""Stretches of the horizon, and the pairs of them of which a wide task must use one."""

from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

from dspcert.model import Instance

MOST_TASKS = 20_000
"""The checker visits every task in every stretch."""
_MOST_DISTANCES = 2
"""Each repeats the whole count, and the next best widths pair nearly the same slots."""
_MOST_SPLITS = 512
"""Wide tasks with more sums of heights are as good as fluid, and pairing gains nothing."""


class Stretches(NamedTuple):
    """(start, end) of each. The first `paired` lie `distance` before the last `paired`."""

    spans: list[tuple[int, int]]
    paired: int
    distance: int

    @property
    def lengths(self) -> list[int]:
        return [end - start for start, end in self.spans]


def cut_at(edges: Iterable[int], horizon: int, distance: int) -> Stretches:
    """The stretches between `edges`, cut so that they pair up. No pairs if distance = horizon."""
    points = {0, horizon, *edges}
    points |= {point + distance for point in points if point + distance <= horizon}
    points |= {point - distance for point in points if point >= distance}
    spans = list(pairwise(sorted(points)))
    return Stretches(spans, sum([end <= horizon - distance for _, end in spans]), distance)


def pair_distances(instance: Instance) -> list[int]:
    """The widths p for which the tasks of width p or more cover the most area in common."""
    horizon, scores, stack = instance.horizon, dict[int, int](), 0
    for width, height in sorted(zip(instance.widths, instance.heights, strict=True), reverse=True):
        if horizon <= 2 * width < 2 * horizon:
            stack += height
            scores[width] = stack * width
    return sorted(scores, key=lambda width: -scores[width])[:_MOST_DISTANCES]


def subset_sums(heights: Iterable[int]) -> list[int] | None:
    """None if there are too many."""
    sums = {0}
    for height in heights:
        sums |= {total + height for total in sums}
        if len(sums) > _MOST_SPLITS:
            return None
    return sorted(sums)
