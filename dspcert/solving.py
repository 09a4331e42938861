"""The ways to a result: by an algorithm's name, by search, or from a schedule made elsewhere."""

import time
import warnings
from collections.abc import Iterable, Mapping
from fractions import Fraction
from math import ceil
from typing import Any

from attrs import evolve

from dspcert.certificate import Interrupted, Result
from dspcert.certificate.result import StopReason
from dspcert.model import InputError, Instance, Schedule
from dspcert.model.numbers import integer, rational
from dspcert.results import checked_result, claimed_schedule
from dspcert.search import arguments
from dspcert.search.arguments import Manner, OnProgress, Ratio, default_limit, require_instance
from dspcert.search.budget import Budget, Stop, stopped_by
from dspcert.search.portfolio import Goal, Outcome, run_portfolio
from dspcert.search.wrapping_up import despite_ctrl_c

_SEARCH_KEYWORDS = (
    "time_limit", "work_limit", "seed", "target_ratio", "start", "workers", "on_progress",
)  # fmt: skip

_KEYWORDS: Mapping[str, tuple[str, ...]] = {
    "auto": _SEARCH_KEYWORDS,
    "exact": _SEARCH_KEYWORDS,
    "two-approx": (),
    "steinberg": (),
    "five-thirds": ("epsilon", "time_limit"),
    "short-tasks": ("epsilon", "time_limit", "seed"),
    "bounded-aspect": ("time_limit",),
    "nfdh": (),
    "ffdh": (),
}
"""What each algorithm uses. All but the searches are in `dspcert.paper` by these names."""

ALGORITHMS = tuple(_KEYWORDS)
"""The names that `solve` takes as its `algorithm`."""

_DEFAULT_EPSILON = Fraction(1, 10)


class IgnoredArgumentWarning(UserWarning):
    """`solve` was given an argument that the chosen algorithm does not use."""


def used_by(algorithm: str, keywords: Mapping[str, Any]) -> dict[str, Any]:
    """Those of the `keywords` for `solve` that the algorithm uses."""
    return {name: value for name, value in keywords.items() if name in _KEYWORDS[algorithm]}


def solve(
    instance: Instance,
    *,
    algorithm: str = "auto",
    epsilon: Ratio | None = None,
    time_limit: float | None = None,
    work_limit: int | None = None,
    seed: int = 0,
    target_ratio: Ratio | None = None,
    start: Schedule | Iterable[int | None] | None = None,
    workers: int | None = None,
    on_progress: OnProgress | None = None,
    stop: Stop | None = None,
) -> Result:
    """Find a schedule with a low peak, and prove a lower bound on the peak of any other.

    instance: the tasks and their horizon.
    algorithm: "auto" searches until its limit, and "exact" until the optimum is proved. Only these
        two take time windows. The paper's are "two-approx", "steinberg", "five-thirds",
        "short-tasks" and "bounded-aspect", and the shelf baselines "nfdh" and "ffdh".
    epsilon: the slack of five-thirds and short-tasks, as a Fraction or text; 1/10 by default.
    time_limit: seconds. By default 10 for auto without a work limit, and otherwise none. One
        schedule is built and checked even if that takes longer. Not for two-approx, steinberg,
        nfdh and ffdh, which always finish quickly.
    seed: decides the random choices of auto, exact and short-tasks.
    stop: a `threading.Event`. Set it, from any thread or from `on_progress`, to end the run as a
        time limit would.

    Only auto and exact use the rest.

    work_limit: stop after this much work, in units of about a millisecond on one core. Under it
        alone, the same seed always gives the same result.
    target_ratio: stop once peak ≤ target_ratio × lower_bound; that is then the guarantee.
    start: a schedule to improve on, or its starts. Tasks with None, or past its end, are new.
    workers: threads; by default one for each core. A work limit uses one.
    on_progress: gets a `Progress` in your thread, at each improvement and four times a second.

    Returns a checked `Result`. If the run ends before the algorithm has proved its promise, that
    is the best so far, with no `certificate.guarantee`; `stop_reason` says why.

    Raises InputError for a bad argument, PreconditionError for an instance that the algorithm does
    not accept, and on Ctrl-C `Interrupted`, which holds the best result. An argument that the
    algorithm does not use gives an `IgnoredArgumentWarning`; `target_ratio` and `start` raise.

    >>> from dspcert import Instance, Task
    >>> result = solve(Instance(5, [Task(2, 3), Task(2, 3), Task(2, 3)]))
    >>> result.peak, result.lower_bound, result.stop_reason
    (6, 6, 'optimal')
    """
    require_instance(instance)
    if algorithm not in ALGORITHMS:
        raise InputError(f"unknown algorithm {algorithm!r}; choose from {', '.join(ALGORITHMS)}")
    Budget(time_limit, stop=stop)  # Admits these two, also for an algorithm that ignores them.
    offered = {
        "epsilon": epsilon,
        "time_limit": time_limit,
        "work_limit": work_limit,
        "seed": integer(seed, "seed") or None,
        "target_ratio": target_ratio,
        "start": start,
        "workers": workers,
        "on_progress": on_progress,
    }
    given = {name: value for name, value in offered.items() if value is not None}
    for name in given:
        if name not in _KEYWORDS[algorithm]:
            _object_to(name, algorithm)
    if algorithm in ("auto", "exact"):
        search = auto if algorithm == "auto" else exact
        return search(instance, stop=stop, **used_by(algorithm, given))
    given["epsilon"] = _DEFAULT_EPSILON if epsilon is None else rational(epsilon, "epsilon")
    with stopped_by(stop):
        return _by_the_paper(instance, algorithm, used_by(algorithm, given))


