"""Kernel: the running sums of the slots' prices, and the rings of the tasks by their starts."""

from dspcert.search.anneal.state import BLOCK_BITS, NONE, PEAK, Annealer
from dspcert.search.kernels.arrays import TICKS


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


def enter(s: Annealer, task: int) -> None:
    """Join the ring of the tasks with this start."""
    first = s.head[s.starts[task]]
    if first == NONE:
        s.head[s.starts[task]] = s.following[task] = s.preceding[task] = task
    else:
        s.following[task], s.preceding[task] = first, s.preceding[first]
        s.following[s.preceding[first]] = task
        s.preceding[first] = task


def relink(s: Annealer, task: int, to: int) -> None:
    following = s.following[task]
    s.head[s.starts[task]] = NONE if following == task else following
    s.following[s.preceding[task]], s.preceding[following] = following, s.preceding[task]
    s.starts[task] = to
    enter(s, task)
