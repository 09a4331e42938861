"""Theorem 21 (Steinberg): rectangles into a box, and the 2-approximation that follows."""

from collections.abc import Iterable
from fractions import Fraction

from dspcert.bounds.simple import simple_bound
from dspcert.certificate import Result
from dspcert.model import Instance, Schedule
from dspcert.model.numbers import integer, rational
from dspcert.paper.common.preconditions import conclusion_of, hypotheses_of, refuse_windows
from dspcert.paper.common.steps import doubled_bound
from dspcert.paper.theorem_21.boxes import require_packing, require_steinberg_condition
from dspcert.paper.theorem_21.procedures import Pair, steinberg_corners
from dspcert.paper.theorem_21.steps import BoxStep
from dspcert.results import checked_result


def pack_box(
    sizes: Iterable[Pair], width: Fraction | int, height: Fraction | int
) -> tuple[Pair, ...]:
    """Integer lower left corners (x, y) at which the (width, height) `sizes` lie apart in the box.

    With a and b the largest width and height and S the total area, it needs a ≤ width,
    b ≤ height and 2S + (2a − width)⁺ (2b − height)⁺ ≤ width · height.
    """
    width, height = rational(width, "the box's width"), rational(height, "the box's height")
    items = [(integer(w, "a width", least=0), integer(h, "a height", least=0)) for w, h in sizes]
    with hypotheses_of("Theorem 21"):
        require_steinberg_condition(items, width, height)
    with conclusion_of("Theorem 21"):
        corners = steinberg_corners(items, width, height)
        require_packing(range(len(items)), items, corners, width, height)
    return tuple(corners)


def box_step(
    schedule: Schedule,
    tasks: Iterable[int],
    width: Fraction | int,
    height: Fraction | int,
    *,
    left: int = 0,
) -> tuple[Schedule, BoxStep]:
    """Add `tasks` in a box that begins in slot `left`. The checker tests the step for overlaps."""
    instance, tasks = schedule.instance, tuple(tasks)
    width, height = Fraction(width), Fraction(height)
    sizes = [(instance.widths[task], instance.heights[task]) for task in tasks]
    with hypotheses_of("Theorem 21"):
        require_steinberg_condition(sizes, width, height)
    corners = steinberg_corners(sizes, width, height)
    after = schedule.placing({task: left + x for task, (x, _) in zip(tasks, corners, strict=True)})
    return after, BoxStep(tasks, left, width, height, [y for _, y in corners], after.starts)


def steinberg(instance: Instance) -> Result:
    """A schedule with peak ≤ 2·max(h_max, area/W) ≤ 2·lower_bound, from a geometric packing.

    The certificate's one lemma step holds each task's level in the box.
    """
    refuse_windows(instance, "steinberg")
    tasks, height = range(len(instance.tasks)), doubled_bound(instance)
    schedule, step = box_step(Schedule.empty(instance), tasks, instance.horizon, height)
    return checked_result(
        "steinberg", schedule, simple_bound(instance), lemma_steps=[step], guarantee=Fraction(2)
    )
