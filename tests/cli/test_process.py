"""What only a process of its own can show: imports, signals, terminals and pipes."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from dspcert import check, load_result, save_instance
from dspcert.instances import generate
from tests.oracles import make

COMMAND = [sys.executable, "-m", "dspcert"]
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals and terminals")


def start(line, **keywords):
    def with_ctrl_c():
        # A shell starts background jobs with SIGINT ignored.
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    keywords = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | keywords
    return subprocess.Popen(
        [*COMMAND, *line.split()], text=True, preexec_fn=with_ctrl_c, **keywords
    )


@pytest.fixture
def hard(dspcert):
    save_instance(generate("uniform", 150, horizon=1000, max_height=10**6), "hard.json")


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
def test_ctrl_c_ends_a_batch_and_its_workers_and_keeps_what_is_done(hard):
    with start("solve five.json hard.json --time-limit 60 --jobs 2 --output out") as run:
        journal = Path("out/.dspcert-journal")
        while run.poll() is None and not (journal.exists() and journal.stat().st_size):
            time.sleep(0.05)
        time.sleep(0.2)
        run.send_signal(signal.SIGINT)
        # The pipes close only when the workers, which share them, have ended too.
        out, err = run.communicate(timeout=40)
    assert run.returncode == 130
    assert "2 instances: 1 optimal, 1 not run" in out
    assert "run the same command to resume" in err
    assert "Traceback" not in err
    assert check(load_result("out/five.result.json")).peak == 6


@posix_only
def test_a_closed_pipe_is_quiet_and_does_not_cost_the_result(dspcert):
    with start("solve five.json --algorithm two-approx --json --output r.json") as run:
        run.stdout.close()
        err = run.stderr.read()
    assert (run.returncode, err) == (141, "")
    check(load_result("r.json"))
