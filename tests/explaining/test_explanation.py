import threading
from fractions import Fraction
from random import Random

import pytest
from attrs import evolve

from dspcert import (
    CheckError,
    InputError,
    InputTypeError,
    Instance,
    Refutation,
    Task,
    check,
    check_refutation,
    decide,
    exact,
    solve,
)
from dspcert.certificate import CountStep, MeasureStep, TallTaskStep
from dspcert.explaining import explain, explanation_figure
from dspcert.explaining.reasons import plain_reason
from dspcert.explaining.retelling import retold
from dspcert.explaining.trimming import named_tasks, trimmed
from dspcert.explaining.wording import Wording
from dspcert.model import Original, Profile, Units
from dspcert.model.rounding import rounded
from dspcert.plot.rendering import render
from tests.oracles import brute_force_optimum, make

THREE = make(299, (5, 9), (100, 100), (100, 100), (20, 3), (100, 100), (1, 0))
EVENING = Units(Fraction(1, 2), Fraction(1, 10), "h", "kW", "18:00:00")


def drawn(rng, *, windows):
    horizon, tasks = rng.randint(2, 8), []
    for _ in range(rng.randint(1, 5)):
        width = rng.randint(1, horizon)
        release = rng.randint(0, horizon - width) * windows
        deadline = rng.randint(release + width, horizon) if windows else None
        tasks.append(Task(width, rng.randint(1, 6), release=release, deadline=deadline))
    return Instance(horizon, tasks)


def only(instance, tasks):
    return Instance(instance.horizon, [instance.tasks[task] for task in tasks])


def told(instance, bound):
    return " ".join(
        plain_reason(instance, bound, Wording(instance, range(len(instance.tasks))), [])
    )


def test_just_the_three_are_named():
    found = explain(solve(THREE))
    assert (found.tasks, found.is_minimal, found.is_case_analysis) == ((1, 2, 4), True, False)
    assert "cannot stand in a row, so two of them overlap" in found.reasons[1]
    assert "The result reaches 200, so it is optimal" in " ".join(str(found).split())


def test_a_refutation_from_decide_is_explained():
    found = explain(THREE, decide(THREE, 199))
    assert (found.tasks, found.lower_bound) == ((1, 2, 4), 200)


def test_each_set_forces_the_bound_and_needs_every_member():
    rng = Random(0)
    for number in range(120):
        instance = drawn(rng, windows=number % 2)
        found = explain(result := exact(instance, work_limit=1000), work_limit=10_000)
        check_refutation(instance, found.refutation)
        assert set(found.refutation.tasks) == set(found.tasks)
        assert check(found.alone, instance=only(instance, found.tasks)).lower_bound == result.peak
        assert brute_force_optimum(only(instance, found.tasks)) == result.peak
        assert found.is_minimal
        for task in found.tasks:
            assert brute_force_optimum(only(instance, {*found.tasks} - {task})) < result.peak


def test_no_plain_reason_is_given_for_a_bound_that_is_false():
    rng, given = Random(1), 0
    for number in range(600):
        instance = drawn(rng, windows=number % 2)
        optimum, words = (
            brute_force_optimum(instance),
            Wording(instance, range(len(instance.tasks))),
        )
        spans = [
            (first := rng.randrange(instance.horizon), rng.randint(first + 1, instance.horizon))
        ]
        assert plain_reason(instance, optimum + 1, words, spans) is None
        given += plain_reason(instance, optimum, words, spans) is not None
    assert given > 500


@pytest.mark.parametrize(
    ("instance", "bound", "sentence"),
    [
        (make(5, (1, 7)), 7, "By itself, task 0 needs 7."),
        (make(10, (6, 2), (7, 3)), 5, "these two both run from time 4 to 6. Together they need 5"),
        (make(5, *[(2, 1)] * 5), 3, "A row holds at most two, and two rows cannot hold them all"),
        (
            Instance(10, [Task(4, 5), Task(4, 2, release=3, deadline=7)]),
            7,
            "the longest stretch without such a moment is 3. So it adds",
        ),
        (make(2, (1, 6), (1, 2), (1, 2), (1, 4)), 8, "more than 6, and a peak is never below"),
        (
            Instance(20, [Task(2, 10)] * 3 + [Task(16, h, None, 2, 18) for h in (1, 2)]),
            13,
            "one during 4, none during 16 of that time",
        ),
    ],
)
def test_the_sentences_have_the_right_numbers(instance, bound, sentence):
    assert sentence in told(instance, bound)


