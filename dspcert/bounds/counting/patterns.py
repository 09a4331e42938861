"""The linear program over the sets of tasks that share a slot. Its dual is a `count` step.

The horizon is cut into stretches. Each kind of task is spread over its starts, and the slots of
each stretch over *patterns*, sets of tasks that fit together. The patterns must hold what the
starts put there. The program finds the greatest share of all tasks for which they can; below 1
there is no schedule.
"""

from collections.abc import Generator, Sequence
from itertools import pairwise
from typing import NamedTuple

from dspcert.bounds.counting.kinds import Kind, Kinds
from dspcert.bounds.finder import OPERATIONS_PER_WORK, Finding
from dspcert.bounds.knapsack_search import best_subset
from dspcert.bounds.programs import minimize

_MOST_EDGES = 17
"""Enough for the four edges of four large kinds. The rows grow with stretches times kinds."""
_MOST_ROUNDS = 60
"""Each round adds a pattern for each stretch. Nearly all programs end well before."""
_TOLERANCE = 1e-9

Column = list[tuple[int, float]]


class Prices(NamedTuple):
    """For each stretch, the weight of a task of each whole kind, and of the whole capacity."""

    lengths: list[int]
    weights: list[list[float]]
    rates: list[float]


def _stretch_edges(horizon: int, kinds: Kinds, is_mirrored: bool) -> list[int]:
    """Where the largest kinds end when they start first, and begin when they start last."""
    edges = {0, horizon}
    areas = [(k.width * k.height * k.amount, k) for k in kinds.placed]
    areas += [(k.width * k.amount, k) for k in kinds.fluid if k.width > 1]
    for _, kind in sorted(areas, key=lambda pair: (-pair[1].width * is_mirrored, -pair[0])):
        if len(edges) + 4 <= _MOST_EDGES:
            edges |= {kind.first, kind.first + kind.width, kind.last, kind.last + kind.width}
    return sorted(edges)


