"""Each algorithm on each instance, one after the other."""

import os
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from time import monotonic
from typing import Any

from dspcert.bounds.simple import simple_bound
from dspcert.certificate import Interrupted
from dspcert.comparing.comparison import Comparison
from dspcert.comparing.entries import Entry
from dspcert.formats import load_instance
from dspcert.formats.files import FilePath
from dspcert.model import CheckError, InputError, InputTypeError, Instance, PreconditionError
from dspcert.paper.common.preconditions import positive
from dspcert.results import checked_result
from dspcert.search.arguments import DEFAULT_SECONDS, Manner, require_instance
from dspcert.search.budget import Budget
from dspcert.search.foreign import Fault, Scheduler, schedule_from
from dspcert.solving import ALGORITHMS, solve, used_by

Source = Instance | FilePath
Algorithm = str | Scheduler


class ComparisonInterrupted(KeyboardInterrupt):
    """Ctrl-C stopped `compare`. `comparison` has the entries so far, the last one cut short."""

    def __init__(self, comparison: Comparison) -> None:
        super().__init__(comparison)
        self.comparison = comparison


def compare(
    instances: Source | Iterable[Source] | Mapping[str, Source],
    algorithms: Algorithm | Iterable[Algorithm] | Mapping[str, Algorithm] = ALGORITHMS,
    *,
    time_limit: float | None = None,
    work_limit: int | None = None,
    epsilon: Fraction | int | str | None = None,
    seed: int = 0,
    on_start: Callable[[str, str], object] | None = None,
) -> Comparison:
    """Run each algorithm on each instance, and check every result.

    instances: `Instance`s or the paths of files; as a mapping, with their names.
    algorithms: names from `ALGORITHMS`, by default all, and functions of your own; as a mapping,
        with their names. A function takes an Instance, and returns the starts, a Schedule or a
        Result. It runs in your process, with no limit.
    time_limit: seconds for each algorithm on each instance; 10 by default.
    work_limit: for auto and exact, in units of about a millisecond. Given alone, it replaces their
        time limit, so that their results are repeatable.
    epsilon, seed: as in `solve`, for the algorithms that use them.
    on_start: is told the names of the instance and the algorithm before each run.

    Returns a `Comparison`. An algorithm that does not apply, and a function that raises or gives
    no valid schedule, get an entry with the error. Raises InputError for a bad argument or file
    before anything runs, and on Ctrl-C `ComparisonInterrupted`, which holds the entries so far.

    >>> from dspcert import Instance, Task
    >>> def at_once(instance):
    ...     return [0] * len(instance.tasks)
    >>> comparison = compare({"pair": Instance(4, [Task(2, 3)] * 2)}, ["ffdh", at_once])
    >>> comparison.ratio("pair", "ffdh"), comparison.ratio("pair", "at_once")
    (Fraction(1, 1), Fraction(2, 1))
    """
    Budget(time_limit, work_limit)  # These two admit the arguments, before anything has run.
    Manner(seed)
    options: dict[str, Any] = {"work_limit": work_limit, "seed": seed}
    options |= {} if epsilon is None else {"epsilon": positive(epsilon, "epsilon")}
    methods = _named(algorithms, "algorithm", _algorithm_name)
    for method in methods.values():
        if not callable(method) and method not in ALGORITHMS:
            raise InputError(
                f"unknown algorithm {method!r:.40}; choose from {', '.join(ALGORITHMS)}, "
                "or give a function"
            )
    sources = _named(instances, "instance", _instance_name)
    problems = {name: _instance(source) for name, source in sources.items()}
    entries: list[Entry] = []
    try:
        for name, instance in problems.items():
            for label, method in methods.items():
                if on_start is not None:
                    on_start(name, label)
                began = monotonic()
                if callable(method):
                    entries.append(_by_function(name, label, instance, method))
                else:
                    entries.append(_by_name(name, label, instance, method, time_limit, options))
    except KeyboardInterrupt as stop:
        if isinstance(stop, Interrupted) and stop.result.instance == instance:
            entries.append(Entry(name, label, monotonic() - began, stop.result))
        raise ComparisonInterrupted(Comparison(tuple(entries))) from None
    return Comparison(tuple(entries))


def _named(given: Any, kind: str, name_of: Callable[[Any, int], str]) -> dict[str, Any]:
    if isinstance(given, Mapping):
        pairs = [(str(name), item) for name, item in given.items()]
    else:
        is_one = isinstance(given, str | bytes) or not isinstance(given, Iterable)
        pairs = [(name_of(item, k), item) for k, item in enumerate([given] if is_one else given)]
    named: dict[str, Any] = {}
    for name, item in pairs:
        if name in named:
            raise InputError(f"two {kind}s have the name {name!r:.80}")
        named[name] = item
    if not named:
        raise InputError(f"there is no {kind} to compare")
    return named


def _algorithm_name(method: object, place: int) -> str:
    if not (isinstance(method, str) or callable(method)):
        raise InputTypeError(f"an algorithm is a name or a function, got {type(method).__name__}")
    name = method if isinstance(method, str) else getattr(method, "__name__", "<lambda>")
    return f"function {place}" if name == "<lambda>" else name


def _instance_name(source: object, place: int) -> str:
    return str(source) if isinstance(source, str | os.PathLike) else f"instance {place}"


def _instance(source: Source) -> Instance:
    if isinstance(source, str | os.PathLike):
        return load_instance(source)
    require_instance(source)
    return source


def _by_name(
    name: str,
    label: str,
    instance: Instance,
    algorithm: str,
    time_limit: float | None,
    options: Mapping[str, Any],
) -> Entry:
    keywords, began = used_by(algorithm, options), monotonic()
    if time_limit is None and keywords.get("work_limit") is None:
        time_limit = DEFAULT_SECONDS
    keywords |= used_by(algorithm, {"time_limit": time_limit})
    try:
        result = solve(instance, algorithm=algorithm, **keywords)
    except PreconditionError as error:
        return Entry(name, label, monotonic() - began, error=error)
    return Entry(name, label, monotonic() - began, result)


def _by_function(name: str, label: str, instance: Instance, scheduler: Scheduler) -> Entry:
    began = monotonic()
    answer = schedule_from(scheduler, instance)
    seconds = monotonic() - began
    if not isinstance(answer, Fault):
        result = checked_result("external", answer, simple_bound(instance))
        return Entry(name, label, seconds, result)
    if isinstance(answer.cause, PreconditionError):
        return Entry(name, label, seconds, error=answer.cause)
    error = CheckError(f"the function {answer.reason}")
    error.__cause__ = answer.cause
    return Entry(name, label, seconds, error=error)
