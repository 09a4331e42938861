"""Running a kernel for one slice of work, compiled as soon as that pays."""

import logging
from typing import Any

from dspcert.bounds.finder import HEAVY_IMPORTS
from dspcert.model import Instance
from dspcert.search.budget import Budget
from dspcert.search.kernels import cache
from dspcert.search.kernels.arrays import (
    MACHINE_LIMIT,
    PAUSED,
    TICKS,
    TICKS_PER_WORK,
    State,
    as_machine_arrays,
)
from dspcert.search.kernels.compiler import KERNEL_MODULES, Kernel, interpreted

_SLOWDOWN = 60
"""Roughly how much slower a kernel is when interpreted."""

_SHORT_SLICE = TICKS_PER_WORK // 20
_LONG_SLICE = TICKS_PER_WORK * 10
_SECONDS_TO_LOAD = 0.9
_SECONDS_TO_COMPILE = 60.0

_log = logging.getLogger("dspcert")


class Runner:
    def __init__(self, instance: Instance, budget: Budget) -> None:
        self._budget = budget
        self.fits_machine = max(instance.horizon, sum(instance.heights)) < MACHINE_LIMIT
        self.may_load = False
        """Off at first: an easy instance is done before Numba could be imported."""
        self._broken = False

    def advance(self, name: str, state: State, most: float = 1e9) -> tuple[State, int, float]:
        """Run one slice, of at most `most` work. Returns the state, the status and the work."""
        kernel, size = self._compiled(name), _SHORT_SLICE
        reproducible = self._budget.is_reproducible
        if self.may_load and self.fits_machine and (kernel is not None or reproducible):
            size = _LONG_SLICE
        size = min(size, int(most * TICKS_PER_WORK) + 1)
        current: Any = state
        if kernel is not None and isinstance(current.counters, list):
            current = as_machine_arrays(state)
        began = ticks = int(current.counters[TICKS])
        status, stride = PAUSED, _SHORT_SLICE if kernel is None else size
        while status == PAUSED and ticks < began + size:
            status = (kernel or interpreted(name))(current, min(ticks + stride, began + size))
            ticks = int(current.counters[TICKS])
            if self._budget.is_spent():
                break
        work = (ticks - began) / TICKS_PER_WORK
        return current, status, work if self.fits_machine else work * _SLOWDOWN

    def _compiled(self, name: str) -> Kernel | None:
        if not self.fits_machine:
            return None
        if cache.loaded(name) or self._broken or not self.may_load:
            return cache.loaded(name)
        if cache.folder() is not None and not cache.is_on_disk(name):
            cache.compile_in_background()
            return None
        needed = _SECONDS_TO_COMPILE
        if cache.is_on_disk(name):
            # Nearly all of the time to load goes to starting Numba.
            needed = 0 if any(map(cache.loaded, KERNEL_MODULES)) else _SECONDS_TO_LOAD
        try:
            with HEAVY_IMPORTS:
                return cache.load(name) if self._budget.seconds_left() > needed else None
        except Exception:
            self._broken = True
            _log.warning("The compiled kernels cannot be loaded; searching slowly.", exc_info=True)
            return None
