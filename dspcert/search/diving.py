"""Bin packing by diving: fix the rows that the cutting-stock program uses most, and solve again.

It serves instances whose tasks all have one height, so that a schedule is a set of rows.
"""

from collections import Counter, defaultdict
from collections.abc import Generator, Sequence
from random import Random

from dspcert.bounds.cutting_stock import CuttingStock, Pattern, entries_of
from dspcert.bounds.finder import Finder, Finding
from dspcert.bounds.knapsack import limited_knapsacks
from dspcert.bounds.programs import Program, Solution
from dspcert.model import Instance
from dspcert.search.board import Board

_MOST_SIZES = 600
_LONGEST = 20_000
"""Pricing takes a step for each size and slot."""
_TOLERANCE = 1e-6
_PATIENCE = 32
"""After so many dead ends one more row is allowed, as the bound may be too low."""
_NEW_PATTERNS = 60
"""For each round of pricing. More make the program slow, and fewer the rounds many."""


class _Dive:
    """The rows that are fixed, and the program for the tasks that are left."""

    def __init__(self, stock: CuttingStock, length: int) -> None:
        self._sizes, self._length = stock.sizes, length
        self.left, self.rows = list(stock.demands), list[Pattern]()
        stock.cover_greedily(length)
        singles = [((index, 1),) for index in range(len(self._sizes))]
        self.patterns: list[Pattern] = list(dict.fromkeys([*singles, *stock.patterns]))
        self._known = set(self.patterns)
        limits = [-float(demand) for demand in self.left]
        self._program = Program([1.0] * len(self.patterns), entries_of(self.patterns), limits)
        self._users: list[list[int]] = [[] for _ in self._sizes]
        self._index(0)
        self._refresh(range(len(self._sizes)))

    def _index(self, first: int) -> None:
        for column in range(first, len(self.patterns)):
            for index, _ in self.patterns[column]:
                self._users[index].append(column)

    def is_available(self, pattern: Pattern) -> bool:
        return all(copies <= self.left[index] for index, copies in pattern)

    def _refresh(self, changed: Sequence[int]) -> None:
        for index in changed:
            self._program.set_limit(index, -self.left[index])
        columns = sorted({column for index in changed for column in self._users[index]})
        self._program.allow(columns, [self.is_available(self.patterns[c]) for c in columns])

    def _use(self, pattern: Pattern, times: int) -> list[int]:
        for index, copies in pattern:
            self.left[index] -= times * copies
        return [index for index, _ in pattern]

    def fix(self, patterns: Sequence[Pattern]) -> None:
        """Fix as many of these rows as there are tasks for."""
        changed: set[int] = set()
        for pattern in filter(self.is_available, patterns):
            self.rows.append(pattern)
            changed.update(self._use(pattern, 1))
        self._refresh(sorted(changed))

    def free(self, count: int) -> None:
        """Take the last rows apart."""
        self._refresh(sorted({i for _ in range(count) for i in self._use(self.rows.pop(), -1)}))

    def solve(self, rows: int) -> Generator[Finding, None, Solution | None]:
        """A fractional packing of the tasks left in `rows` rows, or else None."""
        sizes, length = self._sizes, self._length
        while (solution := self._program.solve()) is not None:
            yield Finding(solution.work + 0.3)
            if solution.objective <= rows + _TOLERANCE:
                return solution
            found = limited_knapsacks(sizes, solution.prices, self.left, length, _NEW_PATTERNS)
            yield Finding(sum(map(bool, self.left)) * (0.012 + length / 400_000))
            if solution.objective > (rows + _TOLERANCE) * found[0][0]:
                return None
            better = [Counter(items) for value, items in found if value > 1 + _TOLERANCE]
            patterns = dict.fromkeys([tuple(sorted(pieces.items())) for pieces in better])
            fresh = [p for p in patterns if p not in self._known and self.is_available(p)]
            self._known.update(fresh)
            if not fresh:
                return None
            self._program.add_columns([1.0] * len(fresh), entries_of(fresh))
            self.patterns += fresh
            self._index(len(self.patterns) - len(fresh))
        return None


def _starts(instance: Instance, sizes: Sequence[int], rows: Sequence[Pattern]) -> list[int]:
    waiting, starts = defaultdict(list), [0] * len(instance.tasks)
    for task, width in enumerate(instance.widths):
        waiting[width].append(task)
    for row in rows:
        slot = 0
        for width in [sizes[index] for index, copies in row for _ in range(copies)]:
            starts[waiting[width].pop()] = slot
            slot += width
    return starts


def dives(board: Board, rng: Random) -> Finder:
    """Dive for as many rows as the bound allows. From a dead end, go back ever further."""
    instance = board.instance
    demands = Counter(instance.widths)
    if instance.windowed or set(instance.heights) != {1} or len(demands) > _MOST_SIZES:
        return
    if instance.horizon > _LONGEST:
        return
    stock = CuttingStock(demands, range(instance.horizon + 1))
    dive, failures, allowed = _Dive(stock, instance.horizon), 0, board.lower
    while (allowed := max(allowed, board.lower)) < board.upper:
        if not any(dive.left):
            yield Finding(0, starts=_starts(instance, stock.sizes, dive.rows))
            return
        solution = yield from dive.solve(allowed - len(dive.rows))
        if solution is None and not dive.rows:
            allowed += 1
        elif solution is None:
            failures += 1
            if failures % _PATIENCE == 0 and allowed + 1 < board.upper:
                allowed += 1
            # 3, 6, 3, 12, 3, 6, … rows, as in a schedule of restarts.
            dive.free(min(3 * (failures & -failures), len(dive.rows)))
        else:
            used = [(x, p) for x, p in zip(solution.values, dive.patterns, strict=True) if x > 1e-4]
            whole = [pattern for x, pattern in used for _ in range(int(x + _TOLERANCE))]
            noise = 0.5 if failures else 0.0
            dive.fix(whole or [max(used, key=lambda pair: pair[0] + noise * rng.random())[1]])
