"""When a search must stop."""

import math
import os
import time
from numbers import Real
from typing import Self

from dspcert.model import InputError, InputTypeError
from dspcert.model.numbers import integer


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def seconds(time_limit: float | None) -> float:
    """A user's time limit, admitted. None is no limit."""
    if time_limit is None:
        return math.inf
    if isinstance(time_limit, bool) or not isinstance(time_limit, Real):
        raise InputTypeError(f"time_limit must be a number of seconds, got {time_limit!r:.40}")
    if not time_limit >= 0:
        raise InputError(f"time_limit must be at least 0, got {time_limit}")
    return float(min(time_limit, 1e18))


class Budget:
    """A deadline, a clock-free allowance of work, or both. The clock runs from its making."""

    def __init__(self, time_limit: float | None = None, work_limit: int | None = None) -> None:
        self.began = time.monotonic()
        self.deadline = self.began + seconds(time_limit)
        self.work_limit = None if work_limit is None else integer(work_limit, "work_limit", least=0)
        self.work = 0.0
        self.reserve = 0.0
        """Seconds kept back for the final check."""
        self.cancelled = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.cancelled = True

    @property
    def is_reproducible(self) -> bool:
        """Decisions must then rest on the work done, and never on the clock."""
        return self.work_limit is not None

    def seconds_left(self) -> float:
        return self.deadline - self.reserve - time.monotonic()

    def is_spent(self) -> bool:
        out_of_work = self.work_limit is not None and self.work >= self.work_limit
        return self.cancelled or out_of_work or self.seconds_left() <= 0
