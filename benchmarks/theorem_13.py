"""Time Theorem 13's hard squares, and the geometric search on Figure 1.

python benchmarks/theorem_13.py

Prints CPU seconds in Markdown, each run's final check included. Exits 1 if a promise is not proved.
"""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from itertools import combinations
from random import Random

from markdown_tables import header, require, row, timed

from dspcert import bounded_aspect, exact
from dspcert.instances import (
    balanced_to_squares,
    figure_1a,
    figure_1b,
    geometric_optimum,
)

EXACT_SECONDS = 5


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


if __name__ == "__main__":
    hardness_table()
    geometric_table()
