import random
from fractions import Fraction
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dspcert import PreconditionError, Profile, Refutation, Schedule, check_refutation
from dspcert.paper import (
    add_narrow_tasks,
    classify,
    pack_guess,
    schedule_non_narrow,
    simple_bound,
    sort_tall_tasks,
)
from dspcert.paper.theorem_1 import lemma_11
from dspcert.paper.theorem_1.guesses import enumerate_starts, search_starts
from dspcert.testing import instances, planted_schedules, schedules
from tests.oracles import brute_force_optimum, make

inner_epsilons = st.sampled_from([Fraction(1, 3), Fraction(1, 7), Fraction(1, 700)])


def peak_on(ground, sizes, starts):
    loads = list(ground)
    for (width, height), start in zip(sizes, starts, strict=True):
        for slot in range(start, start + width):
            loads[slot] += height
    return max(loads)


@pytest.mark.parametrize("search", [enumerate_starts, search_starts])
def test_the_search_finds_starts_exactly_when_there_are_some(search):
    rng = random.Random(0)
    for _ in range(400):
        horizon = rng.randint(1, 6)
        ground = sorted([rng.choice([0, 0, 2, 5]) for _ in range(horizon)], reverse=True)
        sizes = [(rng.randint(1, horizon), rng.randint(0, 4)) for _ in range(rng.randint(0, 5))]
        choices = product(*[range(horizon - width + 1) for width, _ in sizes])
        best = min(peak_on(ground, sizes, starts) for starts in choices)
        profile = Profile([(1, level) for level in ground])
        found = [r.starts for r in search(profile, sizes, best) if r.starts is not None]
        assert found
        assert all(peak_on(ground, sizes, starts) == best for starts in found)
        if best > ground[0]:
            assert all(report.starts is None for report in search(profile, sizes, best - 1))


@given(planted_schedules(max_tasks=12, max_peak=10**6) | schedules(), inner_epsilons)
def test_the_proof_runs_on_any_schedule(schedule, epsilon):
    classes = classify(schedule.instance, schedule.peak, epsilon)
    limit = (Fraction(5, 3) + 7 * epsilon) * schedule.peak
    partial = pack_guess(sort_tall_tasks(schedule), classes).schedule
    assert partial.unplaced == classes.members("narrow")
    assert partial.peak <= limit
    whole = add_narrow_tasks(partial, classes)
    assert not whole.unplaced
    assert whole.peak <= limit
    assert all(whole.starts[task] == partial.starts[task] for task in classes.members("tall"))


@given(instances(max_tasks=5, max_horizon=8), inner_epsilons)
def test_the_optimum_is_never_refuted(instance, epsilon):
    classes = classify(instance, brute_force_optimum(instance), epsilon)
    assert schedule_non_narrow(instance, classes).schedule.unplaced == classes.members("narrow")


BLOCKED = make(25, (2, 12), (1, 11), (3, 3), (25, 4), (23, 5))


def test_a_later_guess_succeeds_where_the_first_ones_fail():
    outcome = schedule_non_narrow(BLOCKED, classify(BLOCKED, 12, Fraction(1, 70)))
    assert outcome.failed_guesses == 3
    assert outcome.schedule.peak <= 21


def test_the_solver_and_lemma_9_make_the_guess_if_the_search_is_slow(monkeypatch):
    monkeypatch.setattr(lemma_11, "search_starts", lambda *_: iter(()))
    optimum = brute_force_optimum(BLOCKED)
    outcome = schedule_non_narrow(BLOCKED, classify(BLOCKED, optimum, Fraction(1, 70)))
    assert outcome.schedule.peak <= Fraction(53, 30) * optimum


@pytest.mark.parametrize(
    "instance",
    [make(299, *[(100, 100)] * 3), make(800, (1, 1), (100, 12), (100, 12), (700, 5), (800, 4))],
    ids=["the tall tasks are too wide", "no guess exists"],
)
def test_a_low_target_is_refuted(instance, monkeypatch):
    monkeypatch.setattr(lemma_11, "refute_quickly", lambda *_: None)
    target = simple_bound(instance).value
    outcome = schedule_non_narrow(instance, classify(instance, target, Fraction(1, 70)))
    assert isinstance(outcome, Refutation)
    assert outcome.capacity >= target
    check_refutation(instance, outcome)


def test_refusals():
    classes = classify(BLOCKED, 12, Fraction(1, 70))
    with pytest.raises(PreconditionError, match="containers have the peak 24 > 20"):
        pack_guess(Schedule(BLOCKED, [0] * 5), classes)
    with pytest.raises(PreconditionError, match="5 classes for 1 tasks"):
        schedule_non_narrow(make(3, (1, 1)), classes)
