"""A schedule with its claims and their certificate."""

import re
from collections.abc import Iterable
from fractions import Fraction
from functools import cached_property
from typing import Literal, SupportsIndex

from attrs import field, frozen

from dspcert.certificate.construction import LemmaStep
from dspcert.certificate.proof import LowerBound, Refutation
from dspcert.certificate.summary import summarize
from dspcert.model import InputError, Instance, Schedule
from dspcert.model.decimals import Number
from dspcert.model.numbers import integer, integers, rational
from dspcert.model.rounding import finest

StopReason = Literal[
    "optimal", "target_ratio", "time_limit", "work_limit", "stopped", "interrupted", "finished"
]


def _lemma_steps(values: Iterable[LemmaStep]) -> tuple[LemmaStep, ...]:
    return tuple(values)


def _guarantee(value: Fraction | int | None) -> Fraction | None:
    return None if value is None else rational(value, "guarantee")


@frozen
class Certificate:
    """The evidence in a result. `check` verifies all of it.

    refutation: the proof of the lower bound. The bound 0 needs none.
    lemma_steps: the stages by which one of the paper's algorithms built the schedule.
    guarantee: a ratio r with peak ≤ r × lower_bound. It is None where the algorithm promises
        nothing, or was stopped before it had proved its promise.
    """

    refutation: Refutation | None = None
    lemma_steps: tuple[LemmaStep, ...] = field(
        default=(), converter=_lemma_steps, repr=lambda steps: repr([s.kind for s in steps])
    )
    guarantee: Fraction | None = field(default=None, converter=_guarantee)


def _algorithm(value: str) -> str:
    if not isinstance(value, str) or not re.fullmatch(r"[a-z0-9-]{1,40}", value):
        raise InputError(
            f"algorithm must be a short name of lower-case letters, digits and hyphens, "
            f"got {value!r:.50}"
        )
    return value


def _starts(values: Iterable[int]) -> tuple[int, ...]:
    return integers(values, "a start")


def _peak(value: SupportsIndex) -> int:
    return integer(value, "peak", least=0)


def _lower_bound(value: SupportsIndex) -> int:
    return integer(value, "lower_bound", least=0)


@frozen
class Result:
    """A schedule, with its peak and a proved lower bound on the peak of any other.

    Every result that dspcert returns has passed `check`. One that you build, change or load has
    not. `str` gives a summary, and a notebook draws the schedule.

    The fields count slots and levels, and speak of the instance after any rounding. `real_starts`,
    `real_peak` and `real_lower_bound` are in your units, and speak of the tasks before rounding.

    instance: the tasks.
    algorithm: the name of what made the schedule.
    starts: the first slot of each task.
    peak: the highest total demand in any slot.
    lower_bound: no schedule has a lower peak than this.
    certificate: the proof of that bound, and what the algorithm promises.
    real_refutation: the proof of `real_lower_bound`, where something was rounded.
    stop_reason: why the run ended: "optimal", "target_ratio", "finished", "time_limit",
        "work_limit", "stopped" or "interrupted".
    seconds: how long the run took. This and `stop_reason` are neither saved nor compared, so a
        loaded result has None for both.
    """

    instance: Instance = field(repr=False)
    algorithm: str = field(converter=_algorithm)
    starts: tuple[int, ...] = field(converter=_starts, repr=False)
    peak: int = field(converter=_peak)
    lower_bound: int = field(converter=_lower_bound)
    certificate: Certificate = field(repr=False)
    real_refutation: Refutation | None = field(default=None, kw_only=True, repr=False)
    stop_reason: StopReason | None = field(default=None, kw_only=True, eq=False, repr=False)
    seconds: float | None = field(default=None, kw_only=True, eq=False, repr=False)

    @cached_property
    def schedule(self) -> Schedule:
        """The starts as a `Schedule`, which also gives the demand profile."""
        return Schedule(self.instance, self.starts)

    @property
    def is_optimal(self) -> bool:
        """Whether the peak equals the lower bound, for the instance after any rounding."""
        return self.peak == self.lower_bound

    @property
    def ratio(self) -> Fraction:
        """peak / lower_bound, which bounds peak / optimum. A positive optimum is at least 1."""
        return Fraction(1) if self.is_optimal else Fraction(self.peak, max(self.lower_bound, 1))

    @property
    def gap(self) -> Fraction:
        """(peak − lower_bound) / lower_bound."""
        return self.ratio - 1

    @property
    def is_rounded(self) -> bool:
        """Whether the instance differs from the user's own numbers by more than its units."""
        return self.instance.original is not None and not self.instance.original.is_exact

    @cached_property
    def real_starts(self) -> tuple[Number, ...]:
        """When each of the user's tasks starts, in their unit, counted from the origin."""
        original = self.instance.original
        return self.starts if original is None else original.starts_at(self.starts)

    @cached_property
    def real_peak(self) -> Number:
        """The peak of the user's own tasks and base load, in their unit."""
        if (original := self.instance.original) is None:
            return self.peak
        return original.peak(self.real_starts) if self.is_rounded else original.demand_at(self.peak)

    @cached_property
    def real_lower_bound(self) -> Number:
        """No schedule of the user's own tasks has a lower peak, even with starts between slots."""
        if (original := self.instance.original) is None:
            return self.lower_bound
        if original.is_exact:
            return original.demand_at(self.lower_bound)
        return finest(original).demand_at(LowerBound(self.real_refutation).value)

    @cached_property
    def peak_on_arrival(self) -> Number:
        """What `real_peak` would be if every task started as early as it may."""
        if (original := self.instance.original) is None:
            return Schedule(self.instance, self.instance.earliest).peak
        return original.peak([size.release or 0 for size in original.sizes])

    def __str__(self) -> str:
        return summarize(self)


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped an algorithm. `result` is the best checked result so far."""

    def __init__(self, result: Result) -> None:
        super().__init__(result)
        self.result = result
