"""The processes of a batch on this machine."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future, ProcessPoolExecutor
from contextlib import contextmanager
from typing import Any

from dspcert.search.kernels import loading


class _Pool(ProcessPoolExecutor):
    """Its processes never see a terminal's signals, even while they start. The parent ends them."""

    def __init__(self, jobs: int) -> None:
        # A fork would copy locks that the progress bar's thread may hold.
        with _signals_blocked():
            super().__init__(jobs, multiprocessing.get_context("spawn"), _begin_worker)

    def submit(self, function: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Future[Any]:
        with _signals_blocked():
            return super().submit(function, *args, **kwargs)


@contextmanager
def _signals_blocked() -> Iterator[None]:
    """A process that is started within the block inherits the mask."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    previous = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT, signal.SIGHUP])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, previous)


@contextmanager
def process_pool(jobs: int) -> Iterator[Executor | None]:
    """A pool whose workers end with the block, even in the middle of a solve; None for one job."""
    # In a frozen application, sys.executable is no Python that could be started as a worker.
    if jobs == 1 or getattr(sys, "frozen", False):
        yield None
        return
    others = set(multiprocessing.active_children())
    pool = _Pool(jobs)
    try:
        yield pool
    except BaseException:
        for worker in set(multiprocessing.active_children()) - others:
            worker.kill()
        raise
    finally:
        pool.shutdown(cancel_futures=True)


def _begin_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    loading.load_quietly()  # The parent has said so if the search is slow.
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    """A batch that is killed leaves no worker behind."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
