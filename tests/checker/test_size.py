import sys

import pytest

from dspcert import Profile, Refutation, check_refutation
from dspcert.certificate import (
    CountStep,
    GapStep,
    MeasureStep,
    MirrorStep,
    OverloadStep,
    PropagationStep,
    TallTaskStep,
)
from dspcert.checker import size
from tests.checker.problems import problem_of, rejected, weights
from tests.oracles import make

TALL = TallTaskStep(0)


def test_too_many_steps_are_refused_before_any_is_checked():
    with rejected("the proof has 2,000,001 steps; the limit is 2,000,000"):
        check_refutation(make(1, (1, 0)), Refutation(0, (TALL,) * 2_000_001))


@pytest.mark.parametrize(
    "steps",
    [
        [OverloadStep(0, 0, range(4000)), PropagationStep((), [0] * 60_000)],
        [MeasureStep(weights(*[0, 1] * 2000), Profile([]))] * 20,
        [MirrorStep()] * 60_000,
        [CountStep([1] * 4000, [1] * 4000, (), ())],
    ],
    ids=["hints", "runs", "mirrors", "stretches"],
)
def test_a_short_proof_that_would_take_long_is_refused(steps):
    instance = make(4000, *[(width + 1, 1) for width in range(4000)])
    with rejected("; the limit is"):
        check_refutation(instance, Refutation(0, steps))


def test_the_limits_themselves_are_allowed(monkeypatch):
    instance, steps = make(1, (1, 1)), [TALL] * 3
    monkeypatch.setattr(size, "MAX_STEPS", 3)
    monkeypatch.setattr(size, "MAX_SIZE", 6)
    check_refutation(instance, Refutation(0, steps))
    monkeypatch.setattr(size, "MAX_SIZE", 5)
    with rejected("the proof has a size of 6; the limit is 5"):
        check_refutation(instance, Refutation(0, steps))


def test_equal_tasks_are_weighed_once():
    step = MeasureStep(weights(*[0, 1] * 50), weights(1))
    equal = size.proof_size(problem_of(100, 1, *[(1, 1)] * 100), [step])
    distinct = size.proof_size(problem_of(100, 1, *[(w + 1, 1) for w in range(100)]), [step])
    assert equal < 300 < 10_000 < distinct


def test_long_numbers_count_for_more():
    instance = make(1, *[(1, 1)] * 2000)
    short, long = (MeasureStep(weights(weight), weights(weight)) for weight in (7, 10**4000))
    check_refutation(instance, Refutation(1, [short] * 100))
    with rejected("; the limit is"):
        check_refutation(instance, Refutation(1, [long] * 100))


def test_varied_hints_earn_a_larger_size_and_repeated_ones_do_not():
    problem = problem_of(1, 1, (1, 1))
    varied = [PropagationStep((), range(k, k + 100)) for k in range(100)]
    repeated = [PropagationStep((), [0] * 100)] * 100
    assert size.size_limit(problem, varied) > size.FREE_SIZE + 2_000_000
    assert size.size_limit(problem, repeated) < size.FREE_SIZE + 2_000


def test_a_knapsack_that_grows_too_large_is_refused(monkeypatch):
    monkeypatch.setattr(size, "FREE_SIZE", 0)
    sizes = [2**power for power in range(60)]
    step = CountStep([2], [0], [[task] for task in range(60)], [[weight] for weight in sizes])
    with rejected("proof step 0 (count): the proof has a size of"):
        check_refutation(make(2, *[(1, h) for h in sizes]), Refutation(2**59, [step]))


def test_left_pushed_starts_with_equal_hashes_are_listed_like_any_others():
    prime = sys.hash_info.modulus
    widths = [prime << power for power in range(15)]
    instance = make(prime << 16, *[(width, 1) for width in widths])
    check_refutation(instance, Refutation(0, [GapStep(0, 1, prime - 1), TALL]))
