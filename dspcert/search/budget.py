"""When a search must stop."""

import math
import os
import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from numbers import Real
from typing import Protocol, Self

from dspcert.model import InputError, InputTypeError
from dspcert.model.numbers import integer


class Stop(Protocol):
    """A request to stop, such as a `threading.Event`."""

    def is_set(self) -> bool: ...


_STOPS: ContextVar[tuple[Stop, ...]] = ContextVar("stops", default=())


def stops_with(stop: Stop | None) -> tuple[Stop, ...]:
    """The requests that hold here: a user's `stop`, admitted, and those of the enclosing blocks."""
    if stop is None:
        return _STOPS.get()
    if not callable(getattr(stop, "is_set", None)):
        raise InputTypeError(f"stop must be a threading.Event, got {type(stop).__name__}")
    return (*_STOPS.get(), stop)


@contextmanager
def stopped_by(stop: Stop | None) -> Iterator[None]:
    """Every budget that this thread makes within the block is spent once `stop` is set."""
    token = _STOPS.set(stops_with(stop))
    try:
        yield
    finally:
        _STOPS.reset(token)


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

    def __init__(
        self,
        time_limit: float | None = None,
        work_limit: int | None = None,
        stop: Stop | None = None,
    ) -> None:
        self._stops = stops_with(stop)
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

    def is_stopped(self) -> bool:
        return any(stop.is_set() for stop in self._stops)

    def is_out_of_work(self) -> bool:
        return self.work_limit is not None and self.work >= self.work_limit

    def seconds_left(self) -> float:
        if self._stops and self.is_stopped():
            return 0.0
        return self.deadline - self.reserve - time.monotonic()

    def is_spent(self) -> bool:
        return self.cancelled or self.is_out_of_work() or self.seconds_left() <= 0

    def share_left(self) -> float:
        """From 1 down to 0. It stays 1 where there is no limit."""
        if self.work_limit is not None:
            return max(1 - self.work / max(self.work_limit, 1), 0.0)
        whole = self.deadline - self.began
        return max(self.seconds_left(), 0.0) / whole if 0 < whole < math.inf else 1.0
