"""One run of a paper algorithm: its targets, and what it returns if it is stopped early."""

from collections.abc import Callable
from itertools import count
from typing import TypeVar

from attrs import evolve

from dspcert.bounds.simple import simple_bound
from dspcert.certificate import Interrupted, LowerBound, Refutation, Result
from dspcert.model import Instance, Schedule
from dspcert.paper.corollary_7.algorithm import stack_and_fill
from dspcert.results import checked_result
from dspcert.search.budget import Budget

Built = TypeVar("Built")


class _OutOfTimeError(Exception):
    pass


class Attempt:
    """The clock of one run, and the best that it has found. It never leaves that run."""

    def __init__(self, instance: Instance, time_limit: float | None = None) -> None:
        self._budget = Budget(time_limit)
        self.instance = instance
        self.bound = simple_bound(instance)
        self.schedule: Schedule | None = None

    def seconds_left(self) -> float:
        """Infinite where there is no limit."""
        return max(self._budget.seconds_left(), 0.0)

    def stop_if_late(self) -> None:
        if self.seconds_left() == 0:
            raise _OutOfTimeError

    def offer(self, found: LowerBound | Schedule) -> None:
        if isinstance(found, LowerBound):
            self.bound = max(self.bound, found, key=lambda bound: bound.value)
        elif self.schedule is None or found.peak < self.schedule.peak:
            self.schedule = found

    def settle(self, build: Callable[[int], Built | Refutation | None]) -> Built | None:
        """What `build` makes for a target that is at most the bound; None if it gives up.

        The target is the bound, which each refutation raises. So that this takes few rounds, every
        third target halves the way to the least one that is known to work.
        """
        works, best = 2 * self.bound.value, None
        for round_number in count(1):
            bound = self.bound.value
            if best is not None and works <= bound:
                break
            target = bound if round_number % 3 else max((bound + works) // 2, bound)
            outcome = build(target)
            if isinstance(outcome, Refutation):
                self.offer(LowerBound(outcome))
            elif outcome is not None:
                works, best = target, outcome
            elif target == bound:
                return None
        return best

    def run(self, algorithm: str, construct: Callable[[], Result | None]) -> Result:
        """What `construct` returns, or else the best so far, which promises nothing."""
        try:
            return construct() or self._unproved(algorithm)
        except _OutOfTimeError:
            return self._unproved(algorithm)
        except KeyboardInterrupt:
            raise Interrupted(self._unproved(algorithm)) from None

    def _unproved(self, algorithm: str) -> Result:
        schedules = [stack_and_fill(self.instance)[0], *filter(None, [self.schedule])]
        result = checked_result(algorithm, min(schedules, key=lambda s: s.peak), self.bound)
        if not self._budget.is_spent():
            return result
        return evolve(result, stop_reason="stopped" if self._budget.is_stopped() else "time_limit")
