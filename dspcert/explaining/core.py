"""The search for a small set of tasks that alone has no schedule within a capacity."""

from collections.abc import Collection
from time import monotonic
from typing import Literal

from attrs import evolve

from dspcert.bounds.finder import OPERATIONS_PER_WORK
from dspcert.certificate import Refutation
from dspcert.checker import check_refutation
from dspcert.explaining.trimming import by_rising_weight, listed_tasks, named_tasks, trimmed
from dspcert.model import CheckError, Instance, Schedule
from dspcert.search.budget import Budget
from dspcert.search.parts import part_of
from dspcert.search.queries import decide

SHORT_PROOF = 2
"""A proof of up to this many steps is one argument, and no case analysis."""

_FIRST_WORK = 30
_FEW = 12
"""So few tasks are worth a case analysis in place of a short proof."""

_LARGEST_GUESS = 32
_QUICK_TO_TRIM = 500

Answer = Literal["dropped", "fits", "open", "longer"]
"""The smaller set was taken, has a schedule, is undecided, or needs a case analysis."""


class Core:
    """A set of tasks with a checked refutation, which only ever shrinks."""

    def __init__(
        self, instance: Instance, refutation: Refutation, budget: Budget, seed: int
    ) -> None:
        self._instance, self._budget, self._seed = instance, budget, seed
        self._capacity = refutation.capacity
        self._needed: set[int] = set()
        """Without any one of these, the set has a schedule. So then has each smaller set."""
        self._check_seconds = 0.0
        self._adopt(refutation)

    @property
    def tasks(self) -> list[int]:
        return sorted(self._order)

    @property
    def is_minimal(self) -> bool:
        return len(self._order) == 1 or self._needed.issuperset(self._order)

    def shrink(self) -> None:
        self._trim()
        self._guess()
        work, settled = _FIRST_WORK, set[int]()
        while not self._is_late() and (
            doubtful := [t for t in self._order if t not in self._needed and t not in settled]
        ):
            if self.is_minimal:
                return
            settled |= self._drop_in_turn(doubtful, work)
            work *= 4

    def _is_late(self) -> bool:
        return self._budget.is_spent() or self._budget.seconds_left() < 2 * self._check_seconds

    def _adopt(self, refutation: Refutation) -> None:
        """Raises CheckError, and changes nothing, unless the proof holds."""
        began = monotonic()
        size = len(listed_tasks(self._instance, refutation)) + 10 * len(refutation.steps)
        self._budget.work += 10 * size / OPERATIONS_PER_WORK
        check_refutation(self._instance, refutation)
        self.refutation = evolve(refutation, tasks=listed_tasks(self._instance, refutation))
        self._order = by_rising_weight(self._instance, refutation)
        self._named = named_tasks(self._instance, refutation)
        self._check_seconds = monotonic() - began

    def _holds_for(self, kept: set[int]) -> bool:
        """Take the smaller set if the present proof covers it."""
        if not self._named <= kept:
            return False
        try:
            self._adopt(trimmed(self._instance, self.refutation, kept))
        except CheckError:
            return False
        return True

    def _trim(self) -> None:
        """Bisect for the most light tasks that the proof does without."""
        spare, named = [task for task in self._order if task not in self._named], self._named
        low, high, dropped = 0, len(spare), len(spare)
        # Even a run without time gets this far, if that takes only a moment.
        is_quick = len(self.refutation.steps) <= SHORT_PROOF and high <= _QUICK_TO_TRIM
        while low < high and (is_quick or not self._is_late()):
            if self._holds_for({*named, *spare[dropped:]}):
                low = dropped
            else:
                high = dropped - 1
            dropped = (low + high + 1) // 2

    def _guess(self) -> None:
        """A few of the largest tasks often force the bound for another reason than the proof's."""
        widths, heights = self._instance.widths, self._instance.heights
        areas = [width * height for width, height in zip(widths, heights, strict=True)]
        for sizes in () if self._is_late() else (heights, areas, widths):
            order = sorted(range(len(sizes)), key=sizes.__getitem__, reverse=True)
            for count in (1, 2, 3, 4, 6, 8, 12, 16, 24, _LARGEST_GUESS):
                if count >= len(self._order) or self._is_late():
                    break
                if self._search(order[:count], _FIRST_WORK) == "dropped":
                    break

    def _drop_in_turn(self, doubtful: list[int], work: int) -> set[int]:
        """Drop runs of tasks that double while that works. Returns those kept for a short proof."""
        kept_short: set[int] = set()
        run = 1
        while doubtful and not self._is_late():
            kept = set(self._order).difference(doubtful[:run])
            answer = "dropped" if self._holds_for(kept) else self._search(kept, work)
            if answer == "dropped":
                left = set(self._order)
                doubtful, run = [task for task in doubtful if task in left], 2 * run
            elif run > 1:
                run = 1
            elif answer == "fits":
                self._needed.add(doubtful.pop(0))
            elif answer == "longer":
                kept_short.add(doubtful.pop(0))
            else:
                doubtful.pop(0)
        return kept_short

    def _search(self, tasks: Collection[int], work: int) -> Answer:
        part, budget = part_of(self._instance, tasks), self._budget
        if budget.work_limit is not None:
            work = min(work, max(budget.work_limit - int(budget.work), 0))
        # A proof that is found must be checked once more, and trimmed.
        seconds = max(budget.seconds_left(), 0.0) / 2
        found = decide(
            part.reduced, self._capacity, time_limit=seconds, work_limit=work, seed=self._seed
        )
        budget.work += work if found is None else min(work, 1 + len(tasks) // 4)
        if isinstance(found, Schedule):
            return "fits"
        if found is None or (lifted := part.bound(found).refutation) is None:
            return "open"
        is_longer = len(self.refutation.steps) <= SHORT_PROOF < len(lifted.steps)
        if is_longer and len(tasks) > max(_FEW, len(self._order) // 2):
            return "longer"
        self._adopt(lifted)
        self._trim()
        return "dropped"
