"""A (1 − ε) scheme for the generalized assignment problem (GAP) with few bins.

The search takes the (item, bin) pairs by falling profit, and either uses a pair or rules it out.
At each node it solves the linear relaxation, whose basic solutions split at most k items among k
bins, and drops those. Once k/ε pairs are in use, that loses at most an ε share and the node is
closed. So there are (nk)^O(k/ε) nodes, and usually one: a node is closed as soon as the best
assignment so far is within 1 − ε of its bound.

The relaxation is solved in floating point, but only to suggest pairs and prices. Capacities and
bounds are evaluated exactly, so a rounding error can cost time and nothing else.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import floor, isfinite
from typing import NamedTuple

from attrs import frozen

from dspcert.bounds.programs import minimize
from dspcert.model import CheckError, InputError
from dspcert.model.numbers import integer
from dspcert.paper.common.preconditions import positive


@frozen
class Assignment:
    """A solution of a generalized assignment problem, as Lemma 5 uses it.

    bins: the number of each item's bin, or None for an item that is left out.
    profit: the total profit of the items in bins.
    upper_bound: no assignment has a higher profit than this.
    """

    bins: tuple[int | None, ...]
    profit: int
    upper_bound: int


class Option(NamedTuple):
    item: int
    bin: int
    size: int
    profit: int


def generalized_assignment(
    capacities: Sequence[int],
    sizes: Sequence[Sequence[int | None]],
    profits: Sequence[Sequence[int]],
    epsilon: Fraction,
) -> Assignment:
    """Put items into bins for nearly the highest profit. This is the scheme behind Lemma 5.

    capacities: the size of each bin.
    sizes: `sizes[i][j]` is the size of item i in bin j, or None where the item may not go.
    profits: `profits[i][j]` is the profit of item i in bin j.
    epsilon: the share ε > 0 of the best profit that may be lost.

    Returns an `Assignment` within the capacities, with profit ≥ (1 − ε) × upper_bound. The time is
    polynomial for a fixed ε and a fixed number of bins. Raises InputError unless all numbers are
    integers of at least 0, and each item has a size and a profit for each bin.
    """
    room = [integer(capacity, "a capacity", least=0) for capacity in capacities]
    if len(sizes) != len(profits):
        raise InputError(f"sizes for {len(sizes)} items, but profits for {len(profits)}")
    options = []
    for item, (row, gains) in enumerate(zip(sizes, profits, strict=True)):
        if not len(row) == len(gains) == len(room):
            raise InputError(f"item {item} needs a size and a profit for each of {len(room)} bins")
        for place, (size, gain) in enumerate(zip(row, gains, strict=True)):
            if size is not None:
                size = integer(size, f"the size of item {item}", least=0)
                gain = integer(gain, f"the profit of item {item}", least=0)
                options.append(Option(item, place, size, gain))
    return assign_options(room, len(sizes), options, positive(epsilon, "epsilon"))


def assign_options(
    capacities: Sequence[int], items: int, options: Iterable[Option], epsilon: Fraction
) -> Assignment:
    """`generalized_assignment` for a list of the allowed pairs."""
    ranked = sorted(options, key=lambda option: -option.profit)
    best: list[Option] = []
    upper_bound = 0
    nodes: list[tuple[int, list[Option]]] = [(0, [])]
    while nodes:
        first, used = nodes.pop()
        room, taken = _room(capacities, used), {option.item for option in used}
        places = [
            place
            for place, option in enumerate(ranked[first:], start=first)
            if option.item not in taken and option.size <= room[option.bin]
        ]
        live = [ranked[place] for place in places]
        dense = sorted(live, key=lambda option: Fraction(option.size, max(option.profit, 1)))
        bound = _profit(used) + _priced_bound(room, live, [Fraction(0)] * len(room))
        best = max(used + _greedy(room, dense), best, key=_profit)
        if _profit(best) < (1 - epsilon) * bound and (relaxed := _relaxation(room, live)):
            whole, prices = relaxed
            bound = min(bound, _profit(used) + _priced_bound(room, live, prices))
            best = max(best, used + _greedy(room, whole + dense), key=_profit)
        if _profit(best) >= (1 - epsilon) * bound:
            upper_bound = max(upper_bound, bound)
        else:
            nodes += [(places[0] + 1, used), (places[0] + 1, [*used, live[0]])]
    bins = {option.item: option.bin for option in best}
    if len(bins) < len(best) or min(_room(capacities, best), default=0) < 0:
        raise CheckError("the conclusion of Lemma 5 fails: the assignment is not feasible")
    return Assignment(tuple([bins.get(item) for item in range(items)]), _profit(best), upper_bound)


def _profit(options: Sequence[Option]) -> int:
    return sum([option.profit for option in options])


def _room(capacities: Sequence[int], used: Sequence[Option]) -> list[int]:
    room = list(capacities)
    for option in used:
        room[option.bin] -= option.size
    return room


def _greedy(capacities: Sequence[int], options: Sequence[Option]) -> list[Option]:
    room = list(capacities)
    used: dict[int, Option] = {}
    for option in options:
        if option.item not in used and option.size <= room[option.bin]:
            room[option.bin] -= option.size
            used[option.item] = option
    return list(used.values())


def _priced_bound(room: Sequence[int], options: Sequence[Option], prices: list[Fraction]) -> int:
    """For any prices ≥ 0 on capacity: its value, plus the most that each item earns above cost."""
    surplus: dict[int, Fraction] = {}
    for option in options:
        gain = option.profit - prices[option.bin] * option.size
        if gain > surplus.get(option.item, 0):
            surplus[option.item] = gain
    worth = sum([price * free for price, free in zip(prices, room, strict=True)], Fraction(0))
    return floor(sum(surplus.values(), worth))


def _relaxation(
    room: Sequence[int], options: Sequence[Option]
) -> tuple[list[Option], list[Fraction]] | None:
    """The pairs that a basic optimal solution uses in full, and its prices on capacity."""
    top, scales = max(options[0].profit, 1), [max(free, 1) for free in room]
    entries = []
    for column, option in enumerate(options):
        entries.append((option.bin, column, option.size / scales[option.bin]))
        entries.append((len(room) + option.item, column, 1.0))
    limits = [1.0] * (len(room) + max([option.item for option in options]) + 1)
    solution = minimize([-option.profit / top for option in options], entries, limits)
    if solution is None:
        return None
    duals = solution.prices[: len(room)]
    prices = [
        Fraction(dual) * top / scale if isfinite(dual) and dual > 0 else Fraction(0)
        for dual, scale in zip(duals, scales, strict=True)
    ]
    shares = zip(options, solution.values, strict=True)
    return [option for option, share in shares if share > 0.999999], prices
