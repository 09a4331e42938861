"""Lemma 26, and Lemmas 27 and 28 and the fill of tiny tasks within it."""

from fractions import Fraction
from itertools import pairwise
from math import ceil

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dspcert import PreconditionError, Profile, Schedule
from dspcert.instances import planted
from dspcert.paper.common.container_rules import Container, container_profile, induced_schedule
from dspcert.paper.theorem_25.lemma_26 import schedule_almost_all
from dspcert.paper.theorem_25.lemma_26_steps import size_classes
from dspcert.paper.theorem_25.lemma_27 import round_up_profile
from dspcert.paper.theorem_25.lemma_28 import vertical_containers
from dspcert.paper.theorem_25.tiny_fill import fill_boxes
from dspcert.testing import instances, schedules
from tests.oracles import brute_force_optimum, make, slot_loads

SHARES = st.sampled_from([Fraction(1, 20), Fraction(1, 5), Fraction(1, 3), Fraction(3, 4)])
MANY = instances(max_tasks=25, max_horizon=30, max_height=30)


def keeping(schedule, wanted):
    tasks = schedule.instance.tasks
    return schedule.placing({i: None for i, task in enumerate(tasks) if not wanted(task)})


def levels(profile):
    return [profile.level_at(slot) for slot in range(profile.length)]


def assert_almost_all(instance, epsilon, optimum):
    outcome = schedule_almost_all(instance, epsilon)
    left_out = [instance.tasks[task] for task in outcome.schedule.unplaced]
    assert outcome.bound.value <= optimum
    assert outcome.schedule.peak <= (1 + epsilon) * outcome.bound.value
    area = sum(task.width * task.height for task in left_out)
    assert area <= epsilon * instance.horizon * outcome.bound.value
    return outcome


@given(instances(), SHARES)
def test_lemma_26(instance, epsilon):
    assert_almost_all(instance, epsilon, brute_force_optimum(instance))


@settings(max_examples=15)
@given(st.integers(20, 200), st.integers(0, 99))
def test_lemma_26_on_planted_optima(count, seed):
    assert_almost_all(planted(count, horizon=999, peak=999, seed=seed), Fraction(1, 4), 999)


def test_a_run_in_which_all_five_classes_take_part():
    sizes = [(500, 400)] + [(400, 10)] * 50 + [(10, 400)] * 50 + [(20, 20)] * 900 + [(200, 200)]
    outcome = assert_almost_all(make(1000, *sizes), Fraction(1, 2), 1200)
    classes, starts = outcome.steps[0], outcome.schedule.starts
    for tasks in (classes.big, classes.wide, classes.long, classes.tiny):
        assert any(starts[task] is not None for task in tasks)
    assert [starts[task] for task in classes.intermediate] == [None]


def test_one_side_in_the_middle_band_makes_a_task_intermediate():
    instance = make(100, (60, 20), (20, 60), (20, 20), (5, 20), (20, 5))
    classes = size_classes(instance, 100, Fraction(1, 4), Fraction(1, 8))
    assert classes.intermediate == (0, 1, 2, 3, 4)


@given(schedules(MANY), SHARES, SHARES)
def test_lemma_27(schedule, epsilon, delta):
    wide = keeping(schedule, lambda task: task.width > delta * schedule.instance.horizon)
    rounded = levels(round_up_profile(wide, epsilon=epsilon, delta=delta))
    for level, load in zip(rounded, slot_loads(wide.instance, wide.starts), strict=True):
        assert load <= level <= load + 2 * epsilon * wide.peak
    assert sum(a != b for a, b in pairwise(rounded)) <= ceil(1 / delta) * (2 / epsilon + 1)


