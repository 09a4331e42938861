"""Theorem 21 (Steinberg): rectangles into a box, and the 2-approximation that follows."""

from collections.abc import Iterable
from fractions import Fraction

from dspcert.bounds.simple import simple_bound
from dspcert.certificate import Result
from dspcert.model import Instance, Schedule
from dspcert.model.numbers import integer, rational
from dspcert.paper.common.preconditions import conclusion_of, hypotheses_of, refuse_windows
from dspcert.paper.common.steps import doubled_bound
from dspcert.paper.common.timing import timed
from dspcert.paper.theorem_21.boxes import require_packing, require_steinberg_condition
from dspcert.paper.theorem_21.procedures import Pair, steinberg_corners
from dspcert.paper.theorem_21.steps import BoxStep
from dspcert.results import checked_result


def pack_box(
    sizes: Iterable[Pair], width: Fraction | int, height: Fraction | int
) -> tuple[Pair, ...]:
    """Theorem 21 (Steinberg): pack rectangles into a box, without slicing or overlap.

    sizes: the rectangles, as (width, height) in integers.
    width, height: the sides u and v of the box, which may be fractions.

    Returns the lower left corner (x, y) of each rectangle, in integers. With a and b the greatest
    width and height and S the total area, it raises PreconditionError unless a ≤ u, b ≤ v and 2S +
    max(2a − u, 0) · max(2b − v, 0) ≤ uv.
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


@timed
def steinberg(instance: Instance) -> Result:
    """Theorem 21 as an algorithm: schedule the tasks by packing them as rectangles in a box.

    instance: the tasks, in a horizon W. None may have a time window.

    Returns a checked `Result` with peak ≤ 2·max(h_max, area/W) ≤ 2 × lower_bound, where h_max is
    the greatest height. Its one lemma step holds each task's level in the box. Raises
    PreconditionError for a time window.

    >>> from dspcert import Instance, Task
    >>> result = steinberg(Instance(4, [Task(2, 3), Task(2, 3), Task(4, 1)]))
    >>> result.lower_bound, result.certificate.guarantee
    (4, Fraction(2, 1))
    """
    refuse_windows(instance, "steinberg")
    tasks, height = range(len(instance.tasks)), doubled_bound(instance)
    schedule, step = box_step(Schedule.empty(instance), tasks, instance.horizon, height)
    return checked_result(
        "steinberg", schedule, simple_bound(instance), lemma_steps=[step], guarantee=Fraction(2)
    )
