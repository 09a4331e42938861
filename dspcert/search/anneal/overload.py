"""Kernel: prices for the load above a capacity, and what a move of several tasks does to them."""

from dspcert.search.anneal.state import CAPACITY, STEEP, TOLL, Annealer
from dspcert.search.anneal.sums import add_up, price_of, relink
from dspcert.search.kernels.arrays import TICKS


def overload_price(s: Annealer, slot: int, load: int) -> float:
    """The first levels cost most, so that few high spikes are better than many low ones."""
    excess = float(max(load - s.counters[CAPACITY], 0))
    return s.weights[slot] * (excess + s.levels[TOLL] * min(excess, s.levels[STEEP]))


def add_edge(s: Annealer, count: int, time: int, change: int) -> None:
    at = count
    while at > 0 and s.edges[at - 1] > time:
        s.edges[at], s.changes[at] = s.edges[at - 1], s.changes[at - 1]
        at -= 1
    s.edges[at], s.changes[at] = time, change


def list_pieces(s: Annealer, count: int) -> float:
    """Note how the move changes the load from each edge on. Returns the price where it falls."""
    for index in range(count):
        task, to = s.moving[index], s.targets[index]
        start, width, height = s.starts[task], s.widths[task], s.heights[task]
        add_edge(s, 4 * index, start, -height)
        add_edge(s, 4 * index + 1, to, height)
        add_edge(s, 4 * index + 2, start + width, height)
        add_edge(s, 4 * index + 3, to + width, -height)
    change, relieved = 0, 0.0
    for piece in range(4 * count - 1):
        s.changes[piece] = change = change + s.changes[piece]
        if change < 0:
            relieved += price_of(s, s.edges[piece], s.edges[piece + 1])
    s.counters[TICKS] += 8 * count
    return relieved


def is_affordable(s: Annealer, count: int, tolerance: float) -> bool:
    """The pieces that rise come first: most moves are seen to cost too much after a few slots."""
    relieved = list_pieces(s, count)
    left, slots = tolerance + relieved, 0
    for is_falling in range(2 if relieved > 0 else 1):
        for piece in range(4 * count - 1):
            change, slot, end = s.changes[piece], s.edges[piece], s.edges[piece + 1]
            if change == 0 or (change < 0) != is_falling:
                continue
            while slot < end and left >= 0:
                before = 0.0 if is_falling else s.prices[slot]
                left -= overload_price(s, slot, s.loads[slot] + change) - before
                slot += 1
            slots += slot - s.edges[piece]
    s.counters[TICKS] += slots // 2
    return left >= 0


def move_listed(s: Annealer, count: int) -> None:
    """Make the move whose pieces are listed."""
    for piece in range(4 * count - 1):
        begin, end = s.edges[piece], s.edges[piece + 1]
        if s.changes[piece] != 0 and begin < end:
            for slot in range(begin, end):
                s.loads[slot] += s.changes[piece]
                s.prices[slot] = overload_price(s, slot, s.loads[slot])
            add_up(s, begin, end)
            s.counters[TICKS] += 4 + (end - begin) // 2
    for index in range(count):
        relink(s, s.moving[index], s.targets[index])
