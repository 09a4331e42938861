"""The finders of better schedules: how the beam and the overload search are set to work."""

import os
from collections.abc import Sequence
from random import Random

from dspcert.bounds.finder import OPERATIONS_PER_WORK, Finder, Finding
from dspcert.model import Instance
from dspcert.search.beam import state as beam
from dspcert.search.board import Board
from dspcert.search.kernels.arrays import PAUSED, as_list, float_shift
from dspcert.search.kernels.runner import Runner
from dspcert.search.lanes import Lane
from dspcert.search.repair import state as repair
from dspcert.search.repair.state import UNPLACED, Tactics

P = lambda k, d: type(d)(os.environ.get(k, d))

_MOST_BEAM_TASKS = 4000
_MOST_BEAM_CELLS = 2**18


def _random_tactics(rng: Random) -> Tactics:
    return Tactics(
        partners=P("PARTNERS", rng.choice([8, 16, 40])),
        ambition=P("AMB", rng.choice([0, 0, 4, 8])),
        push=P("PUSH", 0.05),
        decay=P("DECAY", 0.001),
    )


def _repairing(
    board: Board, runner: Runner, rng: Random, starts: Sequence[int], patience: float
) -> Finder:
    """One overload search, until it has gone `patience` units of work without a better peak."""
    bounds, seed = (board.lower, board.upper), rng.getrandbits(31)
    state = repair.new_repairer(board.instance, starts, bounds, seed, _random_tactics(rng))
    yield Finding((300 + 8 * len(starts)) / OPERATIONS_PER_WORK)
    idle = 0.0
    while idle < patience:
        upper = state.counters[repair.BEST] = board.upper
        state.counters[repair.FLOOR] = board.lower
        state, _, work = runner.advance("repair", state, patience - idle)
        is_better = state.counters[repair.BEST] < upper
        idle = 0 if is_better or state.counters[repair.WAITING] else idle + work
        yield Finding(work, starts=as_list(state.best) if is_better else None)


def repairing(board: Board, runner: Runner, seed: int) -> Finder:
    """Overload searches of growing patience, from the best schedule and from none in turn."""
    rng, count = Random(seed), len(board.instance.tasks)
    patience = 1 + count / 20
    while True:
        for starts in (board.best[1], [UNPLACED] * count):
            yield from _repairing(board, runner, rng, starts, patience)
        patience *= P("PG", 1.2)


def _worths(instance: Instance, tasks: Sequence[int]) -> list[tuple[float, float]]:
    """Each task's area, and the area that its two sides suggest, in the beam's floats."""
    time_shift, demand_shift = float_shift(instance.horizon), float_shift(sum(instance.heights))
    sizes = [
        (float(instance.widths[task] >> time_shift), float(instance.heights[task] >> demand_shift))
        for task in tasks
    ]
    width, height = (sum(side) / len(sizes) for side in zip(*sizes, strict=True))
    return [(w * h, w * height + h * width) for w, h in sizes]


def beaming(board: Board, runner: Runner, seed: int) -> Finder:
    """Ever broader beams just below the best peak, each followed by as long a repair.

    Tasks that a beam leaves out are worth more to the next.
    """
    instance, rng = board.instance, Random(~seed)
    tasks = beam.movable_tasks(instance)
    if not 0 < len(tasks) <= _MOST_BEAM_TASKS:
        return
    worths, urgency = _worths(instance, tasks), [1.0] * len(tasks)
    state, breadth, broadest = (
        beam.new_beam(instance, tasks, 4),
        1.0,
        _MOST_BEAM_CELLS // len(tasks),
    )
    while True:
        if breadth > state.room:
            state = beam.new_beam(instance, tasks, min(4 * state.room, broadest))
        scale, sides = (
            P("AL", 0.15) * P("RA", 2.0) ** rng.uniform(-1, 1),
            P("SM", 0.3) * rng.uniform(0, 2),
        )
        bonus = [
            scale * (area + sides * girth) * factor * rng.uniform(0.9, 1.1)
            for (area, girth), factor in zip(worths, urgency, strict=True)
        ]
        ambition = (board.upper - board.lower - 1) * rng.randrange(P("DT", 8)) // 16
        beam.restart(state, board.upper - 1 - ambition, int(breadth), bonus)
        status, spent = PAUSED, 0.0
        while status == PAUSED:
            state, status, work = runner.advance("beam", state)
            spent += work
            yield Finding(work)
        placed, starts = beam.fullest_starts(state), list(instance.earliest)
        for index, task in enumerate(tasks):
            starts[task] = placed.get(index, UNPLACED)
            factor = urgency[index]
            urgency[index] = factor**0.99 if index in placed else min(factor * P("LR", 1.15), 1e6)
        if len(placed) == len(tasks):
            yield Finding(0, starts=starts)
        else:
            breadth = min(breadth * P("GR", 1.1), broadest)
        yield from _repairing(board, runner, rng, starts, spent * P("RP", 1.0))


def improving_lanes(board: Board, runner: Runner, seed: int, workers: int) -> list[Lane]:
    """Enough lanes for the workers. The beam is at its best where there is no room to waste."""
    rng, lanes = Random(seed), []
    for _ in range((workers + 1) // 2):
        lanes.append(Lane(repairing(board, runner, rng.getrandbits(31)), lambda: 1.5))
        beams = beaming(board, runner, rng.getrandbits(31))
        lanes.append(Lane(beams, lambda: 3.0 if board.is_dense else 0.5))
    return lanes
