from fractions import Fraction
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dspcert import InputError, Profile
from dspcert.instances import (
    GENERATORS,
    benchmark_class,
    bounded_ratio,
    generate,
    generator_options,
    planted,
    planted_schedule,
    short,
    squares,
    uniform,
)
from dspcert.instances.planting import _sliced


@pytest.mark.parametrize("name", GENERATORS)
def test_the_seed_decides_the_instance(name):
    instance = generate(name, 40, seed=3)
    assert len(instance.tasks) == 40
    assert instance == generate(name, 40, seed=3) != generate(name, 40, seed=4)


def test_an_option_of_none_keeps_its_default():
    assert generate("class-3", 5, horizon=None, seed=None) == benchmark_class(3, 5)
    assert generator_options("planted") == {"horizon": 100, "peak": 100, "seed": 0}


def test_uniform_sizes_fill_their_ranges():
    instance = uniform(500, horizon=9, max_width=4, max_height=3)
    assert (set(instance.widths), set(instance.heights)) == ({1, 2, 3, 4}, {1, 2, 3})


def test_squares_and_bounded_ratios_keep_their_shape():
    instance = squares(50, horizon=10**30)
    assert instance.widths == instance.heights
    ratios = {Fraction(t.width, t.height) for t in bounded_ratio(2000, ratio="5/2").tasks}
    assert (min(ratios), max(ratios)) == (1, Fraction(5, 2))


@pytest.mark.parametrize(
    ("widths", "kinds"), [("wide", {True}), ("narrow", {False}), ("both", {True, False})]
)
def test_short_tasks_are_short(widths, kinds):
    instance = short(3000, widths=widths, delta="1/25")
    assert {width > 250 for width in instance.widths} == kinds
    assert not any(20 < width <= 250 for width in instance.widths)
    assert 1 < max(instance.heights) <= Fraction(instance.area, 25 * instance.horizon)


@given(st.integers(1, 6), st.integers(1, 6), st.integers(0, 99), st.data())
def test_a_planted_schedule_is_flat(horizon, peak, seed, data):
    count = data.draw(st.integers(1, horizon * peak))
    schedule = planted_schedule(count, horizon=horizon, peak=peak, seed=seed)
    assert schedule.profile == Profile([(horizon, peak)])
    assert len(schedule.starts) == count
    assert min(schedule.instance.heights) >= 1


def test_slicing_joins_blocks_that_meet_in_time():
    blocks = [(0, 2, 5), (0, 2, 1), (2, 3, 2), (2, 3, 4)]
    outcomes = [_sliced(blocks, Random(seed)) for seed in range(20)]
    assert any(width == 5 for sliced in outcomes for _, width, _ in sliced)
    assert {Profile.of_blocks(5, sliced) for sliced in outcomes} == {Profile([(5, 6)])}


@pytest.mark.parametrize(
    ("number", "horizon", "side"),
    [(1, 10, 10), (2, 30, 10), (3, 40, 35), (4, 100, 35), (5, 100, 100), (6, 300, 100)],
)
def test_the_classes_of_berkey_and_wang(number, horizon, side):
    instance = benchmark_class(number, 2000)
    assert instance.horizon == horizon
    assert set(instance.widths) == set(instance.heights) == set(range(1, side + 1))


@pytest.mark.parametrize(
    ("number", "quadrant"),
    [(7, (True, False)), (8, (False, True)), (9, (True, True)), (10, (False, False))],
)
def test_the_classes_of_martello_and_vigo(number, quadrant):
    tasks = benchmark_class(number, 2000).tasks
    assert 1300 < sum((t.width > 50, t.height > 50) == quadrant for t in tasks) < 1500


@pytest.mark.parametrize(
    ("call", "reason"),
    [
        (lambda: generate("cubes", 3), "no generator 'cubes'; choose from uniform"),
        (lambda: generate("class-1", 3, horizon=5), "class-1 has no option horizon"),
        (lambda: uniform(-1), "number of tasks must be at least 0"),
        (lambda: uniform(10**9), "at most 1,000,000"),
        (lambda: uniform(3, seed=-1), "seed must be at least 0"),
        (lambda: squares(3, horizon=5, max_width=6), "max_width 6 exceeds the horizon 5"),
        (lambda: bounded_ratio(3, ratio="1/2"), "ratio must be at least 1"),
        (lambda: short(3, widths="thin"), "narrow, wide or both"),
        (lambda: short(3, delta="1/100"), "too few for delta = 1/100; it takes about"),
        (lambda: short(3, delta=0), "delta must be positive"),
        (lambda: planted(7, horizon=2, peak=3), "gives 1 to 6 tasks, not 7"),
        (lambda: benchmark_class(11, 3), "one of 1 to 10"),
    ],
)
def test_bad_arguments_are_named(call, reason):
    with pytest.raises(InputError, match=reason):
        call()
