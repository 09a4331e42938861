"""Rules that hold for one solution: the one whose list of starts is lexicographically least.

If the relaxation has a solution it has that one, so the rules are sound together.
"""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from itertools import groupby

from dspcert.certificate.proof import GapStep, Nogood, TwinStep
from dspcert.checker.relaxation import Relaxation, require_task
from dspcert.model import CheckError

MAX_PUSHED_STARTS = 2**16


def pushed_starts(problem: Relaxation, spend: Callable[[int], object] = int) -> list[int]:
    """A release plus the widths of some tasks: where a task that cannot move left starts.

    The sums are kept in order, and not in a set, as their hashes can be made to collide.
    """
    last = max(problem.latest, default=0)
    starts = [start for start, _ in groupby(sorted(problem.earliest))]
    idle = None
    for width in sorted(problem.widths):
        if width == idle:
            continue  # An equal width has just added nothing.
        spend(len(starts) // 4)
        later = [start + width for start in starts if start + width <= last]
        merged = [start for start, _ in groupby(sorted(starts + later))]
        idle, starts = width if len(merged) == len(starts) else None, merged
        if len(starts) > MAX_PUSHED_STARTS:
            raise CheckError(f"there are more than {MAX_PUSHED_STARTS} left-pushed starts")
    return starts


def gap_nogood(problem: Relaxation, step: GapStep, starts: Sequence[int]) -> Nogood:
    require_task(step.task, len(problem.widths))
    following = bisect_left(starts, step.first)
    if following < len(starts) and starts[following] <= step.last:
        raise CheckError(
            f"the left-pushed start {starts[following]} lies in {step.first}..{step.last}"
        )
    return ((step.task, step.first, step.last),)


def twin_nogood(problem: Relaxation, step: TwinStep) -> Nogood:
    """Exchanging the starts of the two would give a lesser list."""
    earlier, later = step.earlier, step.later
    if not 0 <= earlier < later < len(problem.widths):
        raise CheckError(f"{earlier} and {later} are not two tasks in rising order")
    for values in (problem.widths, problem.heights, problem.earliest, problem.latest):
        if values[earlier] != values[later]:
            raise CheckError(f"tasks {earlier} and {later} differ in size or in time window")
    return ((earlier, step.slot + 1, problem.horizon), (later, 0, step.slot))


def mirror_nogood(problem: Relaxation) -> Nogood:
    """Reversing time would give a lesser list."""
    require_task(0, len(problem.widths))
    for task, width in enumerate(problem.widths):
        if problem.earliest[task] + problem.latest[task] + width != problem.horizon:
            raise CheckError(f"the time window of task {task} changes when time is reversed")
    return ((0, (problem.horizon - problem.widths[0]) // 2 + 1, problem.horizon),)
