"""Solve each instance in a folder briefly, explain its bound, and check the set that is named.

python benchmarks/explain.py FOLDER [SECONDS [EVERY]]
"""

import sys
from collections import Counter
from pathlib import Path
from time import monotonic, process_time

from dspcert import Instance, check, load_instance, solve
from dspcert.explaining import explain


def main(folder: Path, seconds: float, every: int) -> None:
    tally: Counter[str] = Counter()
    most_wall = most_cpu = 0.0
    print("instance  tasks  named  minimal  case analysis  seconds")
    for path in sorted(folder.glob("*.json"))[::every]:
        result = solve(instance := load_instance(path), work_limit=300)
        wall, cpu = monotonic(), process_time()
        found = explain(result, time_limit=seconds)
        wall, cpu = monotonic() - wall, process_time() - cpu
        most_wall, most_cpu = max(most_wall, wall), max(most_cpu, cpu)
        named = Instance(instance.horizon, [instance.tasks[task] for task in found.tasks])
        assert check(found.alone, instance=named).lower_bound >= result.lower_bound
        sizes = len(instance.tasks), len(found.tasks)
        print(path.stem, *sizes, found.is_minimal, found.is_case_analysis, f"{wall:.2f}")
        tally.update({
            "checked": 1,
            "minimal": found.is_minimal,
            "case analyses": found.is_case_analysis,
            "with at most half of the tasks": 2 * sizes[1] <= sizes[0],
        })  # fmt: skip
    print(", ".join(f"{count} {what}" for what, count in tally.items()))
    print(f"the longest took {most_wall:.2f} s, and the most CPU time was {most_cpu:.2f} s")


if __name__ == "__main__":
    folder, seconds, every = [*sys.argv[1:], *["10", "1"][len(sys.argv) - 2 :]]
    main(Path(folder), float(seconds), int(every))
