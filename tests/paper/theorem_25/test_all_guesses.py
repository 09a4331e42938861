"""The polynomial route of Lemma 26, without the greedy guesses that nearly always come first."""

import random
from collections import Counter
from fractions import Fraction

import pytest

from dspcert import PreconditionError, Refutation, bounded_aspect, check
from dspcert.instances import balanced_to_squares, planted
from dspcert.paper import schedule_almost_all, simple_bound
from dspcert.paper.theorem_25 import algorithm, lemma_26
from dspcert.paper.theorem_25.all_guesses import all_guesses
from dspcert.paper.theorem_25.configurations import cover
from dspcert.paper.theorem_25.lemma_26_steps import check_almost_all, size_classes
from tests.oracles import brute_force_optimum, make


@pytest.fixture
def brute_force_only(monkeypatch):
    monkeypatch.setattr(lemma_26, "repairs", lambda *_: iter(()))
    for module in (lemma_26, algorithm):
        for name in ("likely_packings", "refutations"):
            monkeypatch.setattr(module, name, lambda *_: iter(()))


def outcome_of(instance, target, epsilon):
    classes = size_classes(instance, target, Fraction(1, 4), Fraction(1, 64))
    return next(r.found for r in all_guesses(instance, classes, epsilon) if r.found)


def test_it_keeps_both_promises_against_the_optimum(brute_force_only):
    rng, raised = random.Random(0), 0
    for _ in range(60):
        instance = make(8, *[(side, side) for side in rng.choices(range(1, 6), k=5)])
        optimum, outcome = brute_force_optimum(instance), schedule_almost_all(instance, "1/20")
        assert outcome.bound.value <= optimum
        assert 20 * outcome.schedule.peak <= 21 * outcome.bound.value
        assert check(bounded_aspect(instance)).guarantee == Fraction(3, 2)
        raised += outcome.bound.value > simple_bound(instance).value
    assert raised > 10


@pytest.mark.parametrize("scale", [1, 10**20])
def test_long_tasks_that_cannot_stand_on_the_big_ones_refute_the_target(scale):
    long = [(2 * scale, 900 + k % 50) for k in range(300)]
    instance = make(1000 * scale, (600 * scale, 300), (580 * scale, 290), *long)
    refutation = outcome_of(instance, 1000, Fraction(1, 10))
    assert isinstance(refutation, Refutation)
    assert 0 < Counter(step.kind for step in refutation.steps)["count"] < 200


def test_a_later_guess_leaves_the_long_tasks_room():
    instance = make(1000, *[(500, 500)] * 2, *[(2, 480 + k % 20) for k in range(500)])
    packed = outcome_of(instance, 1000, Fraction(1, 20))
    assert check_almost_all(instance, 1000, packed.steps, 0) == packed.schedule
    assert packed.steps[3].containers


def test_wide_tasks_are_guessed_as_blocks_beside_long_ones():
    wide = [(300 + k % 100, 7 + k % 9) for k in range(600)]
    instance = make(1000, *wide, *[(3, 9000)] * 100, (400, 4000))
    packed = outcome_of(instance, 10_000, Fraction(1))
    assert check_almost_all(instance, 10_000, packed.steps, 0) == packed.schedule
    assert packed.steps[2].wide and packed.steps[3].containers
    assert packed.schedule.unplaced


def test_the_program_places_as_much_as_its_dual_allows():
    rng = random.Random(0)
    for _ in range(60):
        supply = {rng.randint(0, 20): 5040 * rng.randint(1, 9) for _ in range(3)}
        demand = {rng.randint(3, 12): 5040 * rng.randint(1, 9) for _ in range(4)}
        search = cover(supply, demand)
        with pytest.raises(StopIteration) as stop:
            while True:
                next(search)
        covering, placed = stop.value.value, Counter()
        for room, taken in covering.slots.items():
            assert sum(slots for _, slots in taken) <= supply[room]
            for configuration, slots in taken:
                assert sum(height * copies for height, copies in configuration) <= room
                placed.update({height: copies * slots for height, copies in configuration})
        assert all(placed[height] <= demand[height] for height in placed)
        best = [0]
        for room in range(1, 21):
            tops = [best[room - h] + z for h, z in covering.weights.items() if h <= room]
            best.append(max([best[-1], *tops]))
        excess = sum(covering.weights[h] * count for h, count in demand.items())
        excess -= sum(best[room] * slots for room, slots in supply.items())
        left = sum(height * (count - placed[height]) for height, count in demand.items())
        assert (excess > 0) == (left > 200)


@pytest.mark.parametrize("count", [14, 22, 40])
def test_the_hardness_instances_need_no_solver(count, monkeypatch):
    monkeypatch.setattr("dspcert.search.portfolio.Board", None)
    rng = random.Random(count)
    instance = balanced_to_squares([rng.randrange(10**8, 10**9) for _ in range(count)]).instance
    outcome = schedule_almost_all(instance, "1/4")
    assert outcome.bound == simple_bound(instance)
    assert 4 * outcome.schedule.peak <= 5 * outcome.bound.value
    assert outcome.schedule.unplaced
    assert check(bounded_aspect(instance)).guarantee == Fraction(3, 2)


def test_a_proof_beyond_the_limits_is_refused_with_advice(brute_force_only, monkeypatch):
    monkeypatch.setattr("dspcert.paper.common.exhaustion.MAX_STEPS", 0)
    with pytest.raises(PreconditionError, match="take a larger epsilon"):
        schedule_almost_all(planted(6), "1/100")
