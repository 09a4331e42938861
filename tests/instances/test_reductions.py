from fractions import Fraction
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dspcert import InputError, Schedule
from dspcert.instances import balanced_to_squares, partition_to_balanced


def solutions(numbers, *, balanced):
    sizes = [len(numbers) // 2] if balanced else range(len(numbers) + 1)
    parts = (part for size in sizes for part in combinations(range(len(numbers)), size))
    return [part for part in parts if 2 * sum(numbers[i] for i in part) == sum(numbers)]


@given(st.lists(st.integers(1, 6), min_size=1, max_size=6))
def test_theorem_15_maps_solutions_both_ways(numbers):
    reductions = partition_to_balanced(numbers)
    parts = solutions(numbers, balanced=False)
    for part in parts:
        reduction = reductions[min(len(part), len(numbers) - len(part)) - 1]
        assert reduction.to_balanced(part) in solutions(reduction.numbers, balanced=True)
    for reduction in reductions:
        for balanced in solutions(reduction.numbers, balanced=True):
            assert reduction.to_partition(balanced) in parts


@given(
    st.integers(2, 4).flatmap(lambda n: st.lists(st.integers(1, 5), min_size=2 * n, max_size=2 * n))
)
def test_theorem_13_maps_solutions_both_ways(numbers):
    reduction = balanced_to_squares(numbers, epsilon="1/10")
    assert reduction.instance.widths == reduction.instance.heights
    assert Fraction(reduction.no_peak, reduction.yes_peak) >= Fraction(3, 2) / Fraction(11, 10)
    parts = solutions(numbers, balanced=True)
    for part in parts:
        schedule = reduction.to_schedule(part)
        assert schedule.peak <= reduction.yes_peak
        assert reduction.to_balanced(schedule) in parts


SQUARES = balanced_to_squares([1, 2, 3, 6])


@pytest.mark.parametrize(
    ("call", "reason"),
    [
        (lambda: partition_to_balanced([]), "at least one number"),
        (lambda: partition_to_balanced([1, 0]), "number 1 must be at least 1"),
        (lambda: partition_to_balanced([1] * 4)[0].to_balanced([0, 1]), "not of size 1"),
        (lambda: balanced_to_squares([1, 2, 3]), "needs 2, 4, 6"),
        (lambda: balanced_to_squares([1, 2]), "would exceed the horizon"),
        (lambda: balanced_to_squares([1, 1], epsilon=1), "at most 1/2"),
        (lambda: SQUARES.to_schedule([0, 0]), "distinct places from 0 to 3"),
        (lambda: SQUARES.to_schedule([0, 1]), "sums to 3, which is not half of 12"),
        (lambda: SQUARES.to_schedule([3]), "has 1 numbers, not half of 4"),
        (lambda: SQUARES.to_balanced(Schedule.empty(SQUARES.instance)), "place all the squares"),
        (lambda: SQUARES.to_balanced(Schedule(SQUARES.instance, [0] * 4)), "only a peak below"),
    ],
)
def test_bad_input_is_named(call, reason):
    with pytest.raises(InputError, match=reason):
        call()
