import numpy as np
import pytest
from hypothesis import given

from dspcert import InputError, Schedule
from dspcert.testing import instances, schedules
from tests.oracles import make, slot_loads

WINDOWED = make(6, (2, 3), (2, 1, 1, 5))


@pytest.mark.parametrize(
    ("instance", "starts", "peak"),
    [
        (make(2**40, *[(2**39 + 1, 2**30)] * 2), [0, 2**39 - 1], 2**31),
        (make(2, (2, 2**62), (1, 2**62), (1, 1)), [0, 0, 1], 2**63),
        (make(2, (1, 2**55 + 3), (1, 2), (1, 2), (1, 2**55 + 3)), [0, 0, 0, 1], 2**55 + 7),
        (make(3, (2, 0), (2, 1)), [0, 1], 1),
        (make(3), [], 0),
        (WINDOWED, np.array([4, 1]), 3),
        (WINDOWED, [4, 3], 4),
    ],
)
def test_peaks_are_exact(instance, starts, peak):
    schedule = Schedule(instance, starts)
    assert schedule.peak == peak
    assert all(type(start) is int for start in schedule.starts)


@pytest.mark.parametrize(
    ("starts", "reason"),
    [
        ([0], "1 starts for 2 tasks"),
        ([0, 1, 1], "3 starts for 2 tasks"),
        ([-1, 1], "task 0 starts at -1, but its allowed starts are 0 to 4"),
        ([5, 1], "task 0 starts at 5, but its allowed starts are 0 to 4"),
        ([0, 0], "task 1 starts at 0, but its allowed starts are 1 to 3"),
        ([None, 4], "task 1 starts at 4, but its allowed starts are 1 to 3"),
        ([0, 1.0], "start 1 must be an integer, got float"),
        ([0, True], "start 1 must be an integer, got bool"),
        ({0: 4, 1: 3}, "the starts must come in a list, got dict"),
        ({0, 1}, "in the order of the tasks, got a set"),
        (frozenset({0, 1}), "got a set"),
        (3, "the starts must come in a list, got int"),
    ],
)
def test_bad_starts_are_refused(starts, reason):
    with pytest.raises(InputError, match=reason):
        Schedule(WINDOWED, starts)


def test_a_schedule_needs_an_instance():
    with pytest.raises(TypeError, match="instance must be of type Instance, got list"):
        Schedule([0, 1], [0, 1])


def test_placing_gives_a_new_schedule():
    empty = Schedule.empty(WINDOWED)
    whole = empty.placing({0: 4, 1: 2})
    assert (empty.starts, empty.unplaced) == ((None, None), (0, 1))
    assert (whole.starts, whole.unplaced) == ((4, 2), ())
    assert whole.placing({0: None}).starts == (None, 2)
    for task in (-1, 2):
        with pytest.raises(InputError, match=f"there is no task {task} among 2"):
            empty.placing({task: 1})


@given(schedules(instances(windows=True), partial=True))
def test_the_profile_is_the_slot_by_slot_sum(schedule):
    loads = slot_loads(schedule.instance, schedule.starts)
    assert [level for length, level in schedule.profile.runs for _ in range(length)] == loads
    assert schedule.peak == max(loads)