class PatternProgram:
    """Keeps its patterns from one capacity to the next."""

    def __init__(self, horizon: int, kinds: Kinds, is_mirrored: bool) -> None:
        self._horizon, self._kinds = horizon, kinds
        self._stretches = list(pairwise(_stretch_edges(horizon, kinds, is_mirrored)))
        count = len(self._stretches)
        # Without windows, a stretch and its mirror image are one cell.
        self._cell_of = [min(k, count - 1 - k) if is_mirrored else k for k in range(count)]
        self._cells = range(max(self._cell_of) + 1)
        self._patterns: dict[tuple[int, tuple[int, ...]], None] = {}
        self._items = [*kinds.placed, *kinds.sliced]
        self._ground = [
            sum([k.height * k.amount for k in kinds.placed if self._is_certain(k, cell)])
            + sum([k.amount for k in kinds.fluid if self._is_certain(k, cell)])
            for cell in self._cells
        ]
        # The rows: one for each kind, and for each cell its length, its fluid and its placed kinds.
        self._first_cell_row = len(self._items) + len(kinds.fluid)
        self._rows_per_cell = 2 + len(kinds.placed)

    def _is_certain(self, kind: Kind, cell: int) -> bool:
        start, end = self._stretches[cell]
        return kind.last <= start and end <= kind.first + kind.width

    def _row(self, cell: int, offset: int) -> int:
        return self._first_cell_row + cell * self._rows_per_cell + offset

    def _item_row(self, item: int, cell: int) -> int:
        return self._row(cell, 2 + item) if item < len(self._kinds.placed) else item

    def _start_columns(self, kind: Kind, offset: int, size: int, unit: int) -> list[Column]:
        """The kind's use of each cell, at the starts where its mass can be least."""
        edges = [start for start, _ in self._stretches] + [self._horizon]
        starts = {min(max(e - d, kind.first), kind.last) for e in edges for d in (0, kind.width)}
        uses = set()
        for start in starts:
            slots = [0] * len(self._cells)
            for cell, (begin, end) in zip(self._cell_of, self._stretches, strict=True):
                if not self._is_certain(kind, cell):
                    slots[cell] += max(min(end, start + kind.width) - max(begin, start), 0)
            uses.add(tuple(slots))
        whole = unit * self._horizon
        return [
            [(self._row(cell, offset), size * n / whole) for cell, n in enumerate(slots) if n]
            for slots in sorted(uses)
        ]

    def _pattern_column(self, cell: int, copies: Sequence[int], capacity: int) -> Column | None:
        stack = sum([count * item.height for count, item in zip(copies, self._items, strict=True)])
        left = capacity - self._ground[cell] - stack
        held = [(self._item_row(i, cell), -float(n)) for i, n in enumerate(copies) if n]
        column = [(self._row(cell, 0), 1.0), (self._row(cell, 1), -left / capacity), *held]
        return column if left >= 0 else None

    def refute(self, capacity: int) -> Generator[Finding, None, Prices | None]:
        """Prices under which the tasks seem to outweigh the slots, if there are any."""
        kinds, horizon = self._kinds, self._horizon
        if max(self._ground) > capacity:
            return self._prices([0.0] * self._row(len(self._cells), 0))
        limits = [0.0] * self._row(len(self._cells), 0)
        for cell, (start, end) in zip(self._cell_of, self._stretches, strict=True):
            limits[self._row(cell, 0)] += (end - start) / horizon
        starts = {i: self._start_columns(k, 2 + i, k.amount, 1) for i, k in enumerate(kinds.placed)}
        for row, kind in enumerate(kinds.fluid, start=len(self._items)):
            starts[row] = self._start_columns(kind, 1, kind.amount, capacity)
        sliced = [(i, k.amount / horizon) for i, k in enumerate(kinds.sliced, len(kinds.placed))]
        # The first column is the share of the tasks. An extra row keeps it finite.
        columns = [[*[(row, 1.0) for row in starts], *sliced, (len(limits), 1.0)]]
        columns += [[(row, -1.0), *use] for row, uses in starts.items() for use in uses]
        self._seed(capacity)
        known = [self._pattern_column(*pattern, capacity) for pattern in self._patterns]
        columns += filter(None, known)
        for _ in range(_MOST_ROUNDS):
            entries = [(i, j, value) for j, column in enumerate(columns) for i, value in column]
            solution = minimize([-1.0] + [0.0] * (len(columns) - 1), entries, [*limits, 2.0])
            if solution is None or -solution.objective > 1 - _TOLERANCE:
                return None
            prices = [max(price, 0.0) for price in solution.prices]
            carried, steps, before = 0.0, len(entries), len(columns)
            for cell in self._cells:
                value, copies, nodes = self._best_pattern(cell, prices, capacity)
                carried, steps = carried + value * limits[self._row(cell, 0)], steps + 6 * nodes
                is_better = value > prices[self._row(cell, 0)] + _TOLERANCE
                if is_better and (cell, copies) not in self._patterns:
                    self._patterns[cell, copies] = None
                    columns += filter(None, [self._pattern_column(cell, copies, capacity)])
            yield Finding(solution.work + steps / OPERATIONS_PER_WORK)
            if carried < 1 - _TOLERANCE:  # The prices make all tasks together weigh 1.
                return self._prices(prices)
            if len(columns) == before:
                break
        return None

    def _seed(self, capacity: int) -> None:
        """The empty pattern, and each kind alone, so that the first prices mean something."""
        for cell in self._cells:
            room = capacity - self._ground[cell]
            self._patterns[cell, (0,) * len(self._items)] = None
            for index, item in enumerate(self._items):
                copies = [0] * len(self._items)
                copies[index] = min(self._copies(index, cell), room // item.height)
                self._patterns[cell, tuple(copies)] = None

    def _copies(self, index: int, cell: int) -> int:
        is_placed = index < len(self._kinds.placed)
        item = self._items[index]
        return 0 if is_placed and self._is_certain(item, cell) else len(item.tasks)

    def _best_pattern(
        self, cell: int, prices: Sequence[float], capacity: int
    ) -> tuple[float, tuple[int, ...], int]:
        room, rate = capacity - self._ground[cell], prices[self._row(cell, 1)]
        gains = [
            prices[self._item_row(index, cell)] - rate * (item.height / capacity)
            for index, item in enumerate(self._items)
        ]
        heights = [item.height for item in self._items]
        copies = [self._copies(index, cell) for index in range(len(self._items))]
        gain, chosen, nodes = best_subset(heights, gains, copies, room)
        return gain + rate * (room / capacity), chosen, nodes

    def _prices(self, prices: Sequence[float]) -> Prices:
        return Prices(
            [end - start for start, end in self._stretches],
            [
                [prices[self._item_row(item, cell)] for cell in self._cell_of]
                for item in range(len(self._items))
            ],
            [prices[self._row(cell, 1)] for cell in self._cell_of],
        )
