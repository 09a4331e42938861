"""One overload search, as a finder."""

from collections.abc import Sequence
from random import Random

from dspcert.bounds.finder import OPERATIONS_PER_WORK, Finder, Finding
from dspcert.search.board import Board
from dspcert.search.kernels.runner import Runner
from dspcert.search.repair import state as repair
from dspcert.search.repair.state import Tactics


def repair_from(
    board: Board, runner: Runner, rng: Random, starts: Sequence[int], patience: float
) -> Finder:
    """One overload search, until it has gone `patience` units of work without a better peak."""
    tactics = Tactics(
        partners=rng.choice([8, 16, 40]),
        ambition=rng.choice([0, 0, 2, 5]),
        push=rng.choice([0.05, 0.5]),
        toll=rng.choice([1, 4]),
    )
    bounds = (board.lower, board.upper)
    state = repair.new_repairer(board.instance, starts, bounds, rng.getrandbits(31), tactics)
    yield Finding((300 + 8 * len(starts)) / OPERATIONS_PER_WORK)
    idle = 0.0
    while idle < patience and board.lower < board.upper:
        upper = state.counters[repair.BEST] = board.upper
        state.counters[repair.FLOOR] = board.lower
        state, _, work = runner.advance("repair", state, patience - idle)
        is_better = state.counters[repair.BEST] < upper
        idle = 0 if is_better or state.counters[repair.WAITING] else idle + work
        yield Finding(work, starts=list(state.best) if is_better else None)
