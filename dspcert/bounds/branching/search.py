"""Depth first, with restarts. A nogood that does not need a decision closes its other side too."""

from collections.abc import Generator, Sequence
from typing import NamedTuple

import numpy as np

from dspcert.bounds.branching.nogoods import Nogood, Nogoods, widened
from dspcert.bounds.branching.program import NOISE, Box, Flow, FlowProgram
from dspcert.bounds.finder import Finding

_FIRST_RESTART, _RESTART_GROWTH = 50, 1.1
"""In nogoods. Restarts bring the tasks that turn out to matter to the top of the tree."""
_FADING, _LEAST_ACTIVITY = 0.985, 0.1
"""A task's activity counts the recent nogoods that narrow it."""
_WORK_PER_NODE = 0.3
"""Beside the program's own."""


class _Narrowing(NamedTuple):
    """The task's range in `box` was cut in two. The part not taken is `refuted`, or is `other`."""

    task: int
    box: Box
    refuted: int | None
    other: Box | None = None


def _narrowed(box: Box, task: int, low: int, high: int) -> Box:
    narrow = Box(box.low.copy(), box.high.copy())
    narrow.low[task], narrow.high[task] = low, high
    return narrow


def _decided(box: Box, flow: Flow, task: int, option: int, path: list[_Narrowing]) -> Box:
    """The side that has more of the task goes first."""
    low, high = box.low[task], box.high[task]
    early, late = _narrowed(box, task, low, option), _narrowed(box, task, option, high)
    is_early = flow.shares[low:option].sum() > 0.5
    path.append(_Narrowing(task, box, None, late if is_early else early))
    return early if is_early else late


class Search:
    """The `starts` of the options and the `widths` of the tasks are in horizons."""

    def __init__(
        self, program: FlowProgram, starts: Sequence[float], widths: Sequence[float]
    ) -> None:
        self._program, self._starts, self._widths = program, np.array(starts), np.array(widths)
        self._activity, self._capacity = np.zeros(len(widths)), 0.0
        self.nogoods = Nogoods(len(widths))
        self.solution: list[int] | None = None
        """An option for each task, if the last call ended at whole tasks within the capacity."""

    def refute(self, capacity: float, programs: float) -> Generator[Finding, None, int | None]:
        """The nogood for all options, if it is found within so many programs."""
        if capacity != self._capacity:
            self.nogoods = Nogoods(len(self._widths))
        self._capacity, self.solution, nogoods = capacity, None, self.nogoods
        box, path, interval = self._program.whole, list[_Narrowing](), float(_FIRST_RESTART)
        restart = len(nogoods.all) + interval
        while programs > 0:
            if len(nogoods.all) > restart:
                box, path, interval = self._program.whole, [], interval * _RESTART_GROWTH
                restart = len(nogoods.all) + interval
            box, conflict = self._propagated(box, path)
            yield Finding(_WORK_PER_NODE)
            if conflict is None:
                programs -= 1
                if (flow := (yield from self._program.solved(box))) is None:
                    break
                if flow.peak <= capacity * (1 + 2 * NOISE):
                    if (split := self._split(flow)) is None:
                        self.solution = np.flatnonzero(flow.shares > 0.5).tolist()
                        break
                    box = _decided(box, flow, *split, path)
                    continue
                tasks = dict.fromkeys([step.task for step in reversed(path)])
                wider = widened(self._program, box, flow.weights, capacity, tasks)
                conflict = self._noted(nogoods.add(Nogood(wider, flow.weights)))
            while path:
                task, whole, refuted, other = path.pop()
                if nogoods.covers(conflict, task, whole):
                    continue
                if refuted is not None:
                    conflict = self._noted(nogoods.joined(refuted, conflict, task))
                elif other is not None:
                    box = other
                    path.append(_Narrowing(task, whole, conflict))
                    break
            else:
                return conflict
        return None

    def _noted(self, number: int) -> int:
        (low, high), whole = self.nogoods.all[number].box, self._program.whole
        self._activity = self._activity * _FADING + ((low > whole.low) | (high < whole.high))
        return number

    def _propagated(self, box: Box, path: list[_Narrowing]) -> tuple[Box, int | None]:
        """Cut off the ends that nogoods exclude. Returns the rest, and any nogood that has it."""
        while bearing := self.nogoods.bearing_on(box):
            for number, task in bearing:
                if self.nogoods.covers(number, task, box):
                    return box, number
                a, b = (side[task] for side in self.nogoods.all[number].box)
                low, high = box.low[task], box.high[task]
                if a <= low < b or a < high <= b:
                    path.append(_Narrowing(task, box, number))
                    box = _narrowed(box, task, *((b, high) if a <= low else (low, a)))
        return box, None

    def _split(self, flow: Flow) -> tuple[int, int] | None:
        """An active task of which much area is spread, and its first option after the mean."""
        program, shares = self._program, flow.shares * (flow.shares > NOISE)
        tasks, first = program.tasks, program.whole.low
        means = np.add.reduceat(shares * self._starts, first) / np.add.reduceat(shares, first)
        moved = shares * np.minimum(2 * abs(self._starts - means[tasks]), self._widths[tasks])
        scores = np.add.reduceat(moved, first) * program.heights
        is_spread = np.bincount(tasks[shares > 0], minlength=len(first)) > 1
        if not is_spread.any():
            return None
        scores *= (self._activity + _LEAST_ACTIVITY) ** 2
        task = int(np.where(is_spread, scores, -1).argmax())
        used = np.flatnonzero((tasks == task) & (shares > 0))
        return task, int(used[0] + 1 + (self._starts[used[0] + 1 : used[-1]] <= means[task]).sum())
