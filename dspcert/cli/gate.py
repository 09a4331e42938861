"""The search behind `dspcert check`, which is imported only when a certificate must be found."""

from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from math import ceil
from typing import Any

from attrs import evolve, frozen

from dspcert.bounds.simple import simple_bound
from dspcert.certificate import LowerBound, Refutation, Result
from dspcert.checker import check
from dspcert.cli import signals
from dspcert.cli.arguments import time_left
from dspcert.cli.live import live_line
from dspcert.formats.schedules.fitting import fitted_schedule
from dspcert.model import CheckError, InputError, Instance, Schedule
from dspcert.model.decimals import Number
from dspcert.model.rounding import finest, relaxed
from dspcert.results import checked_result


@frozen
class Budget:
    began: float
    time_limit: float | None
    work_limit: int | None

    def seconds(self) -> float | None:
        from dspcert.search.queries import default_limit

        limit = default_limit(self.time_limit, self.work_limit)
        return None if limit is None else time_left(limit, self.began)


def with_simple_bound(
    instance: Instance, starts: Sequence[Number], algorithm: str = "external"
) -> Result:
    """`starts` are in the user's units."""
    schedule = fitted_schedule(instance, starts)
    return checked_result(algorithm, schedule, simple_bound(schedule.instance))


def strengthen(
    result: Result, max_ratio: Fraction | None, budget: Budget
) -> tuple[Result, Result | None]:
    """The same schedule with a bound at least as high, and a schedule that refutes the ratio.

    Both are about the user's own numbers, so a rounded instance is searched in finer units.
    """
    from dspcert.search.queries import best_lower_bound, decide
    from dspcert.solving import certify

    if result.real_peak <= (max_ratio or 1) * result.real_lower_bound:
        return result, None
    problem, original = result.instance, result.instance.original
    if original is not None and result.is_rounded:
        problem = relaxed(original := finest(original))
    floor, unit = (0, 1) if original is None else (original.floor, original.units.height_unit)
    limits: dict[str, Any] = {
        "time_limit": budget.seconds(),
        "work_limit": budget.work_limit,
        "stop": signals.current().hold(),
    }
    with live_line("searching for a lower bound"):
        if max_ratio is None and result.is_rounded:
            return _with_bound(result, best_lower_bound(problem, **limits).refutation), None
        if max_ratio is None:
            found = certify(problem, result.starts, **limits)
            return _with_bound(result, found.certificate.refutation), None
        if result.real_peak < 0:
            return result, None
        # The ratio is violated exactly if some schedule has this peak or a lower one.
        answer = decide(problem, ceil((result.real_peak / max_ratio - floor) / unit) - 1, **limits)
    if not isinstance(answer, Schedule):
        return _with_bound(result, answer), None
    if original is None or not result.is_rounded:
        return result, checked_result("auto", answer, LowerBound(result.certificate.refutation))
    # Where even the finest units round something, the schedule may not fit the real tasks.
    with suppress(CheckError, InputError):
        starts = original.starts_at([start or 0 for start in answer.starts])
        return result, with_simple_bound(result.instance, starts, "auto")
    return result, None


def _with_bound(result: Result, refutation: Refutation | None) -> Result:
    bound = LowerBound(refutation)
    if result.is_rounded:
        if bound.value > LowerBound(result.real_refutation).value:
            check(result := evolve(result, real_refutation=refutation))
        return result
    if bound.value <= result.lower_bound:
        return result
    # Lemma steps speak of the old bound, so the schedule now stands as one made elsewhere.
    return checked_result("external", result.schedule, bound)
