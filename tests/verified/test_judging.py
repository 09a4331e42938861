from fractions import Fraction

import pytest
from attrs import evolve

from dspcert import (
    CheckError,
    Refutation,
    Result,
    check,
    check_verified,
    exact,
    to_instance,
)
from dspcert.certificate import Certificate, GapStep, TallTaskStep
from dspcert.checker import Proved
from dspcert.verified import judging
from tests.oracles import make

PAIR = make(4, (3, 2), (3, 3))
PROOF = Refutation(2, [TallTaskStep(1)])
TRUE = Result(PAIR, "any", [0, 1], 5, 3, Certificate(PROOF, (), Fraction(5, 3)))


@pytest.fixture
def credulous(monkeypatch):
    """The everyday checker accepts everything."""
    monkeypatch.setattr(judging, "check", lambda result, instance: None)


def test_it_returns_what_check_returns():
    assert check_verified(TRUE, instance=PAIR) == check(TRUE) == Proved(5, 3, Fraction(5, 3))


def with_proof(proof):
    return evolve(TRUE, certificate=Certificate(proof))


@pytest.mark.parametrize(
    ("result", "reason"),
    [
        (evolve(TRUE, starts=[0, 2]), "starts are not allowed"),
        (evolve(TRUE, starts=[0]), "starts are not allowed"),
        (evolve(TRUE, peak=4), "claimed peak"),
        (evolve(TRUE, peak=6), "claimed peak"),
        (evolve(TRUE, lower_bound=4), "lower bound is above"),
        (evolve(TRUE, lower_bound=2), "guarantee does not hold"),
        (with_proof(None), "lower bound is above"),
        (with_proof(evolve(PROOF, capacity=3)), "step 0 does not follow"),
        (with_proof(evolve(PROOF, tasks=[1, 1])), "relaxation"),
        (with_proof(evolve(PROOF, steps=[])), "empty nogood"),
        (with_proof(evolve(PROOF, steps=["step"])), "no rule for a str"),
    ],
)
def test_it_does_not_rest_on_the_everyday_checker(credulous, result, reason):
    with pytest.raises(CheckError, match=reason):
        check_verified(result)


def test_nor_for_the_instance(credulous):
    with pytest.raises(CheckError, match="another instance"):
        check_verified(TRUE, instance=make(4, (3, 2), (3, 3, 1, 4)))


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_nor_for_the_bound_before_rounding(credulous):
    result = exact(to_instance([(2.5, 1.5), (2.5, 2.5)], horizon=4, time_step=1, height_unit=1))
    # In halves, the taller task is 5 high.
    check_verified(evolve(result, real_refutation=Refutation(4, [TallTaskStep(1)])))
    with pytest.raises(CheckError, match="rejects the real lower bound"):
        check_verified(evolve(result, real_refutation=Refutation(5, [TallTaskStep(1)])))


def test_a_proof_that_check_refuses_for_its_size_is_refused_too():
    instance = make(2**61, *[(2**power, 1) for power in range(60)])
    proof = Refutation(0, [GapStep(0, 1, 0), TallTaskStep(0)])
    with pytest.raises(CheckError, match=r"left-pushed starts|the limit is"):
        check_verified(Result(instance, "any", [0] * 60, 60, 1, Certificate(proof)))


def test_what_is_no_result_is_a_type_error():
    with pytest.raises(TypeError, match="result"):
        check_verified("result.json")
