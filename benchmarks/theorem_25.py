"""Time `bounded-aspect`, case by case.

python benchmarks/theorem_25.py

Prints CPU seconds in Markdown, each run's final check included. Exits 1 if a promise is not proved.
"""

from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from random import Random

from markdown_tables import header, require, row, timed

from dspcert import Instance, Result, Task, bounded_aspect
from dspcert.instances import (
    bounded_ratio,
)
from dspcert.paper.theorem_25.lemma_26_steps import SizeClassesStep
from dspcert.paper.theorem_25.steps import CaseStep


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


if __name__ == "__main__":
    aspect_table()
