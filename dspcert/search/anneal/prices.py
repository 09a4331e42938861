"""Kernel: prices that are exponential in the load, and what a move does to them."""

from dspcert.search.anneal.state import NONE, Annealer
from dspcert.search.anneal.sums import add_up, price_of, relink
from dspcert.search.kernels.arrays import TICKS


def exponential(power: float) -> float:
    """exp(power), from + and × alone, so that every machine gives the same bits."""
    small = max(-200.0, min(power, 30.0)) / 1024
    value = 1 + small * (1 + small * (1 / 2 + small * (1 / 6 + small / 24)))
    for _ in range(10):
        value *= value
    return value


def change(s: Annealer, begin: int, end: int, height: int, factor: float) -> None:
    for slot in range(begin, end):
        s.loads[slot] += height
        s.prices[slot] *= factor
    s.counters[TICKS] += 4 + (end - begin) // 5
    add_up(s, begin, end)


def move(s: Annealer, task: int, to: int) -> None:
    start, width, height = s.starts[task], s.widths[task], s.heights[task]
    relink(s, task, to)
    span = min(width, max(to - start, start - to))
    freed = start if to > start else start + width - span
    taken = to + width - span if to > start else to
    if span > 0:
        change(s, freed, freed + span, -height, s.loss[task] + 1)
        change(s, taken, taken + span, height, s.gain[task] + 1)


def cost_of(s: Annealer, one: int, to: int, other: int, other_to: int) -> float:
    """The change in the sum of the prices. A task frees one span of slots, and takes another."""
    start, width = s.starts[one], s.widths[one]
    span = min(width, max(to - start, start - to))
    freed = start if to > start else start + width - span
    taken = to + width - span if to > start else to
    cost = s.loss[one] * price_of(s, freed, freed + span) + s.gain[one] * price_of(
        s, taken, taken + span
    )
    if other == NONE:
        return cost
    start, width = s.starts[other], s.widths[other]
    length = min(width, max(other_to - start, start - other_to))
    for side in range(2):
        if side == 0:
            begin, factor = start if other_to > start else start + width - length, s.loss[other]
        else:
            begin, factor = (
                other_to + width - length if other_to > start else other_to,
                s.gain[other],
            )
        end = begin + length
        price = price_of(s, begin, end)
        price += s.loss[one] * price_of(s, max(begin, freed), min(end, freed + span))
        price += s.gain[one] * price_of(s, max(begin, taken), min(end, taken + span))
        cost += factor * price
    return cost


def cost_of_trade(s: Annealer, whole: int, left: int, right: int, first: int) -> float:
    """The same if `whole` changes places with `left` and `right`, which are as wide in a row.

    In their new place, `first` of the two goes first.
    """
    here, there, width = s.starts[left], s.starts[whole], s.widths[whole]
    middle, second = there + s.widths[first], left + right - first
    early = (s.loss[whole] + 1) * (s.gain[first] + 1) - 1
    late = (s.loss[whole] + 1) * (s.gain[second] + 1) - 1
    cost = early * price_of(s, there, middle) + late * price_of(s, middle, there + width)
    for side in range(2):
        task = right if side else left
        begin = here + side * s.widths[left]
        end = begin + s.widths[task]
        price = price_of(s, begin, end) + early * price_of(s, max(begin, there), min(end, middle))
        price += late * price_of(s, max(begin, middle), min(end, there + width))
        cost += ((s.gain[whole] + 1) * (s.loss[task] + 1) - 1) * price
    return cost
