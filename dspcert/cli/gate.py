"""The search behind `dspcert check`, which is imported only when a certificate must be found."""

from collections.abc import Sequence
from fractions import Fraction
from math import ceil

from attrs import frozen

from dspcert.bounds.simple import simple_bound
from dspcert.certificate import LowerBound, Refutation, Result
from dspcert.cli.arguments import time_left
from dspcert.cli.live import live_line
from dspcert.model import Instance, Schedule
from dspcert.results import checked_result, claimed_schedule


@frozen
class Budget:
    began: float
    time_limit: float | None
    work_limit: int | None

    def seconds(self) -> float | None:
        from dspcert.search.queries import default_limit

        limit = default_limit(self.time_limit, self.work_limit)
        return None if limit is None else time_left(limit, self.began)


def with_simple_bound(instance: Instance, starts: Sequence[int]) -> Result:
    return checked_result("external", claimed_schedule(instance, starts), simple_bound(instance))


def strengthen(
    result: Result, max_ratio: Fraction | None, budget: Budget
) -> tuple[Result, Result | None]:
    """The same schedule with a bound at least as high, and a schedule that refutes the ratio."""
    from dspcert.search.queries import decide
    from dspcert.solving import certify

    if result.ratio <= (max_ratio or 1):
        return result, None
    with live_line("searching for a lower bound"):
        if max_ratio is None:
            found = certify(
                result.instance,
                result.starts,
                time_limit=budget.seconds(),
                work_limit=budget.work_limit,
            )
            return _with_bound(result, found.certificate.refutation), None
        # The ratio is violated exactly if some schedule has this peak or a lower one.
        capacity = ceil(result.peak / max_ratio) - 1
        answer = decide(
            result.instance, capacity, time_limit=budget.seconds(), work_limit=budget.work_limit
        )
    if isinstance(answer, Schedule):
        return result, checked_result("auto", answer, LowerBound(result.certificate.refutation))
    return _with_bound(result, answer), None


def _with_bound(result: Result, refutation: Refutation | None) -> Result:
    bound = LowerBound(refutation)
    if bound.value <= result.lower_bound:
        return result
    # Lemma steps speak of the old bound, so the schedule now stands as one made elsewhere.
    return checked_result("external", result.schedule, bound)
