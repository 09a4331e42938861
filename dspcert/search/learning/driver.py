"""One complete search, on some of the tasks of an instance."""

import time
from collections.abc import Sequence
from typing import Any

from attrs import evolve

from dspcert.bounds.finder import OPERATIONS_PER_WORK, Finder, Finding
from dspcert.certificate import OverloadStep, Refutation
from dspcert.checker.relaxation import Relaxation, relax
from dspcert.model import Instance, Profile
from dspcert.search.budget import Budget
from dspcert.search.kernels.arrays import doubled
from dspcert.search.kernels.runner import Runner
from dspcert.search.learning.kernel import room_to_store
from dspcert.search.learning.proof import trimmed_steps
from dspcert.search.learning.propagate import has_room
from dspcert.search.learning.state import (
    CAPACITY,
    NEEDS_ROOM,
    STORED,
    TRAIL_FIELDS,
    new_learner,
)

_WORDS_PER_SECOND = 1_600_000
"""How fast a log is trimmed, checked twice and saved."""
_AFTER_TRIMMING = 2.0
"""The rest takes so many times as long as the trimming, which shows the machine's speed."""

_MOST_GRID_POINTS = 2**13
_MOST_GRID_TASKS = 500
"""Listing the left-pushed starts takes the product of these two in steps, here and in the check."""


def sparse_grid(problem: Relaxation) -> list[int]:
    """The left-pushed starts, if they are few enough to be worth their steps in the proof."""
    if len(problem.widths) > _MOST_GRID_TASKS:
        return []
    starts, last = set(problem.earliest), max(problem.latest)
    for width in sorted(problem.widths):
        starts |= {start + width for start in starts if start + width <= last}
        if len(starts) > min(_MOST_GRID_POINTS, (last - min(problem.earliest)) // 2):
            return []
    return sorted(starts)


class CompleteSearch:
    """Decides whether `tasks`, with times rounded down to `tick`, fit under a capacity."""

    def __init__(
        self,
        instance: Instance,
        tasks: Sequence[int],
        tick: int,
        capacity: int,
        near: Sequence[int],
    ) -> None:
        self._frame = Refutation(capacity, (), tasks=tasks, time_unit=tick)
        self._problem = relax(instance, self._frame)
        phase = [near[task] // tick for task in tasks]
        self._state = new_learner(self._problem, sparse_grid(self._problem), phase)
        self.capacity = capacity
        self.work_to_begin = (300 + 60 * len(tasks)) / OPERATIONS_PER_WORK

    @property
    def work_to_prove(self) -> float:
        return self.words * 1000 / _WORDS_PER_SECOND

    @property
    def words(self) -> int:
        """The size of the untrimmed proof."""
        return self._state.counters[STORED]

    @property
    def words_needed(self) -> int:
        """The room that the next conflict may take."""
        return self.words + room_to_store(self._state)

    def is_provable_in(self, seconds: float) -> bool:
        return self.words <= seconds * _WORDS_PER_SECOND

    def tighten(self, capacity: int) -> None:
        """Go on with a lower capacity. All that has been learned still holds."""
        self.capacity = self._state.counters[CAPACITY] = capacity

    def advance(self, runner: Runner) -> tuple[int, float]:
        """One slice of the search: its status and the work done."""
        self._state, status, work = runner.advance("learning", self._state)
        if status == NEEDS_ROOM:
            state = self._state
            short = [] if has_room(state) else list(TRAIL_FIELDS)
            if self.words_needed > len(state.store):
                short += ["store", "table"]
            grown: dict[str, Any] = {name: doubled(getattr(state, name)) for name in short}
            self._state = state._replace(**grown)
        return status, work

    def starts(self) -> list[int]:
        """The starts of a solved search, in ticks."""
        return list(self._state.low[::2])

    def peak(self) -> int:
        """The peak of a solved search, for its tasks as they are rounded."""
        blocks = zip(self.starts(), self._problem.widths, self._problem.heights, strict=True)
        return Profile.of_blocks(self._problem.horizon, blocks).peak

    def findings(self, budget: Budget) -> Finder:
        """The proof of a refuted search, unless it is too late to check it."""
        yield Finding(0, is_urgent=True)
        began = time.monotonic()
        refutation = self.refutation()
        is_in_time = _AFTER_TRIMMING * (time.monotonic() - began) < budget.seconds_left()
        yield Finding(self.work_to_prove, refutation if is_in_time else None)

    def refutation(self) -> Refutation:
        """The proof of a refuted search. It holds below the least of the overloads that it uses."""
        steps, heights = trimmed_steps(self._state), self._problem.heights
        overloads = [step.tasks for step in steps if isinstance(step, OverloadStep)]
        least = min([sum([heights[task] for task in tasks]) for tasks in overloads])
        return evolve(self._frame, capacity=least - 1, steps=steps)
