from itertools import product
from random import Random

import pytest

from dspcert import CheckError, Profile
from dspcert.certificate import MeasureStep, OverloadStep, TallTaskStep
from dspcert.checker.measures import (
    least_window_mass,
    measure_nogood,
    overload_nogood,
    tall_task_nogood,
)
from tests.checker.problems import excludes, problem_of, rejected, solutions, weights


def least(levels, size, first, last):
    return min(sum(levels[start : start + size]) for start in range(first, last + 1))


def test_the_least_window_mass_of_every_small_measure():
    for levels in product((0, 1, 3), repeat=5):
        measure = weights(*levels)
        for size in range(6):
            for first, last in product(range(6 - size), repeat=2):
                if first <= last:
                    found = least_window_mass(measure, size, first, last)
                    assert found == least(levels, size, first, last)


def test_the_least_window_mass_of_long_runs():
    valley = Profile([(10**30, 5), (7, 1), (10**30, 2)])
    assert least_window_mass(valley, 10, 0, 2 * 10**30 - 3) == 7 + 3 * 2
    rng = Random(0)
    for _ in range(300):
        levels = [level for _ in range(6) for level in [rng.randrange(9)] * rng.randint(1, 3)]
        size = rng.randint(1, 5)
        last = len(levels) - size
        assert least_window_mass(weights(*levels), size, 0, last) == least(levels, size, 0, last)


def test_the_measure_rule_is_exactly_its_inequality():
    rng, verdicts = Random(0), set()
    for _ in range(600):
        sizes = [(rng.randint(1, 3), rng.randint(0, 4), rng.randint(0, 1), 4) for _ in range(3)]
        problem = problem_of(4, 4, *sizes)
        time, demand = ([rng.randrange(3) for _ in range(4)] for _ in range(2))
        firsts, lasts = list(problem.earliest), list(problem.latest)
        firsts[1] = rng.randint(firsts[1], lasts[1])
        lasts[1] = rng.randint(firsts[1], lasts[1])
        step = MeasureStep(weights(*time), weights(*demand), [(1, firsts[1], lasts[1])])
        needed = sum(
            least(time, width, first, last) * least(demand, height, 0, 4 - height)
            for (width, height, *_), first, last in zip(sizes, firsts, lasts, strict=True)
        )
        verdicts.add(max(-1, min(1, needed - sum(time) * sum(demand))))
        if needed > sum(time) * sum(demand):
            assert measure_nogood(problem, step) == step.bounds
            assert not any(excludes(step.bounds, starts) for starts in solutions(problem))
        else:
            with rejected(f"need a weight of {needed}, which does not exceed the {sum(time)} x"):
                measure_nogood(problem, step)
    assert verdicts == {-1, 0, 1}


@pytest.mark.parametrize(("slots", "levels"), [(2, 3), (4, 3), (3, 2), (3, 4)])
def test_measures_cover_both_axes_exactly(slots, levels):
    step = MeasureStep(Profile([(slots, 1)]), Profile([(levels, 1)]))
    with rejected(f"cover {slots} slots and {levels} demand levels, not 3 and 3"):
        measure_nogood(problem_of(3, 3, (3, 2), (3, 2)), step)


def test_a_task_without_a_place_needs_no_weights():
    def step(*bounds):
        return MeasureStep(weights(0, 0, 0), weights(0, 0), bounds)

    assert measure_nogood(problem_of(3, 2, (1, 3)), step((0, 1, 1))) == ((0, 1, 1),)
    assert measure_nogood(problem_of(3, 2, (1, 2)), step((0, 3, 9))) == ((0, 3, 9),)
    with rejected("the tasks need a weight of 0"):
        measure_nogood(problem_of(3, 2, (1, 2)), step((0, 2, 9)))
    with rejected("there is no task 1 among 1"):
        measure_nogood(problem_of(3, 2, (1, 3)), step((1, 0, 0)))


def test_the_tall_task_rule():
    problem = problem_of(9, 4, (9, 4), (1, 3), (1, 5))
    assert tall_task_nogood(problem, TallTaskStep(2)) == ()
    for task, height in enumerate((4, 3)):
        with rejected(f"the height {height} of task {task} does not exceed the capacity 4"):
            tall_task_nogood(problem, TallTaskStep(task))
    for task in (-1, 3):
        with rejected(f"there is no task {task} among 3"):
            tall_task_nogood(problem, TallTaskStep(task))


def test_the_overload_rule_states_its_nogood():
    problem = problem_of(20, 5, (3, 1), (7, 2), (5, 3))
    nogood = overload_nogood(problem, OverloadStep(8, 10, (2, 0, 1)))
    assert nogood == ((2, 4, 10), (0, 8, 8), (1, 4, 8))


@pytest.mark.parametrize(
    ("step", "reason"),
    [
        (OverloadStep(1, 1, (1, 2)), "the load 5 does not exceed the capacity 5"),
        (OverloadStep(1, 1, ()), "the load 0 does not exceed the capacity 5"),
        (OverloadStep(1, 1, (2, 0, 2)), "task 2 is listed twice"),
        (OverloadStep(1, 1, (0, 0, 1, 2)), "task 0 is listed twice"),
        (OverloadStep(1, 1, (2, -1)), "there is no task -1 among 3"),
        (OverloadStep(1, 1, (2, 3)), "there is no task 3 among 3"),
        (OverloadStep(2, 1, (0, 1, 2)), "there are no slots from 2 to 1"),
    ],
)
def test_a_wrong_overload_is_rejected(step, reason):
    with rejected(reason):
        overload_nogood(problem_of(20, 5, (3, 1), (7, 2), (5, 3)), step)


def test_no_accepted_overload_excludes_a_solution():
    problem = problem_of(5, 3, (1, 1), (2, 2), (3, 1))
    known, accepted = list(solutions(problem)), 0
    for first, last, *tasks in product(range(-1, 6), range(-1, 6), *[range(3)] * 3):
        try:
            nogood = overload_nogood(problem, OverloadStep(first, last, tasks))
        except CheckError:
            continue
        accepted += 1
        assert not any(excludes(nogood, starts) for starts in known)
    assert accepted == 28 * 6
