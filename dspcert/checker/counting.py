"""The counting rule: each task has its own weights, and a slot carries only whole tasks."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate, pairwise
from operator import gt

from attrs import frozen

from dspcert.certificate.proof import CountStep, Nogood
from dspcert.checker.measures import least_masses
from dspcert.checker.relaxation import Relaxation, require_distinct_tasks
from dspcert.model import CheckError, Profile

Spend = Callable[[int], object]
"""Is told of work before it is done, and raises CheckError if that is too much."""


def frontier_of(
    groups: Iterable[tuple[int, Sequence[int]]], room: int, rate: int, spend: Spend
) -> list[tuple[int, int]]:
    """The (height, gain) of the sets within `room` that no other beats in both, lowest first.

    A set's gain is its weight less `rate` times its height. A group is the weight of one of its
    tasks, and their heights. Of any number of them, the lowest are the best.
    """
    frontier = [(0, 0)]
    for weight, heights in groups:
        gaining = sorted([height for height in heights if weight > rate * height])
        stacks = [stack for stack in accumulate(gaining, initial=0) if stack <= room]
        if len(stacks) == 1:
            continue
        spend(len(frontier) * len(stacks))
        sets = [
            (height + stack, total + copies * weight - rate * stack)
            for copies, stack in enumerate(stacks)
            for height, total in frontier
            if height + stack <= room
        ]
        frontier = []
        for height, total in sorted(sets, key=lambda pair: (pair[0], -pair[1])):
            if not frontier or total > frontier[-1][1]:
                frontier.append((height, total))
    return frontier


@frozen
class _Slot:
    """What one slot of a stretch can carry."""

    certain: frozenset[int]
    room: int
    stacks: list[int]
    loads: list[int]
    """The most weight, if the free tasks of the groups are no higher together than that stack."""

    def load(self, taken: int) -> int:
        """The most weight beside tasks in no group that take `taken` of the room."""
        return self.loads[bisect_right(self.stacks, self.room - taken) - 1]


def _require_well_formed(problem: Relaxation, step: CountStep) -> None:
    if min(step.lengths, default=0) < 1 or sum(step.lengths) != problem.horizon:
        raise CheckError(f"the stretches must be positive, and cover the {problem.horizon} slots")
    if len(step.weights) != len(step.groups):
        raise CheckError(f"{len(step.weights)} rows of weights for {len(step.groups)} groups")
    for row in (step.rates, *step.weights):
        if len(row) != len(step.lengths) or min(row) < 0:
            raise CheckError(
                "the rates and each row of weights need a number >= 0 for each stretch"
            )
    count = len(step.lengths)
    if not 0 <= 2 * step.paired <= count or (
        step.lengths[: step.paired] != step.lengths[count - step.paired :]
    ):
        raise CheckError(f"the first {step.paired} stretches do not match as many at the end")
    grouped = tuple([task for group in step.groups for task in group])
    require_distinct_tasks(grouped, len(problem.widths))


def count_nogood(problem: Relaxation, step: CountStep, spend: Spend) -> Nogood:
    """Add up the weights of a solution by tasks, and by slots."""
    _require_well_formed(problem, step)
    widths, heights = problem.widths, problem.heights
    firsts, lasts = problem.narrowed(step.bounds)
    if any(map(gt, firsts, lasts)):
        return step.bounds  # One task alone has no place.
    grouped = {task for group in step.groups for task in group}
    others = [task for task in range(len(widths)) if task not in grouped]

    def masses(row: Sequence[int], tasks: Sequence[int]) -> list[int]:
        measure = Profile(zip(step.lengths, row, strict=True))
        return least_masses(measure, [(widths[task], firsts[task], lasts[task]) for task in tasks])

    needed = sum([heights[t] * m for t, m in zip(others, masses(step.rates, others), strict=True)])
    needed += sum([sum(masses(*pair)) for pair in zip(step.weights, step.groups, strict=True)])

    # A task is certain to run from its last start to its first end.
    sure = [task for task, width in enumerate(widths) if lasts[task] < firsts[task] + width]
    slots = []
    for k, (start, end) in enumerate(pairwise(accumulate(step.lengths, initial=0))):
        certain = frozenset([t for t in sure if lasts[t] <= start and end <= firsts[t] + widths[t]])
        room, rate = problem.capacity - sum([heights[task] for task in certain]), step.rates[k]
        if room < 0:
            return step.bounds
        base, free = rate * sum([heights[task] for task in certain - grouped]), []
        for row, group in zip(step.weights, step.groups, strict=True):
            base += row[k] * len(certain.intersection(group))
            free.append((row[k], [heights[task] for task in group if task not in certain]))
        frontier = frontier_of(free, room, rate, spend)
        loads = [base + rate * room + gain for _, gain in frontier]
        slots.append(_Slot(certain, room, [height for height, _ in frontier], loads))

    lone = range(step.paired, len(slots) - step.paired)
    available = sum([step.lengths[k] * slots[k].load(0) for k in lone])
    distance = problem.horizon - sum(step.lengths[: step.paired])
    for length, left, right in zip(step.lengths, slots, slots[lone.stop :], strict=False):
        # A task that is as wide as the distance between two slots runs in one of them.
        either = left.certain | right.certain
        spanning = [heights[t] for t in others if widths[t] >= distance and t not in either]
        total, sums = sum(spanning), frontier_of([(h, [h]) for h in spanning], left.room, 0, spend)
        splits = [left.load(x) + right.load(total - x) for x, _ in sums if total - x <= right.room]
        if not splits:
            return step.bounds
        available += length * max(splits)
    if needed <= available:
        raise CheckError(
            f"the tasks weigh {needed}, which does not exceed the {available} that the slots carry"
        )
    return step.bounds
