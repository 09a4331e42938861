"""The paper's algorithms on instances that are meant to defeat them, and how their time grows.

python benchmarks/adversarial.py [--count 200] [--sizes 1 3 10]

Prints a Markdown table of the longest processor time for each size, with the final check. At
size k an instance has about k times the tasks, and a k-th as many are run. Exits 1 if a run takes
more than 5 s at size 1, or does not prove its promise.
"""

import argparse
import sys
import time
from collections.abc import Callable
from fractions import Fraction
from random import Random

from adversaries import FAMILIES

from dspcert import Instance, bounded_aspect, five_thirds
from dspcert.paper import schedule_almost_all
from dspcert.paper.theorem_25.steps import aspect_of

PATIENCE = 60


def lemma_26(instance: Instance) -> bool:
    outcome = schedule_almost_all(instance, "1/4")
    return outcome.schedule.peak <= Fraction(5, 4) * outcome.bound.value


ALGORITHMS: dict[str, Callable[[Instance], bool]] = {
    "five-thirds": lambda i: five_thirds(i, time_limit=PATIENCE).certificate.guarantee is not None,
    "bounded-aspect": lambda i: (
        bounded_aspect(i, time_limit=PATIENCE).certificate.guarantee is not None
    ),
    "Lemma 26": lemma_26,
}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=200, help="instances of each family")
    parser.add_argument("--sizes", type=int, nargs="+", default=[1, 3, 10])
    parser.add_argument("--seed", type=int, default=0)
    arguments, failures = parser.parse_args(), 0
    print("| Algorithm | Size | Instances | Most tasks | Mean s | Longest s | Its family |")
    print("|---|---|---|---|---|---|---|")
    for name, algorithm in ALGORITHMS.items():
        for size in arguments.sizes:
            runs = []
            for family, generate in FAMILIES.items():
                for number in range(max(arguments.count // size, 1)):
                    instance = generate(Random(f"{arguments.seed} {number}"), size)
                    if name == "bounded-aspect" and aspect_of(instance)[0] > 4:
                        continue
                    began = time.process_time()
                    is_proved = algorithm(instance)
                    runs.append((time.process_time() - began, family, len(instance.tasks)))
                    if not is_proved or (size == 1 and runs[-1][0] > 5):
                        failures += 1
                        print(f"{name} fails on {family} {number} at size {size}", file=sys.stderr)
            longest, family, _ = max(runs)
            mean, tasks = sum(run[0] for run in runs) / len(runs), max(run[2] for run in runs)
            cells = [name, size, len(runs), tasks, f"{mean:.3f}", f"{longest:.2f}", family]
            print("| " + " | ".join(map(str, cells)) + " |", flush=True)
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
