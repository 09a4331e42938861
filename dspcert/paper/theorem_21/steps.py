"""The step of Theorem 21, and its rule."""

from fractions import Fraction
from typing import ClassVar

from attrs import field, frozen

from dspcert.certificate import Result
from dspcert.certificate.construction import LemmaStep, Starts
from dspcert.model import CheckError, Schedule
from dspcert.paper.common.fields import exact, partial, whole, wholes
from dspcert.paper.common.replay import (
    extended,
    require_no_windows,
    require_outcome,
    step_at,
)
from dspcert.paper.common.steps import (
    require_doubled_bound,
)
from dspcert.paper.theorem_21.boxes import require_packing, require_steinberg_condition


@frozen
class BoxStep(LemmaStep):
    """`tasks` lie apart, as rectangles, in a box of `width` × `height` that begins in slot `left`.

    `floors` has the level of each one's lower side in the box, in the order of `tasks`.
    """

    kind: ClassVar[str] = "box"
    statement: ClassVar[str] = "Theorem 21"
    tasks: tuple[int, ...] = field(converter=wholes, repr=False)
    left: int = field(converter=whole)
    width: Fraction = field(converter=exact)
    height: Fraction = field(converter=exact)
    floors: tuple[int, ...] = field(converter=wholes, repr=False)
    starts: Starts = field(converter=partial, repr=False)

    def check_construction(self, result: Result) -> None:
        _check_theorem_21(result)


def check_box(before: Schedule, step: BoxStep) -> Schedule:
    """The step adds at most `step.height` to the demand of the box's slots, and none elsewhere."""
    instance = before.instance
    require_no_windows(instance)
    after = extended(before, step.starts, step.tasks)
    if not 0 <= step.left <= instance.horizon - step.width:
        raise CheckError(
            f"a box of width {step.width} at {step.left} leaves the horizon {instance.horizon}"
        )
    if len(step.floors) != len(step.tasks):
        raise CheckError(f"{len(step.floors)} floors for {len(step.tasks)} tasks")
    sizes = [(instance.widths[task], instance.heights[task]) for task in step.tasks]
    require_steinberg_condition(sizes, step.width, step.height)
    offsets = [start - step.left for t in step.tasks if (start := after.starts[t]) is not None]
    corners = list(zip(offsets, step.floors, strict=True))
    require_packing(step.tasks, sizes, corners, step.width, step.height)
    return after


def _check_theorem_21(result: Result) -> None:
    with step_at(result.certificate.lemma_steps, 0, BoxStep) as box:
        schedule = check_box(Schedule.empty(result.instance), box)
        require_doubled_bound(result.instance, "height", box.height)
    require_outcome(result, 1, schedule)
