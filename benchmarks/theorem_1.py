"""Run Theorem 1 over a folder of JSON instances, and test its promises from outside.

python benchmarks/theorem_1.py FOLDER [--epsilon 1/2 1/10 1/100]
"""

import argparse
import sys
import time
from fractions import Fraction
from pathlib import Path

from dspcert import Result, check, five_thirds, load_instance
from dspcert.paper.theorem_1.steps import ClassificationStep


def faults(result: Result, epsilon: Fraction) -> list[str]:
    found = []
    if check(result).guarantee != Fraction(5, 3) + epsilon:
        found.append("the ratio is not proved")
    first = result.certificate.lemma_steps[0]
    assert isinstance(first, ClassificationStep)
    target, tasks = first.classification.target, result.instance.tasks
    tall = sorted(
        (start, task.width, task.height)
        for start, task in zip(result.starts, tasks, strict=True)
        if 3 * task.height > 2 * target
    )
    slot, previous = 0, target
    for start, width, height in tall:
        if start != slot or height > previous:
            return [*found, "the tall tasks are not side by side by falling height"]
        slot, previous = slot + width, height
    return found


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument(
        "--epsilon", type=Fraction, nargs="+", default=[Fraction(1, d) for d in (2, 10, 100)]
    )
    arguments = parser.parse_args()
    paths = sorted(arguments.folder.glob("*.json"))
    if not paths:
        parser.error(f"no .json files in {arguments.folder}")
    instances = {path.stem: load_instance(path) for path in paths}
    failures = 0
    print("| epsilon | instances | mean ratio | worst ratio | median s | slowest s |")
    print("|---|---|---|---|---|---|")
    for epsilon in arguments.epsilon:
        ratios, times = [], []
        for name, instance in instances.items():
            began = time.perf_counter()
            result = five_thirds(instance, epsilon=epsilon)
            times.append((time.perf_counter() - began, name))
            ratios.append(float(result.ratio))
            for fault in faults(result, epsilon):
                failures += 1
                print(f"{name} at {epsilon}: {fault}", file=sys.stderr)
        times.sort()
        slowest = ", ".join(f"{seconds:.2f} ({name})" for seconds, name in times[:-4:-1])
        print(
            f"| {epsilon} | {len(ratios)} | {sum(ratios) / len(ratios):.3f} | {max(ratios):.3f} "
            f"| {times[len(times) // 2][0]:.3f} | {slowest} |",
            flush=True,
        )
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
