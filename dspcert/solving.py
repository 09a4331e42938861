"""The ways to a result: by an algorithm's name, by search, or from a schedule made elsewhere."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from math import ceil

from dspcert.certificate import Interrupted, Result
from dspcert.model import InputError, Instance, Schedule
from dspcert.model.numbers import integer, integers, rational
from dspcert.results import checked_result, claimed_schedule
from dspcert.search.budget import Budget, seconds
from dspcert.search.portfolio import Goal, Outcome, run_portfolio
from dspcert.search.progress import Progress
from dspcert.search.queries import default_limit, require_instance

ALGORITHMS = (
    "auto", "exact", "two-approx", "steinberg", "five-thirds", "short-tasks", "bounded-aspect",
)  # fmt: skip

_DEFAULT_EPSILON = Fraction(1, 10)

Ratio = Fraction | int | str
OnProgress = Callable[[Progress], object]


def solve(
    instance: Instance,
    *,
    algorithm: str = "auto",
    epsilon: Ratio | None = None,
    time_limit: float | None = None,
    work_limit: int | None = None,
    seed: int = 0,
    target_ratio: Ratio | None = None,
    start: Schedule | Iterable[int] | None = None,
    workers: int | None = None,
    on_progress: OnProgress | None = None,
) -> Result:
    """Schedule `instance` by one of `ALGORITHMS`, and return the checked result.

    `epsilon` (default 1/10) is for five-thirds and short-tasks. `work_limit`, `target_ratio`,
    `start`, `workers` and `on_progress` are for `auto` and `exact`, and described at `auto`.
    An algorithm that runs out of time before it has proved its promise returns its best result,
    with no `certificate.guarantee`. Ctrl-C raises `Interrupted`, which holds the best result.
    """
    require_instance(instance)
    if algorithm not in ALGORITHMS:
        raise InputError(f"unknown algorithm {algorithm!r}; choose from {', '.join(ALGORITHMS)}")
    if algorithm in ("auto", "exact"):
        return (auto if algorithm == "auto" else exact)(
            instance,
            time_limit=time_limit,
            work_limit=work_limit,
            seed=seed,
            target_ratio=target_ratio,
            start=start,
            workers=workers,
            on_progress=on_progress,
        )
    # Ignoring one of these would break a promise that the caller counts on.
    for name, value in (("target_ratio", target_ratio), ("start", start)):
        if value is not None:
            raise InputError(f"{name} is for auto and exact, not for {algorithm}")
    seconds(time_limit)
    slack = _DEFAULT_EPSILON if epsilon is None else rational(epsilon, "epsilon")
    return _by_the_paper(instance, algorithm, slack, time_limit, integer(seed, "seed"))


def _by_the_paper(
    instance: Instance, algorithm: str, epsilon: Fraction, time_limit: float | None, seed: int
) -> Result:
    from dspcert import paper

    if algorithm == "two-approx":
        return paper.two_approx(instance)
    if algorithm == "steinberg":
        return paper.steinberg(instance)
    if algorithm == "five-thirds":
        return paper.five_thirds(instance, epsilon=epsilon, time_limit=time_limit)
    if algorithm == "short-tasks":
        return paper.short_tasks(instance, epsilon=epsilon, seed=seed, time_limit=time_limit)
    return paper.bounded_aspect(instance, time_limit=time_limit)


def auto(
    instance: Instance,
    *,
    time_limit: float | None = None,
    work_limit: int | None = None,
    seed: int = 0,
    target_ratio: Ratio | None = None,
    start: Schedule | Iterable[int] | None = None,
    workers: int | None = None,
    on_progress: OnProgress | None = None,
) -> Result:
    """The lowest peak and the highest bound found within the limits. Time windows are honoured.

    time_limit: seconds for search, proof and check; 10 unless a limit of either kind is given.
    work_limit: a budget that ignores the clock, in units of roughly a millisecond on one core.
        Under it alone, a seed gives the same result every time.
    target_ratio: stop once peak ≤ target_ratio × lower_bound; that is then the guarantee.
    start: a schedule, or its starts. The result is never worse.
    workers: threads; by default one for each core.
    on_progress: called in the caller's thread at each improvement, and four times a second.
    """
    budget = Budget(default_limit(time_limit, work_limit), work_limit)
    ratio = _ratio(target_ratio)
    return _by_search("auto", instance, budget, ratio, seed, start, workers, on_progress)


def exact(
    instance: Instance,
    *,
    time_limit: float | None = None,
    work_limit: int | None = None,
    seed: int = 0,
    target_ratio: Ratio | None = None,
    start: Schedule | Iterable[int] | None = None,
    workers: int | None = None,
    on_progress: OnProgress | None = None,
) -> Result:
    """The optimum with its proof, or at a limit the best checked result. See `auto`.

    By default there is no limit, and the problem is NP-hard.
    """
    budget, ratio = Budget(time_limit, work_limit), _ratio(target_ratio) or Fraction(1)
    return _by_search("exact", instance, budget, ratio, seed, start, workers, on_progress)


def certify(
    instance: Instance,
    starts: Schedule | Iterable[int],
    *,
    time_limit: float | None = None,
    work_limit: int | None = None,
    target_ratio: Ratio | None = None,
) -> Result:
    """A checked result for a schedule made elsewhere, which stays as it is, with our best bound.

    Starts that are not allowed raise CheckError. The limits and `target_ratio` are those of `auto`.
    """
    budget = Budget(default_limit(time_limit, work_limit), work_limit)
    require_instance(instance)
    ratio, given = _ratio(target_ratio), _starts_of(starts)
    schedule = claimed_schedule(instance, given)
    goal = Goal(ceiling=ceil(schedule.peak / (ratio or Fraction(1))))
    outcome = run_portfolio(instance, budget, goal, start=given)
    return _conclude("external", schedule, outcome, ratio)


def _ratio(value: Ratio | None) -> Fraction | None:
    ratio = None if value is None else rational(value, "target_ratio")
    if ratio is not None and ratio < 1:
        raise InputError(f"target_ratio must be at least 1, got {ratio}")
    return ratio


def _starts_of(starts: Schedule | Iterable[int]) -> tuple[int, ...]:
    if not isinstance(starts, Schedule | Iterable):
        raise InputError(f"the starts must be a list of integers, got {type(starts).__name__}")
    return integers(starts.starts if isinstance(starts, Schedule) else starts, "a start")


def _by_search(
    algorithm: str,
    instance: Instance,
    budget: Budget,
    ratio: Fraction | None,
    seed: int,
    start: Schedule | Iterable[int] | None,
    workers: int | None,
    on_progress: OnProgress | None,
) -> Result:
    require_instance(instance)
    starts = None if start is None else _starts_of(start)
    if starts is not None:
        Schedule(instance, starts)
    outcome = run_portfolio(
        instance,
        budget,
        Goal(ratio=ratio or Fraction(1)),
        seed=integer(seed, "seed"),
        start=starts,
        workers=None if workers is None else integer(workers, "workers", least=1),
        on_progress=on_progress,
    )
    schedule = outcome.schedule
    if schedule.peak > 2 * outcome.bound.value and not instance.windowed:
        # Only a search that was cut very short is this bad.
        from dspcert.paper import two_approx

        schedule = two_approx(instance).schedule
    return _conclude(algorithm, schedule, outcome, ratio)


def _conclude(
    algorithm: str, schedule: Schedule, outcome: Outcome, ratio: Fraction | None
) -> Result:
    is_kept = ratio is not None and schedule.peak <= ratio * outcome.bound.value
    result = checked_result(
        algorithm, schedule, outcome.bound, guarantee=ratio if is_kept else None
    )
    if outcome.was_interrupted:
        raise Interrupted(result)
    return result
