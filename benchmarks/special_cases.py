"""Time Theorems 2 and 25 and the geometric search, in one process.

python benchmarks/special_cases.py [short] [aspect] [hardness] [geometric]

Prints Markdown tables of CPU seconds, each run's final check included. Exits 1 if a promise is not
proved.
"""

import sys
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from itertools import combinations, product
from random import Random
from typing import TypeVar

from dspcert import Instance, Result, Task, bounded_aspect, exact, short_tasks
from dspcert.instances import (
    balanced_to_squares,
    bounded_ratio,
    figure_1a,
    figure_1b,
    geometric_optimum,
    short,
)
from dspcert.paper.theorem_25.lemma_26_steps import SizeClassesStep
from dspcert.paper.theorem_25.steps import CaseStep

Value = TypeVar("Value")

EXACT_SECONDS = 5


def timed(run: Callable[[], Value]) -> tuple[Value, float]:
    began = time.process_time()
    return run(), time.process_time() - began


def row(*cells: object) -> None:
    shown = [f"{cell:.2f}" if isinstance(cell, float) else str(cell) for cell in cells]
    print("| " + " | ".join(shown) + " |", flush=True)


def header(title: str, *names: str) -> None:
    print(f"\n## {title}\n")
    row(*names)
    row(*["---"] * len(names))


def require(holds: bool, failure: str) -> None:
    if not holds:
        sys.exit(failure)


def short_table() -> None:
    header("short-tasks", "Tasks", "Widths", "Horizon", "ε", "Random", "Deterministic")
    cases = product((5_000, 50_000), ("wide", "narrow", "both"), (10**3, 10**9))
    for (count, widths, horizon), epsilon in product(cases, (Fraction(1, 2), Fraction(1, 10))):
        instance = short(count, horizon=horizon, widths=widths)
        seconds = []
        for rounding in ("random", "deterministic"):
            result, used = timed(partial(short_tasks, instance, epsilon=epsilon, rounding=rounding))
            require(result.certificate.guarantee == 1 + epsilon, "short-tasks proved no ratio")
            seconds.append(used)
        row(f"{count:,}", widths, f"{horizon:,}", epsilon, *seconds)


def random_shapes(count: int) -> Iterator[Instance]:
    """Squares and bounded ratios, with the tasks' number and size log-uniform."""
    rng = Random(0)
    for seed in range(count):
        tasks, horizon = round(2000 ** rng.random()), round(10 ** rng.uniform(1, 9))
        widest = max(round(horizon / 1000 ** (rng.random() ** 2)), 1)
        ratio = rng.choice((1, 1, 2, 5))
        yield bounded_ratio(tasks, horizon=horizon, ratio=ratio, max_width=widest, seed=seed)


def path_taken(result: Result) -> str:
    choice, classes = result.certificate.lemma_steps[:2]
    assert isinstance(choice, CaseStep)
    if not isinstance(classes, SizeClassesStep):
        return choice.case
    only_big = len(classes.big) == len(result.starts)
    return f"{choice.case}, {'all tasks big' if only_big else 'several classes'}"


def aspect_table() -> None:
    header("bounded-aspect", "Instances", "Case", "Count", "Mean", "Worst")
    crowded = [[Task(99 + i % 2, 99 + i % 2) for i in range(count)] for count in range(380, 400)]
    families = {
        "random": random_shapes(1000),
        "two full rows": [Instance(40_000, tasks * 2) for tasks in crowded],
        "200 unit squares": [Instance(200, [Task(1, 1)] * 200)],
    }
    for family, instances in families.items():
        seconds = defaultdict(list)
        for instance in instances:
            result, used = timed(partial(bounded_aspect, instance))
            require(result.certificate.guarantee == Fraction(3, 2), "3/2 was not proved")
            seconds[path_taken(result)].append(used)
        for case, times in sorted(seconds.items()):
            row(family, case, len(times), sum(times) / len(times), max(times))


def partition_questions(count: int, rng: Random) -> Iterator[tuple[list[int], bool]]:
    """Ten lists of `count` numbers that have a balanced partition, and ten that have none."""
    answers: Counter[bool] = Counter()
    while answers.total() < 20:
        numbers = [rng.randint(1, rng.choice((9, 99, 999))) for _ in range(count)]
        is_yes = any(2 * sum(half) == sum(numbers) for half in combinations(numbers, count // 2))
        if sum(numbers) % 2 == 0 and answers[is_yes] < 10:
            answers[is_yes] += 1
            yield numbers, is_yes


def hardness_table() -> None:
    """How many of ten instances `exact` proves to be on their side of the gap in its time."""
    header("Theorem 13", "Squares", "Worst bounded-aspect", "Yes, by exact", "No, by exact")
    rng = Random(0)
    for count in range(4, 13, 2):
        decided: Counter[bool] = Counter()
        worst = 0.0
        for numbers, is_yes in partition_questions(count, rng):
            reduction = balanced_to_squares(numbers, epsilon=rng.choice(("1/2", "1/10", "1/1000")))
            result, used = timed(partial(bounded_aspect, reduction.instance))
            require(result.certificate.guarantee == Fraction(3, 2), "3/2 was not proved")
            best = exact(reduction.instance, time_limit=EXACT_SECONDS)
            is_low, is_high = best.peak <= reduction.yes_peak, best.lower_bound >= reduction.no_peak
            require(not (is_high if is_yes else is_low), f"{numbers} is on the wrong side")
            decided[is_yes] += is_low or is_high
            worst = max(worst, used)
        row(count, worst, decided[True], decided[False])


def geometric_table() -> None:
    header("Figure 1", "Instance", "Demand optimum", "Geometric optimum", "Geometric search")
    for name, figure in (("(a)", figure_1a), ("(b)", figure_1b)):
        instance = figure().instance
        packing, used = timed(partial(geometric_optimum, instance))
        row(name, exact(instance).lower_bound, packing.height, used)


TABLES = {
    "short": short_table,
    "aspect": aspect_table,
    "hardness": hardness_table,
    "geometric": geometric_table,
}

if __name__ == "__main__":
    require(set(sys.argv[1:]) <= set(TABLES), f"choose from {', '.join(TABLES)}")
    for table in sys.argv[1:] or TABLES:
        TABLES[table]()
