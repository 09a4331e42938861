"""The time-indexed program as a flow: at each point, what starts and idles has ended before."""

from collections.abc import Generator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from dspcert.bounds.branching.options import Option
from dspcert.bounds.finder import Finding
from dspcert.bounds.programs import Program

Indices = NDArray[np.intp]
Reals = NDArray[np.float64]

NOISE = 1e-7
"""HiGHS's tolerance."""
_WEIGHT_SCALE = 2**40
"""Rounding to weights this large loses less than that, and floats still add them exactly."""


class Box(NamedTuple):
    """For each task, the options from `low` to before `high`. They are numbered across tasks."""

    low: Indices
    high: Indices


class Flow(NamedTuple):
    peak: float
    shares: Reals
    """Of each option."""
    weights: Reals
    """For each point but the first, a whole weight for the slot before it."""


class FlowProgram:
    """Heights and peaks are in units of the greatest height."""

    def __init__(self, options: Sequence[Option], heights: Sequence[float], points: int) -> None:
        entries = [(0, 0, -1.0)]  # Column 0 is the peak, and the next ones are the idle capacity.
        entries += [e for k in range(1, points) for e in ((k - 1, k, 1.0), (k, k, -1.0))]
        for column, (task, _, _, begin, end) in enumerate(options, start=points):
            entries += [(begin, column, heights[task]), (end, column, -heights[task])]
            entries.append((points + task, column, -1.0))
        costs = [1.0] + [0.0] * (points + len(options) - 1)
        self._program = Program(costs, entries, [0.0] * points + [-1.0] * len(heights))
        self._points, self._is_allowed = points, np.ones(len(options), dtype=bool)
        self.tasks, self.begins, self.ends = np.array([(o.task, *o[3:]) for o in options]).T
        self.heights = np.array(heights)
        edges = np.searchsorted(self.tasks, np.arange(len(heights) + 1))
        self.whole = Box(edges[:-1], edges[1:])

    def within(self, box: Box) -> NDArray[np.bool_]:
        places = np.arange(len(self.tasks))
        return (box.low[self.tasks] <= places) & (places < box.high[self.tasks])

    def solved(self, box: Box) -> Generator[Finding, None, Flow | None]:
        """None if the program gives no answer."""
        is_allowed = self.within(box)
        changed = np.flatnonzero(is_allowed != self._is_allowed)
        self._program.allow((changed + self._points).tolist(), is_allowed[changed].tolist())
        self._is_allowed = is_allowed
        if (solution := self._program.solve()) is None:
            return None
        yield Finding(solution.work)
        drops = -np.diff(solution.prices[: self._points])
        weights = np.round(drops * (drops > NOISE) * _WEIGHT_SCALE)
        return Flow(solution.objective, np.array(solution.values[self._points :]), weights)

    def costs(self, weights: Reals) -> Reals:
        """What each option adds to the bound that these weights give."""
        before = np.concatenate([[0.0], weights.cumsum()])
        masses = (before[self.ends] - before[self.begins]) / before[-1]
        return np.asarray(self.heights[self.tasks] * masses, dtype=np.float64)
