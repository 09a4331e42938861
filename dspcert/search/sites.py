"""Bounds for time windows from the whole tasks around one crowded slot, a *site*.

The proof at a site is often short. A search on all tasks seldom finds it, as it is drawn to long
stretches that are merely tight.
"""

from collections.abc import Generator, Sequence
from heapq import nlargest, nsmallest

from dspcert.bounds.finder import OPERATIONS_PER_WORK, Finder, Finding
from dspcert.bounds.intervals import compulsory_profile
from dspcert.model import Profile
from dspcert.search.board import Board
from dspcert.search.budget import Budget
from dspcert.search.kernels.runner import Runner
from dspcert.search.learning.driver import CompleteSearch
from dspcert.search.learning.state import REFUTED, SOLVED

_SIZES = (12, 20, 32, 50, 80, 128)
"""The numbers of nearest tasks that are tried in turn. More are seldom decided."""

_PATIENCES = (15.0, 60.0, 240.0)
"""The work for one search, in each round. The last keeps a proof's check to about as long."""

_FIRST_SHARE, _SHARE_DECAY = 2.0, 0.25
"""Most sites are decided in the first round, if at all."""

_SITES = 6
_CANDIDATES = 400
"""A round visits so many sites, from among so many of the most crowded slots."""


class Sites:
    def __init__(self, board: Board, budget: Budget, runner: Runner) -> None:
        self._board, self._budget, self._runner, self._round = board, budget, runner, 0

    def share(self) -> float:
        return _FIRST_SHARE * _SHARE_DECAY**self._round

    def bounds(self) -> Finder:
        instance = self._board.instance
        compulsory, count = compulsory_profile(instance), len(instance.tasks)
        for self._round, patience in enumerate(_PATIENCES):
            slots = self._crowded_slots(compulsory)
            yield Finding(12 * count / OPERATIONS_PER_WORK)
            for _ in range(_SITES):
                if not slots:
                    break
                tasks = self._nearest(slots[0])
                yield Finding(3 * count / OPERATIONS_PER_WORK)
                for size in sorted({min(size, len(tasks)) for size in _SIZES}):
                    if not (yield from self._settle(tasks[:size], patience)):
                        break
                # The slots at which one of the very nearest tasks is certain are the same site.
                parts = [
                    range(instance.latest[task], instance.earliest[task] + instance.widths[task])
                    for task in tasks[: _SIZES[0]]
                ]
                slots = [slot for slot in slots[1:] if not any(slot in part for part in parts)]

    def _crowded_slots(self, compulsory: Profile) -> list[int]:
        """By the load that is certain plus that of the best schedule."""
        actual = self._board.schedule.profile
        loads = [(load + actual.level_at(slot), slot) for slot, _, load in compulsory.segments()]
        return [slot for _, slot in nlargest(_CANDIDATES, loads)]

    def _nearest(self, slot: int) -> list[int]:
        """By how far they can stay from the slot."""
        instance = self._board.instance
        tasks = zip(instance.earliest, instance.latest, instance.widths, strict=True)
        distances = [max(slot - first - width + 1, last - slot) for first, last, width in tasks]
        return nsmallest(_SIZES[-1], range(len(distances)), key=distances.__getitem__)

    def _settle(self, tasks: Sequence[int], patience: float) -> Generator[Finding, None, bool]:
        """Prove what these tasks can. False if they were too hard, so that more would be too."""
        board, capacity = self._board, self._board.upper - 1
        while (left := (yield from self._descend(tasks, capacity, patience))) is not None:
            if left <= board.lower:
                return False
            capacity = board.lower + (left - board.lower) // 4
        return True

    def _descend(
        self, tasks: Sequence[int], capacity: int, patience: float
    ) -> Generator[Finding, None, int | None]:
        """Lower the capacity until it is refuted or below the bound; or return where that stuck."""
        board, spent = self._board, 0.0
        search = CompleteSearch(board.instance, tasks, 1, capacity, board.best[1])
        yield Finding(search.work_to_begin)
        while search.capacity >= board.lower:
            if spent > patience or not search.is_provable_in(self._budget.seconds_left()):
                return search.capacity
            status, work = search.advance(self._runner)
            if status == REFUTED:
                yield Finding(work)
                yield from search.findings(self._budget)
                break
            starts = None
            if status == SOLVED:
                if len(tasks) == len(board.instance.tasks):
                    starts = [
                        start for _, start in sorted(zip(tasks, search.starts(), strict=True))
                    ]
                search.tighten(search.peak() - 1)
                work += search.work_to_begin / 4
            spent += work
            yield Finding(work, starts=starts)
        return None
