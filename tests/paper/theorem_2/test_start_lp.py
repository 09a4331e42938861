"""The stages of Theorem 2, each against the bound that the proof of δ takes from it."""

from collections import Counter
from fractions import Fraction
from itertools import product
from math import log, sqrt
from random import Random

from hypothesis import given, settings
from hypothesis import strategies as st

from dspcert import Profile, check_refutation
from dspcert.instances import short
from dspcert.paper.theorem_2.dual_bound import dual_bounds
from dspcert.paper.theorem_2.pricing import solve_knapsack
from dspcert.paper.theorem_2.rounding import (
    round_deterministically,
    sample_by_offsets,
    sample_independently,
)
from dspcert.paper.theorem_2.shortness import grouping_loss
from dspcert.paper.theorem_2.start_lp import group_by_width, solve_start_lp
from dspcert.paper.theorem_2.steps import MASS_SCALE, WidthGroup, altered, fractional_peak
from dspcert.testing import instances, schedules
from tests.oracles import brute_force_optimum, make


def solved(instance, area):
    groups = group_by_width(instance, range(len(instance.tasks)), area)
    return next(solve_start_lp(instance, groups, 1, [Fraction(1, 1000)], lambda: None))


@given(st.dictionaries(st.integers(3, 20), st.floats(0, 1), min_size=1, max_size=4))
def test_the_knapsack_table_is_exact(duals):
    widths = sorted(duals, reverse=True)
    knapsack = solve_knapsack(widths, [duals[w] for w in widths], 20, 50)
    counts = list(product(*[range(20 // w + 1) for w in widths]))
    packings = [(knapsack.prices @ c, knapsack.widths @ c) for c in counts]
    assert knapsack.best_value == max(value for value, width in packings if width <= 20)
    for wanted, least in enumerate(knapsack.least):
        assert least == min(width for value, width in packings if value >= wanted)
    assert all(sum(widths[item] for item in pattern) <= 20 for pattern in knapsack.best_patterns())


@settings(max_examples=60)
@given(instances(min_tasks=1, min_height=1))
def test_the_dual_is_a_true_bound_that_meets_the_load(instance):
    solution = solved(instance, Fraction(1, 100))
    bounds = list(dual_bounds(instance, solution.tables))
    for bound in bounds:
        check_refutation(instance, bound.refutation)
    assert bounds[-1].value <= brute_force_optimum(instance)
    assert (
        fractional_peak(instance.horizon, solution.groups)
        <= Fraction(1002, 1000) * bounds[-1].value
    )


@settings(max_examples=25)
@given(st.integers(0, 999), st.integers(1, 12))
def test_grouping_keeps_to_its_count_and_its_loss(seed, area):
    instance = short(300, horizon=10**6, widths="wide", max_height=4, seed=seed)
    solution = solved(instance, Fraction(area * 4 * instance.horizon))
    assert len(solution.groups) <= instance.area / (area * 4 * instance.horizon) + log(4) + 1
    bound = max(bound.value for bound in dual_bounds(instance, solution.tables))
    loss = 4 * grouping_loss(area, Fraction(25, 12))
    assert fractional_peak(instance.horizon, solution.groups) <= Fraction(101, 100) * (bound + loss)


@st.composite
def fractional_schedules(draw):
    """Groups of equal tasks' widths, spread at will over their starts."""
    sizes, groups = [], []
    for width in draw(st.lists(st.integers(1, 12), min_size=1, max_size=30)):
        heights = draw(st.lists(st.integers(0, 5), min_size=1, max_size=8))
        starts = sorted(draw(st.sets(st.integers(0, 12 - width), min_size=1)))
        total = MASS_SCALE * sum(heights)
        cuts = [0, *sorted(draw(st.integers(0, total)) for _ in starts[1:]), total]
        shares = [(start, cuts[k + 1] - cuts[k]) for k, start in enumerate(starts)]
        groups.append(WidthGroup(width, range(len(sizes), len(sizes) + len(heights)), shares))
        sizes += [(width, height) for height in heights]
    return make(12, *sizes), groups


@settings(max_examples=60)
@given(fractional_schedules(), st.integers(0, 99))
def test_offsets_keep_each_group_within_a_task_of_its_load(drawn, seed):
    instance, groups = drawn
    for group in groups:
        profile = sample_by_offsets(instance, [group], Random(seed)).profile
        wanted = Profile.of_blocks(12, [(start, group.width, m) for start, m in group.shares])
        tallest = max(instance.heights[task] for task in group.tasks)
        for slot in range(12):
            error = MASS_SCALE * profile.level_at(slot) - wanted.level_at(slot)
            assert abs(error) <= MASS_SCALE * tallest


@settings(max_examples=60)
@given(fractional_schedules())
def test_deterministic_rounding_keeps_to_the_deviation_of_the_proof(drawn):
    instance, groups = drawn
    deviation = sqrt(2 / 3 * len(groups) * log(2 * 12)) * max(instance.heights)
    assert round_deterministically(instance, groups).peak <= fractional_peak(12, groups) + deviation


def test_both_samples_draw_with_the_shares_as_probabilities():
    instance = make(4, (2, 1), (2, 3))
    groups = [WidthGroup(2, [0, 1], [(0, MASS_SCALE), (2, 3 * MASS_SCALE)])]
    rng = Random(0)
    for sample, task in product([sample_independently, sample_by_offsets], [0, 1]):
        drawn = Counter(sample(instance, groups, rng).starts[task] for _ in range(1000))
        assert 200 < drawn[0] < 300
        assert drawn[0] + drawn[2] == 1000


@given(schedules(partial=True), st.integers(0, 25))
def test_alterations_drop_just_the_tasks_that_do_not_fit(sample, limit):
    kept = altered(sample, limit)
    assert kept.peak <= limit
    for task, (drawn, start) in enumerate(zip(sample.starts, kept.starts, strict=True)):
        if start != drawn:
            assert start is None
            assert kept.placing({task: drawn}).peak > limit
