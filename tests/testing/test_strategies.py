import subprocess
import sys
from fractions import Fraction
from itertools import pairwise

import pytest
from hypothesis import find, given, settings
from hypothesis import strategies as st

from dspcert import InputError, InputTypeError
from dspcert.testing import (
    instances,
    planted_instances,
    planted_schedules,
    schedules,
    short_instances,
    sorted_schedules,
    square_instances,
)
from tests.oracles import brute_force_optimum, make, slot_loads

few = settings(max_examples=40)


def smallest(strategy, condition):
    return find(strategy, condition, settings=settings(max_examples=1000))


def rises(schedule):
    loads = slot_loads(schedule.instance, schedule.starts)
    return [slot for slot, (left, right) in enumerate(pairwise(loads)) if left < right]


@few
@given(instances(min_tasks=2, max_tasks=4, max_horizon=5, min_height=3, max_height=7))
def test_instances_keep_their_limits(instance):
    assert 2 <= len(instance.tasks) <= 4
    assert instance.horizon <= 5
    assert all(3 <= height <= 7 for height in instance.heights)
    assert not instance.windowed


@few
@given(square_instances(), square_instances(aspect="5/2", max_horizon=10**30))
def test_squares_keep_their_aspect(square, oblong):
    assert square.widths == square.heights
    assert all(t.height <= t.width <= Fraction(5, 2) * t.height for t in oblong.tasks)


@few
@given(short_instances(delta=Fraction(2, 7), max_tasks=9, max_horizon=10**12))
def test_short_tasks_are_short(instance):
    assert len(instance.tasks) <= 9
    assert max(instance.heights) <= Fraction(2, 7) * instance.area / instance.horizon


@few
@given(planted_schedules(max_tasks=7, max_horizon=10**12, max_peak=10**20))
def test_planted_schedules_are_flat(schedule):
    assert len(schedule.starts) <= 7
    assert schedule.profile.runs == ((schedule.instance.horizon, schedule.peak),)


@few
@given(planted_instances(max_tasks=5, max_horizon=7))
def test_the_planted_optimum_is_the_optimum(instance):
    assert brute_force_optimum(instance) * instance.horizon == instance.area


@few
@given(sorted_schedules(), sorted_schedules(partial=True, level=4))
def test_sorted_schedules_are_sorted(whole, partly):
    assert not whole.unplaced
    assert not rises(whole)
    loads = slot_loads(partly.instance, partly.starts)
    assert all(min(loads[: slot + 1]) >= 4 for slot in rises(partly))


@few
@given(st.data())
def test_schedules_of_one_instance(data):
    instance = make(9, (2, 1, 3, 7), (9, 1))
    schedule = data.draw(schedules(instance))
    assert schedule.instance is instance
    assert schedule.starts in [(3, 0), (4, 0), (5, 0)]


def test_instances_shrink_to_the_least():
    assert smallest(instances(), lambda i: len(i.tasks) > 1) == make(1, (1, 0), (1, 0))
    found = smallest(instances(windows=True), lambda i: any(i.earliest))
    assert found == make(2, (1, 0, 1, None))
    assert smallest(square_instances(), lambda i: 3 in i.widths) == make(3, (3, 3))
    assert smallest(short_instances(), lambda i: True) == make(1, *[(1, 1)] * 4)
    assert smallest(planted_instances(), lambda i: i.widths == (1, 1)).area == 2


def test_schedules_shrink_to_the_least():
    assert smallest(schedules(), rises).starts == (1,)
    assert smallest(schedules(partial=True), lambda s: s.unplaced).starts == (None,)
    late = smallest(sorted_schedules(instances(min_height=1)), lambda s: any(s.starts))
    assert (late.instance, sorted(late.starts)) == (make(2, (1, 1), (1, 1)), [0, 1])
    assert len(smallest(sorted_schedules(level=1), rises).starts) <= 3


@pytest.mark.parametrize(
    ("call", "error", "reason"),
    [
        (lambda: instances(min_tasks=7), InputError, "max_tasks must be at least 7, got 6"),
        (lambda: instances(max_horizon=0), InputError, "max_horizon must be at least 1"),
        (lambda: instances(max_height=2.5), InputTypeError, "max_height must be an integer"),
        (lambda: square_instances(aspect="1/2"), InputError, "aspect must be at least 1"),
        (lambda: short_instances(delta=0.1), InputTypeError, "delta must be exact"),
        (lambda: short_instances(delta="2"), InputError, "delta must be above 0"),
        (lambda: short_instances(delta="1/30"), InputError, "must be at least 30, got 20"),
        (lambda: planted_schedules(max_tasks=0), InputError, "max_tasks must be at least 1"),
        (lambda: schedules(instances), InputTypeError, r"such as instances\(\), got function"),
        (lambda: smallest(sorted_schedules(make(3, (1, 1, 1))), bool), InputError, "no releases"),
    ],
)
def test_bad_arguments_are_refused(call, error, reason):
    with pytest.raises(error, match=reason):
        call()


def test_without_hypothesis_the_error_names_the_extra():
    code = "import sys; sys.modules['hypothesis'] = None; import dspcert.testing"
    run = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=False)
    assert "MissingExtraError" in run.stderr
    assert 'pip install ".[testing]"' in run.stderr
