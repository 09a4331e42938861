"""The arrays of the spreading kernel.

Time is cut into *cells* of 2^shift units. Each task is spread in *shares* over its *options*: the
starts at which it begins or ends with a cell, and its first and last. Only there can its mass be
least, under prices that are constant in each cell.
"""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from dspcert.search.kernels.arrays import Floats, Ints

# The counters after the ticks: the next task, and the sweeps made.
NEXT, SWEEPS = range(1, 3)

# The values: the best bound, the least peak of the shares, and this sweep's sum of least masses.
BOUND, PEAK, NEEDED = range(3)


class Spread(NamedTuple):
    shift: int
    counters: Ints
    values: Floats
    widths: Ints
    heights: Floats
    firsts: Ints
    lasts: Ints
    options: Ints  # Where each task's shares begin.
    shares: Floats
    # For each cell.
    loads: Floats
    pressure: Floats  # The live price is its positive part. It rises and falls with the load.
    prices: Floats  # As they were when this sweep began.
    best: Floats  # The prices of the best bound.
    mass: Floats  # The sum of `prices` before the cell.
    live_mass: Floats  # The same for the live prices, within one task's window.
    change: Floats  # In the load, if the task's whole height moves.


def new_spread(
    shift: int, windows: Sequence[tuple[int, int, int]], heights: Sequence[float]
) -> Spread:
    """For tasks with these (width, first start, last start)."""
    counts = [
        2 * ((last >> shift) - (first >> shift)) + 3 if shift else last - first + 1
        for _, first, last in windows
    ]
    cells = (max([last + width for width, _, last in windows]) >> shift) + 2
    widths, firsts, lasts = (list(column) for column in zip(*windows, strict=True))
    by_cell = ("loads", "pressure", "prices", "best", "mass", "live_mass", "change")
    return Spread(
        shift=shift,
        counters=[0] * (SWEEPS + 1),
        values=[0.0, sum(heights), 0.0],
        widths=widths,
        heights=list(heights),
        firsts=firsts,
        lasts=lasts,
        options=list(accumulate(counts, initial=0)),
        shares=[0.0] * sum(counts),
        **{name: [0.0] * cells for name in by_cell},
    )
