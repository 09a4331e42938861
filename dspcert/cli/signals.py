"""Ctrl-C, SIGTERM and SIGHUP, which all ask a command to stop and to keep what it has.

The first of them raises KeyboardInterrupt, unless a result is at stake: then it only sets an event
that the search watches. Later ones cannot cut the saving short.
"""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from time import monotonic

from attrs import define, field

_STOP_SIGNALS = [
    getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)
]
_GRACE_SECONDS = 3
"""After so long, another signal interrupts again whatever has no result at stake."""


@define
class Watch:
    """What has been asked of the running command."""

    stop: threading.Event = field(factory=threading.Event)
    number: int | None = None
    """The first signal."""
    since: float = 0.0
    is_held: bool = False
    is_pending: bool = False
    """The signal came while it was held back, and nothing has acted on it yet."""

    def receive(self, number: int, _: object) -> None:
        if self.number is None:
            self.number, self.since, self.is_pending = number, monotonic(), self.is_held
            self.stop.set()
        elif monotonic() < self.since + _GRACE_SECONDS:
            return
        if not self.is_held:
            self.since = monotonic()
            raise KeyboardInterrupt

    def hold(self) -> threading.Event:
        """Hold signals back until an `uninterrupted` block ends. Returns the event they set."""
        self.is_held = True
        return self.stop

    def take(self) -> bool:
        """Whether a signal has come. The caller then answers for ending the command."""
        if self.number is None:
            return False
        self.is_pending = False
        return True


_local = threading.local()


def current() -> Watch:
    watch: Watch = getattr(_local, "watch", None) or Watch()
    return watch


@contextmanager
def watching(*, restore: bool) -> Iterator[Watch]:
    """Handle the signals within the block. One that is ignored, as under nohup, stays ignored."""
    watch = _local.watch = Watch()
    previous = {}
    try:
        if threading.current_thread() is threading.main_thread():
            for number in _STOP_SIGNALS:
                if signal.getsignal(number) not in (signal.SIG_IGN, None):
                    previous[number] = signal.signal(number, watch.receive)
        yield watch
    finally:
        watch.is_held, _local.watch = True, None
        for number, handler in previous.items():
            signal.signal(number, handler if restore else signal.SIG_IGN)


@contextmanager
def uninterrupted() -> Iterator[None]:
    """Hold signals back until the block ends, so that they cannot cost a finished result."""
    watch = current()
    watch.hold()
    try:
        yield
    finally:
        watch.is_held = False
    if watch.is_pending and watch.take():
        raise KeyboardInterrupt
