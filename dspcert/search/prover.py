"""Which capacities, and which of the tasks, the complete search is set on.

Small tasks rarely matter to a proof, and they slow the search. So it works on *cores*, the
largest tasks, and takes the next larger core whenever one turns out to fit.
"""

from collections import defaultdict
from collections.abc import Generator
from functools import partial
from typing import NamedTuple

from dspcert.bounds.branching.finder import branching_bounds
from dspcert.bounds.finder import Finder, Finding
from dspcert.bounds.intervals import compulsory_profile
from dspcert.bounds.whole.finder import whole_task_bounds
from dspcert.model import Instance, Profile
from dspcert.search.board import Board
from dspcert.search.budget import Budget
from dspcert.search.kernels.runner import Runner
from dspcert.search.lanes import Lane
from dspcert.search.learning.driver import CompleteSearch
from dspcert.search.learning.state import REFUTED, SOLVED
from dspcert.search.sites import Sites
from dspcert.search.spread.finder import spread_bounds

_SMALLEST_CORE = 8
"""So few tasks are decided at once. Each further core is half as large again."""

_FEW_TASKS = 12
"""So few have so few left-pushed starts that the length of the horizon does not matter."""

_COARSE_SLOTS = 2048
"""On a longer horizon the search can creep from slot to slot, so it is first made this short."""

_MOST_WORDS = 2**25
"""256 MB of log. Its proof would be near the checker's limit. The lanes that look ahead get half,
and among very many tasks all get a quarter, so that together they stay well below 1 GB."""

_FIRST_PATIENCE = 20.0
"""The work after which a step of the bound is given up for a smaller one. It grows with success."""

_FAR_AHEAD = 2
"""A core that barely fits is as hard as one that barely does not, so one lane skips so many."""

_FAINT_SHARE = 0.15
"""Where only the area bounds many tasks, no case analysis is likely to prove more."""

_VERY_MANY_TASKS = 300
"""Nor is one among so many tasks, unless a small core has it, and those cost little."""

_RIGID = 10
_TRIAL = 400.0
"""But if a tenth of the area is in compulsory parts, each peak gets this work at full share."""

_FEW_IN_WINDOWS, _WINDOWED_SHARE = 100, 20.0
"""Among so few tasks of a rigid instance, a search on all of them often ends. It gets a core."""
_RESTING_SHARE = 0.01
"""For a lane whose proof has become too long, until there is a new peak."""

_SPREAD_SHARE = 12.0
"""The program with time windows soon ends, and its bound steers all other lanes."""
_WHOLE_TASK_SHARE = 6.0
"""Its cuts are all that raises that bound where too many tasks meet for a case analysis."""
_BRANCHING_SHARE = 3.0
"""As much as the three lanes of the other complete search, which it outdoes where it applies."""


class Core(NamedTuple):
    tasks: tuple[int, ...]
    tick: int


