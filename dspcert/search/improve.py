"""The finders of better schedules: how the kernels are set to work."""

from collections.abc import Sequence
from functools import partial
from random import Random

from dspcert.bounds.finder import Finder
from dspcert.search.anneal.lane import annealing_lane
from dspcert.search.assembly.finder import assemblies
from dspcert.search.board import Board
from dspcert.search.budget import Budget
from dspcert.search.kernels.runner import Runner
from dspcert.search.lanes import Lane
from dspcert.search.pour.finder import pours
from dspcert.search.repair.finder import place_largest, repair_from
from dspcert.search.repair.state import UNPLACED
from dspcert.search.shelves.finder import Shelves, suits_shelves
from dspcert.search.tiling.finder import tilings

_MOST_LARGE_TASKS = 150
"""More than these are no longer quick to place first."""
_LEAST_LARGE = 0.4
"""Each try takes from this part of them up to all, as the right number is not known."""
_LARGE_TASKS_PATIENCE = 50
"""The few large tasks fit under the bound in about so much work, or not at all."""
_PATIENCE_GROWTH = 1.2
"""Short repairs come first, as they settle easy instances."""
_SHAKEN_TASKS = 4
"""Enough to leave the best schedule's valley, and few enough to keep most of its fits."""
_PLAN_PATIENCE = 10
"""A user's plan gets a brief repair of its own, before other schedules can replace it."""
_PATIENCE_PER_TASK = 0.05
"""A repair needs about so much work to have tried each task."""

_REPAIR_SHARE = 1.5
"""It is seldom the best finder, but it is of use on every kind of instance."""
_POUR_SHARE = 8.0
"""It soon ends, and where it applies it is far ahead of the rest."""
_DENSE_SHELF_SHARE, _SHELF_SHARE = 4.0, 0.3
"""Shelves need exact fits to pay, and so an instance that has no room to waste."""
_FOR_THE_LEAD = 4
"""They get so many times that while the best schedule is theirs."""
_FRESH_TILING, _FRESH_ASSEMBLY = 300, 100
"""These find a schedule in about so much work, or seldom at all."""
_FRESH_SHARE, _STALE_SHARE = 2.0, 0.2
"""Their shares until then, and afterwards."""


def improving_lanes(
    board: Board, budget: Budget, runner: Runner, seed: int, workers: int
) -> list[Lane]:
    """Enough lanes for the workers. A lane runs on one core at a time."""
    seeds, lanes = Random(seed), []

    def fresh() -> Random:
        return Random(seeds.getrandbits(64))

    if suits_shelves(board):
        shelves = Shelves(board, runner)
        share = partial(_shelf_share, board, shelves)
        lanes += [Lane(shelves.searches(fresh()), share) for _ in range(workers)]
    for _ in range((workers + 1) // 2):
        repairs = Lane(_repair_in_turns(board, runner, fresh()), lambda: _REPAIR_SHARE)
        lanes += [repairs, annealing_lane(board, budget, runner, fresh())]
        if board.instance.windowed:
            lanes.append(annealing_lane(board, budget, runner, fresh(), is_capped=True))
    lanes.append(Lane(pours(board, runner, fresh()), lambda: _POUR_SHARE))
    return [
        *lanes,
        _soon_or_never(tilings(board, runner, fresh()), _FRESH_TILING),
        _soon_or_never(assemblies(board, runner), _FRESH_ASSEMBLY),
    ]


def _shelf_share(board: Board, shelves: Shelves) -> float:
    share = _DENSE_SHELF_SHARE if board.is_dense else _SHELF_SHARE
    return share * _FOR_THE_LEAD if shelves.is_leading else share


def _soon_or_never(finder: Finder, fresh_work: float) -> Lane:
    lane = Lane(finder)
    lane.share = lambda: _FRESH_SHARE if lane.spent * _FRESH_SHARE < fresh_work else _STALE_SHARE
    return lane


def plan_lane(
    board: Board, runner: Runner, seed: int, plan: Sequence[int | None], share: float
) -> Lane:
    """Put the tasks that a plan lacks where they do least harm, and repair what they overload."""
    starts = [UNPLACED if start is None else start for start in plan]
    patience = _PLAN_PATIENCE + _PATIENCE_PER_TASK * len(starts)
    return Lane(repair_from(board, runner, Random(seed), starts, patience), lambda: share)


def _large_tasks_first(board: Board, runner: Runner, rng: Random, patience: float) -> Finder:
    """Fit the largest tasks under the bound, where no small one is in their way; then the rest."""
    count = len(board.instance.tasks)
    size = 1 + int(min(count / 2, _MOST_LARGE_TASKS) * rng.uniform(_LEAST_LARGE, 1))
    placed = yield from place_largest(
        board, runner, rng, size, min(patience / 2, _LARGE_TASKS_PATIENCE)
    )
    starts = [placed.get(task, UNPLACED) for task in range(count)]
    yield from repair_from(board, runner, rng, starts, patience)


def _repair_in_turns(board: Board, runner: Runner, rng: Random) -> Finder:
    """Overload searches of growing patience: afresh, from the best schedule, and from near it."""
    earliest, latest = board.instance.earliest, board.instance.latest
    count = len(earliest)
    patience = 3 + _PATIENCE_PER_TASK * count
    while True:
        yield from _large_tasks_first(board, runner, rng, patience)
        yield from repair_from(board, runner, rng, board.best[1], patience)
        shaken = list(board.best[1])
        for task in rng.choices(range(count), k=_SHAKEN_TASKS):
            shaken[task] = rng.randint(earliest[task], latest[task])
        yield from repair_from(board, runner, rng, shaken, patience)
        patience *= _PATIENCE_GROWTH