def test_a_case_analysis_is_called_one():
    instance = make(2, *[(1, height) for height in (29, 31, 7, 21, 37)])
    found = explain(exact(instance, work_limit=1000), work_limit=10_000)
    assert found.is_case_analysis
    assert f"only a case analysis of {len(found.refutation.steps)} steps" in found.reasons[0]


def test_without_time_the_set_is_not_called_minimal():
    (stop := threading.Event()).set()
    for limits in ({"time_limit": 0}, {"work_limit": 0}, {"stop": stop}):
        found = explain(solve(THREE), **limits)
        assert not found.is_minimal
        assert "may not be minimal" in str(found)
        assert check(found.alone).lower_bound == 200


def test_a_proof_is_renumbered_for_the_tasks_that_it_needs():
    instance = make(20, (1, 1), *[(2, 10)] * 3, (18, 3))
    step = CountStep([2, 16, 2], [0, 0, 0], [[0], [1, 2, 3]], [[0, 0, 0], [1, 1, 1]])
    proof = Refutation(12, [step])
    assert named_tasks(instance, proof) == set()
    check_refutation(instance, trimmed(instance, proof, {1, 2, 3, 4}))
    with pytest.raises(CheckError):
        check_refutation(instance, trimmed(instance, proof, {1, 2, 3}))


@pytest.mark.parametrize(
    ("proof", "sentences"),
    [
        (
            Refutation(
                5, [MeasureStep(Profile([(1, 0), (1, 1)] * 2 + [(1, 0)]), Profile([(5, 1)]))]
            ),
            ["1 from time 1 to 2, 1 from time 3 to 4, and 0 elsewhere", "at least 20% more"],
        ),
        (
            Refutation(7, [CountStep([2, 1, 2], [0] * 3, [[0]], [[1] * 3], paired=1)], pinned=2),
            ["no two of task 0 and task 1 could overlap", "within 13,", "counted in pairs"],
        ),
        (
            Refutation(3, [TallTaskStep(0)] * 3, time_unit=2, demand_unit=2, bundles=[(2, 2)]),
            ["times down to multiples of 2 and all demands", "two of the tasks by", "of 3 steps"],
        ),
    ],
)
def test_every_part_of_a_proof_has_its_sentence(proof, sentences):
    instance = make(5, *[(2, 4)] * 3)
    text = " ".join(retold(instance, proof, Wording(instance, range(3))))
    assert [sentence for sentence in sentences if sentence not in text] == []


def test_it_speaks_of_the_real_tasks_in_their_units():
    sizes = [(Fraction(7, 4), Fraction(225, 100), 0, 3)] * 2 + [(1, 1)]
    original = Original(6, sizes, EVENING, base_load=[(0, 1), (3, -2)])
    result = solve(rounded(original, ["van", "bus\x1b[2J", "bike"]), work_limit=200)
    found = explain(result, work_limit=1000)
    assert found.real_lower_bound == result.real_lower_bound == Fraction(11, 2)
    assert (found.tasks, found.base_load) == ((0, 1), ((0, 3, 1),))
    assert found.alone.real_lower_bound == Fraction(11, 2)
    text = " ".join(str(found).split())
    assert "task 0 ('van'): demand 2.25 kW, duration 1.75 h, between 18:00 and 21:00" in text
    assert "never falls below -2 kW" in text
    assert "all run from 19:15 to 19:45. Together they need 7.5 kW" in text
    assert "7.5 kW on top of -2 kW is 5.5 kW" in text
    assert "\x1b" not in text
    assert "cannot be below 5.5 kW" in render(explanation_figure(found), "svg").decode()


def test_a_refutation_of_rounded_tasks_is_said_to_be_one():
    instance = rounded(Original(3, [(Fraction(7, 4), Fraction(225, 100))] * 2, EVENING))
    found = explain(instance, decide(instance, 45))
    assert found.real_lower_bound == Fraction(46, 10)
    assert "as they were rounded" in " ".join(str(found).split())


def test_the_bound_0_needs_no_task():
    found = explain(solve(make(3, (1, 0))))
    assert (found.tasks, found.refutation) == ((), None)
    assert "no demand is negative" in str(found)
    explanation_figure(found)


def test_bad_input_is_refused():
    result = solve(THREE)
    with pytest.raises(CheckError):
        explain(evolve(result, lower_bound=201))
    with pytest.raises(CheckError):
        explain(make(299, (100, 100)), result.certificate.refutation)
    with pytest.raises(InputTypeError, match="needs a Refutation, got Schedule"):
        explain(THREE, decide(THREE, 300))
    with pytest.raises(InputError, match="has its own proof"):
        explain(result, result.certificate.refutation)
