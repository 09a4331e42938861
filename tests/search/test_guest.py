"""The solver inside other people's programs: stops, threads, libraries and files."""

import os
import signal
import subprocess
import sys
import threading

import pytest

from dspcert import (
    InputError,
    Interrupted,
    auto,
    best_lower_bound,
    certify,
    check,
    decide,
    exact,
    solve,
    solving,
)
from dspcert.bounds import lineup
from dspcert.bounds.finder import IS_CALLED_OFF, Finding
from dspcert.bounds.programs import minimize
from dspcert.instances import generate
from dspcert.search import portfolio
from dspcert.search.budget import Budget, stopped_by
from tests.search.endless import ENDLESS


def once_in_threads(action):
    """An on_progress that acts when the search threads are at work."""

    def on_progress(_):
        if any(thread.name == "dspcert-search" for thread in threading.enumerate()):
            action()

    return on_progress


def test_on_progress_stops_a_solve_which_leaves_no_thread():
    before, stop = set(threading.enumerate()), threading.Event()
    result = exact(ENDLESS, workers=3, stop=stop, on_progress=once_in_threads(stop.set))
    assert set(threading.enumerate()) <= before
    assert (result.stop_reason, check(result).guarantee) == ("stopped", None)


def test_another_thread_stops_a_solve():
    stop = threading.Event()
    threading.Timer(0.05, stop.set).start()
    assert solve(ENDLESS, algorithm="exact", stop=stop).stop_reason == "stopped"


def test_a_stop_reaches_every_way_to_search():
    stop = threading.Event()
    stop.set()
    bound = best_lower_bound(ENDLESS, time_limit=600, stop=stop).value
    assert decide(ENDLESS, bound, stop=stop) is None
    assert certify(ENDLESS, ENDLESS.earliest, time_limit=600, stop=stop).stop_reason == "stopped"
    with stopped_by(stop):
        assert Budget().is_spent()
    assert not Budget().is_spent()


def test_a_stop_reaches_the_papers_algorithms():
    stop = threading.Event()
    stop.set()
    short = generate("uniform", 3000, horizon=50, max_width=20, max_height=2)
    result = solve(short, algorithm="short-tasks", epsilon="1/2", stop=stop)
    assert (result.stop_reason, check(result).guarantee) == ("stopped", None)


def test_a_stop_must_be_an_event():
    with pytest.raises(InputError, match=r"stop must be a threading\.Event, got bool"):
        auto(ENDLESS, stop=True)


@pytest.mark.parametrize(
    ("action", "raised"),
    [(lambda: 1 / 0, ZeroDivisionError), (lambda: signal.raise_signal(signal.SIGINT), Interrupted)],
)
def test_an_exception_leaves_no_thread_even_in_a_long_step(action, raised, monkeypatch):
    entered = threading.Event()

    def slow(instance, known):
        entered.set()
        while not IS_CALLED_OFF.get()():
            threading.Event().wait(0.2)
        yield Finding(1)

    monkeypatch.setattr(portfolio, "program_bounds", slow)
    before = set(threading.enumerate())
    with pytest.raises(raised):
        exact(ENDLESS, on_progress=lambda _: entered.is_set() and action())
    assert set(threading.enumerate()) <= before


def test_ctrl_c_during_the_final_check_keeps_the_result(monkeypatch):
    gate, presses = solving.checked_result, [1, 2]

    def pressed(*args, **keywords):
        if presses and presses.pop():
            signal.raise_signal(signal.SIGINT)
        return gate(*args, **keywords)

    monkeypatch.setattr(solving, "checked_result", pressed)
    with pytest.raises(Interrupted) as stop:
        auto(ENDLESS, work_limit=1)
    assert stop.value.result.stop_reason == "interrupted"
    check(stop.value.result, instance=ENDLESS)


@pytest.mark.parametrize(
    ("module", "name"), [(lineup, "dual_feasible_bounds"), (portfolio, "program_bounds")]
)
def test_under_test_a_finder_that_crashes_fails_the_solve(module, name, monkeypatch):
    monkeypatch.setattr(module, name, lambda *_: (Finding(1 / 0) for _ in "x"))
    with pytest.raises(ZeroDivisionError):
        exact(ENDLESS)


def test_a_long_program_is_solved_in_slices_and_can_be_called_off():
    size = 2500
    program = ([1.0] * size, [(i, i, -0.5) for i in range(size)] * 2, [-2.0] * size)
    assert minimize(*program)[:3] == (2 * size, [2.0] * size, [1.0] * size)
    token = IS_CALLED_OFF.set(lambda: True)
    assert minimize(*program) is None
    IS_CALLED_OFF.reset(token)


PROGRAM = """
def ours():
    from dspcert.bounds.programs import minimize
    assert minimize([1.0], [(0, 0, -1.0)], [-3.0]).objective == 3
def ortools():
    from ortools.sat.python import cp_model
    model = cp_model.CpModel()
    model.maximize(model.new_int_var(0, 3, "x"))
    assert cp_model.CpSolver().solve(model) == cp_model.OPTIMAL
def highs():
    import highspy
    solver = highspy.Highs()
    solver.setOptionValue("threads", 3)
    solver.maximize(solver.addVariable(0, 4))
    assert solver.getObjectiveValue() == 4
"""


@pytest.mark.parametrize(
    "calls", ["ours(); ortools(); highs(); ours(); highs()", "ortools(); ours()"]
)
def test_or_tools_and_a_users_own_highs_share_the_process(calls):
    pytest.importorskip("ortools")
    subprocess.run([sys.executable, "-c", PROGRAM + calls], check=True)


def test_a_first_solve_starts_no_process_sets_no_handler_and_writes_nothing(tmp_path):
    program = """
import signal, sys
from dspcert import *
from dspcert.instances import generate
events = []
sys.addaudithook(lambda event, _: events.append(event))
sys.executable, signal.signal = None, None
assert solve(Instance(7, [Task(2, 3), Task(4, 1), Task(4, 2), Task(3, 2)])).is_optimal
assert not {"numpy", "highspy"} & set(sys.modules)
auto(generate("class-6", 60, seed=1), work_limit=300)
assert "highspy" in sys.modules
assert not {"subprocess.Popen", "os.fork", "os.posix_spawn", "os.system"} & set(events)
"""
    places = dict.fromkeys(("HOME", "TMPDIR", "XDG_CACHE_HOME", "DSPCERT_CACHE_DIR"), str(tmp_path))
    subprocess.run([sys.executable, "-c", program], check=True, env=os.environ | places)
    assert not list(tmp_path.iterdir())