def test_lemma_27_smooths_a_long_staircase():
    horizon = 10**20
    instance = make(horizon, *[(horizon // 2 + 1, 1)] * 1000)
    stairs = Schedule(instance, [task * horizon // 2001 for task in range(1000)])
    assert len(stairs.profile.runs) > 1900
    assert len(round_up_profile(stairs, epsilon="1/10", delta="1/2").runs) <= 43


@given(schedules(MANY), SHARES, st.integers(1, 3), st.data())
def test_lemma_28(schedule, delta, unit, data):
    instance, target = schedule.instance, 40
    long = keeping(schedule, lambda task: task.height > delta * target)
    base = Profile([(1, data.draw(st.integers(0, 9)) // 9) for _ in range(instance.horizon)])
    packing = vertical_containers(long, base, target=target, delta=delta, width_unit=unit)
    packed = induced_schedule(Schedule.empty(instance), packing.containers)
    assert sorted(packed.unplaced) == sorted([*long.unplaced, *packing.leftovers])
    demand = levels(container_profile(instance.horizon, packing.containers))
    loads = slot_loads(instance, long.starts)
    for start, end, _ in base.segments():
        assert max(demand[start:end]) <= (1 + delta) * max(loads[start:end])
    for box in packing.containers:
        assert len(set(levels(base)[box.start : box.start + box.width])) == 1
        assert box.width % unit == box.height % max(int(delta**2 * target), 1) == 0


def test_lemma_28_needs_few_containers_and_loses_little():
    instance = make(1000, *[(1, 50 + task % 40) for task in range(2000)])
    schedule = Schedule(
        instance, [task * 7 % 1000 if task < 1000 else task % 1000 for task in range(2000)]
    )
    packing = vertical_containers(schedule, Profile([(1000, 0)]), target=160, delta="1/4")
    assert len(packing.containers) <= 30
    assert packing.leftovers == ()


def test_rounded_widths_cannot_push_a_slice_into_a_lower_container():
    # The printed proof puts the spare container last, which sends the third tall slice astray.
    instance = make(7, *[(1, 8)] * 3, *[(1, 4)] * 4)
    row, base = Schedule(instance, range(7)), Profile([(7, 0)])
    packing = vertical_containers(row, base, target=8, delta="1/4", width_unit=2)
    assert [(box.width, box.height) for box in packing.containers] == [(2, 8), (4, 4)]
    assert [instance.heights[task] for task in packing.leftovers] == [8]


@given(st.lists(st.tuples(st.integers(1, 2), st.integers(1, 2)), min_size=60, max_size=200))
def test_tiny_tasks_are_left_only_when_the_regions_are_nearly_full(sizes):
    instance = make(20, (8, 3), (4, 2), (2, 5), (3, 7), *sizes)
    containers = [
        Container("horizontal", 10, 6, 0, [0, 1]),
        Container("vertical", 10, 8, 10, [2, 3]),
    ]
    before = induced_schedule(Schedule.empty(instance), containers)
    after = fill_boxes(before, containers, before.unplaced, 14)
    assert after.starts[:4] == before.starts[:4]
    assert after.peak <= 14
    if after.unplaced:
        # The lower task of the row counts as high as the one after it.
        assert after.profile.area + 2 * 2 > 2 * (10 - 2) * ((6 - 2) + (8 - 2))


def test_the_lemmas_state_their_hypotheses():
    schedule = Schedule(make(10, (2, 3)), [0])
    with pytest.raises(PreconditionError, match=r"Lemma 27 .* task 0 is not wider"):
        round_up_profile(schedule, epsilon="1/2", delta="1/2")
    with pytest.raises(PreconditionError, match="the peak 3 exceeds the limit 2"):
        round_up_profile(schedule, epsilon="1/2", delta="1/10", target=2)
    with pytest.raises(PreconditionError, match=r"Lemma 28 .* task 0 is not taller"):
        vertical_containers(schedule, Profile([(10, 0)]), target=6, delta="1/2")
    with pytest.raises(PreconditionError, match="must cover the horizon"):
        vertical_containers(schedule, Profile([(9, 0)]), target=3, delta="1/2")
