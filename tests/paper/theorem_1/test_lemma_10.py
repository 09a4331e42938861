import random
from collections import Counter
from fractions import Fraction
from math import ceil

import pytest
from hypothesis import given, target
from hypothesis import strategies as st

from dspcert import PreconditionError, Profile, Schedule
from dspcert.paper import (
    container_profile,
    horizontal_containers,
    induced_schedule,
    linear_grouping,
    shift_under,
)
from dspcert.testing import instances, schedules
from tests.oracles import make, slot_loads

partial_schedules = schedules(instances(max_tasks=10), partial=True)


@given(partial_schedules, st.integers(1, 12))
def test_linear_grouping_agrees_with_unit_slices(schedule, size):
    instance = schedule.instance
    placed = [task for task, start in enumerate(schedule.starts) if start is not None]
    placed.sort(key=lambda task: -instance.widths[task])
    pile = [task for task in placed for _ in range(instance.heights[task])]
    slices = Counter(
        (schedule.starts[pile[level - size]], instance.widths[pile[level // size * size - 1]])
        for level in range(size, len(pile))
    )
    grouping = linear_grouping(schedule, size)
    assert {(start, width): height for start, width, height in grouping.bundles} == slices
    assert set(grouping.rounded) == set(pile) - set(pile[:size])
    assert sorted(grouping.removed + grouping.rounded) == sorted(placed)
    assert grouping.overhang == sum(task in grouping.removed for task in pile[size:])


def test_linear_grouping_makes_no_slices():
    schedule = Schedule(make(9, (5, 10**30), (3, 10**30)), [1, 2])
    assert linear_grouping(schedule, 7).bundles == (
        (1, 5, 10**30 - 1),
        (1, 3, 1),
        (2, 3, 10**30 - 7),
    )


@given(partial_schedules, st.lists(st.integers(0, 9), min_size=12, max_size=12))
def test_shifted_bundles_start_where_the_lemma_says(schedule, slack):
    instance = schedule.instance
    roof = [a + b for a, b in zip(slot_loads(instance, schedule.starts), slack, strict=False)]
    blocks = zip(schedule.starts, instance.widths, instance.heights, strict=True)
    bundles = [block for block in blocks if block[0] is not None]
    shifted = shift_under(bundles, Profile([(1, level) for level in roof]))
    assert sum(w * h for _, w, h in shifted) == schedule.profile.area
    profile = Profile.of_blocks(instance.horizon, shifted)
    assert all(profile.level_at(slot) <= level for slot, level in enumerate(roof))
    ends = {start + width for start, width, _ in shifted}
    assert all(s == 0 or s in ends or roof[s] > roof[s - 1] for s, _, _ in shifted)


@given(
    st.integers(0, 10**6),
    st.sampled_from([Fraction(1, 3), Fraction(1, 4), Fraction(2, 11), Fraction(1, 7)]),
    st.integers(1, 9),
    st.integers(8, 40),
    st.integers(0, 5),
)
def test_lemma_10(seed, epsilon, tallest, horizon, slack):
    rng, bound = random.Random(seed), ceil(tallest / epsilon**3)
    sizes, area, widest = [], 0, rng.randint(horizon // 3 + 1, horizon)
    while area + widest * tallest <= bound * horizon:
        sizes.append((rng.randint(int(epsilon * horizon) + 1, widest), rng.randint(0, tallest)))
        area += sizes[-1][0] * sizes[-1][1]
    instance = make(horizon, *sizes)
    schedule = Schedule(instance, [rng.randint(0, horizon - width) for width, _ in sizes])
    roof = [load + rng.randint(0, slack) for load in slot_loads(instance, schedule.starts)]
    containers = horizontal_containers(
        schedule, Profile([(1, level) for level in roof]), target=bound, epsilon=epsilon
    )
    assert not induced_schedule(instance, containers).unplaced
    assert len({box.width for box in containers}) <= 1 / epsilon**2 + 1
    profile = container_profile(instance, containers)
    excess = max(profile.level_at(slot) - level for slot, level in enumerate(roof))
    target(float(excess / (epsilon * bound)))
    assert excess <= 4 * epsilon * bound


@pytest.mark.parametrize(
    ("sizes", "roof", "reason"),
    [
        ([(5, 1)], [(10, 9)], "task 0, 5 x 1, is not horizontal"),
        ([(6, 2)], [(10, 9)], "at most 1 high"),
        ([(10, 1)] * 9, [(10, 9)], "the area 90 exceeds"),
        ([(6, 1)], [(5, 9), (5, 0)], "slot 5 has demand 1, over 0"),
        ([(6, 1)], [(9, 9)], "the ceiling has 9 slots, not 10"),
    ],
)
def test_refusals(sizes, roof, reason):
    schedule = Schedule(make(10, *sizes), [0] * len(sizes))
    with pytest.raises(PreconditionError, match=reason):
        horizontal_containers(schedule, Profile(roof), target=8, epsilon=Fraction(1, 2))
