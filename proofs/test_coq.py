"""The Coq development builds, notices faults, and computes what its extraction computes."""

import re
import shutil
import subprocess
from random import Random
from typing import get_args

import pytest

from dspcert import CheckError
from dspcert.certificate import ProofStep
from dspcert.reproduce.coq_proofs import THEOREMS
from dspcert.verified import primitives
from dspcert.verified.judging import ACCEPTED, verdict_on, verdict_on_bound
from dspcert.verified.terms import instance_term, refutation_term, result_terms
from proofs.faults import FAULTS, ROOT
from tests.checker.fuzzer import PROVERS, fuzz, probe
from tests.oracles import brute_force_optimum
from tests.verified import coq_syntax as coq
from tests.verified.differential import check_refutation_with_both, damaged_results

SOURCES = ROOT / "proofs" / "coq"
PROOF = re.compile(r"\bProof\..*?\bQed\.", re.DOTALL)
LOOP = "Unset Guard Checking. Fixpoint f (n : nat) : False := f n."

needs_coq = pytest.mark.skipif(
    shutil.which("coqc") is None, reason="Coq is not installed; proofs/coq/build says how to get it"
)


def run(*command, **options):
    return subprocess.run(command, capture_output=True, text=True, check=False, **options)


def coqc(folder, file):
    return run("coqc", "-q", "-R", ".", "Dsp", file, cwd=folder)


def assert_equal_in_coq(folder, equations):
    lines = [f"Goal {each}. vm_compute. reflexivity. Qed." for each in equations]
    (folder / "Cases.v").write_text("\n".join(["Require Import Checker.", *lines]))
    checked = coqc(folder, "Cases.v")
    assert checked.returncode == 0, checked.stderr


@needs_coq
def test_the_development(tmp_path):
    """One test, so that parallel workers do not each build the development."""
    folder = tmp_path / "built"
    build = run(SOURCES / "build", "--keep", folder)
    assert build.returncode == 0, build.stderr
    for theorem in ["Checker.checker_is_sound", *THEOREMS.values()]:
        assert f"proved, with no assumption: {theorem}\n" in build.stdout
    assert_equal_in_coq(folder, [*primitive_equations(Random(0)), *verdict_equations()])
    for name, fault in FAULTS.items():
        assert_breaks_the_proof(fault, shutil.copytree(folder, tmp_path / name))


def primitive_equations(rng):
    """Also on arguments that the checker never passes: unsorted, out of range, negative or 0."""
    for _ in range(25):
        items = [rng.randint(-4, 4) for _ in range(rng.randint(0, 7))]
        a, b = rng.randint(-5, 8), rng.randint(-2, 2)
        listed, x, y = coq.numbers(items), coq.number(a), coq.number(b)
        found = coq.optional(coq.number)(primitives.find(a.__lt__, items))
        table, outcome = primitives.revise(
            lambda _, i: ("Stop", True) if i == 4 else ("Write", i, (i, 1)), [(0, 0)] * 3, items
        )
        yield f"{x} / {y} = {coq.number(primitives.divide(a, b))}"
        yield f"get {listed} {x} 9 = {coq.number(primitives.get(items, a, 9))}"
        yield f"bisect {listed} {y} = {primitives.bisect(items, b)}"
        yield f"find (Z.ltb {x}) {listed} = {found}"
        yield f"sort_by Z.abs {listed} = {coq.numbers(primitives.sort_by(abs, items))}"
        yield f"sorted_set {listed} = {coq.numbers(primitives.sorted_set(items))}"
        yield f"scan Z.sub {x} {listed} = {coq.numbers(primitives.scan(int.__sub__, a, items))}"
        yield f"fold_left Z.sub {listed} {x} = {primitives.fold_left(int.__sub__, items, a)}"
        yield (
            "revise (fun _ i => if i =? 4 then Stop true else Write i (i, 1)) (repeat (0, 0) 3) "
            f"{listed} = ({coq.pairs(table)}, {str(outcome).lower()})"
        )


def bound_equation(instance, proof, verdict):
    arguments = coq.instance(instance_term(instance)), coq.refutation(refutation_term(proof))
    return f"check_alone {' '.join(arguments)} = {coq.verdict(verdict)}"


def verdict_equations():
    """Coq runs the checker itself, which tests the extraction and the translator."""
    equations = []

    def recorded(instance, proof):
        equations.append(bound_equation(instance, proof, verdict_on_bound(instance, proof)))
        check_refutation_with_both(instance, proof)

    probe(25, check=recorded)
    for prover in PROVERS:
        fuzz(prover, 6, forgeries=6, check=recorded)
    for result in damaged_results(40):
        claims, proof = result_terms(result)
        arguments = f"{coq.claims(claims)} {coq.optional(coq.refutation)(proof)}"
        equations.append(f"check {arguments} = {coq.verdict(verdict_on(result))}")
    return equations


def assert_breaks_the_proof(fault, folder):
    path = fault.coq.apply(folder)
    source, broken = path.read_text(), coqc(folder, fault.coq.file)
    assert broken.returncode != 0
    line = int(re.search(r"line (\d+)", broken.stderr)[1])
    lines = [[source.count("\n", 0, end) + 1 for end in p.span()] for p in PROOF.finditer(source)]
    assert any(first <= line <= last for first, last in lines), broken.stderr
    # No other proof would do: with the proofs left out, the faulty checker accepts a forgery.
    for file in dict.fromkeys([fault.coq.file, "rules/Refutation.v", "Checker.v"]):
        (folder / file).write_text(PROOF.sub("Admitted.", (folder / file).read_text()))
        assert coqc(folder, file).returncode == 0
    assert_equal_in_coq(folder, [bound_equation(fault.instance, fault.forgery, ACCEPTED)])


@pytest.mark.parametrize("name", FAULTS)
def test_each_forgery_is_false_and_both_checkers_reject_it(name):
    fault = FAULTS[name]
    assert brute_force_optimum(fault.instance) <= fault.forgery.capacity
    with pytest.raises(CheckError):
        check_refutation_with_both(fault.instance, fault.forgery)


def test_the_examples_have_every_kind_of_step():
    examples = (SOURCES / "Examples.v").read_text()
    assert [kind for kind in get_args(ProofStep) if kind.__name__ not in examples] == []


def test_without_coq_the_build_says_how_to_get_it(tmp_path):
    (tmp_path / "dirname").symlink_to(shutil.which("dirname"))
    build = run(shutil.which("bash"), SOURCES / "build", env={"PATH": str(tmp_path)})
    assert (build.returncode, "apt-get install coq" in build.stderr) == (3, True)


@needs_coq
@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("Theorem t : False. Admitted.", "admitted or assumed"),
        (f"{LOOP}\nTheorem t : False. exact (f O). Qed.", "rests on"),
        ("Theorem t : True. exact I. Qed.", "is stale"),
    ],
)
def test_the_build_refuses(text, complaint, tmp_path):
    folder = tmp_path / "proofs" / "coq"
    folder.mkdir(parents=True)
    shutil.copy(SOURCES / "build", folder)
    (folder / "Tiny.v").write_text(text)
    (folder / "checker.json").write_text("")
    (folder / "translate.py").write_text("print('new')")
    (tmp_path / "dspcert" / "verified").mkdir(parents=True)
    (tmp_path / "dspcert" / "verified" / "extracted.py").write_text("old")
    build = run(folder / "build")
    assert (build.returncode, complaint in build.stderr) == (1, True), build.stderr
