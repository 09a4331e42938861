import random
from fractions import Fraction
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dspcert import InputError, PreconditionError
from dspcert.paper import (
    Container,
    container_profile,
    generalized_assignment,
    induced_schedule,
    pack_containers,
)
from dspcert.paper.common import assignment
from tests.oracles import make, slot_loads

epsilons = st.sampled_from([Fraction(1, 2), Fraction(1, 10), Fraction(1, 1000)])


def profit_of(bins, capacities, sizes, profits):
    """None if the assignment is not feasible."""
    used = [(item, place) for item, place in enumerate(bins) if place is not None]
    if any(sizes[item][place] is None for item, place in used):
        return None
    for place, capacity in enumerate(capacities):
        if sum(sizes[item][place] for item, chosen in used if chosen == place) > capacity:
            return None
    return sum(profits[item][place] for item, place in used)


def random_problem(rng, scale):
    bins, items = rng.randint(1, 3), rng.randint(0, 5)

    def number(most):
        return rng.randint(0, most) * scale + rng.randrange(min(scale, 3))

    return (
        [number(12) for _ in range(bins)],
        [[number(9) if rng.random() < 0.8 else None for _ in range(bins)] for _ in range(items)],
        [[number(20) for _ in range(bins)] for _ in range(items)],
    )


def assert_within(problem, epsilon):
    choices = product([None, *range(len(problem[0]))], repeat=len(problem[1]))
    optimum = max(profit_of(bins, *problem) or 0 for bins in choices)
    found = generalized_assignment(*problem, epsilon)
    assert found.profit == profit_of(found.bins, *problem)
    assert (1 - epsilon) * found.upper_bound <= found.profit <= optimum <= found.upper_bound


@given(st.randoms(use_true_random=False), st.sampled_from([1, 10**400]), epsilons)
def test_the_scheme_against_brute_force(rng, scale, epsilon):
    assert_within(random_problem(rng, scale), epsilon)


def test_the_guarantee_does_not_rest_on_the_lp_solver(monkeypatch):
    monkeypatch.setattr(assignment, "_relaxation", lambda room, options: None)
    for seed in range(40):
        assert_within(random_problem(random.Random(seed), 1), Fraction(1, 100))


def test_many_items_in_few_bins_need_few_relaxations(monkeypatch):
    rng, calls, relax = random.Random(0), [], assignment._relaxation
    monkeypatch.setattr(assignment, "_relaxation", lambda *a: calls.append(a) or relax(*a))
    sizes, profits = ([[rng.randint(1, 99) for _ in "abc"] for _ in range(600)] for _ in "sp")
    found = generalized_assignment([2000] * 3, sizes, profits, Fraction(1, 100))
    assert 100 * found.profit >= 99 * found.upper_bound
    assert len(calls) == 1


@st.composite
def full_containers(draw):
    """Empty containers, and an instance whose tasks fill them."""
    containers, sizes = [], []
    for orientation in draw(st.lists(st.sampled_from(["vertical", "horizontal"]), max_size=3)):
        parts = draw(st.lists(st.integers(1, 5), min_size=1, max_size=3))
        breadth = draw(st.integers(1, 8))
        shapes = [(draw(st.integers(1, breadth)), part) for part in parts] + [(breadth, sum(parts))]
        *tasks, box = [shape[::-1] if orientation == "vertical" else shape for shape in shapes]
        containers.append(Container(orientation, *box, draw(st.integers(0, 20 - box[0]))))
        sizes += tasks
    return make(20, *sizes), containers


@given(full_containers(), epsilons)
def test_lemma_5_and_the_induced_schedule(drawn, epsilon):
    instance, containers = drawn
    packing = pack_containers(instance, range(len(instance.tasks)), containers, epsilon)
    left = sum(instance.widths[t] * instance.heights[t] for t in packing.leftovers)
    assert left <= epsilon * instance.area
    schedule = induced_schedule(instance, packing.containers)
    assert schedule.unplaced == packing.leftovers
    profile = container_profile(instance, containers)
    loads = slot_loads(instance, schedule.starts)
    assert all(load <= profile.level_at(slot) for slot, load in enumerate(loads))


def test_where_first_fit_falls_short():
    instance = make(4, *[(4, height) for height in (3, 3, 2, 2, 2, 2)])
    arguments = (instance, range(6), [Container("horizontal", 4, 7, 0)] * 2)
    assert pack_containers(*arguments, Fraction(1, 2)).leftovers == (5,)
    assert pack_containers(*arguments, Fraction(1, 10)).leftovers == ()
    known = [(1, 4, 5), (0, 2, 3)]
    packing = pack_containers(*arguments, Fraction(1, 10), known=known)
    assert [box.tasks for box in packing.containers] == known


def test_containers_that_cannot_hold_everything_are_filled_well():
    instance = make(9, (5, 1), (4, 1), (3, 1), (1, 2))
    packing = pack_containers(instance, range(4), [Container("vertical", 7, 1, 0)], "0.01")
    assert packing.leftovers == (0, 3)


def test_the_two_orientations():
    instance = make(9, (2, 3), (3, 1), (2, 1), (4, 2))
    boxes = [Container("vertical", 6, 3, 1, [1, 0]), Container("horizontal", 4, 3, 5, [2, 3])]
    assert induced_schedule(instance, boxes).starts == (4, 1, 5, 5)


@pytest.mark.parametrize(
    ("containers", "reason"),
    [
        ([Container("vertical", 4, 3, 0, [0, 1])], "overfull: its tasks need 5 x 3"),
        ([Container("horizontal", 3, 3, 0, [0, 1])], "overfull: its tasks need 3 x 4"),
        ([Container("vertical", 5, 3, 5)], "no block within the horizon 9"),
        ([Container("vertical", 5, 3, 0, [0])] * 2, "task 0 is listed twice"),
    ],
)
def test_bad_containers_are_refused(containers, reason):
    with pytest.raises(PreconditionError, match=reason):
        induced_schedule(make(9, (2, 3), (3, 1)), containers)


def test_bad_arguments_are_refused():
    instance, box = make(9, (2, 3), (3, 1)), Container("vertical", 5, 3, 0)
    with pytest.raises(InputError, match="vertical or horizontal, not 'round'"):
        Container("round", 1, 1, 0)
    with pytest.raises(PreconditionError, match="must be empty"):
        pack_containers(instance, [1], [Container("vertical", 5, 3, 0, [0])], 1)
    with pytest.raises(PreconditionError, match="task 0 is not among the tasks to pack"):
        pack_containers(instance, [1], [box], 1, known=[[0]])
    with pytest.raises(InputError, match="item 0 needs a size and a profit for each of 2 bins"):
        generalized_assignment([1, 1], [[1]], [[1]], 1)
    with pytest.raises(InputError, match="epsilon must be positive"):
        generalized_assignment([1], [[1]], [[1]], 0)
