"""The one call to HiGHS. Its floats only propose weights, which the checker judges in integers."""

from collections.abc import Sequence
from typing import NamedTuple

from dspcert.bounds.finder import HEAVY_IMPORTS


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

    SciPy's HiGHS is used because the highspy package cannot share a process with OR-Tools.
    """
    with HEAVY_IMPORTS:
        from scipy.optimize import linprog
        from scipy.sparse import csc_array

    rows, columns, values = zip(*entries, strict=True)
    matrix = csc_array((values, (rows, columns)), shape=(len(limits), len(costs)))
    answer = linprog(
        costs, A_ub=matrix, b_ub=limits, method="highs-ds", options={"presolve": False}
    )
    if answer.status != 0:
        return None
    work = 2 + len(entries) / 1500 + answer.nit * (0.01 + len(entries) / 400_000)
    return Solution(answer.fun, answer.x.tolist(), (-answer.ineqlin.marginals).tolist(), work)
