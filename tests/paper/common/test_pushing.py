import random
from fractions import Fraction
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dspcert import InputTypeError, PreconditionError, Schedule
from dspcert.paper import left_push, left_shift, sorted_from
from dspcert.paper.common.skyline import Skyline
from dspcert.testing import instances, schedules
from tests.oracles import make, slot_loads

partial_schedules = schedules(instances(max_tasks=8, max_horizon=16), partial=True)


def push_slot_by_slot(schedule, limit, pinned):
    """The definition: single shifts, earliest task first, until none is possible."""
    instance, starts = schedule.instance, list(schedule.starts)
    free = [t for t, start in enumerate(starts) if start is not None and t not in pinned]
    free.sort(key=starts.__getitem__)
    moved = True
    while moved:
        moved = False
        for task in free:
            while starts[task] > 0:
                starts[task] -= 1
                if max(slot_loads(instance, starts)) > limit:
                    starts[task] += 1
                    break
                moved = True
    return tuple(starts)


@given(partial_schedules, st.integers(0, 6), st.sets(st.integers(0, 7)))
def test_pushing_is_a_sequence_of_shifts_to_a_fixed_point(schedule, slack, pins):
    pinned = {t for t, start in enumerate(schedule.starts) if t in pins and start is not None}
    limit = schedule.peak + slack
    pushed = left_push(schedule, limit, pinned=pinned)
    assert pushed.starts == push_slot_by_slot(schedule, limit, pinned)
    assert max(slot_loads(pushed.instance, pushed.starts)) <= limit
    assert left_push(pushed, limit, pinned=pinned) == pushed


@given(partial_schedules, st.integers(0, 6))
def test_lemma_19(schedule, slack):
    instance, limit = schedule.instance, schedule.peak + slack
    pushed = left_push(schedule, limit)
    assert sorted_from(pushed, limit - max(instance.heights, default=0)) is not None
    for task, start in enumerate(pushed.starts):
        sums = {0}
        for other, width in enumerate(instance.widths):
            if other != task:
                sums |= {total + width for total in sums}
        assert start is None or start in sums


@given(partial_schedules, st.fractions(-2, 25, max_denominator=3))
def test_sortedness_agrees_with_its_definition(schedule, level):
    loads = slot_loads(schedule.instance, schedule.starts)
    pivots = [
        t
        for t in range(len(loads) + 1)
        if all(load >= level for load in loads[:t]) and all(a >= b for a, b in pairwise(loads[t:]))
    ]
    assert sorted_from(schedule, level) == min(pivots, default=None)


def test_a_skyline_of_several_levels_agrees_with_an_array():
    rng, skyline, loads = random.Random(0), Skyline(), [0] * 3000
    for _ in range(2500):
        start, height = rng.randrange(2950), rng.randrange(10)
        width = rng.randint(1, rng.choice([3, 50, 3000 - start]))
        skyline.add(start, width, height)
        loads[start : start + width] = [load + height for load in loads[start : start + width]]
        end, level = rng.randrange(3000), rng.randint(0, max(loads))
        expected = next((t + 1 for t in range(end - 1, -1, -1) if loads[t] > level), 0)
        assert skyline.clear_from(end, level) == expected


def test_pushing_does_not_jump_over_a_full_slot():
    schedule = Schedule(make(10**30, (1, 5), (1, 1)), [7, 10**29])
    assert left_push(schedule, Fraction(11, 2), pinned=[0]).starts == (7, 8)


def test_a_shift_moves_one_task_by_one_slot():
    assert left_shift(Schedule(make(5, (2, 1), (1, 1)), [3, 2]), 0).starts == (2, 2)


@pytest.mark.parametrize(
    ("call", "reason"),
    [
        (lambda s: left_shift(s, 0), "task 0 starts in slot 0"),
        (lambda s: left_shift(s, 1), "task 1 has no start"),
        (lambda s: left_shift(s, -1), "no task -1"),
        (lambda s: left_push(s, 2), "the peak 3 exceeds the limit 2"),
        (lambda s: left_push(s, 3, pinned=[1]), "task 1 is pinned, but has no start"),
        (lambda s: left_push(s, 3, pinned=[2]), "no task 2"),
        (lambda s: left_push(Schedule(make(4, (1, 1, 1, 4)), [2]), 3), "task 0 has a time window"),
    ],
)
def test_refusals(call, reason):
    with pytest.raises(PreconditionError, match=reason):
        call(Schedule(make(4, (2, 3), (1, 1)), [0, None]))


def test_a_float_limit_is_refused():
    with pytest.raises(InputTypeError, match="limit must be exact"):
        left_push(Schedule.empty(make(1)), 1.5)
