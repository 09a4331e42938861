"""The processes of a batch on this machine."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import contextmanager


@contextmanager
def process_pool(jobs: int) -> Iterator[Executor | None]:
    """A pool whose workers end with the block, even in the middle of a solve; None for one job."""
    if jobs == 1:
        yield None
        return
    others = set(multiprocessing.active_children())
    # A fork would copy locks that the progress bar's thread may hold.
    pool = ProcessPoolExecutor(jobs, multiprocessing.get_context("spawn"), _begin_worker)
    try:
        yield pool
    except BaseException:
        for worker in set(multiprocessing.active_children()) - others:
            worker.terminate()
        raise
    finally:
        pool.shutdown(cancel_futures=True)


def _begin_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    """A batch that is killed leaves no worker behind."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
