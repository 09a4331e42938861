from itertools import product
from random import Random

import pytest

from dspcert import CheckError
from dspcert.certificate import PropagationStep
from dspcert.checker.propagation import propagation_nogood
from tests.checker.problems import excludes, problem_of, rejected

PROBLEM = problem_of(5, 9, (1, 1), (1, 1))


def derive(bounds, *earlier):
    return propagation_nogood(PROBLEM, PropagationStep(bounds, range(len(earlier))), earlier)


@pytest.mark.parametrize(
    ("bounds", "earlier"),
    [
        ((), [()]),
        ((), [[(0, 0, 4), (1, -9, 9)]]),
        (((0, 1, 2),), [[(0, 1, 2)]]),
        ((), [[(0, 0, 0)], [(0, 1, 4)]]),
        ((), [[(0, 4, 4)], [(0, 0, 3)]]),
        ((), [[(0, -5, 1)], [(0, 3, 9)], [(0, 2, 2)]]),
        ((), [[(0, 0, 1)], [(0, 0, 0)], [(0, 2, 4)]]),
        ((), [[(0, 3, 4)], [(0, 4, 4)], [(0, 0, 2)]]),
        (((0, 3, 4),), [[(1, 0, 2), (0, 2, 4)], [(0, 3, 4), (1, 3, 4)]]),
        ((), [[(1, 2, 2)], [(0, 0, 4)], [(0, 0, 0), (1, 0, 0)]]),
    ],
)
def test_hints_that_lead_to_a_contradiction(bounds, earlier):
    assert derive(bounds, *earlier) == bounds


@pytest.mark.parametrize(
    "earlier",
    [
        [],
        [[(0, 1, 4)]],
        [[(0, 0, 3)]],
        [[(0, 0, 0)], [(0, 2, 4)]],
        [[(0, 4, 4)], [(0, 0, 2)]],
        [[(0, 1, 2)], [(0, 3, 4)]],
        [[(0, 2, 3)], [(0, 0, 1)]],
        [[(0, 0, 1)], [(1, 2, 4)]],
        [[(0, 4, 0)], [(0, 1, 3)]],
    ],
)
def test_hints_that_leave_a_start(earlier):
    with rejected(f"its {len(earlier)} hints lead to no contradiction"):
        derive((), *earlier)


def test_a_hint_must_leave_at_most_one_bound_open():
    with rejected("hint 0 leaves both (0, 0, 1) and (1, 0, 1) undecided"):
        derive((), [(0, 0, 1), (1, 0, 1)], [(1, 2, 4)])


@pytest.mark.parametrize("hint", [-1, 1])
def test_a_hint_is_an_earlier_step(hint):
    with rejected(f"hint {hint} is not an earlier step"):
        propagation_nogood(PROBLEM, PropagationStep((), [hint]), [()])


@pytest.mark.parametrize("task", [-1, 2])
def test_bounds_are_on_tasks(task):
    with rejected(f"there is no task {task} among 2"):
        derive([(task, 0, 0)], ())


def test_what_is_derived_follows_from_the_hints():
    rng, accepted = Random(0), 0

    def nogood(least):
        count = rng.randint(least, 2)
        return [(rng.randrange(2), rng.randint(-1, 3), rng.randint(1, 5)) for _ in range(count)]

    for _ in range(1500):
        bounds, earlier = nogood(0), [nogood(1) for _ in range(3)]
        try:
            derived = derive(bounds, *earlier)
        except CheckError:
            continue
        accepted += 1
        for starts in product(range(5), repeat=2):
            assert not excludes(derived, starts) or any(excludes(old, starts) for old in earlier)
    assert accepted > 200
