"""Which capacities, and which of the tasks, the complete search is set on.

Small tasks rarely matter to a proof, and they slow the search. So it works on *cores*, the
largest tasks, and takes the next larger core whenever one turns out to fit.
"""

from collections.abc import Generator
from typing import NamedTuple

from dspcert.bounds.finder import OPERATIONS_PER_WORK, Finder, Finding
from dspcert.model import Instance, Profile
from dspcert.search.board import Board
from dspcert.search.budget import Budget
from dspcert.search.kernels.runner import Runner
from dspcert.search.learning.driver import CompleteSearch
from dspcert.search.learning.state import REFUTED, SOLVED

_SMALLEST_CORE = 8
_COARSE_SLOTS = 2048
_MOST_WORDS = 2**25
"""A longer proof would be near the checker's limit."""

_WORDS_PER_SECOND = 6_000_000
"""How fast a stored proof is trimmed, checked twice and saved."""

_FIRST_PATIENCE = 20.0


class Core(NamedTuple):
    tasks: tuple[int, ...]
    tick: int


def cores_of(instance: Instance) -> list[Core]:
    """Ever larger relaxations, and at last the instance itself."""
    widths, heights = instance.widths, instance.heights
    tasks = sorted(range(len(widths)), key=lambda task: -widths[task] * heights[task])
    # On a long horizon the search can creep from slot to slot; few tasks have few pushed starts.
    coarse = max(1, instance.horizon // _COARSE_SLOTS)
    cores, size = [], _SMALLEST_CORE
    while size < len(tasks):
        tick = coarse if size > 12 else 1
        cores.append(Core(tuple([task for task in tasks[:size] if widths[task] >= tick]), tick))
        size += size // 2
    if coarse > 1 and len(tasks) > 12:
        cores.append(Core(tuple([task for task in tasks if widths[task] >= coarse]), coarse))
    return [core for core in cores if core.tasks] + [Core(tuple(tasks), 1)]


class Prover:
    """The lanes of the complete search, and what they know together about each core."""

    def __init__(self, board: Board, budget: Budget, runner: Runner) -> None:
        self._board, self._budget, self._runner = board, budget, runner
        self._cores = cores_of(board.instance)
        self._fits_under = [sum(board.instance.heights)] * len(self._cores)

    def closing(self, ahead: int) -> Finder:
        """Try to prove the best peak optimal, `ahead` cores past the smallest that could do."""
        while True:
            yield from self._attempt(self._board.upper - 1, ahead, None)

    def climbing(self) -> Finder:
        """Raise the bound in steps that grow on success, and shrink when patience runs out."""
        board, patience = self._board, _FIRST_PATIENCE
        step = (board.upper - board.lower) // 2
        while True:
            step = min(step, (board.upper - board.lower) // 2)
            before = board.lower
            settled = yield from self._attempt(before + step, 1, patience)
            if board.lower > before:
                step = 2 * step + 1
            elif not settled and step:
                step //= 4
            elif not settled:
                patience *= 3

    def _pick(self, capacity: int, ahead: int) -> int:
        last = len(self._cores) - 1
        fitting = [i for i, peak in enumerate(self._fits_under) if peak <= capacity]
        return min(max(fitting, default=-1) + 1 + ahead, last)

    def _attempt(
        self, capacity: int, ahead: int, patience: float | None
    ) -> Generator[Finding, None, bool]:
        """Search until the core is decided, or no longer matters (True), or we give up (False)."""
        board, index = self._board, self._pick(capacity, ahead)
        tasks, tick = self._cores[index]
        search = CompleteSearch(board.instance, tasks, tick, capacity, board.best[1])
        spent = (300 + 60 * len(tasks)) / OPERATIONS_PER_WORK
        yield Finding(spent)
        while patience is None or spent < patience:
            if board.upper <= search.capacity:
                search.tighten(board.upper - 1)
            if search.capacity < board.lower or self._fits_under[index] <= search.capacity:
                return True
            if search.words > min(_MOST_WORDS, self._budget.seconds_left() * _WORDS_PER_SECOND):
                break
            status, work = search.advance(self._runner)
            spent += work
            if status == REFUTED:
                yield Finding(work + search.words * 1000 / _WORDS_PER_SECOND, search.refutation())
                return True
            if status == SOLVED:
                yield self._solved(index, search.starts(), work)
                return True
            yield Finding(work)
        return False

    def _solved(self, index: int, starts: list[int], work: float) -> Finding:
        instance, (tasks, tick) = self._board.instance, self._cores[index]
        placed = dict(zip(tasks, starts, strict=True))
        if index == len(self._cores) - 1:
            return Finding(work, starts=[placed[task] for task in range(len(tasks))])
        blocks = [(s, instance.widths[t] // tick, instance.heights[t]) for t, s in placed.items()]
        peak = Profile.of_blocks(instance.horizon, blocks).peak
        self._fits_under[index] = min(self._fits_under[index], peak)
        return Finding(work)
