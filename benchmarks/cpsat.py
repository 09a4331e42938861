"""CP-SAT on one instance file, in a process of its own. Prints its starts and bound as JSON.

The model is the usual one: a cumulative constraint whose capacity is minimized, starting from
Proposition 4.
"""

import json
import sys

from ortools.sat.python import cp_model

from dspcert import load_instance
from dspcert.paper import simple_bound


def main(path: str, seconds: float, workers: int) -> None:
    instance, model = load_instance(path), cp_model.CpModel()
    least = simple_bound(instance).value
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
    print(json.dumps({"starts": found, "bound": max(least, round(solver.best_objective_bound))}))


if __name__ == "__main__":
    main(sys.argv[1], float(sys.argv[2]), int(sys.argv[3]))
