import threading
from concurrent.futures import CancelledError, ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context

import pytest

from dspcert import check, load_result
from dspcert.batch import jobs, solve_as_completed, solve_many
from dspcert.solving import IgnoredArgumentWarning
from tests.oracles import make
from tests.search.endless import ENDLESS

EASY = make(4, *[(2, 3)] * 4)


def test_a_batch_returns_when_its_threads_cancel_the_futures(tmp_path, monkeypatch):
    pool, solve, submitted = ThreadPoolExecutor(1), jobs.solve, threading.Semaphore(0)
    submit = pool.submit

    def counted(*args):
        future = submit(*args)
        submitted.release()
        return future

    def shutting_down(instance, **options):
        for _ in "abc":
            submitted.acquire()
        pool.shutdown(wait=False, cancel_futures=True)
        return solve(instance, **options)

    monkeypatch.setattr(pool, "submit", counted)
    monkeypatch.setattr(jobs, "solve", shutting_down)
    first, *others = solve_many(dict.fromkeys("abc", EASY), output=tmp_path, executor=pool)
    assert check(load_result(first.path), instance=EASY).peak == 6
    assert [type(outcome.error) for outcome in others] == [CancelledError] * 2


def test_a_batch_returns_when_its_processes_cancel_the_futures(tmp_path):
    instances = {f"i{index}": ENDLESS for index in range(12)}
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        stream = solve_as_completed(instances, output=tmp_path, executor=pool, work_limit=30)
        first = next(stream)
        pool.shutdown(cancel_futures=True)
        others = list(stream)
    check(load_result(first.path), instance=ENDLESS)
    assert len(others) == 11
    assert {type(outcome.error) for outcome in others if not outcome.path} == {CancelledError}


def test_a_stop_keeps_what_is_finished_and_saves_nothing_that_is_not(tmp_path, monkeypatch):
    stop, solve = threading.Event(), jobs.solve

    def stopping(instance, **options):
        return solve(instance, on_progress=lambda _: instance is ENDLESS and stop.set(), **options)

    monkeypatch.setattr(jobs, "solve", stopping)
    sources = {"done": EASY, "running": ENDLESS, "waiting": EASY}
    done, running, waiting = solve_many(sources, output=tmp_path, stop=stop, algorithm="exact")
    assert check(load_result(done.path)).peak == 6
    assert (running.result.stop_reason, running.path) == ("stopped", None)
    assert isinstance(waiting.error, CancelledError)


def test_an_idle_option_is_one_warning_for_the_whole_batch():
    with pytest.warns(IgnoredArgumentWarning) as caught:
        solve_many([EASY, EASY], algorithm="two-approx", time_limit=5)
    assert len(caught) == 1
