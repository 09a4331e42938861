"""Lemma 28 before there is a schedule: the best configurations of long tasks for given boxes.

This is a linear program, solved by the simplex method in fractions. Its size depends on the numbers
of heights and of boxes alone. Where much is left out, its dual says why, exactly.
"""

from collections import Counter
from collections.abc import Generator, Mapping, Sequence
from fractions import Fraction
from math import floor, lcm
from typing import NamedTuple, Never

from dspcert.paper.common.turns import Report
from dspcert.paper.theorem_25.lemma_28 import Configuration

_CELLS_PER_PLACEMENT = 20


class Covering(NamedTuple):
    slots: dict[int, list[tuple[Configuration, int]]]
    """For each room, the configurations and how many slots take each."""
    weights: dict[int, int]
    """For each height. Under these the slices outweigh the slots in proportion to the area left."""


def _best_stacks(weights: Mapping[int, int], tallest: int) -> list[tuple[int, int]]:
    """For each room, the greatest weight of a stack within it, and its top slice or 0."""
    best = [(0, 0)]
    for room in range(1, tallest + 1):
        tops = [(best[room - h][0] + weight, h) for h, weight in weights.items() if h <= room]
        best.append(max([(best[-1][0], 0), *tops], key=lambda option: option[0]))
    return best


def _stack(best: Sequence[tuple[int, int]], room: int) -> Counter[int]:
    stack: Counter[int] = Counter()
    while room:
        height = best[room][1]
        stack.update([height] if height else [])
        room -= height or 1
    return stack


def cover(
    supply: Mapping[int, int], demand: Mapping[int, int]
) -> Generator[Report[Never], None, Covering]:
    """Place the greatest area of slices. `supply` has the slots of each room, and `demand` the
    slices of each height.
    """
    rooms, heights = sorted(supply), sorted(demand)
    limits = [*[supply[room] for room in rooms], *[demand[height] for height in heights]]
    size = len(limits)
    # Each row is a basic variable's value, then its row of the inverse. The objective is last.
    table = [[Fraction(v), *[Fraction(i == j) for j in range(size)]] for i, v in enumerate(limits)]
    table.append([Fraction(0)] * (size + 1))
    basis: list[tuple[int, Counter[int]] | None] = [None] * size
    while True:
        prices = table[-1][1:]
        scale = lcm(*[price.denominator for price in prices])
        gains = zip(heights, prices[len(rooms) :], strict=True)
        weights = {height: max(int((height - price) * scale), 0) for height, price in gains}
        best = _best_stacks(weights, rooms[-1])
        yield Report(size * size + rooms[-1] * len(heights) / _CELLS_PER_PLACEMENT)
        gain, row = max([(best[r][0] - prices[i] * scale, i) for i, r in enumerate(rooms)])
        entering, area = None, 0
        if min(prices) < 0:
            column = {prices.index(min(prices)): 1}
        elif gain > 0:
            entering = (rooms[row], stack := _stack(best, rooms[row]))
            column = {row: 1} | {len(rooms) + heights.index(h): n for h, n in stack.items()}
            area = sum(stack.elements())
        else:
            break
        rates = [sum([line[1 + i] * n for i, n in column.items()], Fraction(0)) for line in table]
        rates[-1] -= area
        # The lexicographic choice keeps the method from cycling.
        pivot, leaving = min(
            [([v / rates[i] for v in table[i]], i) for i in range(size) if rates[i] > 0]
        )
        table = [
            [v - rate * p for v, p in zip(line, pivot, strict=True)] if rate else line
            for line, rate in zip(table, rates, strict=True)
        ]
        table[leaving], basis[leaving] = pivot, entering
    slots: dict[int, list[tuple[Configuration, int]]] = {room: [] for room in rooms}
    for variable, line in zip(basis, table, strict=False):
        if variable is not None:
            configuration = tuple(sorted(variable[1].items(), reverse=True))
            slots[variable[0]].append((configuration, floor(line[0])))
    return Covering(slots, weights)
