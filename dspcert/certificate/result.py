"""A schedule with its claims and their certificate."""

import re
from collections.abc import Iterable
from fractions import Fraction
from functools import cached_property
from typing import SupportsIndex

from attrs import field, frozen

from dspcert.certificate.construction import LemmaStep
from dspcert.certificate.proof import Refutation
from dspcert.certificate.summary import summarize
from dspcert.model import InputError, Instance, Schedule
from dspcert.model.numbers import integer, integers, rational


def _lemma_steps(values: Iterable[LemmaStep]) -> tuple[LemmaStep, ...]:
    return tuple(values)


def _guarantee(value: Fraction | int | None) -> Fraction | None:
    return None if value is None else rational(value, "guarantee")


@frozen
class Certificate:
    """The proof of the lower bound, the lemma steps taken, and the algorithm's promise.

    `guarantee` is a ratio r with peak ≤ r × lower_bound. It is None where the algorithm promises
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
    """The claim that `starts` schedule `instance` at `peak`, and none does below `lower_bound`.

    Every result that dspcert returns has passed `check`. One that you build or change has not.
    """

    instance: Instance = field(repr=False)
    algorithm: str = field(converter=_algorithm)
    starts: tuple[int, ...] = field(converter=_starts, repr=False)
    peak: int = field(converter=_peak)
    lower_bound: int = field(converter=_lower_bound)
    certificate: Certificate = field(repr=False)

    @cached_property
    def schedule(self) -> Schedule:
        return Schedule(self.instance, self.starts)

    @property
    def is_optimal(self) -> bool:
        return self.peak == self.lower_bound

    @property
    def ratio(self) -> Fraction:
        """peak / lower_bound, which bounds peak / optimum. A positive optimum is at least 1."""
        return Fraction(1) if self.is_optimal else Fraction(self.peak, max(self.lower_bound, 1))

    @property
    def gap(self) -> Fraction:
        """(peak − lower_bound) / lower_bound."""
        return self.ratio - 1

    def __str__(self) -> str:
        return summarize(self)

    def _repr_svg_(self) -> str | None:
        """The picture that notebooks show; None without Matplotlib."""
        from dspcert.plot.notebook import notebook_svg

        return notebook_svg(self)


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped an algorithm. `result` is the best checked result so far."""

    def __init__(self, result: Result) -> None:
        super().__init__(result)
        self.result = result
