import pytest

from dspcert import InputTypeError, LowerBound, Profile, Refutation, check_refutation
from dspcert.certificate import (
    GapStep,
    MeasureStep,
    MirrorStep,
    OverloadStep,
    PropagationStep,
    TallTaskStep,
    TwinStep,
)
from tests.checker.problems import rejected, weights
from tests.oracles import make

THREE = make(299, *[(100, 100)] * 3)

# Task 0 may as well start at 0. The others then start at 100 or later, and meet in slot 199.
CASES = [
    MirrorStep(),
    GapStep(0, 1, 99),
    OverloadStep(0, 99, (1, 0)),
    OverloadStep(0, 99, (2, 0)),
    OverloadStep(199, 199, (1, 2)),
    PropagationStep((), (0, 1, 2, 3, 4)),
]


def test_a_proof_by_cases():
    check_refutation(THREE, Refutation(199, CASES))
    check_refutation(THREE, Refutation(199, [*CASES, TwinStep(0, 1, 7), PropagationStep((), [5])]))
    with rejected("proof step 2 (overload): the load 200 does not exceed the capacity 200"):
        check_refutation(THREE, Refutation(200, CASES))
    with rejected("proof step 5 (propagation): hint 2 leaves both"):
        check_refutation(make(300, *[(100, 100)] * 3), Refutation(199, CASES))


def test_a_proof_in_units_about_some_tasks():
    instance = make(299, (1, 1), *[(100, 109)] * 3)
    area = MeasureStep(weights(1, 1), weights(1))
    check_refutation(
        instance, Refutation(199, [area], tasks=[3, 1, 2], time_unit=100, demand_unit=100)
    )
    with rejected("proof step 0 (measures): the tasks need a weight of 2"):
        check_refutation(
            instance, Refutation(199, [area], tasks=[3, 1], time_unit=100, demand_unit=100)
        )


@pytest.mark.parametrize(
    ("step", "reason"),
    [
        (TallTaskStep(0), "(tall-task): the height 100"),
        (MeasureStep(weights(1), weights(1)), "(measures): the measures cover"),
        (OverloadStep(0, 0, [0]), "(overload): the load 100"),
        (PropagationStep((), [6]), "(propagation): hint 6 is not an earlier step"),
        (GapStep(0, 1, 100), "(gap): the left-pushed start 100"),
        (TwinStep(1, 0, 0), "(twins): 1 and 0 are not"),
        ("trust me", "(str): no rule has this kind of step"),
    ],
)
def test_every_step_is_checked_even_if_it_is_not_needed(step, reason):
    with rejected(f"proof step 6 {reason}"):
        check_refutation(THREE, Refutation(199, [*CASES, step, PropagationStep((), [5])]))


@pytest.mark.parametrize(
    "steps",
    [[], CASES[:1], CASES[:2], CASES[:3], [TwinStep(0, 1, 0)], [*CASES, MirrorStep()]],
)
def test_a_proof_ends_with_the_empty_nogood(steps):
    with rejected("the proof does not end with the empty nogood"):
        check_refutation(THREE, Refutation(199, steps))


def test_a_long_chain_needs_no_recursion():
    chain = [PropagationStep((), [index]) for index in range(5000)]
    check_refutation(THREE, Refutation(99, [TallTaskStep(0), *chain]))
    circular = PropagationStep((), [5000])
    with rejected("proof step 5000 (propagation): hint 5000 is not an earlier step"):
        check_refutation(THREE, Refutation(99, [TallTaskStep(0), *chain[:-1], circular]))


def test_numbers_too_long_to_print_are_still_a_check_error():
    step = MeasureStep(Profile([(299, 10**3000)]), Profile([(199, 10**3000)]))
    with rejected("proof step 0 (measures): "):
        check_refutation(THREE, Refutation(199, [step]))


def test_the_size_is_limited_before_any_step_is_checked(monkeypatch):
    monkeypatch.setattr("dspcert.checker.size.MAX_STEPS", 1)
    with rejected("the proof has 2 steps; the limit is 1"):
        check_refutation(THREE, Refutation(199, [TallTaskStep(0)] * 2))


def test_wrong_arguments_are_named():
    refutation = Refutation(199, CASES)
    with pytest.raises(InputTypeError, match="refutation must be of type Refutation, got Lower"):
        check_refutation(THREE, LowerBound(refutation))
    with pytest.raises(InputTypeError, match="instance must be of type Instance, got Refutation"):
        check_refutation(refutation, THREE)
