"""Knapsacks tabulated by capacity. The best unbounded one is superadditive in its capacity.

The prices may be large here, but the capacities must be few. `paper/theorem_2/pricing.py` tabulates
by value, which suits the opposite case.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from dspcert.bounds.finder import HEAVY_IMPORTS
from dspcert.model import Profile

MOST_CELLS = 8192
_MOST_SUMS = 2**15
_MOST_SUMMED_SIZES = 24
"""On a long axis, a table is kept only for so few sizes with so few sums."""


class Worth(NamedTuple):
    """A rising step function F, with F(0) = 0. Each step has a piece of its best knapsack."""

    places: list[int]
    values: list[int]
    pieces: list[int]

    def at(self, capacity: int) -> int:
        return self.values[bisect_right(self.places, capacity) - 1]

    def piece_at(self, capacity: int) -> int:
        """The index of a size, or −1 if the best knapsack is empty."""
        return self.pieces[bisect_right(self.places, capacity) - 1]

    def first_reaching(self, value: int) -> int | None:
        step = bisect_left(self.values, value)
        return self.places[step] if step < len(self.places) else None

    def increments(self, length: int) -> Profile:
        """The measure F(t + 1) − F(t) on [0, length). A window of size s has a mass ≥ F(s)."""
        runs, steps = [], bisect_right(self.places, length)
        for step in range(1, steps):
            runs.append((self.places[step] - self.places[step - 1] - 1, 0))
            runs.append((1, self.values[step] - self.values[step - 1]))
        return Profile([*runs, (length - self.places[steps - 1], 0)])


def doublings(size: int, price: int, longest: int) -> Iterator[tuple[int, int]]:
    """The size and the price of 1, 2, 4, … copies of an item, for as long as they fit.

    Any number of copies is a sum of these, so a table needs one pass for each.
    """
    while size <= longest:
        yield size, price
        size, price = 2 * size, 2 * price


def capacities(sizes: Iterable[int], longest: int) -> Sequence[int] | None:
    """Where F can rise: anywhere on a short axis, else at the sums of sizes. None if too many."""
    if longest <= MOST_CELLS:
        return range(longest + 1)
    distinct, sums = sorted(set(sizes)), {0}
    if longest >= 2**62 or len(distinct) > _MOST_SUMMED_SIZES:
        return None
    for size in distinct:
        if size in sums:
            continue
        for step, _ in doublings(size, 0, longest):
            sums |= {total + step for total in sums if total + step <= longest}
            if len(sums) > _MOST_SUMS:
                return None
    return sorted(sums)


def best_knapsacks(sizes: Sequence[int], prices: Sequence[int], places: Sequence[int]) -> Worth:
    """F for the capacities `places`, which come from `capacities`."""
    with HEAVY_IMPORTS:
        import numpy as np

    is_dense = places[-1] == len(places) - 1
    axis = np.arange(len(places)) if is_dense else np.array(places, dtype=np.int64)
    values, pieces = np.zeros(len(axis), dtype=np.int64), np.full(len(axis), -1)
    for index, (one_size, one_price) in enumerate(zip(sizes, prices, strict=True)):
        if one_price <= values[bisect_left(places, one_size)]:
            continue
        for size, price in doublings(one_size, one_price, places[-1]):
            first = bisect_left(places, size)
            if is_dense:
                raised = values[:-size] + price
            else:
                raised = values[np.searchsorted(axis, axis[first:] - size, "right") - 1] + price
            pieces[first:][raised > values[first:]] = index
            np.maximum(values[first:], raised, out=values[first:])
    steps = np.flatnonzero(np.diff(values, prepend=-1))
    return Worth(axis[steps].tolist(), values[steps].tolist(), pieces[steps].tolist())


def limited_knapsacks(
    sizes: Sequence[int], prices: Sequence[float], copies: Sequence[int], length: int, most: int
) -> list[tuple[float, list[int]]]:
    """Good knapsacks within the `copies`, as (value, items). The best comes first.

    The others begin with one item each, and may take one copy of that too many.
    """
    with HEAVY_IMPORTS:
        import numpy as np

    priced = [item for item, price in enumerate(prices) if price > 0 and copies[item]]
    values, layers = np.zeros(length + 1), []
    for item in priced:
        left, count = min(copies[item], length // sizes[item]), 1
        while count := min(count, left):  # 1, 2, 4, … copies at once
            size = count * sizes[item]
            raised, taken = values[:-size] + count * prices[item], np.zeros(length + 1, dtype=bool)
            np.greater(raised, values[size:], out=taken[size:])
            np.maximum(values[size:], raised, out=values[size:])
            layers.append((item, count, size, taken))
            left, count = left - count, 2 * count
    ranked = sorted(priced, key=lambda item: -prices[item] - values[length - sizes[item]])[:most]
    contents = [[], *[[item] for item in ranked]]
    rooms = np.array([length, *[length - sizes[item] for item in ranked]])
    for item, count, size, taken in reversed(layers):
        for index in taken[rooms].nonzero()[0].tolist():
            contents[index] += [item] * count
            rooms[index] -= size
    return [(sum([prices[item] for item in items]), items) for items in contents]
