"""Lemma 20, against exact distributions and for every λ at once."""

from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction
from math import ceil
from random import Random

from dspcert.reproduce.evidence import expect, tested

Variable = tuple[Fraction, Fraction]
"""(β, p): it is β with probability p, and else 0."""


def distribution(variables: Sequence[Variable]) -> dict[Fraction, Fraction]:
    """The probability of each value of the sum."""
    chances = {Fraction(0): Fraction(1)}
    for value, chance in variables:
        added: defaultdict[Fraction, Fraction] = defaultdict(Fraction)
        for total, before in chances.items():
            added[total] += before * (1 - chance)
            added[total + value] += before * chance
        chances = added
    return chances


def exponent(excess: Fraction, mean: Fraction) -> Fraction:
    """λ²/2 · (1 − λ/√μ) for the excess λ√μ. It is greatest at the excess 2μ/3."""
    return excess**2 / (2 * mean) * (1 - excess / mean)


def _at_most_exp_of_minus(power: Fraction) -> Fraction:
    """(1 − z/N)^N ≤ e^−z for 0 ≤ z ≤ N, so no float decides."""
    parts = 16 * ceil(power + 1)
    return (1 - power / parts) ** parts


def _draw(rng: Random) -> tuple[list[Variable]]:
    """Many equal variables reach furthest into the tail."""
    variables: list[Variable] = []
    grid = rng.choice([1, 1, 2, 5])
    for _ in range(rng.randint(1, 3)):
        chance = Fraction(rng.choice([1, 2, 5, 10, 19, 20, rng.randint(0, 20)]), 20)
        value = Fraction(rng.choice([grid, rng.randint(0, grid)]), grid)
        variables += [(value, chance)] * rng.randint(1, 40 // grid)
    return (variables,)


def _judge(variables: Sequence[Variable]) -> list[str]:
    chances = distribution(variables)
    mean = sum([value * chance for value, chance in chances.items()], Fraction(0))
    variance = sum([(value - mean) ** 2 * chance for value, chance in chances.items()])
    expect(variance <= mean, f"the variance {variance} exceeds the mean {mean}")
    tail, is_telling = Fraction(0), False
    # P[X > μ + d] is P[X ≥ v] for the next value v, so the least bound up to each v decides.
    for value in sorted([value for value in chances if value > mean > 0], reverse=True):
        tail += chances[value]
        bound = _at_most_exp_of_minus(exponent(min(value - mean, 2 * mean / 3), mean))
        expect(tail < bound, f"P[X ≥ {value}] = {tail} is not below the bound")
        is_telling |= tail > 0 and 2 * bound < 1
    return ["with a bound below 1/2"] * is_telling


LEMMA_20 = (
    tested(
        "the variance, and the tail for every λ, are within their bounds on exact distributions",
        200,
        _draw,
        _judge,
    ),
)
