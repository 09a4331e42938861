"""The brute force finds starts exactly when there are some, and otherwise proves it."""

import random

from dspcert import Profile, Refutation, Schedule
from dspcert.checker.relaxation import relax
from dspcert.paper.common.exhaustion import Exhaustion
from dspcert.paper.common.guesses import repairs, sweeps
from dspcert.paper.common.turns import Report, by_turns
from tests.oracles import brute_force_optimum, make


def decide(instance, capacity):
    def build(starts):
        yield Report(0, Schedule(instance, starts))

    frame, flat = Refutation(capacity, ()), Profile([(instance.horizon, 0)])
    search = Exhaustion(frame, relax(instance, frame), range(len(instance.tasks)), flat)
    (found,) = [report.found for report in search.run(instance, build) if report.found]
    return found


def test_against_brute_force():
    rng, kinds = random.Random(0), set()
    for _ in range(400):
        sizes = [(rng.randint(1, 5), rng.randint(1, 3)) for _ in range(rng.randint(1, 6))]
        instance = make(rng.randint(5, 8), *sizes)
        optimum = brute_force_optimum(instance)
        assert decide(instance, optimum).peak == optimum
        refutation = decide(instance, optimum - 1)
        assert refutation.capacity == optimum - 1
        kinds |= {step.kind for step in refutation.steps}
    assert kinds == {"overload", "measures", "twins", "propagation"}


def test_the_tree_does_not_grow_with_the_digits():
    def steps(scale):
        sizes = [(scale * width + k, 5) for k, width in enumerate([4, 4, 4, 5, 5])]
        return len(decide(make(11 * scale + 9, *sizes), 14).steps)

    assert steps(1000) == steps(10**100) > 5


def test_a_proof_beyond_the_limit_is_given_up(monkeypatch):
    monkeypatch.setattr("dspcert.paper.common.exhaustion.MAX_STEPS", 2)
    instance, frame = make(11, *[(4, 5 + k) for k in range(5)]), Refutation(16, ())
    search = Exhaustion(frame, relax(instance, frame), range(5), Profile([(11, 0)]))
    assert [report.found for report in search.run(instance, None)] == [None, None]


def test_a_greedy_guess_leaves_out_what_has_no_place():
    ground, sizes = Profile([(2, 3), (3, 0)]), [(3, 4), (3, 4), (2, 1)]
    repaired = next(report.found for report in repairs(ground, sizes, 4) if report.found)
    assert {*sweeps(ground, sizes, 4), repaired} == {(2, None, 0)}


def test_searches_take_turns_by_their_work():
    slow, quick = iter([Report(9, "slow")] * 2), iter([Report(3, "quick")] * 4)
    order = [report.found for report in by_turns([slow, quick])]
    assert order == ["slow", "quick", "quick", "quick", "slow", "quick"]
