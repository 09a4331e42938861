from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dspcert import Instance, Refutation, Task
from dspcert.checker.relaxation import Relaxation, relax
from dspcert.testing import instances, schedules
from tests.checker.problems import problem_of, rejected, solutions
from tests.oracles import make

INSTANCE = make(23, (1, 9), (7, 11, 4, 19), (3, 4), (5, 1, 2, 21))


def test_by_default_the_relaxation_is_the_instance():
    assert relax(INSTANCE, Refutation(0, ())) == Relaxation(
        23, 0, (1, 7, 3, 5), (9, 11, 4, 1), (0, 4, 0, 2), (22, 12, 20, 16)
    )


def test_tasks_are_chosen_and_everything_is_rounded_down():
    refutation = Refutation(13, (), tasks=[2, 1, 3], time_unit=3, demand_unit=2)
    assert relax(INSTANCE, refutation) == Relaxation(
        7, 6, (1, 2, 1), (2, 5, 0), (0, 1, 0), (6, 4, 6)
    )


@pytest.mark.parametrize(
    ("fields", "reason"),
    [
        ({"time_unit": 0}, "the units (0, 1) must be positive"),
        ({"demand_unit": 0}, "the units (1, 0) must be positive"),
        ({"demand_unit": -1}, "the units (1, -1) must be positive"),
        ({"capacity": -1}, "the capacity (-1) must not be negative"),
        ({"time_unit": 2}, "task 0 is narrower than the time unit 2"),
        ({"time_unit": 4, "tasks": [1, 2]}, "task 2 is narrower than the time unit 4"),
        ({"tasks": [1, 2, 1]}, "task 1 is listed twice"),
        ({"tasks": [3, -1]}, "there is no task -1 among 4"),
        ({"tasks": [4]}, "there is no task 4 among 4"),
    ],
)
def test_a_wrong_relaxation_is_rejected(fields, reason):
    with rejected(reason):
        relax(INSTANCE, Refutation(**{"capacity": 5, "steps": (), **fields}))


def test_assumed_bounds_only_narrow():
    problem = problem_of(9, 1, (1, 1, 2, 7), (1, 1))
    assert problem.narrowed([(0, 0, 20)]) == ([2, 0], [6, 8])
    assert problem.narrowed([(1, 1, 5), (1, 3, 7), (0, 3, 5)]) == ([3, 3], [5, 5])
    for task in (-1, 2):
        with rejected(f"there is no task {task} among 2"):
            problem.narrowed([(task, 0, 0)])


@settings(max_examples=60)
@given(schedules(instances(max_tasks=3, windows=True)), st.integers(1, 4), st.integers(1, 4))
def test_a_schedule_rounded_down_solves_the_relaxation(schedule, tick, unit):
    tasks = [task for task, width in enumerate(schedule.instance.widths) if width >= tick][::-1]
    refutation = Refutation(schedule.peak, (), tasks=tasks, time_unit=tick, demand_unit=unit)
    rounded = tuple(schedule.starts[task] // tick for task in tasks)
    assert rounded in solutions(relax(schedule.instance, refutation))


def test_pinned_tasks_stand_in_a_row_and_the_others_lose_their_windows():
    instance = Instance(10, [Task(2, 1, release=3), Task(3, 7), Task(4, 9)])
    problem = relax(instance, Refutation(10, (), tasks=[2, 1, 0], pinned=2))
    assert (problem.capacity, problem.earliest, problem.latest) == (16, (0, 4, 0), (0, 4, 8))


def test_bundles_become_equal_blocks():
    instance = make(10, (9, 9), (5, 2), (4, 3), (6, 2), (2, 1))
    problem = relax(instance, Refutation(10, (), bundles=[(3, 3), (1, 2)]))
    assert (problem.widths, problem.heights) == ((9, 4, 4, 4, 2), (9, 3, 3, 3, 2))
    assert (problem.capacity, problem.latest) == (13, (1, 6, 6, 6, 8))


@pytest.mark.parametrize(
    ("fields", "reason"),
    [
        ({"pinned": -1}, "-1 of 3 tasks cannot be pinned"),
        ({"pinned": 4}, "4 of 3 tasks cannot be pinned"),
        ({"pinned": 3}, "the pinned height 5 is not above half the capacity 10"),
        ({"pinned": 2}, "are 7 wide together, in a horizon of 6"),
        ({"bundles": [(4, 9)]}, "enough tasks"),
        ({"bundles": [(0, 9)]}, "positive counts"),
        ({"bundles": [(1, 0)]}, "positive counts and heights"),
        ({"bundles": [(2, 5)]}, "of height 6 is above its blocks, 5"),
    ],
)
def test_what_cannot_be_pinned_or_bundled(fields, reason):
    with rejected(reason):
        relax(make(6, (3, 9), (4, 6), (1, 5)), Refutation(10, (), **fields))


def test_pinning_and_bundling_keep_a_solution():
    rng, tried = Random(0), 0
    for _ in range(1500):
        tall = [(rng.randint(1, 2), rng.randint(6, 9)) for _ in range(rng.randint(1, 3))]
        others = [(rng.randint(1, 5), rng.randint(1, 4)) for _ in range(3)]
        instance = make(6, *tall, *others)
        if next(solutions(relax(instance, Refutation(10, ()))), None):
            bundles = rng.choice([[], [(3, 4)], [(1, 4), (2, 5)]])
            pinned = rng.randint(0, len(tall))
            problem = relax(instance, Refutation(10, (), pinned=pinned, bundles=bundles))
            assert next(solutions(problem), None)
            tried += 1
            if tried == 150:
                return
    pytest.fail("too few instances had a solution")