def _object_to(keyword: str, algorithm: str) -> None:
    *others, last = [name for name in ALGORITHMS if keyword in _KEYWORDS[name]]
    users = f"{', '.join(others)} and {last}"
    if keyword in ("target_ratio", "start"):
        # Ignoring one of these would break a promise that the caller counts on.
        raise InputError(f"{keyword} is for {users}, not for {algorithm}")
    message = f"{algorithm} ignores {keyword}, which is for {users}"
    warnings.warn(message, IgnoredArgumentWarning, stacklevel=3)


def _by_the_paper(instance: Instance, algorithm: str, keywords: Mapping[str, Any]) -> Result:
    from dspcert import paper

    result: Result = getattr(paper, algorithm.replace("-", "_"))(instance, **keywords)
    return result


def auto(
    instance: Instance,
    *,
    time_limit: float | None = None,
    work_limit: int | None = None,
    seed: int = 0,
    target_ratio: Ratio | None = None,
    start: Schedule | Iterable[int | None] | None = None,
    workers: int | None = None,
    on_progress: OnProgress | None = None,
    stop: Stop | None = None,
) -> Result:
    """Search for the lowest peak and the highest bound within the limits. Honours time windows.

    instance: the tasks and their horizon.
    time_limit: seconds for search, proof and check; 10 unless a limit of either kind is given.
    work_limit: stop after this much work, in units of about a millisecond on one core. Under it
        alone, the same seed always gives the same result.
    seed: decides the search's random choices.
    target_ratio: stop once peak ≤ target_ratio × lower_bound; that is then the guarantee.
    start: a schedule to improve on, or its starts. Tasks with None, or past its end, are new.
        The result is never worse than its peak plus the heights of the new tasks.
    workers: threads; by default one for each core. A work limit uses one.
    on_progress: gets a `Progress` in your thread, at each improvement and four times a second.
    stop: a `threading.Event`. Set it, from any thread or from `on_progress`, to end the search.

    Returns the best checked `Result`. Raises InputError for a bad argument, and on Ctrl-C
    `Interrupted`, which holds that result.

    >>> from dspcert import Instance, Task
    >>> auto(Instance(4, [Task(2, 3), Task(2, 3), Task(1, 4, deadline=1)]), time_limit=5).peak
    6
    """
    budget = Budget(default_limit(time_limit, work_limit), work_limit, stop)
    ratio = arguments.target(target_ratio)
    return _by_search("auto", instance, budget, ratio, start, Manner(seed, workers, on_progress))


def exact(
    instance: Instance,
    *,
    time_limit: float | None = None,
    work_limit: int | None = None,
    seed: int = 0,
    target_ratio: Ratio | None = None,
    start: Schedule | Iterable[int | None] | None = None,
    workers: int | None = None,
    on_progress: OnProgress | None = None,
    stop: Stop | None = None,
) -> Result:
    """Search until the lowest peak is found and proved. Honours time windows.

    instance: the tasks and their horizon.
    time_limit: seconds for search, proof and check. By default there is none, and the problem is
        NP-hard.
    work_limit: stop after this much work, in units of about a millisecond on one core. Under it
        alone, the same seed always gives the same result.
    seed: decides the search's random choices.
    target_ratio: stop once peak ≤ target_ratio × lower_bound; that is then the guarantee.
    start: a schedule to improve on, or its starts. Tasks with None, or past its end, are new.
        The result is never worse than its peak plus the heights of the new tasks.
    workers: threads; by default one for each core. A work limit uses one.
    on_progress: gets a `Progress` in your thread, at each improvement and four times a second.
    stop: a `threading.Event`. Set it, from any thread or from `on_progress`, to end the search.

    Returns a checked `Result` with the guarantee 1, or, if it is ended early, the best so far with
    none. Raises InputError for a bad argument, and on Ctrl-C `Interrupted`, which holds the best.

    >>> from dspcert import Instance, Task
    >>> result = exact(Instance(2, [Task(1, height) for height in (3, 3, 2, 2, 2)]))
    >>> result.peak, result.is_optimal
    (6, True)
    """
    budget = Budget(time_limit, work_limit, stop)
    ratio = arguments.target(target_ratio) or Fraction(1)
    return _by_search("exact", instance, budget, ratio, start, Manner(seed, workers, on_progress))


