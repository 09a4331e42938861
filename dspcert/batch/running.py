"""Handing jobs to an executor, and saving what comes back."""

from collections.abc import Generator, Iterable, Iterator, Mapping
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from contextlib import closing
from fractions import Fraction
from typing import TypedDict, Unpack

from attrs import evolve

from dspcert.batch.jobs import Job, Outcome, run
from dspcert.batch.sources import Source, Sources, named_sources
from dspcert.batch.store import Store
from dspcert.formats.files import FilePath, read_bytes
from dspcert.formats.limits import MAX_INSTANCE_BYTES
from dspcert.formats.options import ReadKeywords, ReadOptions
from dspcert.model import DspcertError, InputError, Instance
from dspcert.solving import solve

# Enough to keep a large cluster busy, without holding every file in memory.
_MAX_PENDING_JOBS = 1024
_MAX_PENDING_BYTES = 2**30


class SolveKeywords(TypedDict, total=False):
    """The keywords of `dspcert.solve` that make sense for many instances."""

    algorithm: str
    epsilon: Fraction | None
    time_limit: float | None
    work_limit: int | None
    seed: int
    target_ratio: Fraction | None
    workers: int | None


def solve_many(
    sources: Sources,
    *,
    output: FilePath | None = None,
    executor: Executor | None = None,
    reading: ReadKeywords | None = None,
    **options: Unpack[SolveKeywords],
) -> tuple[Outcome, ...]:
    """Solve files or instances, and give an Outcome for each, in their order.

    A failure is the `error` of its Outcome and stops nothing else. With `output`, each result is
    saved in that folder as NAME.result.json when it arrives, and a later call with the same options
    checks and reuses it. Without an `executor` the instances are solved one after another; with
    one, each solve has one worker unless `workers` says otherwise. `reading` holds keywords of
    `load_instance`, and `options` are those of `solve`, for each instance.
    """
    named = named_sources(sources)
    stream = solve_as_completed(named, output=output, executor=executor, reading=reading, **options)
    outcomes = {outcome.name: outcome for outcome in stream}
    return tuple(outcomes[name] for name in named)


def solve_as_completed(
    sources: Sources,
    *,
    output: FilePath | None = None,
    executor: Executor | None = None,
    reading: ReadKeywords | None = None,
    **options: Unpack[SolveKeywords],
) -> Generator[Outcome, None, None]:
    """Like `solve_many`, but yields each Outcome when it is ready and keeps none in memory."""
    named, read_options = named_sources(sources), ReadOptions(**(reading or {}))
    if unknown := options.keys() - SolveKeywords.__annotations__.keys():
        raise InputError(f"a batch has no option {', '.join(sorted(unknown))}")
    options.setdefault("algorithm", "auto")
    options.setdefault("seed", 0)
    if executor and options["algorithm"] in ("auto", "exact") and options.get("workers") is None:
        options["workers"] = 1
    solve(Instance(1, ()), **options)  # A bad option is one error, not one for each instance.
    store = None
    if output is not None:
        store = Store(output, options)
        store.open(named, [path for path in named.values() if not isinstance(path, Instance)])
    jobs = (_job(name, source, read_options, options, store) for name, source in named.items())
    with closing(_one_by_one(jobs) if executor is None else _side_by_side(jobs, executor)) as done:
        for outcome in done:
            yield outcome if store is None else _stored(outcome, store)


def _job(
    name: str,
    source: Source,
    reading: ReadOptions,
    options: Mapping[str, object],
    store: Store | None,
) -> Job | Outcome:
    try:
        content = source if isinstance(source, Instance) else read_bytes(source, MAX_INSTANCE_BYTES)
    except InputError as error:
        return Outcome(name, error=error)
    return Job(name, content, reading, options, None if store is None else store.saved(name))


def _one_by_one(jobs: Iterable[Job | Outcome]) -> Generator[Outcome, None, None]:
    for job in jobs:
        try:
            outcome = run(job) if isinstance(job, Job) else job
        except Exception as error:
            outcome = Outcome(job.name, error=error)
        yield outcome


def _side_by_side(
    jobs: Iterable[Job | Outcome], executor: Executor
) -> Generator[Outcome, None, None]:
    pending: dict[Future[Outcome], Job] = {}
    try:
        for job in jobs:
            if isinstance(job, Outcome):
                yield job
                continue
            try:
                pending[executor.submit(run, job)] = job
            except Exception as error:  # The executor has broken down or been shut down.
                yield Outcome(job.name, error=error)
            while _is_full(pending):
                yield from _finished(pending)
        while pending:
            yield from _finished(pending)
    finally:
        for future in pending:
            future.cancel()


def _is_full(pending: Mapping[Future[Outcome], Job]) -> bool:
    held = sum(
        (len(job.source) if isinstance(job.source, bytes) else 0)
        + (len(job.saved.content) if job.saved else 0)
        for job in pending.values()
    )
    return len(pending) >= _MAX_PENDING_JOBS or held > _MAX_PENDING_BYTES


def _finished(pending: dict[Future[Outcome], Job]) -> Iterator[Outcome]:
    """Wait for at least one job, and take the finished ones out of `pending`."""
    for future in wait(pending, return_when=FIRST_COMPLETED).done:
        job = pending.pop(future)
        try:
            outcome = future.result()
        except Exception as error:
            outcome = Outcome(job.name, error=error)
        yield outcome


def _stored(outcome: Outcome, store: Store) -> Outcome:
    if outcome.result is None:
        return outcome
    try:
        if not outcome.resumed:
            store.save(outcome.name, outcome.result, outcome.seconds)
    except DspcertError as error:
        return evolve(outcome, error=error)
    return evolve(outcome, path=store.path(outcome.name))
