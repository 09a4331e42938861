"""Running a kernel for one slice of work: compiled, unless the numbers are too large for that."""

from typing import Any

from dspcert.model import Instance
from dspcert.search.budget import Budget
from dspcert.search.kernels import loading
from dspcert.search.kernels.arrays import (
    MACHINE_LIMIT,
    PAUSED,
    TICKS,
    TICKS_PER_WORK,
    State,
    as_machine_arrays,
)

_SLOWDOWN = 60
"""Roughly how much slower a kernel is when interpreted."""

_SHORT_SLICE = TICKS_PER_WORK // 20
_LONG_SLICE = TICKS_PER_WORK * 10


class Runner:
    def __init__(self, instance: Instance, budget: Budget) -> None:
        self._budget = budget
        self.fits_machine = max(instance.horizon, sum(instance.heights)) < MACHINE_LIMIT
        self._compiled = loading.compiled().kernels if self.fits_machine else {}
        self.is_opening = True
        """Slices are short at first, so that each lane soon has a turn at an easy instance."""

    def advance(self, name: str, state: State, most: float = 1e9) -> tuple[State, int, float]:
        """Run one slice, of at most `most` work. Returns the state, the status and the work."""
        kernel, size = self._compiled.get(name), _SHORT_SLICE
        # Under a work limit, the slices must be the same with and without a compiler.
        is_quick = kernel is not None or self._budget.is_reproducible
        if self.fits_machine and is_quick and not self.is_opening:
            size = _LONG_SLICE
        size = min(size, int(most * TICKS_PER_WORK) + 1)
        current: Any = state
        if kernel is not None and isinstance(current.counters, list):
            current = as_machine_arrays(state)
        began = ticks = current.counters[TICKS]
        status, stride = PAUSED, _SHORT_SLICE if kernel is None else size
        search = kernel or loading.interpreted()[name]
        while status == PAUSED and ticks < began + size:
            status = search(current, min(ticks + stride, began + size))
            ticks = current.counters[TICKS]
            if self._budget.is_spent():
                break
        work = (ticks - began) / TICKS_PER_WORK
        return current, status, work if self.fits_machine else work * _SLOWDOWN
