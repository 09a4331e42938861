"""A first solve neither waits for the compiler nor fails without it."""

import os
import subprocess
import sys

import pytest

from dspcert import auto
from dspcert.instances import generate
from dspcert.search.kernels import cache

HARD = generate("planted", 40, horizon=500, peak=500, seed=1)


@pytest.fixture
def cold(monkeypatch, tmp_path):
    monkeypatch.setenv("DSPCERT_CACHE_DIR", str(tmp_path))
    monkeypatch.setattr(cache, "_loaded", {})
    for remembered in (cache.folder, cache.compile_in_background):
        remembered.cache_clear()
    yield tmp_path
    for remembered in (cache.folder, cache.compile_in_background):
        remembered.cache_clear()


@pytest.fixture
def launched(monkeypatch):
    commands = []

    class Process:
        def __init__(self, command, **_):
            commands.append(command)

        def wait(self):
            return 0

    monkeypatch.setattr(cache.subprocess, "Popen", Process)
    return commands


def test_a_cold_solve_starts_one_compiler_and_goes_on(cold, launched):
    result = auto(HARD, time_limit=1.5)
    assert result.lower_bound == 500
    assert len(launched) == 1
    assert cache.loaded("repair") is None
    cache.compile_in_background.cache_clear()
    cache.compile_in_background()
    assert len(launched) == 1


def test_a_dead_compiler_is_replaced(cold, launched, monkeypatch):
    (cache.folder() / "compiling").touch()
    monkeypatch.setattr(cache, "_STALE_SECONDS", -1)
    cache.compile_in_background()
    assert len(launched) == 1


@pytest.mark.parametrize(("mode", "is_used"), [(0o700, True), (0o777, False)])
def test_without_a_cache_a_private_temporary_folder_serves(cold, monkeypatch, mode, is_used):
    (cold / "file").touch()
    monkeypatch.setenv("DSPCERT_CACHE_DIR", str(cold / "file"))
    monkeypatch.setattr(cache.tempfile, "tempdir", str(cold))
    root = cold / f"dspcert-{os.getuid()}"
    root.mkdir()
    root.chmod(mode)
    assert cache.folder() == (next(root.iterdir()) if is_used else None)


def test_a_broken_compiler_changes_only_the_speed(cold, monkeypatch, caplog):
    def broken(*_):
        raise ImportError("no numba")

    monkeypatch.setattr(cache, "compiled", broken)
    monkeypatch.setattr(cache, "is_on_disk", lambda name: True)
    assert auto(HARD, work_limit=60).lower_bound == 500
    assert "cannot be loaded" in caplog.text


def test_an_easy_instance_loads_no_heavy_library():
    program = (
        "import sys; from dspcert import *\n"
        "assert solve(Instance(7, [Task(2, 3), Task(4, 1), Task(4, 2), Task(3, 2)])).is_optimal\n"
        "assert not {'numpy', 'numba', 'scipy'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", program], check=True)
