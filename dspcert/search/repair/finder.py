"""The overload search as a finder."""

from collections.abc import Generator, Sequence
from heapq import nlargest
from random import Random

from dspcert.bounds.finder import OPERATIONS_PER_WORK, Finder, Finding
from dspcert.model import Instance
from dspcert.search.board import Board
from dspcert.search.budget import Budget
from dspcert.search.kernels.runner import Runner
from dspcert.search.repair import state as repair
from dspcert.search.repair.state import UNPLACED, Tactics

_PARTNERS, _AMBITIONS, _PUSHES, _TOLLS = (8, 16, 40), (0, 0, 2, 5), (0.05, 0.5), (1, 4)
"""No `Tactics` suit all instances, so each search draws its own from these."""
_GIANT = 40
"""A task of so many mean areas cannot move among the rest, so it is placed first and then held."""


def repair_from(
    board: Board, runner: Runner, rng: Random, starts: Sequence[int], patience: float
) -> Finder:
    """One overload search, until it has gone `patience` units of work without a better peak."""
    tactics = Tactics(
        rng.choice(_PARTNERS), rng.choice(_AMBITIONS), rng.choice(_PUSHES), rng.choice(_TOLLS)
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


def count_giants(instance: Instance) -> int:
    least = _GIANT * instance.area // len(instance.tasks)
    return sum([w * h > least for w, h in zip(instance.widths, instance.heights, strict=True)])


def place_largest(
    board: Board, runner: Runner, rng: Random, size: int, patience: float
) -> Generator[Finding, None, dict[int, int]]:
    """Starts for so many of the largest tasks, and the fixed ones, as near the bound as may be."""
    instance = board.instance
    widths, heights = instance.widths, instance.heights
    large = nlargest(size, range(len(widths)), key=lambda task: widths[task] * heights[task])
    large += [t for t in instance.windowed if instance.earliest[t] == instance.latest[t]]
    tasks = sorted(set(large))
    chosen = Instance(instance.horizon, [instance.tasks[task] for task in tasks])
    part = Board(chosen, Budget(), floor=board.lower)
    for finding in repair_from(part, runner, rng, [UNPLACED] * len(tasks), patience):
        if finding.starts is not None:
            part.offer_starts(finding.starts)
        yield Finding(finding.work)
    return dict(zip(tasks, part.best[1], strict=True))
