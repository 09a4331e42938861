"""Each finder on its own: every proof that it offers is valid, and it finds what it is for."""

import random

import pytest
from hypothesis import given

from dspcert import check_refutation
from dspcert.bounds.branching.finder import branching_bounds
from dspcert.bounds.counting.finder import pattern_bounds
from dspcert.bounds.counting.holes import hole_bounds
from dspcert.bounds.dual_feasible import dual_feasible_bounds, functions
from dspcert.bounds.intervals import interval_bounds
from dspcert.bounds.linear import counted_bounds, preemptive_bounds, time_indexed_bounds
from dspcert.bounds.overlap import overlap_bounds
from dspcert.bounds.simple import simple_bound
from dspcert.bounds.window_program import window_bounds
from dspcert.testing import instances
from tests.bounds import driving
from tests.oracles import brute_force_optimum, make, random_instance

FINDERS = [
    dual_feasible_bounds,
    interval_bounds,
    overlap_bounds,
    time_indexed_bounds,
    preemptive_bounds,
    counted_bounds,
    window_bounds,
    hole_bounds,
    pattern_bounds,
    branching_bounds,
]


def bound_by(finder, instance):
    """From Proposition 4 on, if that leaves anything to prove."""
    lower, upper = simple_bound(instance).value, sum(instance.heights)
    return driving.bound_by(finder, instance, upper, lower) if lower < upper else lower


@given(instances(windows=True))
def test_proposition_4_comes_with_its_proof(instance):
    bound, horizon = simple_bound(instance), instance.horizon
    wide = sum(task.height for task in instance.tasks if 2 * task.width > horizon)
    assert bound.value == max(-(-instance.area // horizon), wide, *instance.heights)
    if bound.value:
        check_refutation(instance, bound.refutation)


@pytest.mark.parametrize("finder", FINDERS)
def test_no_bound_exceeds_the_optimum(finder):
    rng, gains = random.Random(1), 0
    for _ in range(150):
        instance = random_instance(rng, horizon=10, windows=True)
        bound = bound_by(finder, instance)
        assert bound <= brute_force_optimum(instance)
        gains += bound > simple_bound(instance).value
    assert gains >= 3


@pytest.mark.parametrize("length", [1, 2, 7, 12, 30])
def test_dual_feasible_functions_are_superadditive(length):
    for function in functions(length, range(1, length + 1)):
        value = function.area_before
        assert function.length == length
        assert all(
            value(a) + value(b) <= value(a + b)
            for a in range(length + 1)
            for b in range(length + 1 - a)
        )


@pytest.mark.parametrize("scale", [1, 10**30 + 7])
def test_dual_feasible_functions_count_tasks_on_either_axis(scale):
    in_a_row = make(299 * scale, *[(100 * scale, 100)] * 5)
    assert bound_by(dual_feasible_bounds, in_a_row) == 300
    on_top = make(2, *[(1, 100 * scale)] * 5)
    assert bound_by(dual_feasible_bounds, on_top) == 300 * scale


def test_time_indexed_bound_is_the_value_of_the_program():
    # A strip of 10 holds 7, 4 + 4 or 6 + 4. So 30 + 20 strips, and 5 more for the 4s left over.
    assert bound_by(time_indexed_bounds, make(10, (7, 30), (6, 20), (4, 30))) == 55


def test_preemptive_bound_finds_that_no_three_stack():
    assert bound_by(preemptive_bounds, make(4, *[(1, 10)] * 9)) == 30


def test_counting_shows_that_no_two_shelves_hold_these_squares():
    sides = [300_000 + extra for extra in (5, 7, 37, 54, 7, 72, 1, 36, 5, 76)]
    squares = make(sum(sides) // 2, *zip(sides, sides, strict=True))
    assert bound_by(time_indexed_bounds, squares) < 610_000
    assert bound_by(counted_bounds, squares) > 890_000


def test_few_large_sizes_are_not_rounded():
    third = 10**12
    assert bound_by(time_indexed_bounds, make(3 * third, *[(third + 1, 10)] * 3)) == 15


def test_the_programs_round_huge_sizes():
    big = 10**40
    wide = make(10 * big, (7 * big + 1, 30), (6 * big - big // 10, 20), (4 * big + 3, 30), (1, 1))
    assert bound_by(time_indexed_bounds, wide) == 55
    tall = make(4, *[(1, 10 * big + k) for k in range(9)])
    assert bound_by(preemptive_bounds, tall) > 29 * big


def test_intervals_find_a_crowded_window():
    assert bound_by(interval_bounds, make(100, *[(2, 5, 10, 16)] * 6)) == 10
    assert bound_by(interval_bounds, make(4, (2, 3, 0, 3), (2, 3, 0, 3))) == 6


def test_window_program_weighs_two_crowded_places_at_once():
    # The long task must cover one of the two fixed loads, and no single interval shows it.
    instance = make(9, (1, 10, 2, 3), (1, 10, 6, 7), (4, 8))
    assert bound_by(interval_bounds, instance) == 10
    assert bound_by(window_bounds, instance) == 14


@pytest.mark.parametrize("finder", [hole_bounds, pattern_bounds])
@pytest.mark.parametrize("scale", [1, 10**30])
def test_tall_tasks_that_must_stand_on_a_base_load(finder, scale):
    tall = [(width * scale, 100 * scale + 1) for width in range(10, 30)]
    instance = make(1940 * scale, *tall, *[(1746 * scale, 17 * scale)] * 5)
    assert 184 * scale < bound_by(finder, instance) <= 185 * scale + 1


def test_wide_tasks_cannot_leave_both_ends_free():
    instance = make(1000, *[(20, 95)] * 21, *[(800, 17 + k % 2) for k in range(6)])
    assert bound_by(pattern_bounds, instance) == 190
    assert bound_by(hole_bounds, instance) == 200


def test_the_pattern_program_knows_how_many_copies_there_are():
    instance = make(100, (10, 20), *[(21, 50)] * 5, *[(1, 1)] * 30)
    assert bound_by(preemptive_bounds, instance) <= bound_by(pattern_bounds, instance) == 100


@pytest.mark.parametrize("scale", [1, 10**30 + 7])
@pytest.mark.parametrize("deadline", [11, 10])
def test_branching_knows_that_a_task_takes_one_side(scale, deadline):
    instance = make(11 * scale, (3 * scale, 8, 0, deadline * scale), (6 * scale, 5), (5 * scale, 8))
    assert bound_by(time_indexed_bounds, instance) < 13 == bound_by(branching_bounds, instance)
