"""The steps that several algorithms share, each with its rule.

`starts` is the partial schedule after the step. A rule takes the schedule before its step, and
returns the one after it.
"""

from fractions import Fraction
from typing import ClassVar

from attrs import field, frozen

from dspcert.certificate.construction import LemmaStep, Starts
from dspcert.model import CheckError, Instance, Schedule
from dspcert.paper.common.conditions import (
    require_lemma_6,
    require_lemma_12,
    require_pushable,
    require_pushed,
)
from dspcert.paper.common.fields import exact, partial, whole, wholes
from dspcert.paper.common.replay import extended, require_peak


@frozen
class PushStep(LemmaStep):
    """All tasks but the `pinned` move left until any further shift would pass `limit`."""

    kind: ClassVar[str] = "left-push"
    statement: ClassVar[str] = "Lemma 18"
    limit: Fraction = field(converter=exact)
    pinned: tuple[int, ...] = field(converter=wholes, repr=False)
    starts: Starts = field(converter=partial, repr=False)


def check_push(before: Schedule, step: PushStep) -> Schedule:
    require_pushable(before, step.limit, step.pinned)
    after = Schedule(before.instance, step.starts)
    require_pushed(before, after, step.limit, step.pinned)
    return after


@frozen
class SortedFillStep(LemmaStep):
    """The remaining tasks are added to a sorted schedule, at a peak of at most `limit`."""

    kind: ClassVar[str] = "sorted-fill"
    statement: ClassVar[str] = "Lemma 6"
    limit: Fraction = field(converter=exact)
    starts: Starts = field(converter=partial, repr=False)


def check_sorted_fill(before: Schedule, step: SortedFillStep) -> Schedule:
    require_lemma_6(before, step.limit)
    after = extended(before, step.starts, before.unplaced)
    require_peak(after, step.limit)
    return after


@frozen
class PartlySortedFillStep(LemmaStep):
    """The same for a ((1 + alpha)·target, t*)-sorted schedule, with t* the `pivot`."""

    kind: ClassVar[str] = "partly-sorted-fill"
    statement: ClassVar[str] = "Lemma 12"
    limit: Fraction = field(converter=exact)
    target: Fraction = field(converter=exact)
    alpha: Fraction = field(converter=exact)
    pivot: int = field(converter=whole)
    starts: Starts = field(converter=partial, repr=False)


def check_partly_sorted_fill(before: Schedule, step: PartlySortedFillStep) -> Schedule:
    require_lemma_12(before, step.limit, step.target, step.alpha, step.pivot)
    after = extended(before, step.starts, before.unplaced)
    for task in before.unplaced:
        if (start := after.starts[task]) is not None and start < step.pivot:
            raise CheckError(
                f"{before.instance.label(task)} starts at {start}, before t* = {step.pivot}"
            )
    require_peak(after, step.limit)
    return after


def doubled_bound(instance: Instance) -> Fraction:
    """2·max(h_max, area / W), the peak that both 2-approximations promise."""
    tallest = max(instance.heights, default=0)
    return 2 * max(Fraction(tallest), Fraction(instance.area, instance.horizon))


def require_doubled_bound(instance: Instance, name: str, value: Fraction) -> None:
    if value != (bound := doubled_bound(instance)):
        raise CheckError(f"the {name} is {value}, not 2 max(h_max, area / W) = {bound}")
