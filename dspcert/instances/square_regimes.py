"""Squares in strips of every shape, for Observation 24."""

from fractions import Fraction
from random import Random

from dspcert.model import Instance, Task

_SHARES = [Fraction(1, k) for k in (2, 3, 4, 5)] + [Fraction(k, 100) for k in (41, 60, 66, 90, 100)]
"""Sides near these shares of the strip's shorter side waste the most."""


def squares_in_a_strip(rng: Random, aspect: Fraction, *, scale: int, most: int) -> Instance:
    """Up to `most` squares that would fill a strip about `aspect` times as wide as it is high.

    `scale` is the strip's shorter side. The sides come in a few kinds: nearly equal ones just
    above a share of it, any up to some size, and dust.
    """
    width, height = int(scale * max(aspect, Fraction(1))), int(scale / min(aspect, Fraction(1)))
    ranges = []
    for _ in range(rng.randint(1, 4)):
        near = min(int(scale * rng.choice(_SHARES)) + 1, scale)
        ranges += rng.choices(
            [
                (near, min(near + rng.choice([0, scale // 50]), scale)),
                (1, rng.randint(1, scale)),
                (max(scale // 100, 1), max(scale // rng.choice([10, 40]), 1)),
            ],
            weights=[3, 1, 1],
        )
    sides: list[int] = []
    for low, high in sorted(ranges, reverse=True):
        area = width * height * rng.randint(50, 100) // (100 * len(ranges))
        while area > 0 and len(sides) < most:
            sides.append(rng.randint(low, high))
            area -= sides[-1] ** 2
    rng.shuffle(sides)
    return Instance(width, [Task(side, side) for side in sides])
