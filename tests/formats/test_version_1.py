"""Files in format version 1 must open and check for ever. Add fixtures; never rewrite them."""

import json
from pathlib import Path
from typing import get_args

import pytest

from dspcert import ALGORITHMS, Task, check, load_instance, load_result
from dspcert.certificate import CountStep, ProofStep
from dspcert.paper.step_types import STEP_TYPES

FOLDER = Path(__file__).parents[1] / "fixtures" / "version-1"
RESULTS = sorted(FOLDER.glob("*.result.json"))


def test_the_instance_opens():
    instance = load_instance(FOLDER / "instance.json")
    assert (instance.horizon, instance.tasks[0]) == (4, Task(2, 3, "Küche"))
    assert instance.tasks[3] == Task(1, 4, "base", release=3, deadline=4)
    assert check(load_result(FOLDER / "auto.result.json"), instance=instance).lower_bound == 6


@pytest.mark.parametrize("path", RESULTS, ids=lambda path: path.name)
def test_a_result_opens_and_checks(path):
    proved, claimed = check(load_result(path)), json.loads(path.read_text())
    assert (proved.peak, proved.lower_bound) == (claimed["peak"], claimed["lower_bound"])


def test_the_fixtures_cover_every_algorithm_and_every_kind_of_step():
    results = [load_result(path) for path in RESULTS]
    assert {result.algorithm for result in results} == {*ALGORITHMS, "external"}
    certificates = [result.certificate for result in results]
    proof_steps = {type(step) for each in certificates for step in each.refutation.steps}
    lemma_steps = {type(step) for each in certificates for step in each.lemma_steps}
    assert (proof_steps, lemma_steps) == (set(get_args(ProofStep)) - {CountStep}, set(STEP_TYPES))
