import io
import shutil
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from dspcert import save_instance
from dspcert.cli import main
from tests.oracles import make


@pytest.fixture
def dspcert(tmp_path, monkeypatch, capsys):
    """Runs the command in a folder with the examples, and with five.json, whose optimum is 6."""
    shutil.copytree(Path(__file__).parents[2] / "examples", tmp_path, dirs_exist_ok=True)
    save_instance(make(2, (1, 3), (1, 3), (1, 2), (1, 2), (1, 2)), tmp_path / "five.json")
    monkeypatch.chdir(tmp_path)

    def run(line, stdin=b""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        status = main(line.split())
        out, err = capsys.readouterr()
        return SimpleNamespace(status=status, out=out, err=err)

    return run
