"""The translation of kernels, and what happens when the compiled ones are missing or stale."""

import os
import shutil
import subprocess
import sys
from array import array
from importlib import import_module
from pathlib import Path
from types import SimpleNamespace
from typing import NamedTuple

import pytest

import dspcert
from dspcert import save_instance
from dspcert.instances import generate
from dspcert.search.fill import kernel as fill
from dspcert.search.fill.state import new_fill
from dspcert.search.kernels import loading
from dspcert.search.kernels.arrays import Ints, as_machine_arrays
from dspcert.search.kernels.building.kinds import KernelError
from dspcert.search.kernels.building.translation import cython_source
from tests.oracles import make


class Cells(NamedTuple):
    cells: Ints


def changes_type(s: Cells, until: int) -> int:
    total = 0
    total += until / 2
    return total


def makes_a_list(s: Cells, until: int) -> int:
    return len([until])


def calls_a_library(s: Cells, until: int) -> int:
    return round(until / 2)


def raises(s: Cells, until: int) -> int:
    raise ValueError


def lacks_a_type(s: Cells, until) -> int:
    return until


@pytest.mark.parametrize(
    ("kernel", "message"),
    [
        (changes_type, "total must keep one type"),
        (makes_a_list, r"cannot use `\[until\]`"),
        (calls_a_library, "round is not a number or a Python function"),
        (raises, "cannot use Raise statements"),
        (lacks_a_type, "annotate each parameter"),
    ],
)
def test_what_cannot_be_compiled_is_refused_with_its_line(kernel, message):
    with pytest.raises(KernelError, match=rf"test_building.py:\d+: .*{message}"):
        cython_source({"bad": kernel}, checked=False)


def test_the_checked_build_catches_a_bad_index_and_an_overflow():
    checked = import_module(loading.CHECKED_MODULE).fill

    def state():
        return as_machine_arrays(new_fill(make(2, (2, 1), (2, 1)), [0, 1], 5))

    with pytest.raises(IndexError, match=r"fill.kernel, line \d+: index 1 in an array of 1"):
        checked(state()._replace(ranks=array("q", [0])), 1000)
    with pytest.raises(OverflowError):
        checked(state()._replace(heights=array("q", [2**62, 2**62])), 1000)


def test_a_compiled_kernel_refuses_arrays_of_another_type():
    state = as_machine_arrays(new_fill(make(2, (2, 1)), [0], 5))
    with pytest.raises(TypeError, match="needs arrays of type q"):
        loading.compiled().kernels["fill"](state._replace(ranks=array("b", [0])), 1000)


def test_a_changed_constant_or_a_new_kernel_makes_the_build_stale(monkeypatch):
    module = import_module(loading.FAST_MODULE)
    assert loading.admitted(module).fault is None
    assert loading.admitted(SimpleNamespace(TRACES=module.TRACES)).fault == loading.STALE
    monkeypatch.setattr(fill, "NONE", -2)
    assert loading.admitted(module) == ({}, loading.STALE)


def python(*arguments, **keywords):
    return subprocess.run([sys.executable, *arguments], capture_output=True, text=True, **keywords)


def test_an_edited_kernel_never_runs_as_it_was_compiled(tmp_path):
    shutil.copytree(Path(dspcert.__file__).parent, tmp_path / "dspcert")
    assert "(kernels compiled)" in python("-m", "dspcert", "--version", cwd=tmp_path).stdout
    moves = tmp_path / "dspcert/search/repair/moves.py"
    moves.write_text(moves.read_text().replace("1e-9", "1e-10"))
    run = python("-m", "dspcert", "warm-up", cwd=tmp_path)
    assert loading.STALE in run.stdout
    assert loading.REBUILD in run.stderr


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_without_compiled_kernels_a_command_says_so_once_and_saves_the_same_bytes(tmp_path, jobs):
    for name in "ab":
        save_instance(generate("class-6", 30, seed=1), tmp_path / f"{name}.json")
    (tmp_path / "hidden").mkdir()
    (tmp_path / "hidden" / f"{loading.FAST_MODULE}.py").write_text("raise ModuleNotFoundError")
    line = f"-m dspcert solve a.json b.json --work-limit 12 --jobs {jobs} --output".split()
    fast = python(*line, "fast", cwd=tmp_path)
    slow = python(*line, "slow", cwd=tmp_path, env=os.environ | {"PYTHONPATH": "hidden"})
    assert (fast.returncode, slow.returncode, fast.stderr) == (0, 0, "")
    assert slow.stderr.count("not compiled. Install a C compiler") == 1
    saved = [(tmp_path / folder / "a.result.json").read_bytes() for folder in ("fast", "slow")]
    assert saved[0] == saved[1]
