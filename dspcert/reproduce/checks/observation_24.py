"""Observation 24: whole packings, and the construction of each regime by itself."""

from fractions import Fraction
from itertools import combinations
from math import floor
from random import Random

from dspcert.bounds.simple import simple_bound
from dspcert.checker import check_refutation
from dspcert.instances import geometric_optimum
from dspcert.instances.square_regimes import squares_in_a_strip
from dspcert.model import Instance
from dspcert.paper import pack_squares
from dspcert.paper.baselines.shelves import Layout, by_falling_height
from dspcert.paper.observation_24.long_strips import in_columns, in_rows, row_bound
from dspcert.paper.observation_24.middle import big_and_small, ever_lower, in_a_corner
from dspcert.reproduce.cases import make
from dspcert.reproduce.checks.results import PATIENCE
from dspcert.reproduce.evidence import expect, tested

_HALF = Fraction(1, 2)
Case = tuple[Instance, Fraction]


def _height(instance: Instance, layout: Layout | None) -> int:
    """The height of a packing, after a test of each pair that shares no code with the package."""
    sides = instance.widths
    expect(layout is not None and len(layout) == len(sides), "some square has no place")
    placed = [(x, y, sides[task]) for task, (x, y) in (layout or {}).items()]
    for x, y, side in placed:
        expect(0 <= x <= instance.horizon - side and y >= 0, f"({x}, {y}) leaves the strip")
    for (x, y, side), (u, v, other) in combinations(placed, 2):
        if x < u + other and u < x + side and y < v + other and v < y + side:
            expect(False, f"the squares at ({x}, {y}) and ({u}, {v}) overlap")
    return max([y + side for _, y, side in placed], default=0)


def _drawn(rng: Random, aspect: Fraction) -> Instance:
    return squares_in_a_strip(rng, aspect, scale=rng.choice([12, 100, 10**9]), most=150)


def _epsilon(rng: Random) -> Fraction:
    return Fraction(1, rng.choice([2, 4, 4, 10]))


def _draw_any(rng: Random) -> Case:
    return _drawn(rng, rng.choice([Fraction(20), Fraction(1), Fraction(1, 20)])), _epsilon(rng)


def _draw_wide(rng: Random) -> Case:
    epsilon = _epsilon(rng)
    return _drawn(rng, 2 / epsilon), epsilon


def _draw_high(rng: Random) -> tuple[Instance]:
    return (_drawn(rng, Fraction(1, rng.randint(2, 30))),)


def _draw_few(rng: Random) -> Case:
    width = rng.randint(2, 30)
    sides = [rng.randint(1, rng.choice([width, width // 2])) for _ in range(rng.randint(1, 6))]
    return make(width, zip(sides, sides, strict=True)), _epsilon(rng) / rng.choice([1, 100])


def _draw_middle(rng: Random) -> Case:
    """A few big squares, and as many small ones as fill the rest."""
    width, height = rng.randint(80, 120), rng.randint(60, 140)
    largest = rng.randint(20, min(width, height))
    sides = [largest] + [rng.randint(13, largest) // 2 + 7 for _ in range(rng.randint(0, 4))]
    small = rng.randint(5, 8)
    sides += [small] * max((width * height - sum([s * s for s in sides])) // small**2, 0)
    return make(width, zip(sides, sides, strict=True)), _HALF


def _judge_whole(instance: Instance, epsilon: Fraction) -> list[str]:
    packing = pack_squares(instance, epsilon=epsilon, time_limit=PATIENCE)
    height, bound = _height(instance, dict(enumerate(packing.corners))), packing.lower_bound
    expect(height == packing.height, f"the height is {height}, not {packing.height}")
    expect(packing.refutation is not None, "the bound has no proof")
    if packing.refutation is not None:
        check_refutation(instance, packing.refutation)
        expect(bound <= packing.refutation.capacity + 1, "the proof is for a lower bound")
    expect(height <= (3 * _HALF + epsilon) * bound, f"the height {height} has the bound {bound}")
    if len(instance.tasks) <= 6:
        optimum = geometric_optimum(instance).height
        expect(bound <= optimum <= height, f"the optimum {optimum} is not in {bound}..{height}")
    if instance.horizon >= (1 + 1 / epsilon) * bound:
        return ["wide"]
    return ["high" if bound >= instance.horizon / epsilon else "between"]


def _target(instance: Instance) -> tuple[list[int], int]:
    order = by_falling_height(instance.widths)
    return order, max(simple_bound(instance).value, row_bound(instance, order).value)


def _judge_wide(instance: Instance, epsilon: Fraction) -> list[str]:
    order, target = _target(instance)
    if instance.horizon < (1 + 1 / epsilon) * target:
        return ["not wide enough"]
    limit = floor((3 * _HALF + epsilon) * target)
    height = _height(instance, in_columns(instance, order, target, limit))
    expect(height <= limit, f"the columns reach {height}, above {limit}")
    return []


def _judge_high(instance: Instance) -> None:
    layout, bound = in_rows(instance, by_falling_height(instance.widths))
    if bound.refutation is not None:
        check_refutation(instance, bound.refutation)
    height = _height(instance, layout)
    limit = max(3 * _HALF * bound.value + instance.horizon, Fraction(simple_bound(instance).value))
    expect(height <= limit, f"the rows reach {height}, above {limit}")


def _judge_middle(instance: Instance, epsilon: Fraction) -> list[str]:
    order, target = _target(instance)
    big, small = big_and_small(instance, order, target, epsilon)
    if (layout := in_a_corner(instance, big, small, target)) is not None:
        kind, limit = "with the big squares in a corner", (3 * _HALF + epsilon) * target
    else:
        *_, layout = [r.found for r in ever_lower(instance, big, small, 1) if r.found]
        lowest = geometric_optimum(Instance(instance.horizon, [instance.tasks[t] for t in big]))
        kind, limit = "by the search", lowest.height + (1 + epsilon) / 2 * target
    height = _height(instance, layout)
    expect(height <= limit, f"the height {height} is above {limit}")
    return [kind]


OBSERVATION_24 = (
    tested("pack_squares has height ≤ (3/2 + ε) × a checked bound", 150, _draw_any, _judge_whole),
    tested(
        "the geometric optimum of a few squares lies between the bound and the height",
        200,
        _draw_few,
        _judge_whole,
    ),
    tested("in a wide strip, the columns fit under (3/2 + ε) T", 100, _draw_wide, _judge_wide),
    tested("in a high strip, the rows end by W + 3/2 × a bound", 100, _draw_high, _judge_high),
    tested("between the two, both cases keep to their heights", 60, _draw_middle, _judge_middle),
)
