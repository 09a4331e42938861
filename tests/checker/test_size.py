import pytest

from dspcert import Profile, Refutation, check_refutation
from dspcert.certificate import (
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
        [GapStep(0, 1, 0)],
    ],
    ids=["hints", "runs", "mirrors", "pushed starts"],
)
def test_a_short_proof_that_would_take_long_is_refused(steps):
    instance = make(4000, *[(width + 1, 1) for width in range(4000)])
    with rejected("; the limit is 200,000,000"):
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
