import pickle
import random
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import assume

from dspcert import (
    InputError,
    InputTypeError,
    Schedule,
    check,
    exact,
    load_instance,
    load_result,
    two_approx,
)
from dspcert.testing import (
    ContractUndecided,
    ContractViolation,
    hold_to_contract,
    instances,
    square_instances,
)
from tests.oracles import brute_force_optimum, make, slot_loads

GREEDY_TRAP = make(2, *[(1, height) for height in (3, 3, 2, 2, 2)])


def tallest_first(instance):
    starts = [None] * len(instance.tasks)
    for task in sorted(range(len(starts)), key=lambda task: -instance.heights[task]):
        loads, width = slot_loads(instance, starts), instance.widths[task]
        allowed = range(instance.earliest[task], instance.latest[task] + 1)
        starts[task] = min(allowed, key=lambda start: max(loads[start : start + width]))
    return starts


def at_once(instance):
    return [0] * len(instance.tasks)


def violation(scheduler, **options):
    with pytest.raises(ContractViolation) as caught:
        hold_to_contract(scheduler, **options)
    return caught.value


def test_tallest_first_is_not_within_eleven_tenths(tmp_path):
    failure = violation(tallest_first, max_ratio=Fraction(11, 10))
    instance = failure.instance
    assert len(instance.tasks) <= 6
    assert list(failure.result.starts) == tallest_first(instance)
    assert failure.better.peak == brute_force_optimum(instance)
    assert failure.worst_ratio >= Fraction(failure.result.peak, failure.better.peak) > 1.1
    worst = failure.worst_result
    assert failure.worst_ratio == Fraction(worst.peak, brute_force_optimum(worst.instance))
    assert f"its starts: {tallest_first(instance)}" in str(failure)

    saved, result, better = failure.save(tmp_path / "new" / "folder")
    assert check(load_result(result), instance=load_instance(saved)).peak == failure.result.peak
    assert check(load_result(better), instance=instance).is_optimal
    assert pickle.loads(pickle.dumps(failure)).better == failure.better


def test_two_approx_is_within_two():
    report = hold_to_contract(two_approx, max_ratio=2, max_examples=300)
    assert report.examples > 200
    assert 1.5 < report.worst_ratio <= 2


def test_a_violation_is_shrunk_and_can_be_pasted():
    failure = violation(at_once, max_ratio="3/2", max_examples=50)
    assert failure.instance == make(2, (1, 1), (1, 1))
    assert "peak 2 is more than 3/2 of the optimum 1" in str(failure)
    assert "Instance(2, [Task(1, 1), Task(1, 1)])" in str(failure)
    assert failure.worst_ratio > 2


def test_the_ratio_is_exact_at_its_edge():
    report = hold_to_contract(tallest_first, max_ratio="7/6", instances=GREEDY_TRAP)
    assert (report.examples, report.worst_ratio) == (1, Fraction(7, 6))
    just_below = Fraction(7, 6) - Fraction(1, 10**30)
    failure = violation(tallest_first, max_ratio=just_below, instances=[make(1), GREEDY_TRAP])
    assert (failure.result.peak, failure.better.peak) == (7, 6)


@pytest.mark.parametrize(("ratio", "holds"), [("7/6", True), ("8/7", False)])
def test_what_a_glance_leaves_open_is_decided(monkeypatch, ratio, holds):
    monkeypatch.setattr("dspcert.testing.trials._GLANCE", 0)
    weak_bound = make(299, *[(100, 100)] * 3)
    options = {"max_ratio": ratio, "instances": [weak_bound, GREEDY_TRAP]}
    if holds:
        assert hold_to_contract(tallest_first, **options).examples == 2
    else:
        assert violation(tallest_first, **options).instance == GREEDY_TRAP


def test_undecided_is_not_passed():
    hard = make(2, *[(1, 2 * (10**9 + i**3)) for i in range(41)])
    good = exact(hard, work_limit=20)
    with pytest.raises(ContractUndecided, match="neither proved nor violated on 1 of") as caught:
        hold_to_contract(lambda _: good, max_ratio=1, instances=hard, work_limit=0)
    assert check(caught.value.result).peak == good.peak


@pytest.mark.parametrize(
    ("scheduler", "reason", "tasks"),
    [
        (lambda i: [1] * len(i.tasks), "task 0 starts at 1, but its allowed starts are 0 to 0", 1),
        (lambda i: [0], "1 starts for 0 tasks", 0),
        (lambda i: [0.0] * len(i.tasks), "start 0 must be an integer, got float", 1),
        (lambda i: None, "must come in a list, got NoneType", 0),
        (lambda i: dict(enumerate(at_once(i))), "must come in a list, got dict", 0),
        (Schedule.empty, "gives no start to task 0", 1),
        (lambda i: (0 // h for h in i.heights), "raises ZeroDivisionError", 1),
    ],
)
def test_an_invalid_answer_is_a_violation(scheduler, reason, tasks, tmp_path):
    failure = violation(scheduler, max_examples=50)
    assert reason in str(failure)
    assert len(failure.instance.tasks) == tasks
    assert (failure.__cause__ is not None) == ("raises" in reason)
    assert failure.result is failure.better is None
    assert [path.name for path in failure.save(tmp_path)] == ["instance.json"]


def test_time_windows_are_part_of_validity():
    failure = violation(at_once, instances=instances(windows=True), max_examples=100)
    assert "Instance(2, [Task(1, 0, release=1)])" in str(failure)


def test_arrays_and_assumptions_are_welcome():
    def scheduler(instance):
        assume(instance.tasks)
        return np.array(tallest_first(instance))

    report = hold_to_contract(scheduler, instances=square_instances(), max_examples=30)
    assert report.worst_result.instance.widths == report.worst_result.instance.heights != ()


def test_a_random_scheduler_is_shrunk_too():
    rng = random.Random(0)
    failure = violation(
        lambda i: list(map(rng.randint, i.earliest, i.latest)), max_ratio=1, max_examples=50
    )
    assert failure.result.peak > brute_force_optimum(failure.instance)


@pytest.mark.parametrize(
    ("options", "error", "reason"),
    [
        ({"scheduler": [0]}, InputTypeError, "scheduler must be a function, got list"),
        ({"max_ratio": 1.1}, InputTypeError, "max_ratio must be exact"),
        ({"max_ratio": "9/10"}, InputError, "max_ratio must be at least 1"),
        ({"max_examples": 0}, InputError, "max_examples must be at least 1"),
        ({"instances": []}, InputError, "no instances to try"),
        ({"instances": instances}, InputTypeError, "must be an Instance, got function"),
    ],
)
def test_bad_arguments_are_refused(options, error, reason):
    with pytest.raises(error, match=reason):
        hold_to_contract(**{"scheduler": at_once, **options})


def test_saving_over_a_file_is_refused(tmp_path):
    (tmp_path / "taken").write_text("kept")
    with pytest.raises(InputError, match="cannot make the folder"):
        violation(lambda i: None, instances=make(1)).save(tmp_path / "taken")
    assert (tmp_path / "taken").read_text() == "kept"
