"""How long the two checkers take on results that the solver found.

python benchmarks/checker.py [FOLDER ...] [--work-limit 2000] [--keep RESULTS]

It solves every JSON and text instance under the folders, or some generated ones. `--keep` saves
the results, and reuses those that are there. Times are CPU seconds, the least of three runs. The
exit status is 1 if `check_verified` takes over 10 times as long as `check` on a larger proof.
"""

import argparse
import sys
import time
import timeit
from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import median

from dspcert import Instance, Result, auto, check, load_instance, load_result, save_result
from dspcert.instances import generate
from dspcert.verified import check_verified

LARGER = 0.02
"""A proof is one of the larger ones if `check` needs this many seconds."""
SLOWDOWN = 10


def named_instances(folders: list[Path]) -> Iterator[tuple[str, Instance]]:
    for folder in folders:
        for path in sorted([*folder.rglob("*.json"), *folder.rglob("*.txt")]):
            yield path.stem, load_instance(path)
    if not folders:
        for family in ("class-3", "class-5", "class-8", "class-10"):
            for seed in range(6):
                yield f"{family}-seed-{seed}", generate(family, 20, seed=seed)


def solved(instance: Instance, work_limit: int, kept: Path | None) -> Result:
    if kept is not None and kept.exists():
        return load_result(kept)
    result = auto(instance, work_limit=work_limit, workers=1)
    if kept is not None:
        kept.parent.mkdir(parents=True, exist_ok=True)
        save_result(result, kept)
    return result


def seconds(checker: Callable[[Result], object], result: Result) -> float:
    timer = timeit.Timer(lambda: checker(result), "gc.enable()", timer=time.process_time)
    return min(timer.repeat(3, number=1))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="*", type=Path)
    parser.add_argument("--work-limit", type=int, default=2000)
    parser.add_argument("--keep", type=Path)
    options = parser.parse_args()
    print("| Instance | Tasks | Steps | `check` | `check_verified` | Ratio |\n" + "|---" * 6 + "|")
    accepted, ratios = 0, []
    for name, instance in named_instances(options.folders):
        kept = None if options.keep is None else options.keep / f"{name}.result.json"
        result = solved(instance, options.work_limit, kept)
        check_verified(result, instance=instance)
        accepted += 1
        if (everyday := seconds(check, result)) >= LARGER:
            verified, proof = seconds(check_verified, result), result.certificate.refutation
            ratios.append(verified / everyday)
            print(
                f"| {name} | {len(instance.tasks):,} | {len(proof.steps) if proof else 0:,} "
                f"| {everyday:.3f} | {verified:.3f} | {ratios[-1]:.1f} |",
                flush=True,
            )
    print(f"\nBoth checkers accept all {accepted} results.")
    if ratios:
        middle, most = median(ratios), max(ratios)
        print(f"On the {len(ratios)} larger ones: median ratio {middle:.1f}, greatest {most:.1f}.")
    return int(max(ratios, default=0) > SLOWDOWN)


if __name__ == "__main__":
    sys.exit(main())
