"""Questions about the optimum that need no whole result. Every answer is checked."""

from dspcert.certificate import LowerBound, Refutation
from dspcert.checker import check_refutation
from dspcert.model import InputTypeError, Instance, Schedule
from dspcert.model.numbers import integer
from dspcert.search.budget import Budget
from dspcert.search.portfolio import Goal, Outcome, run_portfolio

DEFAULT_SECONDS = 10


def require_instance(instance: Instance) -> None:
    if not isinstance(instance, Instance):
        raise InputTypeError(
            f"instance must be an Instance, got {type(instance).__name__}; "
            "use dspcert.load_instance for files and dspcert.to_instance for tables"
        )


def default_limit(time_limit: float | None, work_limit: int | None) -> float | None:
    return DEFAULT_SECONDS if time_limit is None and work_limit is None else time_limit


def _checked(instance: Instance, budget: Budget, goal: Goal) -> Outcome:
    require_instance(instance)
    outcome = run_portfolio(instance, budget, goal)
    if outcome.was_interrupted:
        raise KeyboardInterrupt
    if outcome.bound.refutation is not None:
        check_refutation(instance, outcome.bound.refutation)
    return outcome


def best_lower_bound(
    instance: Instance, *, time_limit: float | None = None, work_limit: int | None = None
) -> LowerBound:
    """The best bound proved within the limits, which default to 10 s."""
    budget = Budget(default_limit(time_limit, work_limit), work_limit)
    return _checked(instance, budget, Goal()).bound


def raise_bound(
    instance: Instance,
    at_least: int,
    *,
    time_limit: float | None = None,
    work_limit: int | None = None,
) -> LowerBound:
    """Like `best_lower_bound`, but content with `at_least`, and with no limit by default."""
    return _checked(instance, Budget(time_limit, work_limit), Goal(ceiling=at_least)).bound


def decide(
    instance: Instance,
    capacity: int,
    *,
    time_limit: float | None = None,
    work_limit: int | None = None,
) -> Schedule | Refutation | None:
    """A schedule of peak at most `capacity`, a refutation of that or more, or None for "unknown".

    None comes only when a limit is reached; by default there is none.
    """
    capacity = integer(capacity, "capacity", least=0)
    goal = Goal(floor=capacity, ceiling=capacity + 1)
    outcome = _checked(instance, Budget(time_limit, work_limit), goal)
    if outcome.schedule.peak <= capacity:
        return outcome.schedule
    return outcome.bound.refutation if outcome.bound.value > capacity else None
