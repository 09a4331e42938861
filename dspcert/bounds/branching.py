"""Branching on the time-indexed program: a `measures` step for each leaf, joined by propagation.

The program weighs only the last slot before each *point*, a left-pushed start. A start between two
points then weighs no less than the point before it, so only the points are columns.
"""

from bisect import bisect_right
from collections.abc import Generator
from fractions import Fraction
from heapq import heappop, heappush
from itertools import count, pairwise
from math import ceil

from attrs import define

from dspcert.bounds.finder import OPERATIONS_PER_WORK, Finder, Finding, Interval
from dspcert.bounds.programs import Program
from dspcert.bounds.simple import uniform
from dspcert.certificate import MeasureStep, MirrorStep, ProofStep, PropagationStep, Refutation
from dspcert.checker.measures import least_masses
from dspcert.checker.relaxation import Relaxation, relax
from dspcert.model import Instance, Profile

_MOST_TASKS = 70
_MOST_POINTS = 400
"""With more of either, a program takes over 2 ms, and one task decides too little."""

_PATIENCE = 400.0
"""The work after which a bound that stays put is left. Gains come in the first dozens of leaves."""

_LEAST_EXCESS = Fraction(102, 100)
"""Closer to the area than this factor, the program stays solvable on nearly every branch."""
_MOST_LAG = Fraction(998, 1000)
"""A program below this share of the known bound does not catch up."""

_SLIGHT = 1e-4
"""A gain that every side is credited with, so that a split which raises only one still counts."""
_CLEARLY = 1.02
"""A later split must be better by this factor, lest noise decide."""

_NOISE = 1e-7
"""HiGHS's tolerance."""
_WEIGHT_SCALE = 2**40
"""Rounding to weights this large loses less than that."""

Ranges = dict[int, tuple[int, int]]
"""The first and the last start of each task that has been branched on."""


@define
class _Node:
    ranges: Ranges
    value: float
    """The program's peak, in units of the greatest height."""
    shares: list[float]
    prices: list[float]
    children: "tuple[_Node, ...]" = ()


def _points(problem: Relaxation) -> list[int] | None:
    points = set(problem.earliest)
    for width in problem.widths:
        points |= {point + width for point in points if point + width <= problem.horizon}
        if len(points) > _MOST_POINTS:
            return None
    return sorted(points)