def cores_of(instance: Instance) -> list[Core]:
    """Ever larger relaxations, and at last the instance itself."""
    widths, heights, horizon = instance.widths, instance.heights, instance.horizon
    tasks = sorted(range(len(widths)), key=lambda task: -widths[task] * heights[task])

    def core(size: int, tick: int) -> Core:
        kept = [task for task in tasks[:size] if widths[task] >= tick]
        # The mirror rule halves the starts of the first task, which should be large and free.
        kept.sort(key=lambda task: -heights[task] * min(widths[task], horizon - widths[task]))
        return Core(tuple(kept), tick)

    coarse = max(1, horizon // _COARSE_SLOTS)
    cores, size = [], _SMALLEST_CORE
    while size < len(tasks):
        cores.append(core(size, coarse if size > _FEW_TASKS else 1))
        size += size // 2
    if coarse > 1 and len(tasks) > _FEW_TASKS:
        cores.append(core(len(tasks), coarse))
    return [core for core in cores if core.tasks] + [core(len(tasks), 1)]


class Prover:
    """The lanes of the complete search, and what they know together about each core."""

    def __init__(self, board: Board, budget: Budget, runner: Runner) -> None:
        self._board, self._budget, self._runner = board, budget, runner
        self._cores = cores_of(board.instance)
        self._fits_under = [sum(board.instance.heights)] * len(self._cores)
        self._too_long: set[tuple[int, int]] = set()
        self._spent_on: defaultdict[int, float] = defaultdict(float)
        self._prices: Profile | None = None
        self._is_rigid = _RIGID * compulsory_profile(board.instance).area > board.instance.area

    def lanes(self) -> list[Lane]:
        closers = [Lane(self._close(a), partial(self._closing_share, a)) for a in (0, _FAR_AHEAD)]
        is_small = len(self._board.instance.tasks) <= _FEW_IN_WINDOWS
        if self._board.instance.windowed and self._is_rigid and is_small:
            closers = [Lane(self._close(len(self._cores)), self._windowed_share), closers[0]]
        lanes = [*closers, Lane(self._climb(), self._climbing_share)]
        if self._board.instance.windowed:
            spread = self._spread()
            sites = Sites(self._board, self._budget, self._runner)
            lanes = [Lane(spread, lambda: _SPREAD_SHARE), Lane(sites.bounds(), sites.share), *lanes]
        return lanes

    def program_lanes(self, programs: Lane) -> list[Lane]:
        """Those that need HiGHS. Each rests until the bound that it starts from is known."""
        instance, board = self._board.instance, self._board

        def whole_tasks() -> Finder:
            if self._prices is not None:
                yield from whole_task_bounds(instance, self._prices, board)

        return [
            Lane(whole_tasks(), lambda: 0.0 if self._prices is None else _WHOLE_TASK_SHARE),
            Lane(
                branching_bounds(instance, board), lambda: _BRANCHING_SHARE * programs.is_finished
            ),
        ]

    def _spread(self) -> Finder:
        self._prices = yield from spread_bounds(self._board.instance, self._budget, self._board)

    def _promise(self) -> float:
        board = self._board
        if len(board.instance.tasks) > _VERY_MANY_TASKS:
            return _FAINT_SHARE
        is_on_trial = self._is_rigid and self._spent_on[board.upper - 1] < _TRIAL
        is_faint = board.is_dense and len(board.instance.tasks) > 2 * _FEW_TASKS
        return _FAINT_SHARE if is_faint and not is_on_trial else 1.0

    def _closing_share(self, ahead: int) -> float:
        capacity = self._board.upper - 1
        index = self._pick(capacity, ahead)
        if ahead and index == self._pick(capacity, 0):
            return 0.0
        return _RESTING_SHARE if (capacity, index) in self._too_long else self._promise()

    def _windowed_share(self) -> float:
        is_too_long = (self._board.upper - 1, len(self._cores) - 1) in self._too_long
        return _RESTING_SHARE if is_too_long else _WINDOWED_SHARE

    def _climbing_share(self) -> float:
        return self._promise() / 2 if self._board.upper - self._board.lower > 1 else 0.0

    def _close(self, ahead: int) -> Finder:
        """Try to prove the best peak optimal, `ahead` cores past the smallest that could do."""
        while True:
            yield from self._attempt(self._board.upper - 1, ahead, None)

    def _climb(self) -> Finder:
        """Raise the bound in steps that grow on success, and shrink when patience runs out."""
        board, patience = self._board, _FIRST_PATIENCE
        step = board.upper - board.lower
        while True:
            step = min(step, (board.upper - board.lower - 1) // 2)
            before = board.lower
            is_settled = yield from self._attempt(before + step, 1, patience if step else None)
            if board.lower > before:
                step, patience = 2 * step + 1, max(patience, 2 * self._spent_on[before + step])
            elif not is_settled:
                step //= 4

    def _pick(self, capacity: int, ahead: int) -> int:
        fitting = [i for i, peak in enumerate(self._fits_under) if peak <= capacity]
        return min(max(fitting, default=-1) + 1 + ahead, len(self._cores) - 1)

    def _attempt(
        self, capacity: int, ahead: int, patience: float | None
    ) -> Generator[Finding, None, bool]:
        """Search until the core is decided or no longer matters (True), or give up (False)."""
        board, index = self._board, self._pick(capacity, ahead)
        tasks, tick = self._cores[index]
        search = CompleteSearch(board.instance, tasks, tick, capacity, board.best[1])
        spent, has_many = search.work_to_begin, len(board.instance.tasks) > _VERY_MANY_TASKS
        most_words = _MOST_WORDS // (4 if has_many else 2 if ahead else 1)
        yield Finding(spent)
        while patience is None or spent < patience:
            if board.upper <= search.capacity:
                search.tighten(board.upper - 1)
            if search.capacity < board.lower or self._fits_under[index] <= search.capacity:
                return True
            in_time = search.is_provable_in(self._budget.seconds_left())
            if not in_time or search.words_needed > most_words:
                self._too_long.add((search.capacity, index))
                break
            status, work = search.advance(self._runner)
            spent += work
            self._spent_on[search.capacity] += work
            if status == REFUTED:
                yield Finding(work)
                yield from search.findings(self._budget)
                return True
            if status == SOLVED:
                yield self._solved(index, search, work)
                return True
            yield Finding(work)
        return False

    def _solved(self, index: int, search: CompleteSearch, work: float) -> Finding:
        if index == len(self._cores) - 1:
            placed = dict(zip(self._cores[index].tasks, search.starts(), strict=True))
            return Finding(work, starts=[placed[task] for task in range(len(placed))])
        self._fits_under[index] = min(self._fits_under[index], search.peak())
        return Finding(work)
