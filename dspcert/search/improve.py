"""The finders of better schedules: how the beam and the overload search are set to work."""

from collections.abc import Sequence
from random import Random

from dspcert.bounds.finder import OPERATIONS_PER_WORK, Finder, Finding
from dspcert.search.beam import state as beam
from dspcert.search.board import Board
from dspcert.search.kernels.arrays import PAUSED, as_list
from dspcert.search.kernels.runner import Runner
from dspcert.search.lanes import Lane
from dspcert.search.repair import state as repair
from dspcert.search.repair.state import UNPLACED, Tactics

_MOST_BEAM_TASKS = 6000
_MOST_BEAM_CELLS = 2**18
_BREADTH_GROWTH = 1.07
_PATIENCE_GROWTH = 1.2
_URGENCY_GROWTH = 1.15


def improving_lanes(board: Board, runner: Runner, seed: int, workers: int) -> list[Lane]:
    """Enough lanes for the workers. The beam is at its best where there is no room to waste."""
    seeds, lanes = Random(seed), []
    for _ in range((workers + 1) // 2):
        repairs = _repair_in_turns(board, runner, Random(seeds.getrandbits(64)))
        beams = _beam_and_repair(board, runner, Random(seeds.getrandbits(64)))
        lanes += [Lane(repairs, lambda: 1.5), Lane(beams, lambda: 3.0 if board.is_dense else 0.5)]
    return lanes


def _repair(
    board: Board, runner: Runner, rng: Random, starts: Sequence[int], patience: float
) -> Finder:
    """One overload search, until it has gone `patience` units of work without a better peak."""
    tactics = Tactics(partners=rng.choice([8, 16, 40]), ambition=rng.choice([0, 0, 4, 8]))
    bounds = (board.lower, board.upper)
    state = repair.new_repairer(board.instance, starts, bounds, rng.getrandbits(31), tactics)
    yield Finding((300 + 8 * len(starts)) / OPERATIONS_PER_WORK)
    idle = 0.0
    while idle < patience:
        upper = state.counters[repair.BEST] = board.upper
        state.counters[repair.FLOOR] = board.lower
        state, _, work = runner.advance("repair", state, patience - idle)
        is_better = state.counters[repair.BEST] < upper
        idle = 0 if is_better or state.counters[repair.WAITING] else idle + work
        yield Finding(work, starts=as_list(state.best) if is_better else None)


def _repair_in_turns(board: Board, runner: Runner, rng: Random) -> Finder:
    """Overload searches of growing patience, from the best schedule and from none in turn."""
    count = len(board.instance.tasks)
    patience = 1 + count / 20
    while True:
        yield from _repair(board, runner, rng, board.best[1], patience)
        yield from _repair(board, runner, rng, [UNPLACED] * count, patience)
        patience *= _PATIENCE_GROWTH


def _bonuses(
    sizes: Sequence[tuple[float, float]], urgency: Sequence[float], rng: Random
) -> list[float]:
    """Large tasks should go first. How much so, and what counts as large, varies by beam."""
    width, height = (sum(side) / len(sizes) for side in zip(*sizes, strict=True))
    scale, sides, noise = 0.025 * 5 ** rng.uniform(-1, 1), rng.uniform(0, 1.5), rng.uniform(0, 0.2)
    return [
        scale
        * (w * h + sides * (w * height + h * width))
        * factor
        * (1 + noise * rng.uniform(-1, 1))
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
        yield from _repair(board, runner, rng, starts, 0.6 * spent)
