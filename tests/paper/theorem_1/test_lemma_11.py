import random
from collections import Counter
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dspcert import PreconditionError, Refutation, Schedule, check_refutation
from dspcert.paper import (
    add_narrow_tasks,
    classify,
    pack_guess,
    schedule_non_narrow,
    simple_bound,
    sort_tall_tasks,
)
from dspcert.paper.theorem_1 import lemma_11
from dspcert.paper.theorem_1.staircase import refutations_by_pinning, refute_crowded_tall_tasks
from dspcert.testing import instances, planted_schedules, schedules
from tests.oracles import brute_force_optimum, make

inner_epsilons = st.sampled_from([Fraction(1, 3), Fraction(1, 7), Fraction(1, 700)])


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


BLOCKED = make(12, (2, 11), (2, 9), (4, 2), (9, 8), (10, 3))


def test_a_later_guess_succeeds_where_the_first_ones_fail():
    outcome = schedule_non_narrow(BLOCKED, classify(BLOCKED, 13, Fraction(1, 70)))
    assert outcome.failed_guesses >= 3
    assert outcome.schedule.peak <= 21


def by_brute_force(instance, target, epsilon):
    classes = classify(instance, target, epsilon)
    crowded = refute_crowded_tall_tasks(instance, classes)
    reports = () if crowded else lemma_11.all_guesses(instance, classes)
    return crowded or next(report.found for report in reports if report.found)


def test_the_brute_force_alone_builds_or_refutes():
    rng, outcomes = random.Random(0), Counter()
    for _ in range(600):
        tall = [(rng.randint(1, 2), rng.randint(9, 12)) for _ in range(rng.randint(0, 2))]
        wide = [(rng.randint(2, 7), rng.randint(1, 7)) for _ in range(rng.randint(1, 4))]
        instance, epsilon = make(8, *tall, *wide), Fraction(1, rng.choice([5, 70]))
        target = max(-(-instance.area // 8), *instance.heights)
        outcome = by_brute_force(instance, target, epsilon)
        if isinstance(outcome, Refutation):
            assert target <= outcome.capacity < brute_force_optimum(instance)
            outcomes.update({"pinned": outcome.pinned > 0, **{s.kind: 1 for s in outcome.steps}})
        else:
            assert outcome.schedule.peak <= (Fraction(5, 3) + 7 * epsilon) * target
            outcomes["built"] += 1
    assert all(outcomes[name] for name in ("built", "pinned", "overload", "propagation"))


def test_the_proof_does_not_grow_with_the_tasks_or_their_digits():
    def proof(parts, scale):
        tall = [(scale, 12_000 * parts + 1)] * (60 * parts)
        flat = [((215 * parts + k % 3) * scale, 18) for k in range(700 * parts)]
        instance = make(240 * parts * scale, *tall, *flat)
        return by_brute_force(instance, 15_000 * parts, Fraction(1, 9))

    small, large = proof(1, 1), proof(4, 10**40)
    assert small.pinned and small.bundles and large.pinned and large.bundles
    assert len(small.steps) == len(large.steps) == 2


@pytest.mark.parametrize("epsilon", [Fraction(1, 4), Fraction(3, 5), Fraction(9, 10)])
def test_the_blocks_become_the_horizontal_containers(epsilon):
    rng = random.Random(0)
    flat = [(rng.randint(26, 100), rng.randrange(12)) for _ in range(300)]
    instance = make(100, (5, 1000), (30, 400), *flat)
    target = -(-instance.area // 100) + 300
    outcome = by_brute_force(instance, target, epsilon)
    assert outcome.schedule.unplaced == classify(instance, target, epsilon).members("narrow")


def test_what_must_stand_on_the_tall_tasks_refutes_a_target():
    instance = make(1000, *[(40, 950)] * 10, *[(670 + k, 9) for k in range(100)])
    classes = classify(instance, 1100, Fraction(1, 70))
    found = next(r.found for r in refutations_by_pinning(instance, classes) if r.found)
    assert (found.pinned, found.capacity) == (10, (950 + 900 - 1 + 2 * 950) // 3)


@pytest.mark.parametrize(
    "instance",
    [make(299, *[(100, 100)] * 3), make(800, (1, 1), (100, 12), (100, 12), (700, 5), (800, 4))],
    ids=["the tall tasks are too wide", "no guess exists"],
)
def test_a_low_target_is_refuted(instance):
    target = simple_bound(instance).value
    outcome = schedule_non_narrow(instance, classify(instance, target, Fraction(1, 70)))
    assert isinstance(outcome, Refutation)
    assert outcome.capacity >= target
    check_refutation(instance, outcome)


def test_refusals():
    classes = classify(BLOCKED, 13, Fraction(1, 70))
    with pytest.raises(PreconditionError, match="containers have the peak 24 > 21"):
        pack_guess(Schedule(BLOCKED, [0] * 5), classes)
    with pytest.raises(PreconditionError, match="5 classes for 1 tasks"):
        schedule_non_narrow(make(3, (1, 1)), classes)
