"""Another solver on one instance file. It prints its starts and its bound as JSON.

    python benchmarks/peers.py SOLVER FILE SECONDS

Each peer imports its library when it runs, as not all of them can share a process. All start from
the bound of Proposition 4, and their clock starts once the library is loaded.
"""

import json
import math
import sys
import time
from bisect import bisect_left
from collections.abc import Callable
from functools import partial

from dspcert import Instance, Schedule, load_instance
from dspcert.paper import simple_bound

Answer = tuple[list[int] | None, int]
"""The starts of the best schedule, if there is one, and the bound that the solver claims."""

_MOST_COLUMNS = 2_000_000
"""A larger flow model takes gigabytes, and HiGHS cannot load it in seconds."""

_PROBES = 10
"""While Pumpkin bisects, one capacity gets the time limit divided by this."""


def cpsat(instance: Instance, least: int, seconds: float, workers: int) -> Answer:
    """One cumulative constraint, whose capacity is minimized."""
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    peak = model.new_int_var(least, sum(instance.heights), "peak")
    windows = zip(instance.earliest, instance.latest, strict=True)
    starts = [model.new_int_var(first, last, "") for first, last in windows]
    runs = zip(starts, instance.widths, strict=True)
    intervals = [model.new_fixed_size_interval_var(start, width, "") for start, width in runs]
    model.add_cumulative(intervals, instance.heights, peak)
    model.minimize(peak)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = workers
    solver.parameters.absolute_gap_limit = 0
    is_solved = solver.solve(model) in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    found = [solver.value(start) for start in starts] if is_solved else None
    return found, round(solver.best_objective_bound)


def pumpkin(instance: Instance, least: int, seconds: float) -> Answer:
    """Its cumulative constraint has a fixed capacity. So bisect, and then try to close the gap."""
    from pumpkin_solver import Model, SatisfactionResult
    from pumpkin_solver.constraints import Cumulative

    deadline, best = time.monotonic() + seconds, list(instance.earliest)
    peak, untried = Schedule(instance, best).peak, least
    while least < peak and (left := deadline - time.monotonic()) > 0:
        capacity = min((untried + peak) // 2, peak - 1)
        model = Model()
        windows = zip(instance.earliest, instance.latest, strict=True)
        starts = [model.new_integer_variable(first, last) for first, last in windows]
        sizes = list(instance.widths), list(instance.heights)
        try:
            model.add_constraint(Cumulative(starts, *sizes, capacity, model.new_constraint_tag()))
        except RuntimeError:
            if not model.is_inconsistent():
                raise
        allowed = left if capacity == peak - 1 else min(left, seconds / _PROBES)
        result = model.satisfy(timeout=allowed)
        if isinstance(result, SatisfactionResult.Satisfiable):
            best = [result._0.int_value(start) for start in starts]
            peak = Schedule(instance, best).peak
            continue
        untried = capacity + 1
        if isinstance(result, SatisfactionResult.Unsatisfiable):
            least = untried
    return best, least


def highs(instance: Instance, least: int, seconds: float) -> Answer:
    """The time-indexed model as a flow of demand, with only the left-pushed starts."""
    from highspy import Highs, HighsVarType

    horizon = instance.horizon
    pushed = {0, horizon, *instance.earliest}
    for width in instance.widths:
        pushed |= {start + width for start in pushed if start + width <= horizon}
        if len(pushed) * len(instance.tasks) > _MOST_COLUMNS:
            return None, least
    solver, points, rows = Highs(), sorted(pushed), len(pushed)
    for option, value in (("output_flag", False), ("time_limit", seconds), ("mip_rel_gap", 0.0)):
        solver.setOptionValue(option, value)
    sides = [0.0] * rows + [1.0] * len(instance.tasks)
    solver.addRows(len(sides), sides, sides, 0, [], [], [])
    solver.addCol(1, least, math.inf, 2, [0, rows - 1], [-1, 1])
    for row in range(rows - 1):
        solver.addCol(0, 0, math.inf, 2, [row, row + 1], [1, -1])  # The idle capacity.
    choices = []
    for task, (width, height) in enumerate(zip(instance.widths, instance.heights, strict=True)):
        for row, start in enumerate(points):
            if instance.earliest[task] <= start <= instance.latest[task]:
                places = [row, bisect_left(points, start + width), rows + task]
                solver.addCol(0, 0, 1, 3, places, [height, -height, 1])
                choices.append((task, start))
    whole = [0, *range(rows, rows + len(choices))]
    solver.changeColsIntegrality(len(whole), whole, [HighsVarType.kInteger] * len(whole))
    solver.run()
    bound = math.ceil(max(solver.getInfo().mip_dual_bound, least) - 1e-6)
    values = solver.getSolution().col_value[rows:] if solver.getSolution().value_valid else []
    chosen = [start for (_, start), value in zip(choices, values, strict=False) if value > 0.5]
    return chosen or None, bound


PEERS: dict[str, Callable[[Instance, int, float], Answer]] = {
    "cpsat-2": partial(cpsat, workers=2),
    "cpsat-8": partial(cpsat, workers=8),
    "pumpkin": pumpkin,
    "highs": highs,
}


def main(solver: str, path: str, seconds: str) -> None:
    instance = load_instance(path)
    least = simple_bound(instance).value
    starts, bound = PEERS[solver](instance, least, float(seconds))
    print(json.dumps({"starts": starts, "bound": max(least, bound)}))


if __name__ == "__main__":
    main(*sys.argv[1:])
