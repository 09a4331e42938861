"""The search on the time-indexed program, with its options and its nogoods."""

from itertools import pairwise
from random import Random
from types import SimpleNamespace

import numpy as np
import pytest

from dspcert import Refutation, Schedule, auto, check_refutation
from dspcert.bounds.branching import nogoods
from dspcert.bounds.branching.finder import branching_bounds
from dspcert.bounds.branching.options import options_of, points_of
from dspcert.bounds.branching.program import Box
from dspcert.bounds.linear import time_indexed_bounds
from dspcert.checker.relaxation import relax
from tests.oracles import brute_force_optimum, make, random_instance


def searched(instance, upper, finders=(time_indexed_bounds, branching_bounds), work=3000):
    """The checked bound, the best peak and the last proof."""
    known = SimpleNamespace(lower=1, upper=upper, proof=None)
    for finding in (finding for finder in finders for finding in finder(instance, known)):
        if finding.refutation is not None:
            check_refutation(instance, finding.refutation)
            known.lower = max(known.lower, finding.refutation.capacity + 1)
            known.proof = finding.refutation
        if finding.starts is not None:
            known.upper = min(known.upper, Schedule(instance, finding.starts).peak)
        if (work := work - finding.work) < 0:
            break
    return known


def wide_tasks(count, seed, tick=1, unit=1):
    rng = Random(seed)
    sizes = [(rng.randint(15, 45) * tick, rng.randint(50, 150) * unit) for _ in range(count)]
    return make(60 * tick, *sizes)


def test_an_option_weighs_no_more_than_any_start_that_it_stands_for():
    rng = Random(0)
    for number in range(200):
        problem = relax(random_instance(rng, horizon=30, windows=number % 2), Refutation(0, ()))
        if not problem.widths:
            continue
        slots = [point - 1 for point in points_of(problem)[1:]]
        for task, width in enumerate(problem.widths):
            options = options_of(problem, points_of(problem), task, problem.latest[task])
            assert options[0].first == problem.earliest[task]
            assert options[-1].last == problem.latest[task]
            assert all(one.last + 1 == other.first for one, other in pairwise(options))
            for option in options:
                for start in range(option.first, option.last + 1):
                    assert all(start <= t < start + width for t in slots[option.begin : option.end])


def test_a_task_with_no_room_beside_it_is_fixed_and_one_with_room_for_one_takes_a_side():
    problem = relax(make(100, (75, 1), (60, 1), (30, 1), (34, 1), (39, 1)), Refutation(0, ()))
    points = points_of(problem)
    assert [len(options_of(problem, points, t, problem.latest[t])) for t in (0, 1)] == [1, 2]


@pytest.mark.parametrize("remembered", [4, 2048])
def test_the_search_alone_finds_and_proves_the_optimum(monkeypatch, remembered):
    monkeypatch.setattr(nogoods, "_REMEMBERED", remembered)
    monkeypatch.setattr("dspcert.bounds.branching.finder._LEAST_EXCESS", 0)
    rng, kinds = Random(1), set()
    for number in range(120):
        instance = random_instance(rng, tasks=7, horizon=14, windows=number % 2)
        if all(instance.heights) and len(instance.tasks) > 1:
            optimum = brute_force_optimum(instance)
            known = searched(instance, optimum + 1, [branching_bounds])
            assert known.upper == optimum == known.lower
            kinds |= {step.kind for step in known.proof.steps} if known.proof else set()
    assert kinds == {"measures", "propagation", "mirror"}


@pytest.mark.parametrize(("tick", "unit"), [(1, 1), (10**400 + 1, 10**400 + 3)])
def test_the_search_closes_what_the_program_leaves_with_a_short_proof(tick, unit):
    instance = wide_tasks(18, 2, tick, unit)
    optimum = auto(wide_tasks(18, 2), work_limit=2000).lower_bound * unit
    assert searched(instance, optimum, [time_indexed_bounds]).lower < optimum - 3 * unit
    known = searched(instance, optimum)
    assert optimum - unit < known.lower <= optimum
    assert len(known.proof.steps) < 500


def test_a_nogood_bears_on_a_box_if_it_has_all_but_the_end_of_one_range():
    def box(*ranges):
        return Box(*np.array(ranges).T)

    store = nogoods.Nogoods(2)
    for ranges in [((0, 2), (5, 9)), ((1, 2), (5, 9)), ((0, 2), (5, 6)), ((0, 4), (7, 9))]:
        store.add(nogoods.Nogood(box(*ranges)))
    assert store.bearing_on(box((0, 4), (5, 8))) == [(3, 1), (0, 0)]
    assert store.bearing_on(box((2, 4), (7, 8))) == [(3, 0)]
