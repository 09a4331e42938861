"""Ever broader tiling searches at the bound, where that leaves next to no room to waste."""

from collections.abc import Generator, Sequence
from random import Random

from dspcert.bounds.finder import Finder, Finding
from dspcert.model import Instance
from dspcert.search.board import Board
from dspcert.search.kernels.arrays import MACHINE_LIMIT, PAUSED
from dspcert.search.kernels.runner import Runner
from dspcert.search.tiling import state as tiling

_MOST_TASKS = 120
"""With more, shelves give perfect schedules sooner, as they may slice the tasks."""
_MOST_SLACK = 2000
"""The search prunes well only if less than this share of the rectangle may stay empty."""
_MOST_CELLS = 2**20
"""Bounds the memory of one search to about 100 MB."""
_BREADTH_GROWTH = 1.15
"""Slow, as the bonuses matter as much as the breadth."""
_LEAST_BONUS, _BONUS_RANGE = 0.02, 20
"""What a tile of the mean area is worth, in ledges. Instances differ, so each search draws one."""
_NOISE = 0.3
"""Breaks ties between tiles in another way each time."""
_URGENCY_GROWTH = 1.1
"""A tile that one search leaves out is worth so much more to the next."""


class _View:
    """The rectangle as it stands, or turned on its side. A tiling of either is a schedule."""

    def __init__(self, instance: Instance, capacity: int, is_turned: bool) -> None:
        step = -1 if is_turned else 1
        given = [(w, h)[::step] for w, h in zip(instance.widths, instance.heights, strict=True)]
        self._tasks = sorted(range(len(given)), key=given.__getitem__)
        self._sizes = [(given[task][0], given[task][1]) for task in self._tasks]
        self._width, self._height = (instance.horizon, capacity)[::step]
        self._is_turned = is_turned
        self._state = tiling.new_tiling(self._sizes, self._width, self._height, 1)

    @property
    def was_complete(self) -> bool:
        return not self._state.counters[tiling.DROPPED]

    def search(
        self, runner: Runner, breadth: int, broadest: int, bonus: Sequence[float]
    ) -> Generator[Finding, None, dict[int, int]]:
        """The starts of as many tasks as one search places."""
        if breadth > self._state.room:
            room = min(4 * breadth, broadest)
            self._state = tiling.new_tiling(self._sizes, self._width, self._height, room)
        tiling.restart(self._state, breadth, [bonus[task] for task in self._tasks])
        status = PAUSED
        while status == PAUSED:
            self._state, status, work = runner.advance("tiling", self._state)
            yield Finding(work)
        corners = tiling.corners(self._state).items()
        return {self._tasks[tile]: corner[self._is_turned] for tile, corner in corners}


def tilings(board: Board, runner: Runner, rng: Random) -> Finder:
    instance, capacity = board.instance, board.lower
    count, box = len(instance.tasks), instance.horizon * capacity
    is_full = _MOST_SLACK * (box - instance.area) < box < MACHINE_LIMIT
    if instance.windowed or count > _MOST_TASKS or not is_full:
        return
    views = [_View(instance, capacity, is_turned) for is_turned in (False, True)]
    sides = zip(instance.widths, instance.heights, strict=True)
    shares = [(w / instance.horizon, h / capacity) for w, h in sides]
    breadth, broadest, urgency = 1.0, _MOST_CELLS // (count + tiling.MOST_LEDGES), [1.0] * count
    while board.lower == capacity:
        for view in views:
            scale = _LEAST_BONUS * _BONUS_RANGE ** rng.random()
            noise, for_sides = rng.uniform(0, _NOISE), rng.random() * count**0.5 / 2
            bonus = [
                scale * (w * h * count + for_sides * (w + h)) * factor * (1 + noise * rng.random())
                for (w, h), factor in zip(shares, urgency, strict=True)
            ]
            placed = yield from view.search(runner, int(breadth), broadest, bonus)
            if len(placed) == count:
                yield Finding(0, starts=[placed[task] for task in range(count)])
            if len(placed) == count or view.was_complete:
                return
            urgency = [
                factor**0.99 if task in placed else min(factor * _URGENCY_GROWTH, 1e6)
                for task, factor in enumerate(urgency)
            ]
        breadth = min(breadth * _BREADTH_GROWTH, broadest)
