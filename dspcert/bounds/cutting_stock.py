"""The cutting-stock program, by column generation: cover the demands with few patterns."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from dspcert.bounds.finder import OPERATIONS_PER_WORK
from dspcert.bounds.knapsack import Worth, best_knapsacks
from dspcert.bounds.programs import Program

_PRICE_SCALE = 2**36
"""Finer than the solver's own accuracy, and a pattern's price still fits 64 bits."""
_TOLERANCE = 1e-7

Pattern = tuple[tuple[int, int], ...]
"""(index of a size, copies)."""


class Round(NamedTuple):
    """One round's view of the program. Quantities of stock are in the units of the demands."""

    work: float
    enough: int
    """About so much stock suffices, so no prices prove more."""
    worth: Worth
    """F: the best value of a pattern of each length, at this round's prices."""
    needed: int
    """Σ demand · F(size). Stock of length c is needed at least needed / F(c) times."""


class CuttingStock:
    """Keeps its patterns from one stock length to the next, so the lengths must not fall."""

    def __init__(self, demands: Mapping[int, int], places: Sequence[int]) -> None:
        self.sizes = sorted(demands)
        self.demands = [demands[size] for size in self.sizes]
        self.places = places
        self.patterns: dict[Pattern, None] = {}

    def rounds(self, length: int) -> Iterator[Round]:
        """Rounds until the program is solved. The first is greedy and needs no solver."""
        sizes, top = self.sizes, max(self.demands)
        no_prices = Worth([0], [0], [-1])
        yield Round(
            len(sizes) * 30 / OPERATIONS_PER_WORK, self.cover_greedily(length), no_prices, 0
        )
        # A longer piece can stand in for a shorter one. These columns keep the prices steady.
        swaps = [((i - 1, 1), (i, -1)) for i in range(1, len(sizes))]
        columns = [*swaps, *self.patterns]
        costs = [0.0] * len(swaps) + [1.0] * len(self.patterns)
        program = Program(costs, entries_of(columns), [-demand / top for demand in self.demands])
        while True:
            solution = program.solve()
            if solution is None:
                return
            prices = [int(max(price, 0) * _PRICE_SCALE) for price in solution.prices]
            worth = best_knapsacks(sizes, prices, self.places)
            enough = -(-int(solution.objective * (1 - 1e-9) * _PRICE_SCALE) * top // _PRICE_SCALE)
            needed = sum([d * worth.at(s) for s, d in zip(sizes, self.demands, strict=True)])
            work = solution.work + len(sizes) * (0.03 + len(self.places) / 200_000)
            yield Round(work, enough, worth, needed)
            fresh = [
                self._pattern(index, length, worth)
                for index, size in enumerate(sizes)
                if prices[index] + worth.at(length - size) > _PRICE_SCALE * (1 + _TOLERANCE)
            ]
            fresh = [pattern for pattern in dict.fromkeys(fresh) if pattern not in self.patterns]
            if not fresh:
                return
            self.patterns.update(dict.fromkeys(fresh))
            program.add_columns([1.0] * len(fresh), entries_of(fresh))

    def cover_greedily(self, length: int) -> int:
        """Longest piece first, each pattern as often as it can be used. Returns the stock used."""
        sizes = list(self.sizes)
        left = {size: demand << 16 for size, demand in zip(sizes, self.demands, strict=True)}
        index = {size: i for i, size in enumerate(sizes)}
        used = 0
        while sizes:
            room, pieces = length, {}
            while fitting := bisect_right(sizes, room):
                size = sizes[fitting - 1]
                pieces[size], room = divmod(room, size)
            times = min([-(-left[size] // copies) for size, copies in pieces.items()])
            used += times
            self.patterns[tuple(sorted((index[s], copies) for s, copies in pieces.items()))] = None
            for size, copies in pieces.items():
                left[size] -= times * copies
                if left[size] <= 0:
                    sizes.remove(size)
        return -(-used >> 16)

    def _pattern(self, first: int, length: int, worth: Worth) -> Pattern:
        pieces = Counter([first])
        room = length - self.sizes[first]
        while (piece := worth.piece_at(room)) >= 0:
            pieces[piece] += 1
            room -= self.sizes[piece]
        return tuple(sorted(pieces.items()))


def entries_of(patterns: Sequence[Pattern]) -> list[tuple[int, int, float]]:
    """The patterns as columns that cover the demands."""
    return [(i, j, -copies) for j, pattern in enumerate(patterns) for i, copies in pattern]
