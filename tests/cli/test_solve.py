import json
import os
import signal
import tempfile
from importlib import import_module
from pathlib import Path

import pytest

from dspcert import ALGORITHMS, __version__, check, load_instance, load_result, save_instance
from dspcert.cli import outputs
from dspcert.cli import searching as command
from tests.oracles import make

QUICK = "--algorithm two-approx"
CHARGERS = "chargers.csv --horizon 12 --time-step 0.25 --height-unit 0.1"


def test_json_is_alone_on_standard_output_and_equals_the_saved_file(dspcert):
    run = dspcert(f"solve {CHARGERS} --work-limit 0 --json --output r.json")
    assert (run.status, run.out) == (0, Path("r.json").read_text())
    assert "rounded 1 width up" in run.err
    assert check(load_result("r.json")).peak == json.loads(run.out)["peak"]


def test_a_table_on_standard_input_is_answered_in_its_units(dspcert):
    run = dspcert("solve - --horizon 1 --height-unit 0.1", b"width,height\n1,0.1\n1,0.2\n")
    assert "peak         0.3\nlower bound  0.3\n" in run.out


def test_the_schedule_csv_passes_the_check_and_serves_as_a_start(dspcert):
    peak = json.loads(dspcert(f"solve {CHARGERS} --work-limit 30 --schedule s.csv --json").out)[
        "peak"
    ]
    run = dspcert(f"check s.csv --instance {CHARGERS} --work-limit 0 --json")
    assert (run.status, json.loads(run.out)["peak"]) == (0, peak)
    run = dspcert(f"solve {CHARGERS} --work-limit 0 --start s.csv --json")
    assert json.loads(run.out)["peak"] <= peak


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("gone.json", "gone.json: cannot be read"),
        ("chargers.csv", "give --horizon"),
        (f"{CHARGERS} {QUICK}", "'minibus'"),
        ("five.json --algorithm best", "invalid choice"),
        ("five.json --time-limit nan", "expected 0 or more seconds"),
        ("five.json --target-ratio 0.05", "5% above it is 1.05"),
        ("five.json --format yaml", "there is no format 'yaml'"),
        ("five.json --horizon 1,5", "has a comma"),
        ("five.json --start workshop.json", "--start: workshop.json: this is an instance"),
        (f"five.json {QUICK} --target-ratio 2", "is for auto and exact"),
    ],
)
def test_bad_input_exits_2_with_the_cause(dspcert, line, reason):
    run = dspcert(f"solve {line}")
    assert (run.status, run.out) == (2, "")
    assert reason in run.err


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        ("--output gone/r.json", "its folder does not exist"),
        ("--output ./five.json", "it is also an input"),
        ("--schedule link", "it is also an input"),
        ("--output r --schedule r", "it is also another output"),
        ("--plot p.gif", "must end in .svg, .png or .pdf"),
        ("--plot p.svg --stages", "one of the paper's algorithms"),
    ],
)
def test_bad_outputs_are_refused_before_solving(dspcert, monkeypatch, options, reason):
    Path("link").symlink_to("five.json")
    monkeypatch.setattr(command, "solve", None)
    before = {path: path.read_bytes() for path in Path().iterdir() if path.is_file()}
    run = dspcert(f"solve five.json {options}")
    assert run.status == 2
    assert reason in run.err
    assert {path: path.read_bytes() for path in Path().iterdir() if path.is_file()} == before


def test_an_unproved_promise_exits_3_and_keeps_the_result(dspcert):
    save_instance(make(2, *[(1, 2 * (10**9 + i**3)) for i in range(41)]), "hard.json")
    run = dspcert("solve hard.json --algorithm exact --work-limit 0 --output r.json")
    assert run.status == 3
    assert "before the promise of exact was proved" in run.err
    assert not check(load_result("r.json")).is_optimal
    assert dspcert("solve hard.json --work-limit 0").status == 0
    assert dspcert("solve hard.json --work-limit 0 --target-ratio 1").status == 3


@pytest.mark.parametrize(("options", "limit"), [("", 10), ("--time-limit 7", 7)])
def test_reading_counts_against_the_time_limit(dspcert, monkeypatch, options, limit):
    solve, limits = command.solve, []

    def recording(instance, **keywords):
        limits.append(keywords["time_limit"])
        return solve(instance, algorithm="two-approx")

    monkeypatch.setattr(command, "solve", recording)
    dspcert(f"solve five.json {options}")
    assert 0 < limits[0] < limit


