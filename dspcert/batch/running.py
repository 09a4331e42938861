"""Handing jobs to an executor, and saving what comes back."""

from collections.abc import Generator, Mapping
from concurrent.futures import Executor
from contextlib import closing
from fractions import Fraction
from typing import TypedDict, Unpack

from attrs import evolve

from dspcert.batch.jobs import Job, Outcome
from dspcert.batch.sources import Source, Sources, named_sources
from dspcert.batch.store import Store
from dspcert.batch.waiting import cancelled, one_by_one, side_by_side
from dspcert.formats.files import FilePath, read_bytes
from dspcert.formats.limits import MAX_INSTANCE_BYTES
from dspcert.formats.options import ReadKeywords, ReadOptions
from dspcert.model import DspcertError, InputError, Instance
from dspcert.search.budget import Stop
from dspcert.solving import solve, used_by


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
    stop: Stop | None = None,
    **options: Unpack[SolveKeywords],
) -> tuple[Outcome, ...]:
    """Solve many files or instances. A failure of one stops no other.

    sources: paths and `Instance`s, or a mapping from names to them. A file of many instances stands
        for all of them.
    output: a folder in which each result is saved as NAME.result.json when it is ready. A later
        call with the same options checks and reuses what it finds there.
    executor: a `concurrent.futures` executor. By default the instances are solved one by one.
    reading: keywords of `load_instance`, for each file.
    stop: a `threading.Event`. Setting it ends the batch, and keeps the finished results. Without an
        executor, the solve under way gives its best result, which is not saved.
    algorithm: a name from `ALGORITHMS`; "auto" by default.
    epsilon: the slack of five-thirds and short-tasks; 1/10 by default.
    time_limit, work_limit: seconds, or units of about a millisecond's work, for each instance.
    seed: decides the random choices.
    target_ratio: end each search once peak ≤ target_ratio × lower_bound is proved.
    workers: threads for each solve; by default one with an executor, and else one for each core.

    Returns an `Outcome` for each instance, in their order. One that was stopped or cancelled before
    it was solved has a `CancelledError`. Raises InputError for a bad option, or an `output` that
    cannot be written.

    >>> from dspcert import Instance, Task
    >>> study = {f"{count} tasks": Instance(4, [Task(2, 3)] * count) for count in (2, 3)}
    >>> [(outcome.name, outcome.result.peak) for outcome in solve_many(study)]
    [('2 tasks', 3), ('3 tasks', 6)]
    """
    named = named_sources(sources)
    stream = solve_as_completed(
        named, output=output, executor=executor, reading=reading, stop=stop, **options
    )
    outcomes = {outcome.name: outcome for outcome in stream}
    return tuple(outcomes[name] for name in named)


def solve_as_completed(
    sources: Sources,
    *,
    output: FilePath | None = None,
    executor: Executor | None = None,
    reading: ReadKeywords | None = None,
    stop: Stop | None = None,
    **options: Unpack[SolveKeywords],
) -> Generator[Outcome, None, None]:
    """Solve many files or instances, and hand over each outcome as soon as it is ready.

    sources: paths and `Instance`s, or a mapping from names to them. A file of many instances stands
        for all of them.
    output: a folder in which each result is saved as NAME.result.json when it is ready. A later
        call with the same options checks and reuses what it finds there.
    executor: a `concurrent.futures` executor. By default the instances are solved one by one.
    reading: keywords of `load_instance`, for each file.
    stop: a `threading.Event`. Setting it ends the batch; what is not solved gets a
        `CancelledError`.
    algorithm: a name from `ALGORITHMS`; "auto" by default.
    epsilon: the slack of five-thirds and short-tasks; 1/10 by default.
    time_limit, work_limit: seconds, or units of about a millisecond's work, for each instance.
    seed: decides the random choices.
    target_ratio: end each search once peak ≤ target_ratio × lower_bound is proved.
    workers: threads for each solve; by default one with an executor, and else one for each core.

    Yields an `Outcome` for each instance, and keeps none in memory. Raises InputError, when the
    first is asked for, if an option is bad or `output` cannot be written.
    """
    named, read_options = named_sources(sources), ReadOptions(**(reading or {}))
    if unknown := options.keys() - SolveKeywords.__annotations__.keys():
        raise InputError(f"a batch has no option {', '.join(sorted(unknown))}")
    options.setdefault("algorithm", "auto")
    options.setdefault("seed", 0)
    if executor and options["algorithm"] in ("auto", "exact") and options.get("workers") is None:
        options["workers"] = 1
    # A bad option is one error, and an idle one is one warning, not one for each instance.
    solve(Instance(1, ()), stop=stop, **options)
    store = None
    if output is not None:
        store = Store(output, options)
        store.open(named, [path for path in named.values() if not isinstance(path, Instance)])
    used = {"algorithm": options["algorithm"], **used_by(options["algorithm"], options)}
    jobs = (_job(name, source, read_options, used, store) for name, source in named.items())
    done = one_by_one(jobs, stop) if executor is None else side_by_side(jobs, executor, stop)
    left = dict.fromkeys(named)
    with closing(done):
        for outcome in done:
            del left[outcome.name]
            yield outcome if store is None else _stored(outcome, store)
    yield from map(cancelled, left)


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


def _stored(outcome: Outcome, store: Store) -> Outcome:
    # A later call would take a result that was stopped for the full one.
    if outcome.result is None or outcome.result.stop_reason == "stopped":
        return outcome
    try:
        if not outcome.resumed:
            store.save(outcome.name, outcome.result, outcome.seconds)
    except DspcertError as error:
        return evolve(outcome, error=error)
    return evolve(outcome, path=store.path(outcome.name))
