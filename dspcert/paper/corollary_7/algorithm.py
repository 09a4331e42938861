"""Corollary 7: the simple 2-approximation."""

from fractions import Fraction

from dspcert.bounds.simple import simple_bound
from dspcert.certificate import Result
from dspcert.model import Instance, Schedule
from dspcert.paper.common.fill import sorted_fill_step
from dspcert.paper.common.preconditions import refuse_windows
from dspcert.paper.common.steps import SortedFillStep, doubled_bound
from dspcert.paper.common.timing import timed
from dspcert.paper.corollary_7.steps import StackStep
from dspcert.results import checked_result


@timed
def two_approx(instance: Instance) -> Result:
    """Corollary 7: schedule any instance within twice the optimum, in O(n log n) time.

    The tasks wider than half the horizon W start in slot 0, and Lemma 6 adds the others.

    instance: the tasks. None may have a time window.

    Returns a checked `Result` with peak ≤ 2·max(h_max, area/W) ≤ 2 × lower_bound, where h_max is
    the greatest height. The paper also has the wide tasks' total height inside that maximum, but it
    is below 2·area/W. Raises PreconditionError for a time window.

    >>> from dspcert import Instance, Task
    >>> result = two_approx(Instance(4, [Task(2, 3), Task(2, 3), Task(4, 1)]))
    >>> result.peak, result.lower_bound
    (7, 4)
    """
    refuse_windows(instance, "two-approx")
    schedule, steps = stack_and_fill(instance)
    return checked_result(
        "two-approx", schedule, simple_bound(instance), lemma_steps=steps, guarantee=Fraction(2)
    )


def stack_and_fill(instance: Instance) -> tuple[Schedule, tuple[StackStep, SortedFillStep]]:
    """The schedule of `two_approx` and its steps, without the lower bound."""
    stack = Schedule(instance, [0 if 2 * w > instance.horizon else None for w in instance.widths])
    schedule, fill = sorted_fill_step(stack, doubled_bound(instance))
    return schedule, (StackStep(stack.starts), fill)
