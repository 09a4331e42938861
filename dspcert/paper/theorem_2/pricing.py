"""The unbounded knapsack behind the start-time LP, tabulated by value.

So the widths stay exact and the time does not depend on them, as Theorem 2 needs. The table by
capacity in `bounds/knapsack.py` has to round a long horizon.
"""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import numpy as np
from attrs import frozen
from numpy.typing import NDArray

from dspcert.bounds.knapsack import doublings

Pattern = tuple[int, ...]
"""Groups that fit side by side in the horizon, in rising order of their numbers, with repeats."""


@frozen(eq=False)
class Knapsack:
    """`least[v]` is the least total width of items whose `prices` add up to v or more.

    The table ends at the best value that fits in the horizon.
    """

    horizon: int
    widths: NDArray[Any]
    prices: NDArray[np.int64]
    least: NDArray[Any]

    @property
    def best_value(self) -> int:
        return len(self.least) - 1

    def bound(self, demands: Sequence[float]) -> float:
        """No fewer layers cover the demands, as none is worth more than the best pattern."""
        return float(self.prices @ np.array(demands)) / max(self.best_value, 1)

    def best_patterns(self) -> list[Pattern]:
        """For each item that has a price, the best pattern that holds it."""
        beside = np.searchsorted(self.least, self.horizon - self.widths, side="right") - 1
        fillings: dict[int, Pattern] = {0: ()}
        patterns = []
        for item in np.flatnonzero(self.prices).tolist():
            path, value = [], int(beside[item])
            while value not in fillings:
                rest = np.maximum(value - self.prices, 0)
                last = int(np.argmax(self.least[rest] + self.widths == self.least[value]))
                path.append((value, last))
                value = int(rest[last])
            for reached, last in reversed(path):
                fillings[reached], value = (*fillings[value], last), reached
            patterns.append(tuple(sorted((*fillings[value], item))))
        return patterns


def solve_knapsack(
    widths: Sequence[int], duals: Sequence[float], horizon: int, resolution: int
) -> Knapsack:
    """The table for the duals rounded down to whole prices.

    The widths fall. No pattern is worth more than `resolution`, and the best at least half of it.
    """
    densities = [y * float(Fraction(horizon, w)) for w, y in zip(widths, duals, strict=True)]
    scale = resolution / max(*densities, 1e-9)
    prices = [max(int(dual * scale + 1e-6), 0) for dual in duals]
    kind = np.int64 if horizon < 2**61 else object
    least = np.full(2 * resolution + 1, horizon + 1, dtype=kind)
    least[0] = 0
    reach = 0
    for one_width, one_price in zip(reversed(widths), reversed(prices), strict=True):
        if least[one_price] <= one_width:
            continue
        reach = max(reach, one_price * horizon // one_width + 1)
        table = least[:reach]
        for width, price in doublings(one_width, one_price, horizon):
            np.minimum(table[price:], table[:-price] + width, out=table[price:])
            table[:price] = np.minimum(table[:price], np.array(width, dtype=kind))
    fitting = least[: int(np.count_nonzero(least <= horizon))]
    return Knapsack(horizon, np.array(widths, dtype=kind), np.array(prices), fitting)
