from fractions import Fraction
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dspcert import PreconditionError, bounded_aspect, check, check_refutation, exact
from dspcert.bounds.simple import simple_bound
from dspcert.instances import balanced_to_squares, bounded_ratio, partition_to_balanced, squares
from dspcert.paper.theorem_25.two_rows import place_in_rows, tallest_in_rows
from dspcert.testing import instances, square_instances
from tests.oracles import brute_force_optimum, make


def of_sides(horizon, sides):
    return make(horizon, *[(side, side) for side in sides])


def proved(instance):
    """The result, and the case that its certificate names."""
    result = bounded_aspect(instance)
    assert check(result).guarantee == Fraction(3, 2)
    assert 2 * result.peak <= 3 * result.lower_bound
    return result, result.certificate.lemma_steps[0].case


@settings(max_examples=150)
@given(square_instances() | square_instances(aspect=3) | instances())
def test_the_bound_is_true_and_the_ratio_proved(instance):
    result, _ = proved(instance)
    assert result.lower_bound <= brute_force_optimum(instance) <= result.peak


@pytest.mark.parametrize("seed", range(30))
def test_larger_instances(seed):
    rng = Random(seed)
    horizon = rng.choice([1000, 10**9, 10**30])
    widest = horizon // rng.choice([1, 3, 30, 300])
    proved(bounded_ratio(rng.randint(1, 400), horizon=horizon, max_width=widest, seed=seed))


@pytest.mark.parametrize(
    ("instance", "case"),
    [
        (squares(50), "almost-all"),
        (of_sides(200, [1] * 200), "rows-and-fill"),
        (of_sides(200, [1] * 201), "almost-all"),
        (of_sides(20_000, [100] * 100 + [50] * 300 + [7] * 50), "rows-and-fill"),
        (of_sides(20_000, [50] * 790 + [7] * 50), "rows-and-box"),
    ],
)
def test_each_case_is_reached(instance, case):
    assert proved(instance)[1] == case


@settings(max_examples=60)
@given(st.lists(st.tuples(st.integers(1, 12), st.integers(1, 700)), min_size=1, max_size=3))
def test_long_horizons_need_no_search(kinds):
    sides = [side for side, copies in kinds for _ in range(copies)]
    assert proved(of_sides(4000, sides))[1] in ("rows-and-box", "rows-and-fill")


@pytest.mark.parametrize(
    ("sides", "bound"),
    [
        pytest.param([10] * 401, 20, id="more than one row of tasks above half"),
        pytest.param([10] * 801, 30, id="more than two rows"),
        pytest.param([11] * 200 + [10] * 540, 21, id="the rows of case 1 meet too high"),
    ],
)
def test_a_target_that_is_too_low_is_refuted(sides, bound):
    instance = of_sides(4000, sides)
    assert simple_bound(instance).value < bound
    refuted = place_in_rows(instance, bound - 1)
    assert refuted.value == bound
    check_refutation(instance, refuted.refutation)
    assert proved(instance)[0].lower_bound == bound


def test_the_printed_rows_reach_twice_the_optimum():
    instance = of_sides(200, [1] * 200)
    assert tallest_in_rows(instance, 1, as_printed=True).peak == 2
    assert tallest_in_rows(instance, 1).peak == proved(instance)[0].peak == 1


def test_the_rows_state_their_hypotheses():
    with pytest.raises(PreconditionError, match="the optimum is at least 2"):
        tallest_in_rows(of_sides(200, [1] * 201), 1)
    with pytest.raises(PreconditionError, match="need a horizon above 100 x target"):
        tallest_in_rows(of_sides(100, [1]), 1)


def test_beta_does_not_depend_on_the_unit_of_demand():
    sizes = [(4, 4), (6, 3), (2, 2)] * 20
    for factor in (1, 1000):
        result, case = proved(make(1000, *[(w, h * factor) for w, h in sizes]))
        choice = result.certificate.lemma_steps[0]
        assert (choice.beta, choice.scale, case) == (2, Fraction(1, factor), "rows-and-fill")


@pytest.mark.parametrize(
    ("instance", "peak"),
    [
        (make(3), 0),
        (make(3, (3, 0), (1, 0)), 0),
        (make(3, (3, 2)), 2),
        (make(3, (2, 0), (2, 1)), 1),
        (make(1000, (1000, 0), (1, 1)), 1),
        (make(2**40, *[(2**39 + 1, 2**30)] * 2), 2**31),
        (make(299, *[(100, 100)] * 3), 200),
    ],
)
def test_edge_cases(instance, peak):
    assert proved(instance)[0].peak == peak


@pytest.mark.parametrize(
    ("numbers", "is_yes"),
    [([3, 1, 1, 2, 1], True), ([5, 2, 3], True), ([2, 2, 2], False), ([7, 1, 1, 3], False)],
)
def test_partition_falls_on_its_side_of_the_gap(numbers, is_yes):
    found = []
    for balanced in partition_to_balanced(numbers):
        reduction = balanced_to_squares(balanced.numbers)
        best = exact(reduction.instance)
        assert proved(reduction.instance)[0].lower_bound <= best.peak
        if best.lower_bound < reduction.no_peak:
            assert best.peak <= reduction.yes_peak
            found.append(balanced.to_partition(reduction.to_balanced(best.schedule)))
    assert bool(found) == is_yes
    assert all(2 * sum(numbers[i] for i in part) == sum(numbers) for part in found)


def test_it_is_deterministic():
    instance = squares(300, horizon=1000, max_width=200)
    assert bounded_aspect(instance) == bounded_aspect(instance)


def test_without_time_it_promises_nothing():
    assert check(bounded_aspect(squares(50), time_limit=0)).guarantee is None


def test_windows_are_refused():
    with pytest.raises(PreconditionError, match="no time windows, but task 0"):
        bounded_aspect(make(3, (1, 1, 1, 3)))
