import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from dspcert import InputError, check, load_result, save_instance
from dspcert.batch import jobs, solve_as_completed, solve_many, waiting
from tests.oracles import make

INSTANCES = {name: make(4, *[(2, 3)] * count) for name, count in (("a", 2), ("b", 4), ("c", 6))}
QUICK = {"algorithm": "two-approx"}


@pytest.fixture
def files(tmp_path):
    for name, instance in INSTANCES.items():
        save_instance(instance, tmp_path / f"{name}.json")
    return [tmp_path / f"{name}.json" for name in INSTANCES]


def resumed(*args, **options):
    return [outcome.resumed for outcome in solve_many(*args, **QUICK | options)]


@pytest.mark.parametrize("threads", [0, 2])
def test_a_bad_file_stops_nothing_else(files, tmp_path, threads, monkeypatch):
    monkeypatch.setattr(waiting, "_MAX_PENDING_JOBS", 2)
    files[1].write_text("{")
    with ThreadPoolExecutor(2) as pool:
        sources = [*files, tmp_path / "gone.json", INSTANCES["b"]]
        outcomes = solve_many(sources, output=tmp_path / "out", executor=pool if threads else None)
    assert [outcome.name for outcome in outcomes] == ["a", "b", "c", "gone", "instance-4"]
    assert [outcome.result and outcome.result.peak for outcome in outcomes] == [3, None, 9, None, 6]
    assert "not valid JSON" in str(outcomes[1].error)
    assert "No such file" in str(outcomes[3].error)
    assert check(load_result(outcomes[2].path), instance=INSTANCES["c"]).is_optimal


@pytest.mark.parametrize("threads", [0, 2])
def test_a_crash_is_one_instances_error_and_solves_side_by_side_have_one_worker(
    monkeypatch, threads
):
    solve, workers = jobs.solve, []

    def crashing(instance, **options):
        workers.append(options.get("workers"))
        return 1 / 0 if instance == INSTANCES["b"] else solve(instance, **options)

    monkeypatch.setattr(jobs, "solve", crashing)
    with ThreadPoolExecutor(2) as pool:
        outcomes = solve_many(INSTANCES, executor=pool if threads else None)
    assert [type(o.error) for o in outcomes] == [type(None), ZeroDivisionError, type(None)]
    assert workers == [1 if threads else None] * 3


def test_a_batch_that_was_cut_short_resumes(files, tmp_path):
    stream = solve_as_completed(files, output=tmp_path / "out", **QUICK)
    next(stream)
    stream.close()
    with (tmp_path / "out" / ".dspcert-journal").open("a") as journal:
        journal.write('\n{"name": "b", "sha')
    assert resumed(files, output=tmp_path / "out") == [True, False, False]
    assert resumed(files, output=tmp_path / "out") == [True, True, True]


@pytest.mark.filterwarnings("ignore:two-approx ignores")
def test_nothing_stale_is_resumed(files, tmp_path):
    out = tmp_path / "out"
    solve_many(files, output=out, **QUICK)
    save_instance(make(4, (1, 1)), files[0])
    damaged = out / "b.result.json"
    damaged.write_text(damaged.read_text().replace('"peak": ', '"peak": 1'))
    assert resumed(files, output=out) == [False, False, True]
    assert resumed(files, output=out, time_limit=5) == [False, False, False]


def test_files_with_one_stem_get_results_of_their_own(tmp_path):
    paths = [tmp_path / name for name in ("x/a.json", "y/a.json", "x/a.txt", "y/b.json")]
    for path in paths:
        path.parent.mkdir(exist_ok=True)
        save_instance(INSTANCES["a"], path)
    names = [outcome.name for outcome in solve_many([*paths, paths[0]], **QUICK)]
    assert len(names) == 4
    assert names[1:] == ["y-a", "a.txt", "b"]


def test_what_would_fail_everywhere_fails_first(files, tmp_path):
    with pytest.raises(InputError, match="unknown algorithm 'best'"):
        solve_many(files, algorithm="best")
    with pytest.raises(InputError, match="it is a file, and a batch needs a folder"):
        solve_many(files, output=files[0])
    with pytest.raises(InputError, match="cannot be that of a file"):
        solve_many({"../a": INSTANCES["a"]})
    save_instance(INSTANCES["a"], tmp_path / "a.result.json")
    with pytest.raises(InputError, match="it is also an input"):
        solve_many([files[0], tmp_path / "a.result.json"], output=tmp_path)


# Every process of the cluster loads this, so none can reach or listen past loopback.
LOOPBACK_ONLY = """
import os, sys

def guard(event, args):
    if event in ("socket.connect", "socket.bind", "socket.sendto") and isinstance(args[1], tuple):
        if args[1][0] != "127.0.0.1":
            with open(os.environ["REFUSED_ADDRESSES"], "a") as log:
                print(event, args[1], file=log)
            raise OSError("loopback only")

sys.addaudithook(guard)
"""


def test_a_local_dask_cluster(files, tmp_path):
    pytest.importorskip("distributed")
    (tmp_path / "sitecustomize.py").write_text(LOOPBACK_ONLY)
    (refused := tmp_path / "refused").touch()
    files[1].write_text("{")
    environment = os.environ | {
        "PYTHONPATH": str(tmp_path),
        "REFUSED_ADDRESSES": str(refused),
        "DASK_TEMPORARY_DIRECTORY": str(tmp_path),
    }
    command = [sys.executable, Path(__file__).with_name("on_dask.py"), tmp_path / "out", *files]
    run = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=300)
    assert run.stdout.splitlines() == [
        *("a 3 False", "b InputError False", "c 9 False"),
        *("a 3 True", "b InputError False", "c 9 True"),
    ], run.stderr
    assert refused.read_text() == ""
    assert check(load_result(tmp_path / "out" / "c.result.json")).peak == 9
