"""Theorem 25 where the horizon is long: the tallest tasks in two rows, and the rest above them."""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate

from dspcert.bounds.simple import uniform
from dspcert.certificate import LemmaStep, LowerBound, MeasureStep, Refutation
from dspcert.model import Instance, PreconditionError, Profile, Schedule
from dspcert.model.numbers import integer
from dspcert.paper.common.fill import sorted_fill_step
from dspcert.paper.common.preconditions import refuse_windows
from dspcert.paper.theorem_21.algorithm import box_step
from dspcert.paper.theorem_25.lemma_26_steps import weightless_placed
from dspcert.paper.theorem_25.steps import RATIO, WIDE_STRIP, RowStep, by_height, case_of, rows_of


def tallest_in_rows(instance: Instance, target: int, *, as_printed: bool = False) -> Schedule:
    """Lay the tallest tasks in two rows, as Cases 1 and 2 in the proof of Theorem 25 do.

    instance: the tasks, without time windows. The horizon W must be above 100·β·T, for the aspect
        ratio β.
    target: T, which stands for the optimum.
    as_printed: end the first row where its width is less than W, as the paper's text does. The rows
        can then reach twice the optimum. By default the width may equal W.

    Returns the partial schedule of the two rows. Raises PreconditionError if the horizon is too
    short, or the tall tasks alone show that T is below the optimum.
    """
    refuse_windows(instance, "Theorem 25")
    target = integer(target, "target", least=0)
    least = max([_crowding_bound(instance).value, *instance.heights])
    if target < least:
        raise PreconditionError(f"the target {target} is too low: the optimum is at least {least}")
    if case_of(instance, target) == "almost-all":
        raise PreconditionError(
            f"the two rows need a horizon above {WIDE_STRIP} x target x the greatest width / height"
        )
    return _lay(instance, rows_of(instance, target, instance.horizon - as_printed))[0]


def place_in_rows(instance: Instance, target: int) -> tuple[Schedule, list[LemmaStep]] | LowerBound:
    """A whole schedule of peak at most 3/2 × target, or a bound above the target.

    The target is at least Proposition 4's bound, and W > 100·β·target.
    """
    if (bound := _crowding_bound(instance)).value > target:
        return bound
    rows = rows_of(instance, target, instance.horizon)
    schedule, steps = _lay(instance, rows)
    if case_of(instance, target) == "rows-and-fill":
        schedule, fill = sorted_fill_step(schedule, RATIO * target)
        return schedule, [*steps, fill]
    if schedule.peak > target:
        return _overlap_bound(schedule, rows[0][1], rows[1][1])
    schedule, box = box_step(schedule, schedule.unplaced, instance.horizon, (RATIO - 1) * target)
    return schedule, [*steps, box]


def _lay(
    instance: Instance, rows: Sequence[tuple[int, Sequence[int]]]
) -> tuple[Schedule, list[LemmaStep]]:
    schedule = weightless_placed(instance)
    steps: list[LemmaStep] = []
    for first, tasks in rows:
        starts = accumulate([instance.widths[task] for task in tasks], initial=first)
        schedule = schedule.placing(dict(zip(tasks, starts, strict=False)))
        steps.append(RowStep(tasks, first, schedule.starts))
    return schedule, steps


def _crowding_bound(instance: Instance) -> LowerBound:
    """Tasks with a total width above kW put k + 1 of them in some slot. The proof uses k = 1, 2."""
    order = by_height(instance)
    ends = list(accumulate([instance.widths[task] for task in order]))
    best = LowerBound()
    for rows in (1, 2):
        if (last := bisect_right(ends, rows * instance.horizon)) < len(order):
            height = instance.heights[order[last]]
            levels = [row * height - 1 for row in range(1, rows + 1)]
            bound = _by_levels(instance, (rows + 1) * height - 1, levels)
            best = max(best, bound, key=lambda found: found.value)
    return best


def _overlap_bound(schedule: Schedule, lower: Sequence[int], upper: Sequence[int]) -> LowerBound:
    """The proof's contradiction for the two tasks p and q of Case 1 that meet at the peak.

    Below h(p) + h(q) and 3h(q), a task up to p has its slots to itself, and those up to q share
    them in pairs at most. Counting the first twice, they are wider than 2W.
    """
    instance = schedule.instance
    slot = next(start for start, _, level in schedule.profile.segments() if level == schedule.peak)

    def height_at_peak(row: Sequence[int]) -> int:
        return next(
            instance.heights[task]
            for task in row
            if (start := schedule.starts[task]) is not None
            and start <= slot < start + instance.widths[task]
        )

    tall, short = height_at_peak(lower), height_at_peak(upper)
    capacity = min(tall + short, 3 * short) - 1
    return _by_levels(instance, capacity, [short - 1, capacity - short])


def _by_levels(instance: Instance, capacity: int, levels: Sequence[int]) -> LowerBound:
    demand = Profile.of_blocks(capacity, [(level, 1, 1) for level in levels])
    return LowerBound(Refutation(capacity, [MeasureStep(uniform(instance.horizon), demand)]))
