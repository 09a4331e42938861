"""Sharing the time, and the cores, among finders."""

import logging
import os
import threading
import time
from collections.abc import Callable, Sequence

from attrs import define

from dspcert.bounds.finder import IS_CALLED_OFF, Finder
from dspcert.search.board import Board
from dspcert.search.budget import Budget
from dspcert.search.wrapping_up import despite_ctrl_c

STRICT_VARIABLE = "DSPCERT_STRICT_FINDERS"
"""If this is in the environment, a finder's failure is raised, not logged. The tests set it."""

_POLL_SECONDS = 0.004
_STEP_SECONDS_PER_TASK = 4e-6
"""What a step is taken to need until its lane has shown a longer one."""

_REWARD = 0.9

_log = logging.getLogger("dspcert")


@define(eq=False)
class Lane:
    """A finder, with its present share of the time. At 0 it rests."""

    finder: Finder
    share: Callable[[], float] = lambda: 1.0
    spent: float = 0.0
    longest_step: float = 0.0
    is_busy: bool = False
    is_urgent: bool = False
    is_finished: bool = False


class Scheduler:
    """Steps the lane that has had least for its share. A find is rewarded with more time."""

    def __init__(self, board: Board, budget: Budget, is_done: Callable[[], bool]) -> None:
        self._board, self._budget, self._is_done = board, budget, is_done
        self._lock = threading.Lock()
        self._usual_step = _STEP_SECONDS_PER_TASK * len(board.instance.tasks)

    def should_stop(self) -> bool:
        budget = self._budget
        return self._is_done() or budget.is_spent() or budget.seconds_left() < self._usual_step

    def run(self, lanes: Sequence[Lane], go_on: Callable[[], bool]) -> None:
        """Step the lanes in this thread, for as long as `go_on` says."""
        token = IS_CALLED_OFF.set(self.should_stop)
        try:
            while not self.should_stop() and go_on():
                if (claim := self._claim(lanes)) is not None:
                    self._step(*claim)
                elif any(lane.is_busy for lane in lanes):
                    time.sleep(_POLL_SECONDS)
                else:
                    return
        finally:
            IS_CALLED_OFF.reset(token)

    def run_in_threads(self, lanes: Sequence[Lane], count: int, go_on: Callable[[], bool]) -> None:
        """Leave the lanes to threads, so that this one can report and take Ctrl-C.

        However this ends, the threads have ended: one that lived on could hang a forked process.
        """
        failures: list[BaseException] = []

        def work() -> None:
            try:
                self.run(lanes, lambda: True)
            except BaseException as failure:
                failures.append(failure)
                self._budget.cancelled = True

        threads = [threading.Thread(target=work, name="dspcert-search") for _ in range(count)]
        try:
            for thread in threads:
                thread.start()
            while _any_running(threads) and not self.should_stop() and go_on():
                time.sleep(_POLL_SECONDS)
        finally:
            self._budget.cancelled = True
            _, was_pressed = despite_ctrl_c(lambda: _wait_for(threads))
        if was_pressed:
            raise KeyboardInterrupt
        if failures:
            raise failures[0]

    def _claim(self, lanes: Sequence[Lane]) -> tuple[Lane, float] | None:
        """A step cannot be cut short, so none begins that is likely to end after the deadline."""
        with self._lock:
            # The steps that run side by side share the interpreter.
            seconds = self._budget.seconds_left() / (1 + any(lane.is_busy for lane in lanes))
            if urgent := [lane for lane in lanes if lane.is_urgent]:
                is_free, urgent[0].is_busy = not urgent[0].is_busy, True
                return (urgent[0], urgent[0].share() or 1.0) if is_free else None
            for lane in sorted(lanes, key=lambda lane: lane.spent):
                is_free = not lane.is_busy and not lane.is_finished
                is_in_time = max(lane.longest_step, self._usual_step) < seconds
                if is_free and is_in_time and (share := lane.share()):
                    lane.is_busy = True
                    return lane, share
        return None

    def _step(self, lane: Lane, share: float) -> None:
        board, budget, began = self._board, self._budget, time.thread_time()
        is_urgent = False
        try:
            finding = next(lane.finder)
            is_urgent = finding.is_urgent
            found = finding.starts is not None and board.offer_starts(finding.starts)
            if finding.refutation is not None:
                found |= board.offer_refutation(finding.refutation)
        except StopIteration:
            lane.is_finished = True
        except Exception:
            lane.is_finished = True
            if os.environ.get(STRICT_VARIABLE):
                raise
            _log.warning("A finder failed, and the search goes on without it.", exc_info=True)
        else:
            work = finding.work + 0.01
            budget.work += work
            seconds = time.thread_time() - began
            lane.longest_step = max(lane.longest_step, seconds)
            if not budget.is_reproducible:
                work = 1000 * seconds + 0.01
            lane.spent = (lane.spent + work / share) * (_REWARD if found else 1)
        with self._lock:
            lane.is_urgent, lane.is_busy = is_urgent, False


def _any_running(threads: Sequence[threading.Thread]) -> bool:
    """Ctrl-C within `is_alive` or `join` can mark a running thread as ended, so neither is used."""
    return any(thread.ident is not None for thread in set(threads) & set(threading.enumerate()))


def _wait_for(threads: Sequence[threading.Thread]) -> None:
    while _any_running(threads):
        time.sleep(_POLL_SECONDS / 4)
    for thread in threads:
        if thread.ident is not None:
            thread.join()
