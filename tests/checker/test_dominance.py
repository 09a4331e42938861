from contextlib import suppress
from itertools import product
from random import Random

import pytest

from dspcert import CheckError, Refutation
from dspcert.certificate import GapStep, TwinStep
from dspcert.checker.dominance import gap_nogood, mirror_nogood, pushed_starts, twin_nogood
from dspcert.checker.relaxation import relax
from tests.checker.problems import excludes, problem_of, rejected, solutions
from tests.oracles import brute_force_optimum, random_instance


def test_pushed_starts_are_a_release_plus_some_widths():
    assert pushed_starts(problem_of(20, 1, (4, 1), (6, 1), (6, 1))) == [0, 4, 6, 10, 12, 16]
    assert pushed_starts(problem_of(19, 1, (4, 1), (6, 1), (6, 1))) == [0, 4, 6, 10, 12]
    assert pushed_starts(problem_of(20, 1, (5, 1, 1, 6), (9, 1, 2, 20))) == [1, 2, 6, 7, 10, 11]
    assert pushed_starts(problem_of(1, 1)) == []


def test_pushed_starts_are_limited():
    widths = [(2**power, 1) for power in range(16)]
    assert pushed_starts(problem_of(2**20, 1, *widths)) == list(range(65536))
    with rejected("there are more than 65536 left-pushed starts"):
        pushed_starts(problem_of(2**20, 1, *widths, (1, 1)))


def test_a_gap_holds_no_pushed_start():
    problem, listed = problem_of(9, 1, (1, 1), (1, 1)), [0, 4, 6]
    for first, last in product(range(-1, 9), repeat=2):
        step = GapStep(1, first, last)
        if within := [start for start in listed if first <= start <= last]:
            with rejected(f"the left-pushed start {within[0]} lies in {first}..{last}"):
                gap_nogood(problem, step, listed)
        else:
            assert gap_nogood(problem, step, listed) == ((1, first, last),)
    for task in (-1, 2):
        with rejected(f"there is no task {task} among 2"):
            gap_nogood(problem, GapStep(task, 1, 1), listed)


def test_twins_start_in_their_order():
    problem = problem_of(9, 1, (2, 1), (3, 3), (2, 1))
    assert twin_nogood(problem, TwinStep(0, 2, 4)) == ((0, 5, 9), (2, 0, 4))


@pytest.mark.parametrize("pair", [(1, 0), (1, 1), (-1, 0), (-2, 0), (0, 2)])
def test_twins_are_two_tasks_in_rising_order(pair):
    with rejected(f"{pair[0]} and {pair[1]} are not two tasks in rising order"):
        twin_nogood(problem_of(9, 1, (2, 1), (2, 1)), TwinStep(*pair, 0))


@pytest.mark.parametrize("other", [(3, 1, 1, 9), (2, 2, 1, 8), (2, 1, 2, 8), (2, 1, 1, 9)])
def test_twins_are_equal_in_every_way(other):
    for sizes in ([(2, 1, 1, 8), other], [other, (2, 1, 1, 8)]):
        with rejected("tasks 0 and 1 differ in size or in time window"):
            twin_nogood(problem_of(9, 1, *sizes), TwinStep(0, 1, 0))


def test_the_mirror_keeps_the_middle_start():
    assert mirror_nogood(problem_of(9, 1, (3, 1), (1, 1))) == ((0, 4, 9),)
    assert mirror_nogood(problem_of(9, 1, (2, 1), (7, 1, 1, 8))) == ((0, 4, 9),)
    assert mirror_nogood(problem_of(20, 1, (2, 1))) == ((0, 10, 20),)


@pytest.mark.parametrize("window", [(1, 9), (0, 8), (2, 8)])
def test_the_mirror_needs_symmetric_windows(window):
    with rejected("the time window of task 1 changes when time is reversed"):
        mirror_nogood(problem_of(9, 1, (2, 1), (2, 1, *window)))


def test_the_mirror_needs_a_task():
    with rejected("there is no task 0 among 0"):
        mirror_nogood(problem_of(9, 1))


def test_all_dominance_rules_together_spare_the_least_solution():
    rng = Random(0)
    for case in range(150):
        instance = random_instance(rng, tasks=4, horizon=7, height=2, windows=case % 2)
        problem = relax(instance, Refutation(brute_force_optimum(instance), ()))
        tasks, listed, nogoods = range(len(instance.tasks)), pushed_starts(problem), []
        with suppress(CheckError):
            nogoods.append(mirror_nogood(problem))
        for task, slot in product(tasks, range(instance.horizon)):
            with suppress(CheckError):
                nogoods.append(gap_nogood(problem, GapStep(task, slot, slot), listed))
            for other in tasks:
                with suppress(CheckError):
                    nogoods.append(twin_nogood(problem, TwinStep(task, other, slot)))
        least = next(solutions(problem))
        assert not any(excludes(nogood, least) for nogood in nogoods)
