from fractions import Fraction
from math import ceil

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dspcert import PreconditionError, Schedule
from dspcert.paper import fill_partly_sorted, fill_sorted, left_push
from dspcert.paper.common.fill import filled_starts
from dspcert.testing import instances, schedules, sorted_schedules
from tests.oracles import make, slot_loads

shapes = st.lists(st.tuples(st.integers(0, 50), st.integers(0, 10)), min_size=1, max_size=25)


def with_unplaced(schedule, sizes):
    instance = schedule.instance
    larger = make(instance.horizon, *zip(instance.widths, instance.heights, strict=True), *sizes)
    return Schedule(larger, [*schedule.starts, *[None] * len(sizes)])


def assert_completes(before, after, limit):
    assert None not in after.starts
    assert all(old in (None, new) for old, new in zip(before.starts, after.starts, strict=True))
    assert max(slot_loads(after.instance, after.starts)) <= limit


@settings(max_examples=200)
@given(sorted_schedules(instances(max_tasks=4).filter(lambda i: i.horizon > 1)), shapes)
def test_lemma_6_succeeds_at_the_least_limit_that_it_allows(base, shapes):
    horizon = base.instance.horizon
    sizes = [(1 + w % (horizon // 2), h) for w, h in shapes]
    before = with_unplaced(base, sizes)
    w, h, area = max(w for w, _ in sizes), max(h for _, h in sizes), before.instance.area
    limit = max(
        base.peak,
        h + max(Fraction(area, horizon), h),
        h + Fraction(area - w * h, horizon - w),
    )
    assert_completes(before, fill_sorted(before, limit), limit)
    with pytest.raises(PreconditionError, match="Lemma 6 does not apply"):
        fill_sorted(before, limit - Fraction(1, 1000))


@settings(max_examples=200)
@given(schedules(instances(max_tasks=8)), shapes, st.fractions(Fraction(1, 4), 2))
def test_lemma_12_succeeds_after_left_pushing(drawn, shapes, alpha):
    old = drawn.instance
    stretched = make(10 * old.horizon, *[(10 * t.width, t.height) for t in old.tasks])
    widest = int(alpha / (2 * (alpha + 1)) * stretched.horizon)
    before = with_unplaced(
        Schedule(stretched, [10 * start for start in drawn.starts]),
        [(1 + w % widest, h) for w, h in shapes],
    )
    tallest = max(before.instance.heights)
    target = max(ceil(Fraction(before.instance.area, stretched.horizon)), tallest)
    limit = max(drawn.peak, (1 + alpha) * target + tallest)
    pushed = left_push(before, limit)
    assert_completes(pushed, fill_partly_sorted(pushed, limit, target=target, alpha=alpha), limit)


def test_lemma_12_adds_tasks_from_the_pivot_on():
    before = Schedule(make(20, (2, 8), (2, 9), (1, 1)), [0, 2, None])
    assert fill_partly_sorted(before, 10, target=4, alpha=1).starts == (0, 2, 2)


def test_the_core_reports_a_task_without_a_place():
    assert filled_starts([(3, 0)], [(2, 1), (2, 1)], 1, 0) is None
    assert filled_starts([(3, 0)], [(1, 2)], 1, 0) is None
    assert filled_starts([(4, 0)], [(2, 1), (2, 1)], 1, 0) == [0, 2]


@pytest.mark.parametrize(
    ("sizes", "starts", "limit", "reason"),
    [
        ([(1, 1), (1, 1)], [3, None], 9, "rises from 0 to 1 in slot 3"),
        ([(1, 5), (1, 1)], [0, None], 4, "the peak 5 exceeds the limit 4"),
        ([(1, 5)], [None], 9, r"the limit 9 is below .* = 10"),
        ([(6, 1)], [None], 9, "width 6, over half the horizon 10"),
        ([(10, 6), (5, 1)], [0, None], 8, "= 40 is below the area 65"),
    ],
)
def test_lemma_6_names_the_hypothesis_that_fails(sizes, starts, limit, reason):
    with pytest.raises(PreconditionError, match=reason):
        fill_sorted(Schedule(make(10, *sizes), starts), limit)


@pytest.mark.parametrize(
    ("limit", "target", "alpha", "reason"),
    [
        (10, 4, 0, "alpha must be positive"),
        (10, 1, 1, "the target 1 is below"),
        (20, 5, 1, r"slot 0, before t\* = 2, has demand 8 < 10"),
        (8, 3, 1, "the peak 9 exceeds the limit 8"),
        (9, 4, 1, "the limit 9 is below .* = 10"),
        (10, 4, Fraction(1, 4), "width 3, over .* = 2"),
    ],
)
def test_lemma_12_names_the_hypothesis_that_fails(limit, target, alpha, reason):
    before = Schedule(make(20, (2, 8), (2, 9), (3, 2)), [0, 2, None])
    with pytest.raises(PreconditionError, match=reason):
        fill_partly_sorted(before, limit, target=target, alpha=alpha)
