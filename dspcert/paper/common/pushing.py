"""Left-shifting and π-left-pushing (Section 2.1, Lemmas 18 and 19)."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import floor

from dspcert.model import PreconditionError, Schedule
from dspcert.model.errors import require_type
from dspcert.model.numbers import integer, integers, rational
from dspcert.paper.common.conditions import require_pushable, require_pushed
from dspcert.paper.common.preconditions import conclusion_of, hypotheses_of, refuse_windows
from dspcert.paper.common.replay import require_tasks
from dspcert.paper.common.skyline import Skyline

Block = tuple[int, int, int]
"""(start, width, height)."""


def left_shift(schedule: Schedule, task: int) -> Schedule:
    """Start one task a slot earlier. This is the single step of the pushing in Lemma 18.

    schedule: the schedule, which may be partial.
    task: the number of the task.

    Returns the changed schedule. Raises PreconditionError if the task is unplaced or starts in slot
    0, or if any task has a time window.
    """
    require_type(schedule, Schedule, "schedule")
    refuse_windows(schedule.instance, "left-shifting")
    task = integer(task, "task")
    with hypotheses_of("left-shifting"):
        require_tasks(schedule.instance, [task])
    start = schedule.starts[task]
    if not start:
        reason = "has no start" if start is None else "starts in slot 0"
        raise PreconditionError(f"{schedule.instance.label(task)} {reason}, so it cannot shift")
    return schedule.placing({task: start - 1})


def left_push(schedule: Schedule, limit: Fraction | int, *, pinned: Iterable[int] = ()) -> Schedule:
    """Lemma 18: move tasks to the left until any further shift would pass a limit.

    schedule: the schedule, which may be partial.
    limit: the highest peak allowed.
    pinned: the numbers of tasks that stay where they are.

    Returns the pushed schedule, in O(n log n) time. Without pins, Lemma 19 holds for it: each start
    is a sum of other tasks' widths, and for the greatest height h it is (limit − h, t*)-sorted (see
    `sorted_from`). Raises PreconditionError if the peak is above the limit to begin with, or a task
    has a time window.
    """
    require_type(schedule, Schedule, "schedule")
    instance, limit = schedule.instance, rational(limit, "limit")
    fixed = set(integers(pinned, "a pinned task"))
    pins = sorted(fixed)
    with hypotheses_of("Lemma 18"):
        require_pushable(schedule, limit, pins)
    tasks: list[int] = []
    moving: list[Block] = []
    standing: list[Block] = []
    for task, start in enumerate(schedule.starts):
        if start is not None:
            block = (start, instance.widths[task], instance.heights[task])
            if task in fixed:
                standing.append(block)
            else:
                moving.append(block)
                tasks.append(task)
    starts = list(schedule.starts)
    for task, start in zip(tasks, pushed_starts(moving, standing, floor(limit)), strict=True):
        starts[task] = start
    with conclusion_of("Lemma 18"):
        pushed = Schedule(instance, starts)
        require_pushed(schedule, pushed, limit, pins)
    return pushed


def pushed_starts(moving: Sequence[Block], standing: Sequence[Block], limit: int) -> list[int]:
    """The starts of `moving` after a left-pushing, where all blocks together stay within `limit`.

    In the order of their starts, each slides back to the nearest slot that has no room for it.
    A later block never covered that slot, so it cannot free it: one pass reaches a fixed point.
    """
    skyline = Skyline()
    for start, width, height in standing:
        skyline.add(start, width, height)
    starts = [block[0] for block in moving]
    for i in sorted(range(len(moving)), key=lambda i: starts[i]):
        start, width, height = moving[i]
        starts[i] = skyline.clear_from(start, limit - height)
        skyline.add(starts[i], width, height)
    return starts
