"""The program with cuts, which knows that a slot holds whole tasks."""

from itertools import product
from random import Random

import numpy as np
import pytest

from dspcert import Instance, Profile, Task, auto, check_verified
from dspcert.bounds.whole.cuts import Cut, deepest_cut, inequality
from dspcert.bounds.whole.finder import whole_task_bounds
from dspcert.bounds.whole.site import site_of
from dspcert.bounds.window_program import window_bounds
from tests.bounds.driving import bound_by
from tests.oracles import brute_force_optimum, make, random_instance


def with_cuts(instance, known):
    return whole_task_bounds(instance, Profile([(instance.horizon, 1)]), known)


def cars(count, seed):
    """Nearly equal heights, so that the number of tasks in a slot is what counts."""
    rng, tasks = Random(seed), []
    for _ in range(count):
        width, release = rng.randint(6, 16), rng.randint(0, 20)
        deadline = min(release + width + rng.randint(0, 18), 40)
        tasks.append(Task(width, rng.randint(33, 37), None, release, deadline))
    return Instance(40, tasks)


def test_no_cut_excludes_a_set_that_fits():
    rng = Random(0)
    sets = np.array(list(product((0, 1), repeat=6)))
    for _ in range(300):
        heights, room = np.array([rng.randint(0, 40) for _ in range(6)]), rng.randint(0, 120)
        cut = Cut(0, rng.uniform(3, 45), np.array([rng.random() < 0.4 for _ in range(6)]))
        weights, most = inequality(cut, heights, room)
        assert (sets[sets @ heights <= room] @ weights).max() <= most + 1e-6


def test_the_deepest_cut_counts_the_tasks_that_fit():
    heights, shares = np.array([34.0, 35, 36, 0]), np.array([0.9, 0.9, 0.9, 1])
    depth, cut = deepest_cut(0, heights, shares, 100, 0)
    weights, most = inequality(cut, heights, 100)
    assert depth > 0
    assert weights @ shares > 1.3 * most


def test_the_bound_is_often_the_optimum_and_never_more():
    rng, reached = Random(3), 0
    for _ in range(60):
        instance = random_instance(rng, horizon=10, windows=True)
        instance = Instance(instance.horizon, [task for task in instance.tasks if task.height])
        optimum = brute_force_optimum(instance)
        bound = bound_by(with_cuts, instance, optimum + 3)
        assert bound <= optimum
        reached += bound == optimum
    assert reached > 50


def test_cuts_close_most_of_the_gap_that_the_plain_program_leaves():
    plain_gaps = gaps = 0
    for seed in range(3):
        instance = cars(24, seed)
        peak = auto(instance, work_limit=30).peak
        plain = bound_by(window_bounds, instance, peak)
        plain_gaps += peak - plain
        gaps += peak - bound_by(with_cuts, instance, peak, plain)
    assert 3 * gaps < plain_gaps


@pytest.mark.parametrize(("tick", "unit"), [(1, 1), (10**6 + 3, 1), (10**30 + 7, 10**400)])
def test_three_tasks_do_not_share_two_places_at_any_scale(tick, unit):
    instance = make(30 * tick, *[(10 * tick, 100 * unit, 2 * tick, 28 * tick)] * 3)
    assert 190 * unit < bound_by(with_cuts, instance, 200 * unit, 150 * unit) <= 200 * unit


def test_a_site_has_few_slots_and_only_the_tasks_that_must_meet_them():
    instance = make(10**9, (5000, 1, 0, 20_000), (5000, 1, 9000, 20_000), (3000, 1, 10**4, 14_000))
    site = site_of(instance, Profile([(10_000, 0), (2, 10**4), (9998, 20), (10**9 - 20_000, 0)]))
    assert site.tasks == [1, 2]
    assert {10_000, 10_001} <= set(site.slots)
    assert 200 < len(site.slots) <= 300


def test_the_solver_proves_a_bound_with_cuts_and_the_verified_checker_accepts_it():
    result = auto(cars(70, 1), work_limit=900)
    assert [step.kind for step in result.certificate.refutation.steps] == ["count"]
    check_verified(result)
