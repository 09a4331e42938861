"""What `reproduce` says about the Coq proofs. A stand-in takes the place of their build."""

import json
import shutil

import pytest

from dspcert.cli import main
from dspcert.reproduce.coq_proofs import BESIDE_THE_PACKAGE, THEOREMS

PROVED = f"echo 'proved, with no assumption: {THEOREMS[19]}'"


@pytest.fixture
def development(tmp_path, monkeypatch):
    monkeypatch.setattr(shutil, "which", lambda tool: tool)

    def with_build(script):
        (tmp_path / "Problem.v").touch()
        (tmp_path / "build").write_text(script)
        return str(tmp_path)

    return with_build


def lemma_19(capsys, *options):
    status = main(["reproduce", "--json", "--only", "19", *options])
    (row,) = json.loads(capsys.readouterr().out)["statements"]
    (proof,) = [item for item in row["evidence"] if item["method"] == "coq"]
    return status, row["method"], proof


def test_a_proof_that_was_not_rechecked_is_named_but_not_counted(capsys):
    status, method, proof = lemma_19(capsys)
    assert (status, method, proof["holds"]) == (0, "tested", None)
    main(["reproduce", "--only", "19"])
    assert "not rechecked in this run" in " ".join(capsys.readouterr().out.split())


def test_a_rechecked_proof_counts(capsys, development):
    status, method, proof = lemma_19(capsys, "--coq", development(PROVED))
    assert (status, method, proof["holds"]) == (0, "proved in Coq, tested", True)


@pytest.mark.parametrize(
    ("script", "reason"),
    [(f"{PROVED}; echo stale >&2; exit 1", "stale"), ("true", "does not have this theorem")],
)
def test_a_failed_build_fails_the_row(capsys, development, script, reason):
    status, _, proof = lemma_19(capsys, "--coq", development(script))
    assert (status, proof["holds"], reason in proof["detail"]) == (1, False, True)


def test_missing_proofs_or_a_missing_coq_are_no_verdict(capsys, monkeypatch, tmp_path):
    assert main(["reproduce", "--coq", str(tmp_path)]) == 2
    assert "are not in" in capsys.readouterr().err
    monkeypatch.setattr(shutil, "which", lambda _: None)
    assert main(["reproduce", "--coq"]) == 2
    assert "apt-get install coq" in " ".join(capsys.readouterr().err.split())


@pytest.mark.parametrize("theorem", THEOREMS.values())
def test_each_named_theorem_is_in_its_file(theorem):
    module, name = theorem.split(".")
    assert f"Theorem {name} " in (BESIDE_THE_PACKAGE / "paper" / f"{module}.v").read_text()
