from fractions import Fraction
from itertools import pairwise

import pytest
from hypothesis import given, settings, target
from hypothesis import strategies as st

from dspcert import CheckError, PreconditionError, Schedule
from dspcert.paper import (
    Terrain,
    classify,
    induced_schedule,
    large_containers,
    sort_tall_tasks,
    split_terrain,
    tall_containers,
)
from tests.oracles import make, slot_loads

WITNESS = Schedule(make(4, (1, 7), (1, 9), (1, 8), (1, 10), (2, 1)), [0, 1, 2, 3, 0])


@st.composite
def rugged_schedules(draw):
    """Schedules of peak at most 30, with tall tasks and others squeezed in around them."""
    horizon = draw(st.integers(1, 14))
    loads, sizes, starts = [0] * horizon, [], []
    for tall in [True] * draw(st.integers(0, 5)) + [False] * draw(st.integers(0, 10)):
        start = draw(st.integers(0, horizon - 1))
        end = draw(st.integers(start + 1, min(start + 2, horizon) if tall else horizon))
        room = 30 - max(loads[start:end])
        height = min(room, draw(st.integers(21, 30) if tall else st.integers(0, 20)))
        loads[start:end] = [load + height for load in loads[start:end]]
        sizes.append((end - start, height))
        starts.append(start)
    return Schedule(make(horizon, *sizes), starts)


@settings(max_examples=300)
@given(rugged_schedules())
def test_lemma_9(schedule):
    instance, terrain = schedule.instance, split_terrain(schedule, target=30)
    starts = sort_tall_tasks(schedule, target=30).starts
    peak = max(slot_loads(instance, starts))
    target(peak)
    assert peak <= 50
    tall = sorted((starts[t], task) for t, task in enumerate(instance.tasks) if task.height > 20)
    assert not tall or tall[0][0] == 0
    for (start, task), (next_start, next_task) in pairwise(tall):
        assert next_start == start + task.width
        assert next_task.height <= task.height
    assert sorted(terrain.valley + terrain.mountain + terrain.crossing) == [*range(len(starts))]
    assert all(starts[task] == schedule.starts[task] for task in terrain.crossing)
    moved = [None if task in terrain.crossing else start for task, start in enumerate(starts)]
    assert max(slot_loads(instance, moved)) <= 30


def test_as_printed_it_tears_a_task_across_two_tall_ones():
    with pytest.raises(CheckError, match=r"tears task 4 apart.* \[3, 4\) and \[1, 2\)"):
        sort_tall_tasks(WITNESS, as_printed=True)


def test_repaired_that_task_is_crossing():
    assert split_terrain(WITNESS) == Terrain((0, 1, 2, 3), (0, 1, 2, 3), (), (4,))
    repaired = sort_tall_tasks(WITNESS)
    assert (repaired.starts, repaired.peak) == ((3, 1, 2, 0, 0), 11)


def test_as_printed_it_holds_where_the_tall_tasks_stay_adjacent():
    schedule = Schedule(make(4, (1, 9), (1, 8), (2, 1)), [2, 3, 2])
    assert sort_tall_tasks(schedule, as_printed=True).starts == (0, 1, 0)
    assert sort_tall_tasks(schedule).starts == (0, 1, 2)


def test_the_ratio_is_nearly_reached():
    schedule = Schedule(make(5, (1, 201), (1, 201), (2, 99), (2, 99), (2, 300)), [0, 2, 0, 1, 3])
    assert schedule.peak == 300
    assert sort_tall_tasks(schedule).peak == 498


@given(rugged_schedules(), st.sampled_from([Fraction(1, 7), Fraction(1, 10), Fraction(2, 45)]))
def test_tall_and_large_containers(schedule, epsilon):
    instance = schedule.instance
    classes, rearranged = classify(instance, 30, epsilon), sort_tall_tasks(schedule, target=30)
    tall = tall_containers(instance, classes)
    assert len(tall) <= 1 / epsilon
    for box in tall:
        assert all(0 <= box.height - instance.heights[t] < 30 * epsilon for t in box.tasks)
    induced = induced_schedule(instance, tall + large_containers(rearranged, classes))
    for task, name in enumerate(classes.classes):
        expected = rearranged.starts[task] if name in ("tall", "large") else None
        assert induced.starts[task] == expected


def test_refusals():
    crowded = make(5, (2, 9), (2, 9), (2, 9), (3, 3))
    with pytest.raises(PreconditionError, match="the peak 10 exceeds the limit 9"):
        sort_tall_tasks(WITNESS, target=9)
    with pytest.raises(PreconditionError, match="the tall tasks need 6 slots of 5"):
        tall_containers(crowded, classify(crowded, 13, "0.1"))
    with pytest.raises(PreconditionError, match="task 3 is large, but has no start"):
        large_containers(Schedule.empty(crowded), classify(crowded, 13, "0.1"))
