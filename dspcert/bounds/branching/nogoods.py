"""Boxes that hold no solution, and why: the program's weights, or two boxes that cover them."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from dspcert.bounds.branching.program import NOISE, Box, FlowProgram, Indices, Reals

_REMEMBERED = 2048
"""Only so many of the latest nogoods are consulted, so that a look at them all stays quick."""


class Nogood(NamedTuple):
    box: Box
    weights: Reals | None = None
    parts: tuple[int, ...] = ()


def widened(
    program: FlowProgram, box: Box, weights: Reals, capacity: float, tasks: Iterable[int]
) -> Box:
    """A box that these weights still refute. The narrowed `tasks` are set free in this order."""
    costs, (low, high), (first, end) = program.costs(weights), map(np.copy, box), program.whole
    least = np.minimum.reduceat(np.where(program.within(box), costs, np.inf), first)
    gains = least - np.minimum.reduceat(costs, first)
    spare = least.sum() - capacity * (1 + NOISE)
    for task in tasks:
        if gains[task] < spare or gains[task] == 0:
            spare -= gains[task]
            low[task], high[task] = first[task], end[task]
        while low[task] > first[task] and costs[low[task] - 1] >= least[task]:
            low[task] -= 1
        while high[task] < end[task] and costs[high[task]] >= least[task]:
            high[task] += 1
    return Box(low, high)


class Nogoods:
    """Those of one capacity. A lower one is refuted sooner by its own, which are wider."""

    def __init__(self, task_count: int) -> None:
        self.all: list[Nogood] = []
        self._lows = np.zeros((task_count, _REMEMBERED), dtype=np.int16)
        self._highs = np.zeros_like(self._lows)

    def add(self, nogood: Nogood) -> int:
        place = len(self.all) % _REMEMBERED
        self._lows[:, place], self._highs[:, place] = nogood.box
        self.all.append(nogood)
        return len(self.all) - 1

    def covers(self, number: int, task: int, box: Box) -> bool:
        """Whether the nogood has all the options that the task has in the box."""
        low, high = self.all[number].box
        return bool(low[task] <= box.low[task] and box.high[task] <= high[task])

    def joined(self, first: int, second: int, task: int) -> int:
        """From two nogoods whose ranges for the task meet."""
        one, other = self.all[first].box, self.all[second].box
        low, high = np.maximum(one.low, other.low), np.minimum(one.high, other.high)
        low[task] = min(one.low[task], other.low[task])
        high[task] = max(one.high[task], other.high[task])
        return self.add(Nogood(Box(low, high), parts=(first, second)))

    def bearing_on(self, box: Box) -> list[tuple[int, int]]:
        """(number, task) for each that has the box but for that task, and an end of its range.

        If one has the whole box, it is the only one listed.
        """
        count = min(len(self.all), _REMEMBERED)
        lows, highs = self._lows[:, :count], self._highs[:, :count]
        low, high = (side.astype(np.int16)[:, None] for side in box)
        is_out = (lows > low) | (highs < high)
        misses = is_out.sum(axis=0, dtype=np.int16)
        places: Indices = np.flatnonzero(misses == 0)[-1:]
        if not len(places):
            places = np.flatnonzero(misses == 1)[::-1]
        tasks = is_out[:, places].argmax(axis=0)
        a, b, first, end = (
            lows[tasks, places],
            highs[tasks, places],
            box.low[tasks],
            box.high[tasks],
        )
        has_an_end = ((a <= first) & (first < b)) | ((a < end) & (end <= b))
        numbers = places + (len(self.all) - 1 - places) // _REMEMBERED * _REMEMBERED
        return list(zip(numbers[has_an_end].tolist(), tasks[has_an_end].tolist(), strict=True))

    def needed_for(self, number: int) -> list[int]:
        """It and all that it rests on, in their order."""
        needed = {number}
        for each in range(number, -1, -1):
            needed.update(self.all[each].parts if each in needed else ())
        return sorted(needed)
