"""The one call to HiGHS. Its floats only propose weights, which the checker judges in integers."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from dspcert.bounds.finder import HEAVY_IMPORTS, IS_CALLED_OFF

if TYPE_CHECKING:
    from highspy import Highs

_OPTIONS: dict[str, bool | int | str] = {
    "output_flag": False,
    "presolve": "off",
    "solver": "simplex",
    "threads": 1,
}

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
    with HEAVY_IMPORTS:
        from highspy import HighsModelStatus, HighsStatus

    solver, iterations = _loaded(costs, entries, limits), 0
    is_shared = solver.run() == HighsStatus.kError
    if is_shared:
        # This thread's own use of HiGHS has fixed another number of threads.
        solver.setOptionValue("threads", 0)
        solver.run()
    while True:
        iterations += solver.getInfo().simplex_iteration_count
        if solver.getModelStatus() != HighsModelStatus.kIterationLimit or IS_CALLED_OFF.get()():
            break
        solver.setOptionValue("simplex_iteration_limit", _FIRST_SLICE + iterations // 4)
        solver.run()
    if not is_shared:
        solver.resetGlobalScheduler(True)  # Otherwise we would fix the number for the caller.
    if solver.getModelStatus() != HighsModelStatus.kOptimal:
        return None
    answer = solver.getSolution()
    work = 2 + len(entries) / 1500 + iterations * (0.01 + len(entries) / 400_000)
    prices = [-dual for dual in answer.row_dual]
    return Solution(solver.getObjectiveValue(), list(answer.col_value), prices, work)


def _loaded(
    costs: Sequence[float], entries: Sequence[tuple[int, int, float]], limits: Sequence[float]
) -> "Highs":
    import numpy as np
    from highspy import Highs, HighsLp

    height, width = len(limits), len(costs)
    rows, columns, values = zip(*entries, strict=True)
    places, slots = np.unique(np.array(columns) * height + np.array(rows), return_inverse=True)
    program = HighsLp()
    program.num_row_, program.num_col_ = height, width
    program.col_cost_ = np.array(costs, dtype=float)
    program.col_lower_, program.col_upper_ = [0.0] * width, [np.inf] * width
    program.row_lower_, program.row_upper_ = [-np.inf] * height, list(limits)
    program.a_matrix_.start_ = np.searchsorted(places, np.arange(width + 1) * height).tolist()
    program.a_matrix_.index_ = (places % height).tolist()
    program.a_matrix_.value_ = np.bincount(slots, weights=values).tolist()
    solver = Highs()  # type: ignore[no-untyped-call]
    for option, value in _OPTIONS.items():
        solver.setOptionValue(option, value)
    solver.setOptionValue("simplex_iteration_limit", _FIRST_SLICE)
    solver.passModel(program)
    return solver
