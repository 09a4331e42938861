import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dspcert import Refutation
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
