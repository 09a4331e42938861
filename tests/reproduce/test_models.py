"""The judges themselves."""

import math
from fractions import Fraction
from random import Random

import pytest

from dspcert.reproduce import models
from dspcert.reproduce.cases import flat_schedule
from dspcert.reproduce.evidence import MismatchError
from dspcert.reproduce.slips.theorem_2 import binomial_tail, exp_between
from tests.oracles import brute_force_optimum, random_instance, slot_loads


def test_the_optimum_agrees_with_plain_enumeration():
    rng = Random(0)
    for _ in range(200):
        instance = random_instance(rng, tasks=4, windows=True)
        least = min(max(slot_loads(instance, s)) for s in models.every_schedule(instance))
        assert models.optimum(instance) == least == brute_force_optimum(instance)


def test_a_planted_schedule_is_flat():
    for seed in range(50):
        schedule = flat_schedule(Random(seed), 12, 9, [((2, 8), (1, 6))] * 5, filler=(4, 3))
        assert slot_loads(schedule.instance, schedule.starts) == [9] * 12


def test_sorted_nodes():
    assert models.sorted_nodes([5, 6, 4, 4, 1], 5) == [1, 2]
    assert models.sorted_nodes([3, 6, 4], 5) == []


def test_tiling_finds_a_pinwheel_and_no_more():
    assert models.can_tile([(2, 1), (2, 1), (1, 2), (1, 2), (1, 1)], (3, 3))
    assert not models.can_tile([(2, 2), (2, 2), (1, 1)], (3, 3))


def test_packings_may_touch_but_not_overlap_or_stick_out():
    models.expect_packing([(2, 2), (2, 2)], [(0, 0), (2, 1)], (4, 3))
    with pytest.raises(MismatchError, match="overlap"):
        models.expect_packing([(2, 2), (2, 2)], [(0, 0), (1, 1)], (4, 3))
    with pytest.raises(MismatchError, match="leaves the box"):
        models.expect_packing([(2, 2)], [(0, 2)], (4, 3))


def test_the_exact_arithmetic_of_the_slips():
    assert binomial_tail(4, Fraction(5, 2)) == binomial_tail(4, 2) == Fraction(5, 16)
    low, high = exp_between(Fraction(3))
    assert low < high and [low, high] == pytest.approx([math.exp(3)] * 2)
