"""Kernel: the loads and prices of the slots, and what moving one or two tasks does to them."""

from dspcert.search.anneal.state import BLOCK_BITS, NONE, PEAK, Annealer
from dspcert.search.kernels.arrays import TICKS


def exponential(power: float) -> float:
    """exp(power), from + and × alone, so that every machine gives the same bits."""
    small = max(-200.0, min(power, 30.0)) / 1024
    value = 1 + small * (1 + small * (1 / 2 + small * (1 / 6 + small / 24)))
    for _ in range(10):
        value *= value
    return value


def price_of(s: Annealer, begin: int, end: int) -> float:
    if end <= begin:
        return 0.0
    across = s.before[end >> BLOCK_BITS] - s.before[begin >> BLOCK_BITS]
    return across + (s.within[end] - s.within[begin])


def add_up(s: Annealer, begin: int, end: int) -> None:
    """Bring the blocks that meet [begin, end) up to date."""
    for block in range(begin >> BLOCK_BITS, ((end - 1) >> BLOCK_BITS) + 1):
        total, peak = 0.0, 0
        for slot in range(block << BLOCK_BITS, min((block + 1) << BLOCK_BITS, s.horizon + 1)):
            s.within[slot] = total
            total += s.prices[slot]
            peak = max(peak, s.loads[slot])
        s.block_totals[block], s.block_peaks[block] = total, peak
        s.counters[TICKS] += 12


def add_up_blocks(s: Annealer) -> None:
    total, peak = 0.0, 0
    for block in range(s.blocks):
        total += s.block_totals[block]
        s.before[block + 1] = total
        peak = max(peak, s.block_peaks[block])
    s.counters[PEAK] = peak
    s.counters[TICKS] += s.blocks // 3


def change(s: Annealer, begin: int, end: int, height: int, factor: float) -> None:
    for slot in range(begin, end):
        s.loads[slot] += height
        s.prices[slot] *= factor
    s.counters[TICKS] += 4 + (end - begin) // 5
    add_up(s, begin, end)


def enter(s: Annealer, task: int) -> None:
    """Join the ring of the tasks with this start."""
    first = s.head[s.starts[task]]
    if first == NONE:
        s.head[s.starts[task]] = s.following[task] = s.preceding[task] = task
    else:
        s.following[task], s.preceding[task] = first, s.preceding[first]
        s.following[s.preceding[first]] = task
        s.preceding[first] = task


def move(s: Annealer, task: int, to: int) -> None:
    start, width, height, following = (
        s.starts[task],
        s.widths[task],
        s.heights[task],
        s.following[task],
    )
    s.head[start] = NONE if following == task else following
    s.following[s.preceding[task]], s.preceding[following] = following, s.preceding[task]
    s.starts[task] = to
    enter(s, task)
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
