"""Place the giants under the bound, and pour the small tasks around them.

The smallest tasks come last, so they are left to level what the others cannot.
"""

from collections.abc import Generator, Mapping
from math import log
from random import Random

from dspcert.bounds.finder import OPERATIONS_PER_WORK, Finder, Finding
from dspcert.model import Instance, Profile
from dspcert.search.board import Board
from dspcert.search.kernels.arrays import PAUSED
from dspcert.search.kernels.runner import Runner
from dspcert.search.kinds import tasks_by_size, with_starts
from dspcert.search.pour.state import new_pour, poured_starts
from dspcert.search.repair.finder import count_giants, place_largest, repair_from
from dspcert.search.repair.state import UNPLACED

_LEAST_TASKS = 300
"""With fewer there is no grain fine enough to fill each hole, and the repair does as well."""
_MOST_VISITS = 10**8
"""A pour looks at each kind at each end. So many looks take about a fifth of a second."""
_TRIES = 12
"""Pours differ little, so if so many have failed, more would too."""
_LARGE_PER_GIANT, _MOST_LARGE = 2.5, 200
"""The next largest tasks are also placed first, up to so many times the giants, and in all."""
_PATIENCE = 20
"""The work for placing those, and for repairing what a pour leaves out."""
_FOR_WIDTH = (0.45, 0.8)
"""The width's part in a task's size. It is the larger, as only narrow tasks fit narrow holes."""


def pours(board: Board, runner: Runner, rng: Random) -> Finder:
    instance, count = board.instance, len(board.instance.tasks)
    if count < _LEAST_TASKS:
        return
    giants = count_giants(instance)
    are_pinned = [instance.earliest[t] == instance.latest[t] for t in instance.windowed]
    if not (giants or are_pinned) or not all(are_pinned):
        return
    kinds = len(set(zip(instance.widths, instance.heights, strict=True)))
    if kinds * min(count, instance.horizon) > _MOST_VISITS:
        return
    for _ in range(_TRIES):
        size = min(int(giants * rng.uniform(1, _LARGE_PER_GIANT)), _MOST_LARGE)
        placed = yield from place_largest(board, runner, rng, size, _PATIENCE)
        starts = yield from pour(instance, runner, placed, board.lower, rng.uniform(*_FOR_WIDTH))
        if UNPLACED not in starts:
            yield Finding(0, starts=starts)
        yield from repair_from(board, runner, rng, starts, _PATIENCE)


def pour(
    instance: Instance, runner: Runner, placed: Mapping[int, int], capacity: int, for_width: float
) -> Generator[Finding, None, list[int]]:
    """All starts: those `placed`, and for each other task one within the capacity, or UNPLACED."""
    members = tasks_by_size(instance, without=placed)
    sizes = sorted(members, key=lambda s: -for_width * log(s[0]) - (1 - for_width) * log(s[1]))
    blocks = [(start, instance.widths[t], instance.heights[t]) for t, start in placed.items()]
    base = Profile.of_blocks(instance.horizon, blocks)
    starts = [placed.get(task, UNPLACED) for task in range(len(instance.tasks))]
    if not sizes:
        return starts
    state = new_pour(base, capacity, [(*size, len(members[size])) for size in sizes])
    yield Finding((100 + 2 * len(starts)) / OPERATIONS_PER_WORK)
    status = PAUSED
    while status == PAUSED:
        state, status, work = runner.advance("pour", state)
        yield Finding(work)
    return with_starts(starts, [members[size] for size in sizes], poured_starts(state))
