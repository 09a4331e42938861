"""The constants of Theorem 1. They use only + − × ÷, so that a prover can call them on symbols."""

from fractions import Fraction
from typing import NamedTuple

TALL = Fraction(2, 3)
"""A task is tall above this share of the target."""

RATIO = Fraction(5, 3)

LARGEST_EPSILON = Fraction(1)
"""A larger ε is run as this one. The width condition of Lemma 12 would allow 5/2."""

TARGET_GAIN = Fraction(1, 16)
"""When the guesses for T run out, that refutes (1 + TARGET_GAIN·ε)·T."""


class Constants(NamedTuple):
    """Heights are shares of the target T, and areas shares of T·W."""

    guess_peak: Fraction
    """Of the tall and large containers with the horizontal tasks (Lemma 9)."""
    large_peak: Fraction
    """Of the tall and large containers, where the search rounds the horizontal tasks too."""
    container_peak: Fraction
    """Of the tall, large and horizontal containers (Lemma 10)."""
    small_area: Fraction
    """Of the medium tasks (Lemma 8), and of the leftovers (Lemma 5)."""
    top_height: Fraction
    """Of the container for either."""
    peak: Fraction
    """Of the schedule (Lemma 11)."""
    alpha: Fraction
    """The parameter of Lemma 12."""


def inner_epsilon(epsilon: Fraction) -> Fraction:
    """The paper's ε for the ratio 5/3 + `epsilon`."""
    return epsilon / 7


def next_threshold(inner: Fraction, delta: Fraction) -> Fraction:
    """The function f of Lemma 8. As δ ≤ ε, it gives μ ≤ ε³, which Lemma 10 needs."""
    return inner * inner * delta


def theorem_1_constants(inner: Fraction) -> Constants:
    return Constants(
        guess_peak=inner + RATIO,
        large_peak=5 * inner / 2 + RATIO,
        container_peak=5 * inner + RATIO,
        small_area=inner * inner,
        top_height=inner,
        peak=7 * inner + RATIO,
        alpha=7 * inner,
    )
