"""Sharing the time, and the cores, among finders."""

import logging
import threading
import time
from collections.abc import Callable, Sequence

from attrs import define

from dspcert.bounds.finder import Finder
from dspcert.search.board import Board
from dspcert.search.budget import Budget

_POLL_SECONDS = 0.01
_LONGEST_CHARGE = 100
"""A step of more milliseconds was loading a library, which is no reason to starve its lane."""

_REWARD = 0.9

_log = logging.getLogger("dspcert")


@define(eq=False)
class Lane:
    """A finder, with its present share of the time. At 0 it rests."""

    finder: Finder
    share: Callable[[], float] = lambda: 1.0
    spent: float = 0.0
    is_busy: bool = False
    is_finished: bool = False


class Scheduler:
    """Steps the lane that has had least for its share. A find is rewarded with more time."""

    def __init__(self, board: Board, budget: Budget, is_done: Callable[[], bool]) -> None:
        self._board, self._budget, self._is_done = board, budget, is_done
        self._lock = threading.Lock()

    def should_stop(self) -> bool:
        return self._is_done() or self._budget.is_spent()

    def run(self, lanes: Sequence[Lane], go_on: Callable[[], bool]) -> None:
        """Step the lanes in this thread, for as long as `go_on` says."""
        while not self.should_stop() and go_on():
            if (claim := self._claim(lanes)) is not None:
                self._step(*claim)
            elif any(lane.is_busy for lane in lanes):
                time.sleep(_POLL_SECONDS)
            else:
                return

    def run_in_threads(self, lanes: Sequence[Lane], count: int, go_on: Callable[[], bool]) -> None:
        """Leave the lanes to threads, so that this one can keep the deadline and take Ctrl-C.

        A thread ends after its current step. It is not waited for: that step may be an import.
        """
        threads = [
            threading.Thread(target=self.run, args=(lanes, lambda: True), name="dspcert-search")
            for _ in range(count)
        ]
        for thread in threads:
            thread.start()
        while not self.should_stop() and go_on() and any(t.is_alive() for t in threads):
            time.sleep(_POLL_SECONDS)

    def _claim(self, lanes: Sequence[Lane]) -> tuple[Lane, float] | None:
        with self._lock:
            for lane in sorted(lanes, key=lambda lane: lane.spent):
                if not lane.is_busy and not lane.is_finished and (share := lane.share()):
                    lane.is_busy = True
                    return lane, share
        return None

    def _step(self, lane: Lane, share: float) -> None:
        board, budget, began = self._board, self._budget, time.thread_time()
        try:
            finding = next(lane.finder)
            found = finding.starts is not None and board.offer_starts(finding.starts)
            if finding.refutation is not None:
                found |= board.offer_refutation(finding.refutation)
        except StopIteration:
            lane.is_finished = True
        except Exception:
            lane.is_finished = True
            _log.warning("A finder failed, and the search goes on without it.", exc_info=True)
        else:
            work = finding.work + 0.01
            budget.work += work
            if not budget.is_reproducible:
                work = min(1000 * (time.thread_time() - began), _LONGEST_CHARGE) + 0.01
            lane.spent = (lane.spent + work / share) * (_REWARD if found else 1)
        lane.is_busy = False
