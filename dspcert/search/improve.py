"""The finders of better schedules: how the kernels are set to work."""

from collections.abc import Sequence
from random import Random

from dspcert.bounds.finder import Finder, Finding
from dspcert.search.anneal.lane import annealing_lane
from dspcert.search.beam import state as beam
from dspcert.search.board import Board
from dspcert.search.budget import Budget
from dspcert.search.kernels.arrays import PAUSED
from dspcert.search.kernels.runner import Runner
from dspcert.search.lanes import Lane
from dspcert.search.repair.finder import place_largest, repair_from
from dspcert.search.repair.state import UNPLACED
from dspcert.search.tiling.finder import tilings

_MOST_LARGE_TASKS = 150
"""More than these are no longer quick to place first."""
_MOST_BEAM_TASKS = 6000
"""A beam takes time in the square of the tasks."""
_MOST_BEAM_CELLS = 2**18
"""Breadth times tasks. It bounds a beam's memory to about 30 MB."""
_BREADTH_GROWTH = 1.07
"""Slow, as many beams with different bonuses find more than few broad ones."""
_PATIENCE_GROWTH = 1.2
"""Short repairs come first, as they settle easy instances."""
_URGENCY_GROWTH = 1.15
"""A task that one beam leaves out is worth so much more to the next."""
_PLAN_PATIENCE = 10
"""A user's plan gets a brief repair of its own, before other schedules can replace it."""

_MANY_FOR_A_BEAM = 600
"""A beam's choices count mostly for its last tasks, and with more tasks the rest costs too much."""
_FRESH_TILING = 300
"""A tiling is found in about so much work, or seldom at all."""


def improving_lanes(
    board: Board, budget: Budget, runner: Runner, seed: int, workers: int
) -> list[Lane]:
    """Enough lanes for the workers. The beam is at its best where there is no room to waste."""
    seeds, lanes = Random(seed), []
    count = len(board.instance.tasks)

    def fresh() -> Random:
        return Random(seeds.getrandbits(64))

    def beam_share() -> float:
        return (3.0 if count < _MANY_FOR_A_BEAM else 0.7) if board.is_dense else 0.4

    # A lane runs on one core at a time, and the beam can use them all.
    lanes += [Lane(_beam_and_repair(board, runner, fresh()), beam_share) for _ in range(workers)]
    for _ in range((workers + 1) // 2):
        repairs = Lane(_repair_in_turns(board, runner, fresh()), lambda: 1.5)
        lanes += [repairs, annealing_lane(board, budget, runner, fresh())]
    tiling = Lane(tilings(board, runner, fresh()))
    tiling.share = lambda: 2.0 if 2 * tiling.spent < _FRESH_TILING else 0.2
    return [*lanes, tiling]


def plan_lane(
    board: Board, runner: Runner, seed: int, plan: Sequence[int | None], share: float
) -> Lane:
    """Put the tasks that a plan lacks where they do least harm, and repair what they overload."""
    starts = [UNPLACED if start is None else start for start in plan]
    patience = _PLAN_PATIENCE + len(starts) / 20
    return Lane(repair_from(board, runner, Random(seed), starts, patience), lambda: share)


def _large_tasks_first(board: Board, runner: Runner, rng: Random, patience: float) -> Finder:
    """Fit the largest tasks under the bound, where no small one is in their way; then the rest."""
    count = len(board.instance.tasks)
    size = 1 + int(min(count / 2, _MOST_LARGE_TASKS) * rng.uniform(0.4, 1))
    placed = yield from place_largest(board, runner, rng, size, min(patience, 100) / 2)
    starts = [placed.get(task, UNPLACED) for task in range(count)]
    yield from repair_from(board, runner, rng, starts, patience)


def _repair_in_turns(board: Board, runner: Runner, rng: Random) -> Finder:
    """Overload searches of growing patience: afresh, from the best schedule, and from near it."""
    earliest, latest = board.instance.earliest, board.instance.latest
    count = len(earliest)
    patience = 3 + count / 20
    while True:
        yield from _large_tasks_first(board, runner, rng, patience)
        yield from repair_from(board, runner, rng, board.best[1], patience)
        shaken = list(board.best[1])
        for task in rng.choices(range(count), k=4):
            shaken[task] = rng.randint(earliest[task], latest[task])
        yield from repair_from(board, runner, rng, shaken, patience)
        patience *= _PATIENCE_GROWTH


def _bonuses(
    sizes: Sequence[tuple[float, float]], urgency: Sequence[float], rng: Random
) -> list[float]:
    """Large tasks should go first. How much so, and what counts as large, varies by beam."""
    width, height = (sum(side) / len(sizes) for side in zip(*sizes, strict=True))
    scale, sides, noise = 0.005 * 25 ** rng.random(), rng.uniform(0, 1.5), rng.uniform(0, 0.4)
    return [
        scale * (w * h + sides * (w * height + h * width)) * factor * (1 + rng.random() * noise)
        for (w, h), factor in zip(sizes, urgency, strict=True)
    ]


def _beam_and_repair(board: Board, runner: Runner, rng: Random) -> Finder:
    """Ever broader beams below the best peak, each followed by a repair of what it left out.

    Tasks that one beam leaves out are more urgent to the next.
    """
    instance = board.instance
    tasks = beam.movable_tasks(instance)
    if not 0 < len(tasks) <= _MOST_BEAM_TASKS:
        return
    sizes, urgency = beam.real_sizes(instance, tasks), [1.0] * len(tasks)
    state = beam.new_beam(instance, tasks, 4)
    breadth, broadest = 1.0, _MOST_BEAM_CELLS // len(tasks)
    while True:
        if breadth > state.room:
            state = beam.new_beam(instance, tasks, min(4 * state.room, broadest))
        ambition = (board.upper - board.lower - 1) * rng.randrange(10) // 16
        beam.restart(state, board.upper - 1 - ambition, int(breadth), _bonuses(sizes, urgency, rng))
        status, spent = PAUSED, 0.0
        while status == PAUSED:
            state, status, work = runner.advance("beam", state)
            spent += work
            yield Finding(work)
        placed, starts = beam.fullest_starts(state), list(instance.earliest)
        for index, task in enumerate(tasks):
            starts[task], factor = placed.get(index, UNPLACED), urgency[index]
            urgency[index] = factor**0.99 if index in placed else min(factor * _URGENCY_GROWTH, 1e6)
        if len(placed) == len(tasks):
            yield Finding(0, starts=starts)
        else:
            breadth = min(breadth * _BREADTH_GROWTH, broadest)
        yield from repair_from(board, runner, rng, starts, 0.6 * spent)
