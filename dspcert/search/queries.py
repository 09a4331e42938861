"""Questions about the optimum that need no whole result. Every answer is checked."""

from dspcert.certificate import LowerBound, Refutation
from dspcert.checker import check_refutation
from dspcert.model import Instance, Schedule
from dspcert.model.numbers import integer
from dspcert.search.arguments import (
    Manner,
    OnProgress,
    default_limit,
    require_instance,
)
from dspcert.search.budget import Budget, Stop
from dspcert.search.portfolio import Goal, Outcome, run_portfolio

__all__ = ["best_lower_bound", "decide", "default_limit", "require_instance"]


def _checked(instance: Instance, budget: Budget, goal: Goal, manner: Manner) -> Outcome:
    require_instance(instance)
    outcome = run_portfolio(instance, budget, goal, manner)
    if outcome.was_interrupted:
        raise KeyboardInterrupt
    if outcome.bound.refutation is not None:
        check_refutation(instance, outcome.bound.refutation)
    return outcome


def best_lower_bound(
    instance: Instance,
    *,
    time_limit: float | None = None,
    work_limit: int | None = None,
    seed: int = 0,
    workers: int | None = None,
    on_progress: OnProgress | None = None,
    stop: Stop | None = None,
) -> LowerBound:
    """Prove as high a lower bound on the peak of `instance` as the limits allow.

    time_limit: seconds for search and check; 10 unless a limit of either kind is given.
    work_limit: stop after this much work, in units of about a millisecond on one core. Under it
        alone, the same seed always gives the same answer.
    seed: decides the search's random choices.
    workers: threads; by default one for each core. A work limit uses one.
    on_progress: gets a `Progress` in your thread, at each improvement and four times a second.
    stop: a `threading.Event`. Set it, from any thread or from `on_progress`, to end the search.

    Returns a `LowerBound`: its `value`, and the checked `refutation` of one less.
    Raises InputError for a bad argument.

    >>> from dspcert import Instance, Task
    >>> best_lower_bound(Instance(5, [Task(2, 3), Task(2, 3), Task(2, 3)])).value
    6
    """
    budget = Budget(default_limit(time_limit, work_limit), work_limit, stop)
    return _checked(instance, budget, Goal(), Manner(seed, workers, on_progress)).bound


def decide(
    instance: Instance,
    capacity: int,
    *,
    time_limit: float | None = None,
    work_limit: int | None = None,
    seed: int = 0,
    workers: int | None = None,
    on_progress: OnProgress | None = None,
    stop: Stop | None = None,
) -> Schedule | Refutation | None:
    """Find out whether `instance` has a schedule whose peak is at most `capacity`.

    time_limit: seconds for search and check. By default there is none, and the problem is NP-hard.
    work_limit: stop after this much work, in units of about a millisecond on one core. Under it
        alone, the same seed always gives the same answer.
    seed: decides the search's random choices.
    workers: threads; by default one for each core. A work limit uses one.
    on_progress: gets a `Progress` in your thread, at each improvement and four times a second.
    stop: a `threading.Event`. Set it, from any thread or from `on_progress`, to end the search.

    Returns such a `Schedule`, or a checked `Refutation` of that capacity or a higher one, or None
    if a limit or `stop` came first. Raises InputError for a bad argument.

    >>> from dspcert import Instance, Task
    >>> instance = Instance(5, [Task(2, 3), Task(2, 3), Task(2, 3)])
    >>> decide(instance, 6).peak
    6
    >>> decide(instance, 5).capacity
    5
    """
    capacity = integer(capacity, "capacity", least=0)
    goal, budget = Goal(floor=capacity, ceiling=capacity + 1), Budget(time_limit, work_limit, stop)
    outcome = _checked(instance, budget, goal, Manner(seed, workers, on_progress))
    if outcome.schedule.peak <= capacity:
        return outcome.schedule
    return outcome.bound.refutation if outcome.bound.value > capacity else None
