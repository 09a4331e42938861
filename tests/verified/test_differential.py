import subprocess
import sys
from collections import Counter
from contextlib import suppress
from pathlib import Path
from random import Random

import pytest
from attrs import evolve

from dspcert import CheckError, exact, load_result, solve
from dspcert.instances import generate
from dspcert.verified.judging import verdict_on
from proofs.faults import FAULTS, plant
from tests.checker.fuzzer import mutated
from tests.oracles import make
from tests.verified.differential import check_with_both, compare, damaged_results

SAVED = sorted((Path(__file__).parents[1] / "fixtures").glob("*/*.result.json"))


def agree_after_damage(result, times):
    """Lemma steps and the user's units are no part of the theorem, and are left out."""
    check_with_both(result)
    rng, certificate = Random(0), evolve(result.certificate, lemma_steps=())
    bare = evolve(result, instance=result.instance.with_original(None), real_refutation=None)
    for _ in range(times):
        with suppress(CheckError, ValueError):  # The types refuse some changes.
            proof = mutated(rng, certificate.refutation)
            check_with_both(
                evolve(bare, algorithm="any", certificate=evolve(certificate, refutation=proof))
            )


def test_the_checkers_agree_on_damaged_proofs_and_guessed_steps():
    tally = compare(2500)
    assert min(tally["rejected"], tally["accepted and true"]) > 300
    assert min(tally["pinned"], tally["bundles"], tally["paired count holds"]) > 20


def test_the_checkers_agree_on_damaged_claims():
    verdicts = Counter()
    for result in damaged_results(1000):
        verdicts[verdict_on(result)[0]] += 1
        with suppress(CheckError):
            check_with_both(result)
    assert verdicts.keys() >= {"Accepted", "BadStarts", "BadPeak", "BadBound", "BadGuarantee"}


@pytest.mark.parametrize("path", SAVED, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_the_checkers_agree_on_saved_results(path):
    agree_after_damage(load_result(path), 10)


@pytest.mark.parametrize("family", ["class-3", "class-5", "class-8"])
def test_the_checkers_agree_on_the_solvers_proofs(family):
    agree_after_damage(exact(generate(family, 14, seed=1), work_limit=100), 10)


@pytest.mark.parametrize("algorithm", ["exact", "five-thirds"])
@pytest.mark.parametrize("scale", [1, 10**40])
def test_the_checkers_agree_on_clusters_of_any_size(algorithm, scale):
    sizes = [(5 + i % 3, 30 + i) for i in range(9)] + [(52, 12), (49, 11), (55, 9)]
    instance = make(60 * scale, *[(w * scale - scale // 7, h * scale + 1) for w, h in sizes])
    limit = {"work_limit": 100} if algorithm == "exact" else {}
    agree_after_damage(solve(instance, algorithm=algorithm, **limit), 20)


@pytest.mark.parametrize("name", FAULTS)
def test_a_fault_in_the_everyday_checker_makes_them_disagree(name, tmp_path):
    plant(FAULTS[name].python, tmp_path, "tests")
    command = [sys.executable, "-m", "tests.verified.differential", "2500"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert "AssertionError: ('they disagree'" in run.stderr
