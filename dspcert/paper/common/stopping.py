"""What a paper algorithm returns when the clock or Ctrl-C stops it before its promise is proved."""

from collections.abc import Callable

from dspcert.bounds.simple import simple_bound
from dspcert.certificate import Interrupted, LowerBound, Result
from dspcert.model import Instance, Schedule
from dspcert.paper.corollary_7.algorithm import stack_and_fill
from dspcert.results import checked_result
from dspcert.search.budget import Budget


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
        return checked_result(algorithm, min(schedules, key=lambda s: s.peak), self.bound)
