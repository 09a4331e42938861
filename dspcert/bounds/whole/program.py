"""The time-indexed program of a site at one capacity, to which starts and cuts are added.

It finds the least *excess* by which each row must be relaxed. Above 0 there is no schedule. A row
is about one slot: first those for the load, and then the cuts.
"""

from collections.abc import Generator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from dspcert.bounds.finder import Finding
from dspcert.bounds.programs import Program
from dspcert.bounds.whole.cuts import Cut, Reals, deepest_cut, inequality
from dspcert.bounds.whole.site import Site

_CUTS_PER_ROUND = 60
"""Neighbouring slots have much the same cut, so more would only slow the program."""
_TOLERANCE = 1e-6
_SHALLOW = 1e-3
"""A cut that is less deep than this part of the mean height is not worth its row."""
_CELLS_PER_WORK, _CUTS_PER_WORK = 60_000, 6
"""What NumPy does in a unit of work: the cells of a table, or the searches for a cut."""

Indices = NDArray[np.intp]


class Basis(NamedTuple):
    """What one capacity's program hands to the next. A start is a task and its span's place."""

    starts: Sequence[tuple[int, int]]
    cuts: Sequence[Cut]


class CutProgram:
    def __init__(self, site: Site, heights: Sequence[float], capacity: float, basis: Basis) -> None:
        most = max(map(len, site.spans))
        spans = np.array([row + row[-1:] * (most - len(row)) for row in site.spans])
        self._begins, self._ends = spans[:, :, 0], spans[:, :, 1]
        places, sizes = np.arange(len(site.slots))[:, None], np.array(heights)
        is_certain = (self._begins[:, -1] <= places) & (places < self._ends[:, 0])
        may_run = (self._begins[:, 0] <= places) & (places < self._ends[:, -1])
        self.heights: Reals = sizes * (may_run & ~is_certain)
        """For each slot, those of the tasks that may run in it or not, and 0 for the others."""
        self._rooms: Reals = capacity - is_certain @ sizes
        self._least_depth = _SHALLOW * float(sizes.mean())
        # The first column is the excess plus the capacity, so that it need not be negative.
        self._count, self._offset = len(heights), capacity
        self._program = Program([1.0], [(0, 0, 0.0)], [-1.0] * self._count)
        self._tasks = self._options = self._places = np.zeros(0, dtype=np.intp)
        self._weights: Reals = np.zeros((0, self._count))
        self._cuts: list[Cut] = []
        self._add_rows(places[:, 0], self.heights, self._rooms)
        self._add_cuts(basis.cuts)
        self._add_starts(*np.array(basis.starts).T)
        self._values, self._prices = np.zeros(0), np.zeros(0)
        self.excess = 0.0

    def _use(self, weights: Reals, places: Indices, tasks: Indices, options: Indices) -> Reals:
        """The entries of these rows in the columns of these starts."""
        begins, ends = self._begins[tasks, options], self._ends[tasks, options]
        return weights[:, tasks] * ((begins <= places[:, None]) & (places[:, None] < ends))

    def _add_rows(self, places: Indices, weights: Reals, limits: Reals) -> None:
        block = self._use(weights, places, self._tasks, self._options)
        block = np.hstack([np.full((len(places), 1), -1.0), block])
        self._program.add_rows((limits - self._offset).tolist(), _entries(block))
        self._places = np.concatenate([self._places, places])
        self._weights = np.vstack([self._weights, weights])

    def _add_cuts(self, cuts: Sequence[Cut]) -> None:
        if cuts:
            rows = [inequality(c, self.heights[c.place], self._rooms[c.place]) for c in cuts]
            weights, limits = map(np.array, zip(*rows, strict=True))
            self._add_rows(np.array([cut.place for cut in cuts]), weights, limits)
            self._cuts += cuts

    def _add_starts(self, tasks: Indices, options: Indices) -> None:
        own = np.where(np.arange(self._count)[:, None] == tasks, -1.0, 0.0)
        block = np.vstack([own, self._use(self._weights, self._places, tasks, options)])
        self._program.add_columns([0.0] * len(tasks), _entries(block))
        self._tasks = np.concatenate([self._tasks, tasks])
        self._options = np.concatenate([self._options, options])

    def solve(self) -> Generator[Finding, None, bool]:
        """Add the cheapest starts until none is worth it. False if the program gives no answer."""
        while (solution := self._program.solve()) is not None:
            prices = np.array(solution.prices)
            self._values, self._prices = np.array(solution.values[1:]), prices[self._count :]
            self.excess = solution.objective - self._offset
            before = np.pad(self._priced(0).cumsum(axis=0), ((1, 0), (0, 0))).T
            masses = np.take_along_axis(before, self._ends, 1)
            masses -= np.take_along_axis(before, self._begins, 1)
            tasks = np.flatnonzero(masses.min(axis=1) < prices[: self._count] - _TOLERANCE)
            yield Finding(solution.work + (self._weights.size + masses.size) / _CELLS_PER_WORK)
            if not len(tasks):
                return True
            self._add_starts(tasks, masses.argmin(axis=1)[tasks])
        return False

    def cut(self) -> Generator[Finding, None, bool]:
        """Add the deepest cuts for the last solution. False if there are none."""
        changes = np.zeros((len(self._rooms) + 1, self._count))
        np.add.at(changes, (self._begins[self._tasks, self._options], self._tasks), self._values)
        np.add.at(changes, (self._ends[self._tasks, self._options], self._tasks), -self._values)
        found = []
        for place, shares in enumerate(changes.cumsum(axis=0)[:-1]):
            deepest = deepest_cut(
                place, self.heights[place], shares, self._rooms[place], self.excess
            )
            found += [deepest] if deepest and deepest[0] > self._least_depth else []
        yield Finding(len(self._rooms) / _CUTS_PER_WORK)
        found.sort(key=lambda pair: -pair[0])
        self._add_cuts([cut for _, cut in found[:_CUTS_PER_ROUND]])
        return bool(found)

    def _priced(self, first: int) -> Reals:
        """What each task weighs in each slot by the prices of the rows from `first` on."""
        total = np.zeros_like(self.heights)
        rows = first + np.flatnonzero(self._prices[first:] > 0)
        np.add.at(total, self._places[rows], self._prices[rows, None] * self._weights[rows])
        return total

    def prices(self) -> tuple[Reals, Reals]:
        """For each slot: its rate, and what the cuts add to each task's weight."""
        return np.maximum(self._prices[: len(self._rooms)], 0), self._priced(len(self._rooms))

    def basis(self) -> Basis | None:
        """The starts and the cuts that the last solution uses, if there is one."""
        used = np.flatnonzero(self._values > 0)
        if not len(used):
            return None
        starts = zip(self._tasks[used].tolist(), self._options[used].tolist(), strict=True)
        priced = zip(self._cuts, self._prices[len(self._rooms) :], strict=False)
        return Basis(list(starts), [cut for cut, price in priced if price > 0])


def _entries(block: Reals) -> list[tuple[int, int, float]]:
    rows, columns = np.nonzero(block)
    return list(zip(rows.tolist(), columns.tolist(), block[rows, columns].tolist(), strict=True))
