"""The one call to HiGHS. Its floats only propose weights, which the checker judges in integers."""

from bisect import bisect_left
from collections.abc import Sequence
from math import inf
from typing import NamedTuple

from dspcert.bounds.finder import HEAVY_IMPORTS, IS_CALLED_OFF

_OPTIONS: dict[str, bool | int | str] = {
    "output_flag": False,
    "presolve": "off",
    "solver": "simplex",
}
_DUAL, _PRIMAL = 1, 4
"""HiGHS's numbers for the two simplex methods."""

_FIRST_SLICE = 1000
"""HiGHS pauses after so many iterations, so that a stop need not wait for a large program. Each
slice is a quarter of all before it longer, lest a degenerate program keep starting again."""


class Solution(NamedTuple):
    objective: float
    values: list[float]
    prices: list[float]
    work: float


def minimize(
    costs: Sequence[float],
    entries: Sequence[tuple[int, int, float]],
    limits: Sequence[float],
) -> Solution | None:
    """The least costs·x over x ≥ 0 with Ax ≤ limits, for the (row, column, value) entries of A.

    Entries in the same place add up. None if there is no optimum, or the search is called off.
    """
    return Program(costs, entries, limits).solve()


class Program:
    """A program like that of `minimize`, which can be changed and solved again from its basis."""

    def __init__(
        self,
        costs: Sequence[float],
        entries: Sequence[tuple[int, int, float]],
        limits: Sequence[float],
    ) -> None:
        with HEAVY_IMPORTS:
            from highspy import Highs

        self._solver = Highs()  # type: ignore[no-untyped-call]
        for option, value in _OPTIONS.items():
            self._solver.setOptionValue(option, value)
        self._solver.addRows(len(limits), [-inf] * len(limits), list(limits), 0, [], [], [])
        self._height, self._entries, self._fresh = len(limits), 0, 0
        self.add_columns(costs, entries)

    def add_columns(
        self, costs: Sequence[float], entries: Sequence[tuple[int, int, float]]
    ) -> None:
        """The entries number the new columns from 0."""
        import numpy as np

        height, width = self._height, len(costs)
        rows, columns, values = zip(*entries, strict=True)
        places, slots = np.unique(np.array(columns) * height + np.array(rows), return_inverse=True)
        starts, sums = (
            np.searchsorted(places, np.arange(width) * height),
            np.bincount(slots, values),
        )
        bounds = np.zeros(width), np.full(width, inf)
        self._solver.addCols(
            width, list(costs), *bounds, len(places), starts, places % height, sums.tolist()
        )
        self._entries, self._fresh = self._entries + len(entries), self._fresh + len(entries)
        # New columns leave the last solution feasible, and new limits leave its prices so.
        is_warm = self._fresh < self._entries
        self._solver.setOptionValue("simplex_strategy", _PRIMAL if is_warm else _DUAL)

    def add_rows(self, limits: Sequence[float], entries: Sequence[tuple[int, int, float]]) -> None:
        """The entries number the new rows from 0. They come row by row, and one for each place."""
        rows, columns, values = map(list, zip(*entries, strict=True))
        count = len(limits)
        starts = [bisect_left(rows, row) for row in range(count)]
        self._solver.addRows(
            count, [-inf] * count, list(limits), len(rows), starts, columns, values
        )
        self._height += count
        self._entries, self._fresh = self._entries + len(entries), self._fresh + len(entries)
        self._solver.setOptionValue("simplex_strategy", _DUAL)

    def set_limit(self, row: int, limit: float) -> None:
        self._solver.changeRowBounds(row, -inf, limit)
        self._solver.setOptionValue("simplex_strategy", _DUAL)

    def allow(self, columns: Sequence[int], are_allowed: Sequence[bool]) -> None:
        """The columns are in rising order."""
        most = [inf if is_allowed else 0.0 for is_allowed in are_allowed]
        self._solver.changeColsBounds(len(most), list(columns), [0.0] * len(most), most)

    def solve(self) -> Solution | None:
        """None if there is no optimum, or the search is called off."""
        from highspy import HighsModelStatus, HighsStatus

        solver, iterations = self._solver, 0
        solver.setOptionValue("simplex_iteration_limit", _FIRST_SLICE)
        solver.setOptionValue("threads", 1)
        is_shared = solver.run() == HighsStatus.kError
        if is_shared:
            # This thread's own use of HiGHS has fixed another number of threads.
            solver.setOptionValue("threads", 0)
            solver.run()
        while True:
            iterations += solver.getInfo().simplex_iteration_count
            is_paused = solver.getModelStatus() == HighsModelStatus.kIterationLimit
            if not is_paused or IS_CALLED_OFF.get()():
                break
            solver.setOptionValue("simplex_iteration_limit", _FIRST_SLICE + iterations // 4)
            solver.run()
        if not is_shared:
            solver.resetGlobalScheduler(True)  # Otherwise we would fix the number for the caller.
        if solver.getModelStatus() != HighsModelStatus.kOptimal:
            return None
        answer = solver.getSolution()
        work = 2 if self._fresh == self._entries else 0.5 + self._entries / 20_000
        work += self._fresh / 1500 + iterations * (0.01 + self._entries / 400_000)
        self._fresh = 0
        prices = [-dual for dual in answer.row_dual]
        return Solution(solver.getObjectiveValue(), list(answer.col_value), prices, work)
