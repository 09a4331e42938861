"""The finders that the prover's lanes run, each on its own."""

import random

import pytest

from dspcert import Instance, Task, auto
from dspcert.bounds.window_program import window_bounds
from dspcert.search.board import Board
from dspcert.search.budget import Budget
from dspcert.search.kernels.runner import Runner
from dspcert.search.sites import Sites
from dspcert.search.spread.finder import spread_bounds
from tests.bounds.driving import bound_by
from tests.oracles import brute_force_optimum, make, random_instance


def spread(instance, known):
    return spread_bounds(instance, Budget(), known)


def narrow_windows(count, horizon, widest, seed):
    rng, tasks = random.Random(seed), []
    for _ in range(count):
        width, room = rng.randint(1, widest), rng.randint(0, 2 * widest)
        release = rng.randint(0, horizon - width - room)
        tasks.append(Task(width, rng.randint(1, 99), None, release, release + width + room))
    return Instance(horizon, tasks)


def test_spreading_never_exceeds_the_optimum():
    rng = random.Random(2)
    for _ in range(100):
        instance = random_instance(rng, horizon=10, windows=True)
        assert bound_by(spread, instance) <= brute_force_optimum(instance)


@pytest.mark.parametrize("seed", range(6))
def test_spreading_reaches_the_bound_of_the_simplex_method(seed):
    instance = narrow_windows(60, 100, 20, seed)
    assert bound_by(spread, instance) == bound_by(window_bounds, instance)


@pytest.mark.parametrize(("tick", "unit"), [(1, 1), (10**6 + 3, 1), (10**30 + 7, 10**400)])
def test_spreading_weighs_two_crowded_places_at_any_scale(tick, unit):
    tasks = [(2, 8, 0, 2), (2, 8, 6, 8), (7, 3, 0, 8), (7, 4, 0, 8), (1, 1, 900, 1000)]
    scaled = [(w * tick, h * unit, a * tick, b * tick) for w, h, a, b in tasks]
    assert 14.9 < bound_by(spread, make(1000 * tick, *scaled)) / unit <= 15


def test_the_solver_bounds_thousands_of_kinds_of_window():
    """Each of two crowds is matched by tasks that must meet one or the other."""
    crowds = [(10, 1000, start, start + 10) for start in (100, 200)]
    between = [(100 + k % 7, 1, 95 - k % 50, 215 + k // 50) for k in range(2000)]
    instance = make(1000, *crowds, *between)
    assert auto(instance, work_limit=400).lower_bound >= 2000


def bounds_at_sites(instance):
    board = Board(instance, Budget())
    for finding in Sites(board, Budget(), Runner(instance, Budget())).bounds():
        if finding.refutation is not None:
            board.offer_refutation(finding.refutation)
        if finding.starts is not None:
            board.offer_starts(finding.starts)
    return board.lower, board.upper


def test_a_site_that_holds_all_tasks_gives_the_optimum():
    rng = random.Random(3)
    for _ in range(60):
        instance = random_instance(rng, horizon=10, windows=True)
        if instance.tasks and all(instance.heights):
            assert bounds_at_sites(instance) == (brute_force_optimum(instance),) * 2


def test_a_site_is_found_among_many_tasks_and_knows_that_its_tasks_are_whole():
    crowd = make(
        10**5, (2, 500, 500, 503), (2, 500, 503, 506), (2, 500, 501, 505), (2, 400, 500, 506)
    )
    instance = Instance(10**5, [*narrow_windows(1000, 10**5, 10, seed=1).tasks, *crowd.tasks])
    assert bound_by(spread, instance) < 900 <= bounds_at_sites(instance)[0]