def certify(
    instance: Instance,
    starts: Schedule | Iterable[int],
    *,
    time_limit: float | None = None,
    work_limit: int | None = None,
    target_ratio: Ratio | None = None,
    seed: int = 0,
    workers: int | None = None,
    on_progress: OnProgress | None = None,
    stop: Stop | None = None,
) -> Result:
    """Check a schedule of `instance` made elsewhere, and prove how far from optimal it can be.

    starts: the schedule, or a start for each task.
    time_limit: seconds for search, proof and check; 10 unless a limit of either kind is given.
    work_limit: stop after this much work, in units of about a millisecond on one core. Under it
        alone, the same seed always gives the same result.
    target_ratio: stop once peak ≤ target_ratio × lower_bound; that is then the guarantee.
    seed: decides the search's random choices.
    workers: threads; by default one for each core. A work limit uses one.
    on_progress: gets a `Progress` with your peak and the bound so far, in your thread.
    stop: a `threading.Event`. Set it, from any thread or from `on_progress`, to end the search.

    Returns a checked `Result` with your starts and the best bound found. Raises CheckError for
    starts that are not allowed, InputError for a bad argument, and on Ctrl-C `Interrupted`.

    >>> from dspcert import Instance, Task
    >>> result = certify(Instance(4, [Task(2, 3), Task(2, 3)]), [0, 1])
    >>> result.peak, result.lower_bound
    (6, 3)
    """
    budget = Budget(default_limit(time_limit, work_limit), work_limit, stop)
    require_instance(instance)
    ratio, manner = arguments.target(target_ratio), Manner(seed, workers, on_progress)
    schedule = claimed_schedule(instance, arguments.whole_starts(starts))
    if on_progress is not None:
        manner = evolve(manner, on_progress=lambda at: on_progress(evolve(at, peak=schedule.peak)))
    goal = Goal(ceiling=ceil(schedule.peak / (ratio or Fraction(1))))
    outcome = run_portfolio(instance, budget, goal, manner, schedule.starts)
    return _conclude("external", evolve(outcome, schedule=schedule), ratio, budget)


def _by_search(
    algorithm: str,
    instance: Instance,
    budget: Budget,
    ratio: Fraction | None,
    start: Schedule | Iterable[int | None] | None,
    manner: Manner,
) -> Result:
    require_instance(instance)
    starts = None if start is None else arguments.plan(instance, start).starts
    outcome = run_portfolio(instance, budget, Goal(ratio=ratio or Fraction(1)), manner, starts)
    return _conclude(algorithm, outcome, ratio, budget)


def _conclude(algorithm: str, outcome: Outcome, ratio: Fraction | None, budget: Budget) -> Result:
    def checked() -> Result:
        schedule, bound = outcome.schedule, outcome.bound
        is_poor = algorithm != "external" and schedule.peak > 2 * bound.value
        if is_poor and not schedule.instance.windowed:
            # Only a search that was cut very short is this bad.
            from dspcert.paper import two_approx

            schedule = two_approx(schedule.instance).schedule
        is_kept = ratio is not None and schedule.peak <= ratio * bound.value
        return checked_result(algorithm, schedule, bound, guarantee=ratio if is_kept else None)

    reason = "finished" if outcome.is_goal_reached else _limit_reached(budget)
    result, was_pressed = despite_ctrl_c(checked)
    if outcome.was_interrupted or was_pressed:
        raise Interrupted(_stamped(result, "interrupted", budget))
    if outcome.is_goal_reached and (result.is_optimal or result.certificate.guarantee):
        reason = "optimal" if result.is_optimal else "target_ratio"
    return _stamped(result, reason, budget)


def _limit_reached(budget: Budget) -> StopReason:
    if budget.is_stopped():
        return "stopped"
    return "work_limit" if budget.is_out_of_work() else "time_limit"


def _stamped(result: Result, reason: StopReason, budget: Budget) -> Result:
    return evolve(result, stop_reason=reason, seconds=time.monotonic() - budget.began)
