from fractions import Fraction

import pytest
from attrs import evolve

from dspcert import Certificate, InputTypeError, Instance, Proved, Refutation, Result, Task, check
from dspcert.certificate import TallTaskStep
from dspcert.model import Original, Size, Units
from dspcert.model.rounding import rounded
from dspcert.paper.corollary_7.steps import StackStep
from tests.checker.problems import rejected
from tests.oracles import make

INSTANCE = make(4, (2, 4), (2, 2, 1, 4))
PROOF = Refutation(3, [TallTaskStep(0)])
RESULT = Result(INSTANCE, "by-hand", [0, 1], 6, 4, Certificate(PROOF, guarantee=Fraction(3, 2)))


def changed(*, refutation=PROOF, guarantee=None, lemma_steps=(), **fields):
    return evolve(RESULT, certificate=Certificate(refutation, lemma_steps, guarantee), **fields)


def test_what_is_proved():
    assert check(RESULT, instance=make(4, (2, 4), (2, 2, 1, 4))) == Proved(6, 4, Fraction(3, 2))
    assert not check(RESULT).is_optimal
    assert check(changed(starts=[0, 2], peak=4, guarantee=1)).is_optimal
    assert check(changed(lower_bound=1)) == Proved(6, 1, None)
    assert check(changed(lower_bound=0, refutation=None)) == Proved(6, 0, None)
    assert check(Result(make(3), "by-hand", [], 0, 0, Certificate(guarantee=2))).is_optimal


@pytest.mark.parametrize(
    ("fields", "reason"),
    [
        ({"starts": [0]}, "schedule: 1 starts for 2 tasks"),
        ({"starts": [3, 1]}, "schedule: task 0 starts at 3, but its allowed starts are 0 to 2"),
        ({"starts": [2, 0], "peak": 4}, "schedule: task 1 starts at 0"),
        ({"peak": 5}, "peak: the starts give 6, not the claimed 5"),
        ({"peak": 7}, "peak: the starts give 6, not the claimed 7"),
        ({"lower_bound": 5}, "lower bound: 5 is claimed, but the proof is for 4"),
        ({"lower_bound": 1, "refutation": None}, "1 is claimed, but the proof is for 0"),
        ({"refutation": evolve(PROOF, capacity=4)}, "lower bound: proof step 0 (tall-task)"),
        ({"refutation": Refutation(3, []), "lower_bound": 0}, "lower bound: the proof does not"),
        ({"instance": make(4, (2, 3), (2, 3))}, "the height 3 of task 0 does not exceed"),
        ({"guarantee": Fraction(3, 2) - Fraction(1, 10**30)}, "the peak 6 to the lower bound 4"),
        ({"guarantee": 100, "lower_bound": 0}, "the peak 6 to the lower bound 0"),
        ({"lemma_steps": [StackStep([0, 1])]}, "the algorithm by-hand takes no lemma steps"),
        ({"algorithm": "two-approx", "guarantee": 2}, "lemma step 0: expected"),
    ],
)
def test_a_false_claim_is_rejected(fields, reason):
    with rejected(reason):
        check(changed(**fields))


def test_no_guarantee_is_below_one():
    with rejected("guarantee: 1/2 is below 1"):
        check(Result(make(3), "by-hand", [], 0, 0, Certificate(guarantee="1/2")))


@pytest.mark.parametrize(
    ("instance", "reason"),
    [
        (make(5, (2, 4), (2, 2, 1, 4)), "it has 2 tasks in a horizon of 4, not 2 in 5"),
        (make(4, (2, 4)), "it has 2 tasks in a horizon of 4, not 1 in 4"),
        (make(4, (2, 4), (2, 2, 0, 4)), "its task 1 is"),
        (make(4, (2, 3), (2, 2, 1, 4)), "its task 0 is"),
        (Instance(4, [Task(2, 4, "kiln"), INSTANCE.tasks[1]]), "its task 0 is"),
    ],
)
def test_a_result_for_another_instance_is_rejected(instance, reason):
    with rejected(f"the result is for another instance: {reason}"):
        check(RESULT, instance=instance)


@pytest.mark.parametrize(
    ("call", "reason"),
    [
        (lambda: check("result.json"), "result must be of type Result, got str"),
        (lambda: check(RESULT, instance="a.json"), "instance must be of type Instance, got str"),
        (lambda: check(evolve(RESULT, instance=None)), "instance must be of type Instance"),
        (lambda: check(evolve(RESULT, certificate=PROOF)), "must be of type Certificate"),
    ],
)
def test_wrong_arguments_are_named(call, reason):
    with pytest.raises(InputTypeError, match=reason):
        call()


ORIGINAL = Original(2, [Size(Fraction(1, 2), Fraction(5, 2)), Size(2, 1)])
ROUNDED = Result(rounded(ORIGINAL), "by-hand", [0, 0], 4, 0, Certificate())


def test_the_original_must_round_to_the_instance():
    assert check(ROUNDED).peak == 4
    for sizes in [Size(1, 1), Size(2, 1)], [Size(1, 3)], [Size(1, 3), Size(2, 1), Size(1, 0)]:
        forged = ROUNDED.instance.with_original(evolve(ORIGINAL, sizes=sizes))
        with rejected("original: rounding it does not give the result's instance"):
            check(evolve(ROUNDED, instance=forged))


def test_the_real_lower_bound_is_checked_against_the_real_tasks():
    proved = evolve(ROUNDED, real_refutation=Refutation(4, [TallTaskStep(0)]))
    check(proved)
    assert proved.real_lower_bound == Fraction(5, 2)
    with rejected("real lower bound: proof step 0 (tall-task)"):
        check(evolve(ROUNDED, real_refutation=Refutation(5, [TallTaskStep(0)])))
    with rejected("real lower bound: nothing was rounded"):
        check(evolve(RESULT, real_refutation=PROOF))


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"sizes": [Size(1, 3), Size(2, 1)]}, "before rounding, they differ in the sizes"),
        ({"units": Units(height_name="W")}, "its height name is kW, not W"),
    ],
)
def test_a_result_for_another_original_is_rejected(change, reason):
    ours = evolve(ORIGINAL, units=Units(height_name="kW"))
    with rejected(f"the result is for another instance: {reason}"):
        check(evolve(ROUNDED, instance=rounded(ours)), instance=rounded(evolve(ours, **change)))
