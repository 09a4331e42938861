"""A knapsack with limited copies, by branch and bound. Its sizes may have any magnitude."""

from collections.abc import Sequence

_MOST_NODES = 1500
"""The search then keeps its best so far: it only proposes."""


def best_subset(
    sizes: Sequence[int], gains: Sequence[float], copies: Sequence[int], room: int
) -> tuple[float, tuple[int, ...], int]:
    """The greatest gain found within `room`, the copies of each item, and the nodes tried."""
    useful = [i for i, size in enumerate(sizes) if gains[i] > 0 and copies[i] and size <= room]
    densities = {i: gains[i] / max(sizes[i] / room, 1e-300) for i in useful}
    order = sorted(useful, key=lambda i: -densities[i])
    taken = [0] * len(sizes)
    best, best_taken, nodes = 0.0, tuple(taken), 0

    def extend(first: int, left: int, gain: float) -> None:
        nonlocal best, best_taken, nodes
        nodes += 1
        if gain > best:
            best, best_taken = gain, tuple(taken)
        for place in range(first, len(order)):
            item = order[place]
            if nodes > _MOST_NODES or gain + densities[item] * (left / room) <= best * (1 + 1e-12):
                return
            for count in range(min(copies[item], left // sizes[item]), 0, -1):
                taken[item] = count
                extend(place + 1, left - count * sizes[item], gain + count * gains[item])
            taken[item] = 0

    extend(0, room, 0.0)
    return best, best_taken, nodes
