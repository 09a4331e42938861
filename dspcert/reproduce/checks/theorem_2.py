"""Appendix C: Theorem 2."""

from fractions import Fraction
from math import ceil
from random import Random

from dspcert.instances import short
from dspcert.model import Schedule
from dspcert.paper import (
    short_delta,
    short_tasks,
)
from dspcert.paper.theorem_2.algorithm import Rounding
from dspcert.reproduce import models
from dspcert.reproduce.cases import flat_schedule
from dspcert.reproduce.checks.results import PATIENCE, expect_ratio, outline
from dspcert.reproduce.evidence import Seen, certified, tested


def _draw_theorem_2(rng: Random) -> tuple[Schedule, Fraction, Rounding, int]:
    """A planted optimum with tasks as tall as δ allows."""
    epsilon, horizon = Fraction(1, rng.choice([2, 2, 4])), rng.randint(20, 60)
    tallest = rng.randint(1, 5)
    peak = ceil(tallest / short_delta(epsilon))
    shapes = [((2, horizon * 3 // 4), (1, tallest))] * (rng.randint(1, 6) * peak // tallest)
    planted = flat_schedule(rng, horizon, peak, shapes, filler=(horizon // 2, tallest))
    return planted, epsilon, rng.choice(["random", "deterministic"]), rng.randrange(1000)


def _judge_theorem_2(
    optimal: Schedule, epsilon: Fraction, rounding: Rounding, seed: int
) -> list[str]:
    instance = optimal.instance
    result = short_tasks(
        instance, epsilon=epsilon, rounding=rounding, seed=seed, time_limit=PATIENCE
    )
    expect_ratio(result, instance, 1 + epsilon, optimum=models.peak_of(optimal))
    return [f"with {rounding} rounding"]


def _certify_theorem_2() -> Seen:
    instance, epsilon = short(5000, horizon=400), Fraction(1, 10)
    result = short_tasks(instance, epsilon=epsilon, time_limit=PATIENCE)
    expect_ratio(result, instance, 1 + epsilon)
    return Seen(outline("5,000 short tasks, ε = 1/10", result), {"theorem-2": result})


THEOREM_2 = (
    certified("short-tasks has peak ≤ (1 + ε) × bound", _certify_theorem_2),
    tested(
        "short-tasks is within 1 + ε of a planted optimum, with tasks as tall as δ allows",
        120,
        _draw_theorem_2,
        _judge_theorem_2,
    ),
)
