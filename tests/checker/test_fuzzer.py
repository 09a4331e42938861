from typing import get_args

import pytest
from attrs import evolve
from hypothesis import given, settings

from dspcert import best_lower_bound, check_refutation
from dspcert.bounds.simple import simple_bound
from dspcert.certificate import ProofStep
from dspcert.checker.counting import count_nogood
from dspcert.checker.measures import overload_nogood, tall_task_nogood
from dspcert.testing import instances
from tests.checker.fuzzer import fuzz, probe
from tests.checker.provers import branching_proof, found_proof, relaxing_proof
from tests.oracles import brute_force_optimum

SETTINGS = {"with windows", "without windows", "units and subsets"}


def test_no_forgery_of_a_branching_proof_gives_a_false_bound():
    tally = fuzz(branching_proof, 400)
    assert {step.kind for step in get_args(ProofStep)} | SETTINGS <= tally.keys()
    assert tally["false claims"] > 1000
    assert tally["accepted and true"] > 300


def test_no_forgery_of_a_found_proof_gives_a_false_bound():
    tally = fuzz(found_proof, 300)
    assert tally.keys() >= SETTINGS
    assert tally["false claims"] > 700


def test_no_forgery_of_a_proof_with_pins_or_bundles_gives_a_false_bound():
    tally = fuzz(relaxing_proof, 150)
    assert min(tally["pinned"], tally["bundles"]) > 25
    assert tally["false claims"] > 300


def test_no_guessed_relaxation_or_step_excludes_the_least_solution():
    tally = probe(1000)
    assert min(tally["pinned"], tally["bundles"]) > 25
    for kind in ("measures", "count", "paired count", "gap"):
        assert min(tally[f"{kind} holds"], tally[f"{kind} fails"]) > 50


@settings(max_examples=60)
@given(instances(windows=True, max_horizon=8))
def test_no_accepted_bound_exceeds_the_optimum(instance):
    optimum = brute_force_optimum(instance)
    for bound in (simple_bound(instance), best_lower_bound(instance, work_limit=20)):
        if bound.refutation is not None:
            check_refutation(instance, bound.refutation)
        assert bound.value <= optimum


def lenient(rule):
    return lambda problem, *rest: rule(evolve(problem, capacity=problem.capacity - 1), *rest)


@pytest.mark.parametrize(
    ("name", "fault"),
    [
        ("overload_nogood", lenient(overload_nogood)),
        ("tall_task_nogood", lenient(tall_task_nogood)),
        ("measure_nogood", lambda problem, step: step.bounds),
        ("count_nogood", lenient(count_nogood)),
        ("propagation_nogood", lambda problem, step, earlier: step.bounds),
    ],
)
def test_the_fuzzer_finds_a_planted_fault(monkeypatch, name, fault):
    monkeypatch.setattr(f"dspcert.checker.refutation.{name}", fault)
    with pytest.raises(AssertionError, match="a false bound is accepted"):
        fuzz(branching_proof, 1000)