class _Tree:
    """The program as a flow: at each point, what starts and idles is at most what has ended."""

    def __init__(self, problem: Relaxation, points: list[int]) -> None:
        self._problem, self._points, self._top = problem, points, max(problem.heights)
        rows = len(points)
        entries = [(0, 0, -1.0)]  # Column 0 is the peak, and the next ones are the idle capacity.
        entries += [e for k in range(1, rows) for e in ((k - 1, k, 1.0), (k, k, -1.0))]
        self._columns: list[list[tuple[int, int]]] = []
        """For each task, (column, start)."""
        numbers = count(rows)
        for task, (width, height) in enumerate(zip(problem.widths, problem.heights, strict=True)):
            self._columns.append([])
            for row, start in enumerate(points):
                if problem.earliest[task] <= start <= problem.latest[task]:
                    column, end = next(numbers), bisect_right(points, start + width) - 1
                    entries += [(row, column, height / self._top), (rows + task, column, -1.0)]
                    entries.append((end, column, -height / self._top))
                    self._columns[task].append((column, start))
        costs = [1.0] + [0.0] * (next(numbers) - 1)
        self._program = Program(costs, entries, [0.0] * rows + [-1.0] * len(self._columns))
        self._ranges: Ranges = {}
        self.work = 0.0

    def whole(self, node: _Node) -> int:
        return ceil(Fraction(node.value * (1 - _NOISE)) * self._top)

    def _range(self, ranges: Ranges, task: int) -> tuple[int, int]:
        return ranges.get(task, (self._problem.earliest[task], self._problem.latest[task]))

    def solved(self, ranges: Ranges) -> Generator[Finding, None, _Node | None]:
        changes = 0
        for task in sorted({*ranges, *self._ranges}):
            (first, last), (a, b) = self._range(ranges, task), self._range(self._ranges, task)
            for column, start in self._columns[task] if (first, last) != (a, b) else ():
                if (first <= start <= last) != (a <= start <= b):
                    self._program.allow(column, first <= start <= last)
                    changes += 1
        self._ranges = ranges
        if (solution := self._program.solve()) is None:
            return None
        work = solution.work + 5 * changes / OPERATIONS_PER_WORK
        self.work += work
        yield Finding(work)
        return _Node(ranges, solution.objective, solution.values, solution.prices)

    def _splits(self, node: _Node) -> list[tuple[int, int]]:
        """(task, point) for each task that the program spreads, cut after its mean start.

        Those that would move the most area come first. Of equal tasks, one is enough.
        """
        splits, problem = {}, self._problem
        for task, columns in enumerate(self._columns):
            used = [(t, Fraction(node.shares[c])) for c, t in columns if node.shares[c] > _NOISE]
            if len(used) > 1:
                width, height = problem.widths[task], problem.heights[task]
                mean = sum([share * t for t, share in used]) // sum([share for _, share in used])
                moved = sum([share * min(2 * abs(t - mean), width) for t, share in used])
                split = (height * moved, task, self._points[bisect_right(self._points, mean)])
                splits[width, height, self._range(node.ranges, task)] = split
        return [(task, point) for _, task, point in sorted(splits.values(), reverse=True)]

    def branch(self, node: _Node) -> Generator[Finding, None, None]:
        """Try every split, and keep the one that raises both sides most. Guessing it fails."""
        best = 0.0
        for task, point in self._splits(node):
            first, last = self._range(node.ranges, task)
            early = yield from self.solved({**node.ranges, task: (first, point - 1)})
            late = yield from self.solved({**node.ranges, task: (point, last)})
            if early is None or late is None:
                return
            gains = [max(child.value - node.value, 0.0) + _SLIGHT for child in (early, late)]
            if (score := gains[0] * gains[1]) > best * _CLEARLY:
                best, node.children = score, (early, late)

    def _measure(self, node: _Node) -> tuple[Profile, int]:
        """The node's prices as weights on the slots, and the greatest capacity that they refute."""
        problem, runs = self._problem, [(self._points[0], 0)]
        for k, (point, following) in enumerate(pairwise(self._points)):
            price = node.prices[k] - node.prices[k + 1]
            weight = round(price * _WEIGHT_SCALE) if price > _NOISE else 0
            runs += [(following - point - 1, 0), (1, weight)]
        time = Profile([*runs, (problem.horizon - self._points[-1], 0)])
        windows = [(w, *self._range(node.ranges, task)) for task, w in enumerate(problem.widths)]
        masses = zip(problem.heights, least_masses(time, windows), strict=True)
        return time, (sum([height * mass for height, mass in masses]) - 1) // max(time.area, 1)

    def proof(self, root: _Node, bound: int) -> tuple[int, list[ProofStep]]:
        """The capacity refuted within the root's ranges, and the steps, children first."""
        nodes, waiting = [], [root]
        while waiting:
            node = waiting.pop()
            is_leaf = not node.children or self.whole(node) >= bound
            nodes.append((node, self._measure(node) if is_leaf else None))
            waiting += () if is_leaf else node.children
        capacity = max(min([leaf[1] for _, leaf in nodes if leaf]), 0)
        steps, proved = list[ProofStep](), list[int]()
        for node, leaf in reversed(nodes):
            bounds = [(task, *span) for task, span in node.ranges.items()]
            if leaf:
                steps.append(MeasureStep(leaf[0], uniform(capacity), bounds))
            else:
                steps.append(PropagationStep(bounds, [proved.pop(), proved.pop()]))
            proved.append(len(steps) - 1)
        return capacity, steps


def branching_bounds(instance: Instance, known: Interval) -> Finder:
    """Split the leaf of the lowest bound, for as long as that bound keeps rising."""
    horizon, widths, heights = instance.horizon, instance.widths, instance.heights
    if not 0 < len(widths) <= _MOST_TASKS or not instance.area:
        return
    if known.lower * horizon < _LEAST_EXCESS * instance.area:
        return
    # The mirror rule halves the starts of the first task, which should be large and free.
    order = sorted(
        range(len(widths)), key=lambda t: -heights[t] * min(widths[t], horizon - widths[t])
    )
    problem = relax(instance, Refutation(0, (), tasks=order))
    if (points := _points(problem)) is None:
        return
    tree = _Tree(problem, points)
    root = yield from tree.solved({} if instance.windowed else {0: (0, problem.latest[0] // 2)})
    if root is None or tree.whole(root) < _MOST_LAG * known.lower:
        return
    numbers, limit, tried = count(), _PATIENCE, known.lower
    leaves = [(root.value, next(numbers), root)]
    while known.lower < known.upper:
        node = heappop(leaves)[2]
        if (bound := tree.whole(node)) > max(tried, known.lower):
            tried, limit = bound, tree.work + _PATIENCE
            capacity, steps = tree.proof(root, bound)
            if root.ranges:
                steps += [MirrorStep(), PropagationStep((), [len(steps), len(steps) - 1])]
            refutation = Refutation(capacity, steps, tasks=order) if capacity else None
            yield Finding(len(steps) * len(widths) / 40, refutation)
        if tree.work < limit:
            yield from tree.branch(node)
        if not node.children:
            return
        for child in node.children:
            heappush(leaves, (child.value, next(numbers), child))
