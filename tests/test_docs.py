"""The examples of the manual run, and its links lead somewhere."""

import doctest
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import dspcert
from dspcert.reproduce.coq_proofs import THEOREMS
from dspcert.reproduce.statements import STATEMENTS

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(python|pycon|console)\n(.*?)^```$", re.MULTILINE | re.DOTALL)


def run_commands(block):
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    for command in re.findall(r"^\$ (.*)$", block.replace("\\\n", " "), re.MULTILINE):
        if command.startswith(("pip ", "python benchmarks/", "python -m proofs", "pytest")):
            continue
        if re.fullmatch(r"dspcert reproduce --output \S+", command):
            command += " --only 16"  # The whole run has its own test.
        expected = re.search(r"# exit (\d+)$", command)
        done = subprocess.run(
            command, shell=True, capture_output=True, text=True, env={**os.environ, "PATH": path}
        )
        assert done.returncode == (int(expected[1]) if expected else 0), (command, done.stderr)


@pytest.mark.parametrize(
    "page", [p for p in PAGES if BLOCK.search(p.read_text("utf-8"))], ids=lambda page: page.name
)
def test_examples_run(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    names = {"__name__": "example"}
    for language, block in BLOCK.findall(page.read_text("utf-8")):
        if language == "python":
            exec(compile(block, page.name, "exec"), names)
        elif language == "pycon":
            test = doctest.DocTestParser().get_doctest(block, names, page.name, page.name, 0)
            runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
            assert runner.run(test, clear_globs=False).failed == 0
            names = test.globs
        else:
            run_commands(block)


def test_each_statement_leads_to_its_code_and_its_test():
    page = ROOT / "docs" / "statements.md"
    rows = re.findall(r"^\| \[?(\w+ \d+)(.*)$", page.read_text("utf-8"), re.MULTILINE)
    assert [name for name, _ in rows] == [f"{s.kind} {s.number}" for s in STATEMENTS]
    for _, row in rows:
        _, code, test, proof, _ = row.split("|")
        for name, file in re.findall(r"\[`(\w+)`\]\((.*?)\)", code + proof):
            source = (page.parent / file).read_text("utf-8")
            assert re.search(rf"^(def|class|Theorem|Corollary|Lemma) {name}\b", source, re.M), name
        assert bool(test.strip()) == ("Only cited" not in code)
    named = {int(name.split()[1]) for name, row in rows if "Coq" in row}
    assert named == THEOREMS.keys()


def test_the_files_that_the_architecture_names_exist():
    text = (ROOT / "docs" / "architecture.md").read_text("utf-8")
    paths = re.findall(r"`([\w/]+(?:\.py|/))`", text)
    assert len(paths) > 30
    assert [p for p in paths if not ((ROOT / "dspcert" / p).exists() or (ROOT / p).exists())] == []


def test_the_interface_names_all_that_the_package_exports():
    text = (ROOT / "docs" / "interface.md").read_text("utf-8")
    assert [name for name in dspcert.__all__ if f"`{name}`" not in text] == []


def anchors(page):
    headings = re.findall(r"^#+ (.*)$", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(
        r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", page.read_text("utf-8")
    ):
        target = page.parent / file if file else page
        assert target.exists(), file
        assert not anchor or anchor in anchors(target), f"{file}#{anchor}"
