"""The first step of Corollary 7, and the rule for its construction."""

from typing import ClassVar

from attrs import field, frozen

from dspcert.certificate import Result
from dspcert.certificate.construction import LemmaStep, Starts
from dspcert.model import Instance, Schedule
from dspcert.paper.common.fields import partial
from dspcert.paper.common.replay import require_no_windows, require_outcome, require_starts, step_at
from dspcert.paper.common.steps import SortedFillStep, check_sorted_fill, require_doubled_bound


@frozen
class StackStep(LemmaStep):
    """The tasks wider than half the horizon start in slot 0."""

    kind: ClassVar[str] = "wide-stack"
    statement: ClassVar[str] = "Corollary 7"
    starts: Starts = field(converter=partial, repr=False)

    def check_construction(self, result: Result) -> None:
        _check_corollary_7(result)


def check_stack(instance: Instance, step: StackStep) -> Schedule:
    require_no_windows(instance)
    stack = Schedule(instance, [0 if 2 * w > instance.horizon else None for w in instance.widths])
    require_starts(stack, step.starts)
    return stack


def _check_corollary_7(result: Result) -> None:
    steps = result.certificate.lemma_steps
    with step_at(steps, 0, StackStep) as stack:
        schedule = check_stack(result.instance, stack)
    with step_at(steps, 1, SortedFillStep) as fill:
        schedule = check_sorted_fill(schedule, fill)
        require_doubled_bound(result.instance, "limit", fill.limit)
    require_outcome(result, 2, schedule)
