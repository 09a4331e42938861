"""The cases and rows of Theorem 25, and the rule for its whole construction.

`starts` is the partial schedule after the step.
"""

from bisect import bisect_right
from fractions import Fraction
from itertools import accumulate
from typing import ClassVar, Literal

from attrs import field, frozen

from dspcert.certificate import Result
from dspcert.certificate.construction import LemmaStep, Starts
from dspcert.checker.size import distinct
from dspcert.model import CheckError, Instance, Schedule
from dspcert.paper.common.fields import exact, partial, whole, wholes
from dspcert.paper.common.replay import (
    extended,
    require,
    require_no_windows,
    require_outcome,
    require_peak,
    require_starts,
    step_at,
)
from dspcert.paper.common.steps import (
    SortedFillStep,
    check_sorted_fill,
)
from dspcert.paper.theorem_21.steps import BoxStep, check_box
from dspcert.paper.theorem_25.lemma_26_steps import (
    LEMMA_26_STEPS,
    check_almost_all,
    weightless_placed,
)

RATIO = Fraction(3, 2)


WIDE_STRIP = 100
"""The two rows are for W > WIDE_STRIP·β·T, where no task is wider than W / WIDE_STRIP."""


ROW_HEIGHT = Fraction(49, 100)
"""Tasks taller than this share of T go in the rows."""


CROWDED = Fraction(9, 5)
"""Case 1 is when their widths add up to more than this many horizons."""


Case = Literal["almost-all", "rows-and-box", "rows-and-fill"]
"""The proof's case W ≤ 100·β·OPT, its Case 1, and its Case 2."""


@frozen
class CaseStep(LemmaStep):
    """The `case` that holds with `target` for the optimum. Tasks of height 0 start in slot 0.

    With all heights multiplied by `scale`, every other task has h ≤ w ≤ beta × h.
    """

    kind: ClassVar[str] = "aspect-case"
    statement: ClassVar[str] = "Theorem 25"
    target: int = field(converter=whole)
    beta: Fraction = field(converter=exact)
    scale: Fraction = field(converter=exact)
    case: Case
    starts: Starts = field(converter=partial, repr=False)

    def check_construction(self, result: Result) -> None:
        _check_theorem_25(result)


def aspect_of(instance: Instance) -> tuple[Fraction, Fraction]:
    """The least β, and the scale s, with s·h ≤ w ≤ β·s·h for all tasks of positive height."""
    sizes = distinct(zip(instance.widths, instance.heights, strict=True))
    ratios = [Fraction(width, height) for width, height in sizes if height] or [Fraction(1)]
    return max(ratios) / min(ratios), min(ratios)


def by_height(instance: Instance) -> list[int]:
    """The tasks of positive height, tallest first."""
    heights = instance.heights
    return sorted([task for task, h in enumerate(heights) if h], key=lambda task: -heights[task])


def _row_tasks(instance: Instance, target: int) -> list[int]:
    lowest = ROW_HEIGHT * target // 1
    return [task for task, height in enumerate(instance.heights) if height > lowest]


def case_of(instance: Instance, target: int) -> Case:
    beta, scale = aspect_of(instance)
    if instance.horizon <= WIDE_STRIP * beta * scale * target:
        return "almost-all"
    width = sum([instance.widths[task] for task in _row_tasks(instance, target)])
    return "rows-and-box" if width > CROWDED * instance.horizon else "rows-and-fill"


def check_case(instance: Instance, step: CaseStep) -> Schedule:
    require_no_windows(instance)
    beta, scale = aspect_of(instance)
    require(
        (step.beta, step.scale) == (beta, scale),
        f"the tasks have beta = {beta} at the scale {scale}, not {step.beta} at {step.scale}",
    )
    case = case_of(instance, step.target)
    require(step.case == case, f"the case for the target {step.target} is {case}")
    schedule = weightless_placed(instance)
    require_starts(schedule, step.starts)
    return schedule


@frozen
class RowStep(LemmaStep):
    """`tasks` run one after the other, in this order, from the slot `first`."""

    kind: ClassVar[str] = "row"
    statement: ClassVar[str] = "Theorem 25"
    tasks: tuple[int, ...] = field(converter=wholes, repr=False)
    first: int = field(converter=whole)
    starts: Starts = field(converter=partial, repr=False)


def rows_of(instance: Instance, target: int, first_width: int) -> list[tuple[int, list[int]]]:
    """The two rows as (first slot, tasks). The first is at most `first_width` wide."""
    order = by_height(instance)
    i1 = len(_row_tasks(instance, target))
    i2 = bisect_right(list(accumulate([instance.widths[task] for task in order])), first_width)
    if case_of(instance, target) == "rows-and-fill":
        return [(0, order[:i2]), (0, order[i2:i1])]
    rising = order[i2 + 1 : i1 - 1][::-1]
    width = sum([instance.widths[task] for task in rising])
    return [(0, order[:i2]), (instance.horizon - width, rising)]


def check_row(before: Schedule, step: RowStep) -> Schedule:
    after = extended(before, step.starts, step.tasks)
    slot = step.first
    for task in step.tasks:
        if after.starts[task] != slot:
            raise CheckError(
                f"{before.instance.label(task)} starts at {after.starts[task]}, "
                f"but its place in the row is {slot}"
            )
        slot += before.instance.widths[task]
    return after


def _check_theorem_25(result: Result) -> None:
    instance, steps = result.instance, result.certificate.lemma_steps
    with step_at(steps, 0, CaseStep) as choice:
        target = choice.target
        require(
            0 <= target <= result.lower_bound,
            f"the target {target} is not between 0 and the lower bound",
        )
        require(result.certificate.guarantee == RATIO, f"the guarantee is not {RATIO}")
        schedule = check_case(instance, choice)
    if choice.case == "almost-all":
        schedule, last = check_almost_all(instance, target, steps, 1), 1 + LEMMA_26_STEPS
    else:
        last = 3
        for index, expected in enumerate(rows_of(instance, target, instance.horizon), start=1):
            with step_at(steps, index, RowStep) as row:
                require((row.first, list(row.tasks)) == expected, "it is not the proof's row")
                schedule = check_row(schedule, row)
                require_peak(schedule, target if choice.case == "rows-and-box" else RATIO * target)
    if choice.case == "rows-and-fill":
        with step_at(steps, last, SortedFillStep) as fill:
            require(fill.limit == RATIO * target, f"the limit is not {RATIO} of the target")
            schedule = check_sorted_fill(schedule, fill)
    else:
        with step_at(steps, last, BoxStep) as box:
            require(
                schedule.peak + box.height <= RATIO * target,
                f"a box of height {box.height} on the peak {schedule.peak} "
                f"exceeds {RATIO} of the target {target}",
            )
            schedule = check_box(schedule, box)
    require_outcome(result, last + 1, schedule)
