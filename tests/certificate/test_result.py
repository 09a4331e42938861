import pickle
from fractions import Fraction

import pytest
from attrs import evolve

from dspcert import (
    Certificate,
    InputError,
    Interrupted,
    Profile,
    Refutation,
    Result,
    check,
    solve,
    to_instance,
    two_approx,
)
from dspcert.certificate import CountStep, MeasureStep, MirrorStep, TallTaskStep
from dspcert.certificate.summary import describe_proof, percent
from dspcert.model import Original, Size
from dspcert.model.rounding import rounded
from tests.oracles import make

RESULT = Result(make(2, (1, 3), (1, 4)), "by-hand", [0, 0], 7, 6, Certificate())
FLAT, MIDDLE = Profile([(3, 1)]), Profile([(1, 0), (1, 1), (1, 0)])


def test_ratio_and_gap_are_exact():
    assert (RESULT.ratio, RESULT.gap, RESULT.is_optimal) == (Fraction(7, 6), Fraction(1, 6), False)
    assert evolve(RESULT, lower_bound=0).ratio == 7
    assert not evolve(RESULT, lower_bound=8).is_optimal
    nothing = Result(make(3), "by-hand", [], 0, 0, Certificate())
    assert (nothing.ratio, nothing.gap, nothing.is_optimal) == (1, 0, True)


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"starts": [0, None]}, "a start must be an integer, got NoneType"),
        ({"starts": {0: 1, 1: 0}}, "must come in a list, got dict"),
        ({"peak": 7.0}, "peak must be an integer"),
        ({"peak": -1}, "peak must be at least 0"),
        ({"lower_bound": 5.5}, "lower_bound must be an integer"),
        ({"lower_bound": -1}, "lower_bound must be at least 0"),
        ({"algorithm": "exact\n"}, "algorithm must be a short name"),
        ({"algorithm": 3}, "algorithm must be a short name"),
    ],
)
def test_bad_fields_are_refused(change, reason):
    with pytest.raises(InputError, match=reason):
        evolve(RESULT, **change)


def test_a_guarantee_is_exact():
    assert Certificate(guarantee="3/2").guarantee == Fraction(3, 2)
    with pytest.raises(InputError, match="guarantee must be exact"):
        Certificate(guarantee=1.5)


def test_a_certificate_keeps_no_list():
    assert Certificate(lemma_steps=[]).lemma_steps == ()


def test_an_interrupt_carries_its_result_between_processes():
    assert pickle.loads(pickle.dumps(Interrupted(RESULT))).result == RESULT


def test_a_gap_is_never_shown_smaller_than_it_is():
    shares = (Fraction(0), Fraction(1, 10**9), Fraction(1, 3), Fraction(1))
    assert [percent(share) for share in shares] == ["0.00%", "0.01%", "33.34%", "100.00%"]


@pytest.mark.parametrize(
    ("steps", "words"),
    [
        ([TallTaskStep(1)], "the height of task 1"),
        ([MeasureStep(FLAT, FLAT)], "the total area"),
        ([MeasureStep(MIDDLE, FLAT)], "one slot"),
        ([MeasureStep(FLAT, MIDDLE)], "weights on demand levels"),
        ([MeasureStep(MIDDLE, MIDDLE)], "the slots and the demand levels"),
        ([MirrorStep(), TallTaskStep(1)], "2 steps"),
    ],
)
def test_the_summary_reads_the_reason_off_the_proof(steps, words):
    assert words in describe_proof(RESULT.instance, Refutation(3, steps))


def test_the_summary_claims_optimality_only_at_no_gap():
    assert "optimal" not in str(RESULT)
    assert "at most 16.67% above the optimum" in str(RESULT)
    assert "optimal" in str(evolve(RESULT, lower_bound=7))


THREE = make(299, *[(100, 100)] * 3)
AREA = MeasureStep(Profile([(2, 1)]), Profile([(1, 1)]))


@pytest.mark.parametrize(
    ("refutation", "words"),
    [
        (Refutation(100, [AREA], time_unit=100, demand_unit=100), "the total area"),
        (
            Refutation(199, [AREA], time_unit=100, demand_unit=100),
            "the area, counted in whole units of 100 slots and 100 levels",
        ),
        (Refutation(199, [AREA], tasks=[0, 1]), "the area, for 2 of the 3 tasks"),
        (
            Refutation(199, [AREA], pinned=2),
            "the area, with 2 of the tall tasks pinned side by side",
        ),
        (
            Refutation(199, [AREA], bundles=[(2, 150)]),
            "the area, with low tasks bundled into blocks",
        ),
        (Refutation(199, [CountStep([299], [1], [], [])]), "counting which tasks can run together"),
    ],
)
def test_the_total_area_is_named_only_where_it_gives_the_bound(refutation, words):
    assert describe_proof(THREE, refutation) == words


def test_a_promise_and_a_construction_are_named_only_where_checked():
    built = two_approx(make(4, (1, 3), (1, 3), (2, 2), (3, 1), (2, 2)))
    assert "peak <= 2 x lower bound, as the algorithm promises" in str(built)
    assert "not checked" not in str(built)
    looser = evolve(built, certificate=evolve(built.certificate, guarantee=10))
    foreign = evolve(RESULT, algorithm="exact", certificate=Certificate(guarantee=10))
    for result in looser, foreign:
        assert "peak <= 10 x lower bound" in str(result)
        assert "promises" not in str(result)
    assert "construction was not checked" in str(evolve(RESULT, algorithm="five-thirds"))


@pytest.mark.filterwarnings("ignore::dspcert.formats.InputWarning")
def test_optimal_says_of_which_instance():
    result = solve(to_instance([(0.5, 1), (0.5, 1)], 1, time_step=1))
    assert (result.is_optimal, result.real_peak, result.real_lower_bound) == (True, 2, 1)
    assert "at most 100.00% above the optimum; optimal for the rounded tasks" in str(result)


def test_the_proof_for_the_real_tasks_names_no_slots_of_its_own():
    instance = rounded(Original(Fraction(299, 100), [Size(1, 100)] * 3))
    proof = Refutation(1, [AREA], time_unit=100)
    result = Result(instance, "by-hand", [0, 0, 1], 200, 0, Certificate(), real_refutation=proof)
    check(result)
    assert "bound from   the total area" in str(result)
    whole = rounded(Original(Fraction(299, 100), [Size(1, 100)] * 2 + [Size(1, 99)]))
    proof = Refutation(197, [AREA], time_unit=100, demand_unit=99)
    check(result := evolve(result, instance=whole, real_refutation=proof))
    assert "bound from   the area, counted in coarser units\n" in str(result)
