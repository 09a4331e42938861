"""The best schedule and the best bound so far, which all finders share."""

import threading
import time
from collections.abc import Sequence

from dspcert.bounds.simple import simple_bound
from dspcert.certificate import Refutation
from dspcert.checker import check_refutation
from dspcert.model import Instance, Schedule
from dspcert.model.numbers import integers
from dspcert.search.budget import Budget

_FINAL_PASSES = 3
"""The final check and the result take about as long as so many peaks of a sorted schedule."""


class Board:
    """Nothing gets on the board unchecked, so a wrong finder misleads no other.

    Only peaks from `floor` to `ceiling` are of interest: `lower` and `upper` are clipped to them.
    """

    def __init__(
        self, instance: Instance, budget: Budget, floor: int = 0, ceiling: int | None = None
    ) -> None:
        self.instance, self._budget = instance, budget
        self._lock = threading.Lock()
        self._floor = floor
        self._ceiling = sum(instance.heights) if ceiling is None else ceiling
        self.refutation = simple_bound(instance).refutation
        began = time.monotonic()
        self.schedule = Schedule(instance, instance.earliest)
        self.best = (self.schedule.peak, instance.earliest)
        """The lowest peak with its starts, in one value so that threads read a matching pair."""
        self._schedule_seconds = _FINAL_PASSES * (time.monotonic() - began)
        budget.reserve = self._schedule_seconds

    @property
    def proved(self) -> int:
        refutation = self.refutation
        return 0 if refutation is None else refutation.capacity + 1

    @property
    def lower(self) -> int:
        return max(self.proved, self._floor)

    @property
    def upper(self) -> int:
        return min(self.best[0], self._ceiling)

    @property
    def is_dense(self) -> bool:
        """Could a schedule at the bound be all but a full rectangle?"""
        instance = self.instance
        return 1000 * (self.lower - 1) * instance.horizon < 1002 * instance.area

    def offer_starts(self, starts: Sequence[int]) -> bool:
        """Keep the starts if they are better. Starts that are not allowed raise InputError."""
        exact = integers(starts, "a start")
        schedule = Schedule(self.instance, exact)
        peak = schedule.peak
        with self._lock:
            better = peak < self.best[0]
            if better:
                self.schedule, self.best = schedule, (peak, exact)
        return better

    def offer_refutation(self, refutation: Refutation) -> bool:
        """Keep the refutation if it proves more. A wrong one raises CheckError."""
        if refutation.capacity < self.proved:
            return False
        began = time.thread_time()
        check_refutation(self.instance, refutation)
        reserve = self._schedule_seconds + 1.5 * (time.thread_time() - began)
        with self._lock:
            better = refutation.capacity >= self.proved
            if better:
                self.refutation, self._budget.reserve = refutation, reserve
        return better
