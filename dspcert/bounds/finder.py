"""What every finder has in common.

A finder is a generator. It reads the live interval of the optimum, and yields after each short
stretch of work, so that its caller can share out time, and stop it.
"""

import threading
from collections.abc import Callable, Iterator, Sequence
from contextvars import ContextVar
from typing import NamedTuple, Protocol

from dspcert.certificate import Refutation

HEAVY_IMPORTS = threading.RLock()
"""Held while importing NumPy or HiGHS: two threads importing NumPy at once can see half of it."""

IS_CALLED_OFF: ContextVar[Callable[[], bool]] = ContextVar("is_called_off", default=lambda: False)
"""Says whether the search that is stepping a finder has ended. A long step may then give up."""

OPERATIONS_PER_WORK = 3_000
"""Interpreted Python does about this many small steps in one unit of work, a millisecond."""


class Interval(Protocol):
    """lower ≤ optimum ≤ upper, as far as is known now."""

    @property
    def lower(self) -> int: ...

    @property
    def upper(self) -> int: ...


class Finding(NamedTuple):
    """The work done since the last yield, and any unchecked proof or schedule that it gave."""

    work: float
    refutation: Refutation | None = None
    starts: Sequence[int] | None = None
    is_urgent: bool = False
    """The next step should follow at once, and not share the interpreter with another."""


Finder = Iterator[Finding]
