"""Running jobs, here or on an executor, until they are done or the caller says stop."""

from collections.abc import Generator, Iterable, Iterator, Sequence
from concurrent.futures import CancelledError, Executor, Future
from contextlib import suppress
from queue import Empty, SimpleQueue

from dspcert.batch.jobs import Job, Outcome, run
from dspcert.search.budget import Stop, stopped_by

# Enough to keep a large cluster busy, without holding every file in memory.
_MAX_PENDING_JOBS = 1024
_MAX_PENDING_BYTES = 2**30
_POLL_SECONDS = 0.05


def cancelled(name: str) -> Outcome:
    return Outcome(name, error=CancelledError("it was cancelled before it was solved"))


def _is_set(stop: Stop | None) -> bool:
    return stop is not None and stop.is_set()


def one_by_one(jobs: Iterable[Job | Outcome], stop: Stop | None) -> Generator[Outcome, None, None]:
    for job in jobs:
        if _is_set(stop):
            return
        try:
            with stopped_by(stop):
                outcome = run(job) if isinstance(job, Job) else job
        except Exception as error:
            outcome = Outcome(job.name, error=error)
        yield outcome


def side_by_side(
    jobs: Iterable[Job | Outcome], executor: Executor, stop: Stop | None
) -> Generator[Outcome, None, None]:
    pending: dict[Future[Outcome], Job] = {}
    # `concurrent.futures.wait` never hears of a future that its executor cancels. A callback does.
    ended: SimpleQueue[Future[Outcome]] = SimpleQueue()

    def collect() -> Iterator[Outcome]:
        with suppress(Empty):
            yield _outcome(ended.get(timeout=_POLL_SECONDS), pending)

    try:
        for job in jobs:
            if _is_set(stop):
                break
            if isinstance(job, Outcome):
                yield job
                continue
            try:
                future = executor.submit(run, job)
            except Exception as error:  # The executor has broken down or been shut down.
                yield Outcome(job.name, error=error)
                continue
            pending[future] = job
            future.add_done_callback(ended.put)
            while not ended.empty() or (_is_full(list(pending.values())) and not _is_set(stop)):
                yield from collect()
        while pending and not _is_set(stop):
            yield from collect()
        for future in [future for future in pending if future.cancel() or future.done()]:
            yield _outcome(future, pending)
    finally:
        for future in pending:
            future.cancel()


def _is_full(jobs: Sequence[Job]) -> bool:
    held = sum(
        (len(job.source) if isinstance(job.source, bytes) else 0)
        + (len(job.saved.content) if job.saved else 0)
        for job in jobs
    )
    return len(jobs) >= _MAX_PENDING_JOBS or held > _MAX_PENDING_BYTES


def _outcome(future: Future[Outcome], pending: dict[Future[Outcome], Job]) -> Outcome:
    """What became of a future that has ended. It is taken out of `pending`."""
    name = pending.pop(future).name
    if future.cancelled():
        return cancelled(name)
    error = future.exception()
    return Outcome(name, error=error) if isinstance(error, Exception) else future.result()