def test_a_failed_plot_does_not_cost_the_result(dspcert, monkeypatch):
    def failing(*args, **keywords):
        raise OSError("no fonts")

    monkeypatch.setattr(import_module("dspcert.plot"), "save_plot", failing)
    run = dspcert(f"solve five.json {QUICK} --output r.json --plot p.svg")
    assert (run.status, run.err) == (2, "dspcert: no fonts\n")
    assert f"peak         {check(load_result('r.json')).peak}" in run.out


def test_a_result_whose_folder_vanished_is_rescued(dspcert, monkeypatch, tmp_path):
    solve = command.solve
    Path("out").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    monkeypatch.setattr(command, "solve", lambda *a, **k: Path("out").rmdir() or solve(*a, **k))
    run = dspcert(f"solve five.json {QUICK} --output out/r.json")
    (spare,) = tmp_path.glob("dspcert-*.json")
    assert run.status == 2
    assert f"saved in {spare} instead" in run.err
    check(load_result(spare), instance=load_instance("five.json"))


def test_ctrl_c_while_saving_waits_for_the_result(dspcert, monkeypatch):
    save, handler = outputs.save_result, signal.getsignal(signal.SIGINT)

    def disturbed(*args):
        os.kill(os.getpid(), signal.SIGINT)
        save(*args)

    monkeypatch.setattr(outputs, "save_result", disturbed)
    run = dspcert(f"solve five.json {QUICK} --output r.json")
    assert run.status == 130
    assert f"peak         {check(load_result('r.json')).peak}" in run.out
    assert signal.getsignal(signal.SIGINT) is handler


def test_names_cannot_steer_the_terminal(dspcert):
    run = dspcert("solve - --horizon 1", b"name,width,height,\x1b[2J\n\x1b[31m,1,1,\n")
    assert run.status == 0
    assert "\x1b" not in run.out + run.err


def test_pictures(dspcert):
    assert dspcert(f"solve workshop.json {QUICK} --plot a.svg --output r.json").status == 0
    assert dspcert("plot r.json b.svg --stages").status == 0
    assert Path("a.svg").read_bytes() != Path("b.svg").read_bytes()
    assert "<svg" in Path("b.svg").read_text()


def test_a_picture_is_in_the_units_of_the_input(dspcert):
    dspcert(f"solve {CHARGERS} --work-limit 0 --plot a.svg --output r.json")
    dspcert("plot r.json b.svg --time-step 0.25 --height-unit 0.1")
    dspcert("plot r.json c.svg")
    assert Path("a.svg").read_bytes() == Path("b.svg").read_bytes() == Path("c.svg").read_bytes()
    assert "demand (kW)" in Path("c.svg").read_text()
    assert "made with --time-step 0.25" in dspcert("plot r.json d.svg --time-step 1").err


def test_compare_has_a_line_for_each_algorithm(dspcert):
    lines = json.loads(dspcert("compare five.json --json").out)
    assert [line["name"] for line in lines] == list(ALGORITHMS)
    assert lines[1]["peak"] == lines[1]["lower_bound"] == 6
    run = dspcert(f"compare {CHARGERS} --time-limit 0")
    assert (run.status, run.out.count("not applicable")) == (0, len(ALGORITHMS) - 2)


def test_generate_is_seeded_and_feeds_solve(dspcert):
    text = dspcert("generate planted --tasks 6 --peak 9 --seed 4").out
    assert dspcert("generate planted --tasks 6 --peak 9 --seed 4 --output g.json").status == 0
    assert Path("g.json").read_text() == text != dspcert("generate planted -n 6 --peak 9").out
    assert json.loads(dspcert(f"solve - {QUICK} --json", text.encode()).out)["lower_bound"] == 9
    assert "uniform has no option peak" in dspcert("generate uniform --peak 9").err


def test_warm_up_compiles_the_kernels(dspcert, monkeypatch):
    calls = []
    monkeypatch.setattr(import_module("dspcert.search.kernels"), "warm_up", lambda: calls.append(1))
    assert (dspcert("warm-up").status, calls) == (0, [1])


@pytest.mark.parametrize("name", ["", "solve", "check", "compare", "plot", "generate", "warm-up"])
def test_help(dspcert, name):
    run = dspcert(f"{name} --help")
    assert run.status == 0
    assert run.out.startswith(f"usage: dspcert {name}")


def test_version_and_no_command(dspcert):
    assert dspcert("--version").out.startswith(f"dspcert {__version__} (kernels ")
    assert dspcert("").status == 2
