import random

import pytest

from dspcert import (
    InputError,
    Refutation,
    Schedule,
    best_lower_bound,
    check_refutation,
    decide,
)
from dspcert.instances import generate
from tests.oracles import brute_force_optimum, make, random_instance


def test_decide_answers_on_both_sides_of_the_optimum():
    rng = random.Random(5)
    for round_ in range(300):
        instance = random_instance(rng, windows=round_ % 2)
        optimum = brute_force_optimum(instance)
        for capacity in range(max(optimum - 2, 0), optimum + 2):
            answer = decide(instance, capacity)
            if capacity >= optimum:
                assert isinstance(answer, Schedule)
                assert answer.peak <= capacity
            else:
                assert isinstance(answer, Refutation)
                assert capacity <= answer.capacity < optimum
                check_refutation(instance, answer)


def test_decide_works_between_multiples_of_the_heights():
    instance = make(2, *[(1, 10 * h) for h in (3, 3, 2, 2, 2)])
    assert decide(instance, 59).capacity == 59
    assert decide(instance, 61).peak == 60


def test_decide_says_unknown_when_the_budget_ends():
    instance = generate("planted", 40, horizon=500, peak=500, seed=1)
    assert decide(instance, 500, work_limit=0) is None


def test_decide_refuses_a_negative_capacity():
    with pytest.raises(InputError, match="capacity must be at least 0"):
        decide(make(2, (1, 1)), -1)


def test_the_best_bound_goes_past_proposition_4():
    instance = make(299, *[(100, 100)] * 3)
    assert best_lower_bound(instance).value == 200


def test_a_bound_is_not_taken_for_an_instance():
    with pytest.raises(TypeError, match="must be an Instance, got list"):
        best_lower_bound([(1, 1)])
