"""Time `short-tasks`, with both roundings.

python benchmarks/theorem_2.py

Prints CPU seconds in Markdown, each run's final check included. Exits 1 if a promise is not proved.
"""

from fractions import Fraction
from functools import partial
from itertools import product

from markdown_tables import header, require, row, timed

from dspcert import short_tasks
from dspcert.instances import (
    short,
)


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


if __name__ == "__main__":
    short_table()
