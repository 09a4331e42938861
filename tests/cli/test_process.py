"""What only a process of its own can show: imports, signals, terminals and pipes."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from dspcert import check, load_instance, load_result, save_instance
from tests.oracles import make
from tests.search.endless import ENDLESS

COMMAND = [sys.executable, "-m", "dspcert"]
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals and terminals")


SIGNALS = [getattr(signal, name, None) for name in ("SIGINT", "SIGTERM", "SIGHUP")]

# The command, which makes the file "searching" when its search is under way.
ANNOUNCING = """
import pathlib
from dspcert.cli import dispatch, searching
solve = searching.solve
searching.solve = lambda instance, **options: solve(
    instance, **options | {"on_progress": lambda _: pathlib.Path("searching").touch()}
)
dispatch.run_and_exit()
"""


def start(line, command=COMMAND, ignored=(), **keywords):
    def with_ctrl_c():
        # A shell starts background jobs with SIGINT ignored.
        for number in (signal.SIGINT, signal.SIGHUP):
            signal.signal(number, signal.SIG_IGN if number in ignored else signal.SIG_DFL)

    keywords = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | keywords
    return subprocess.Popen(
        [*command, *line.split()], text=True, preexec_fn=with_ctrl_c, **keywords
    )


def searching(options="", **keywords):
    line = f"solve hard.json --time-limit 60 -o r.json --schedule s.csv {options}"
    run = start(line, [sys.executable, "-c", ANNOUNCING], **keywords)
    while run.poll() is None and not Path("searching").exists():
        time.sleep(0.01)
    return run


def saved_peak():
    assert Path("s.csv").stat().st_size
    return check(load_result("r.json"), instance=load_instance("hard.json")).peak


@pytest.fixture
def hard(dspcert):
    save_instance(ENDLESS, "hard.json")


@pytest.mark.parametrize("line", ["solve workshop.json", "check r.json --instance workshop.json"])
def test_json_is_read_without_the_code_for_tables(dspcert, line):
    dspcert("solve workshop.json --algorithm steinberg --output r.json")
    command = [sys.executable, "-X", "importtime", "-m", "dspcert", *line.split()]
    imported = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    assert "dspcert.formats.documents" in imported
    for package in ("tables", "clock", "schedules"):
        assert f"dspcert.formats.{package}" not in imported


def test_checking_imports_no_finder_and_no_library_but_attrs(dspcert):
    dspcert("solve workshop.json --algorithm steinberg --output r.json")
    program = """
import sys
before = set(sys.modules)
from dspcert.cli import main
assert main(["check", "r.json", "--instance", "workshop.json", "--max-ratio", "2"]) == 0
print(*(name for name in set(sys.modules) - before
        if name.split(".")[0] not in sys.stdlib_module_names), file=sys.stderr)
"""
    run = subprocess.run(
        [sys.executable, "-c", program], capture_output=True, text=True, check=True
    )
    names = [name.split(".") for name in run.stderr.split()]
    assert {name[0] for name in names} == {"dspcert", "attr", "attrs"}
    layers = {name[1] for name in names if name[0] == "dspcert" and name[1:]}
    assert layers == {"cli", "formats", "checker", "certificate", "model", "lazy", "paper"}
    assert not any(name[-1] == "algorithm" for name in names)


def test_the_same_bytes_under_every_hash_seed(dspcert):
    save_instance(make(4, *[(2, 3)] * 4), "four.json")
    outputs = {
        subprocess.check_output(
            [*COMMAND, "solve", "four.json", "--json"], env=os.environ | {"PYTHONHASHSEED": seed}
        )
        for seed in ("1", "2")
    }
    assert len(outputs) == 1
    assert b'"peak": 6,' in outputs.pop()


@posix_only
def test_a_terminal_shows_the_live_line_and_ctrl_c_keeps_the_best(hard):
    screen, terminal = os.openpty()
    environment = os.environ | {"TERM": "xterm", "COLUMNS": "120"}
    with start(
        "solve hard.json --time-limit 60 -o r.json", stderr=terminal, env=environment
    ) as run:
        os.close(terminal)
        shown = b""
        while b"lower bound" not in shown:
            shown += os.read(screen, 4096)
        run.send_signal(signal.SIGINT)
        out, _ = run.communicate(timeout=100)
    os.close(screen)
    assert run.returncode == 130
    assert f"peak         {check(load_result('r.json')).peak}" in out


@posix_only
@pytest.mark.parametrize("number", SIGNALS)
@pytest.mark.parametrize("again", [False, True], ids=["once", "again and again"])
def test_a_signal_keeps_the_best(hard, number, again):
    with searching() as run:
        run.send_signal(number)
        while again and run.poll() is None:
            run.send_signal(number)
            time.sleep(0.001)
        out, err = run.communicate(timeout=40)
    assert run.returncode == 128 + number
    assert f"peak         {saved_peak()}" in out
    assert err == "dspcert: interrupted; this is the best checked result so far\n"


@posix_only
def test_ctrl_c_keeps_the_best_though_it_ends_the_reader_of_both_streams(hard):
    with searching(stderr=subprocess.STDOUT) as run:
        run.stdout.close()
        run.send_signal(signal.SIGINT)
    assert run.returncode == 130
    assert saved_peak()


@posix_only
def test_a_terminal_that_hangs_up_does_not_cost_the_result(hard):
    screen, terminal = os.openpty()
    with searching(stdout=terminal, stderr=terminal, env=os.environ | {"TERM": "xterm"}) as run:
        os.close(terminal)
        os.close(screen)
        run.send_signal(signal.SIGHUP)
    assert run.returncode == 129
    assert saved_peak()


@posix_only
def test_under_nohup_a_hang_up_stops_nothing(hard):
    with searching(ignored=[signal.SIGHUP]) as run:
        run.send_signal(signal.SIGHUP)
        run.send_signal(signal.SIGTERM)
    assert run.returncode == 143


def test_the_handlers_are_put_back_and_an_idle_option_is_a_note(dspcert):
    before = [signal.getsignal(number) for number in SIGNALS if number]
    run = dspcert("solve five.json --algorithm two-approx --work-limit 5")
    assert [signal.getsignal(number) for number in SIGNALS if number] == before
    assert (
        run.err == "dspcert: note: two-approx ignores --work-limit, which is for auto and exact\n"
    )


@posix_only
@pytest.mark.parametrize(("number", "jobs"), [*[(n, 2) for n in SIGNALS], (signal.SIGTERM, 1)])
def test_a_signal_ends_a_batch_and_its_workers_and_keeps_what_is_done(hard, number, jobs):
    line = f"solve five.json hard.json --time-limit 60 --jobs {jobs} --output out"
    with start(line, start_new_session=True) as run:
        journal = Path("out/.dspcert-journal")
        while run.poll() is None and not (journal.exists() and journal.stat().st_size):
            time.sleep(0.05)
        os.killpg(run.pid, number)
        # The pipes close only when the workers, which share them, have ended too.
        out, err = run.communicate(timeout=40)
    assert run.returncode == 128 + number
    assert "2 instances: 1 optimal, 1 not run" in out
    assert err == "dspcert: interrupted; run the same command to resume\n"
    assert check(load_result("out/five.result.json")).peak == 6


@posix_only
def test_a_closed_pipe_is_quiet_and_does_not_cost_the_result(dspcert):
    with start("solve five.json --algorithm two-approx --json --output r.json") as run:
        run.stdout.close()
        err = run.stderr.read()
    assert (run.returncode, err) == (141, "")
    check(load_result("r.json"))
