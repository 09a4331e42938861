from itertools import combinations
from random import Random

import pytest
from attrs import evolve

from dspcert import CheckError, Refutation, check_refutation
from dspcert.certificate import CountStep
from dspcert.checker.counting import count_nogood, frontier_of
from tests.checker.problems import excludes, problem_of, rejected, solutions
from tests.oracles import make

HOLES = make(20, *[(2, 10)] * 3, (18, 3))
STEP = CountStep([2, 16, 2], [0, 0, 0], [[0, 1, 2]], [[1, 1, 1]])


@pytest.mark.parametrize("rate", range(3))
def test_the_knapsack_is_that_of_brute_force(rate):
    rng = Random(0)
    for _ in range(500):
        groups = [
            (rng.randrange(9), [rng.randrange(7) for _ in range(rng.randrange(4))])
            for _ in range(rng.randrange(4))
        ]
        room = rng.randrange(12)
        items = [(height, weight) for weight, heights in groups for height in heights]
        sets = [
            (sum(h for h, _ in chosen), sum(w - rate * h for h, w in chosen))
            for count in range(len(items) + 1)
            for chosen in combinations(items, count)
        ]
        fitting = {pair for pair in sets if pair[0] <= room}
        unbeaten = [
            (h, w) for h, w in fitting if all(a > h or b < w for a, b in fitting - {(h, w)})
        ]
        assert frontier_of(groups, room, rate, int) == sorted(unbeaten)


def test_tasks_that_weigh_no_more_than_their_rate_cost_the_knapsack_nothing():
    sizes = []
    groups = [(3 * height, [height]) for height in range(1, 60)]
    assert frontier_of([*groups, (22, [7])], 900, 3, sizes.append) == [(0, 0), (7, 1)]
    assert sizes == [2]


def test_tall_tasks_have_too_few_slots_beside_a_wide_one():
    check_refutation(HOLES, Refutation(12, [STEP]))
    with rejected("the tasks weigh 6, which does not exceed the 20 that the slots carry"):
        check_refutation(HOLES, Refutation(13, [STEP]))


def test_an_exact_fit_is_no_refutation():
    with rejected("weigh 4, which does not exceed the 4 "):
        check_refutation(HOLES, Refutation(12, [evolve(STEP, groups=[[0, 1]])]))


def test_there_is_only_one_copy_of_the_low_task():
    instance = make(3, (2, 2), (2, 5), (2, 5), (1, 5))
    step = CountStep([3], [0], [[0, 1, 2, 3]], [[1]])
    check_refutation(instance, Refutation(9, [step]))


def test_a_slot_without_wide_tasks_is_paid_for_by_one_with_all():
    instance = make(20, *[(1, 10)] * 5, (18, 6), (18, 7))
    step = CountStep([2, 16, 2], [0, 0, 0], [range(5)], [[1, 1, 1]])
    with rejected("weigh 5, which does not exceed the 8 "):
        check_refutation(instance, Refutation(22, [step]))
    check_refutation(instance, Refutation(22, [evolve(step, paired=1)]))
    with rejected("does not exceed"):
        check_refutation(instance, Refutation(23, [evolve(step, paired=1)]))


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"lengths": [2, 16, 1]}, "cover the 20 slots"),
        ({"lengths": [2, 18, 0]}, "must be positive"),
        ({"lengths": []}, "must be positive"),
        ({"rates": [0, 0]}, "a number >= 0 for each stretch"),
        ({"rates": [0, -1, 0]}, "a number >= 0 for each stretch"),
        ({"weights": [[1, -1, 1]]}, "a number >= 0 for each stretch"),
        ({"weights": []}, "0 rows of weights for 1 groups"),
        ({"groups": [[0, 1], [1]], "weights": [[1, 1, 1]] * 2}, "task 1 is listed twice"),
        ({"paired": 2}, "the first 2 stretches do not match"),
        ({"paired": -1}, "the first -1 stretches do not match"),
        ({"paired": 1, "lengths": [2, 15, 3]}, "the first 1 stretches do not match"),
        ({"groups": [[4]]}, "there is no task 4"),
    ],
)
def test_a_malformed_step_is_rejected(change, reason):
    with rejected(reason):
        check_refutation(HOLES, Refutation(12, [evolve(STEP, **change)]))


def test_an_accepted_step_excludes_no_solution():
    rng, accepted = Random(1), 0
    for _ in range(4000):
        sizes = [(rng.randint(1, 4), rng.randrange(5)) for _ in range(3)]
        problem = problem_of(5, rng.randint(3, 7), *sizes)
        lengths = rng.choice([[5], [2, 1, 2], [1, 3, 1], [1] * 5])
        groups = rng.choice([[], [[0, 1, 2]], [[0], [2]], [[1, 2]], [[0], [1], [2]]])
        rates, *rows = ([rng.randrange(3) for _ in lengths] for _ in range(len(groups) + 1))
        firsts = [rng.randrange(6 - width) for width, _ in sizes]
        bounds = [(t, s, s + rng.randrange(2)) for t, s in enumerate(firsts) if rng.random() < 0.7]
        step = CountStep(lengths, rates, groups, rows, bounds, rng.randint(0, len(lengths) // 2))
        try:
            nogood = count_nogood(problem, step, int)
        except CheckError:
            continue
        found = list(solutions(problem))
        accepted += bool(found)
        assert not any(excludes(nogood, starts) for starts in found)
    assert accepted > 40
