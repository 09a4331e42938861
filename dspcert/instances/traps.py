"""Families that mislead greedy methods. Each comes as a flat, and so optimal, schedule."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import accumulate

from dspcert.model import Instance, Schedule, Task

Block = tuple[int, int, int]
"""(start, width, height)."""


def laid_flat(blocks: Iterable[Block]) -> Schedule:
    """The horizon ends with the last block."""
    listed = list(blocks)
    horizon = max([start + width for start, width, _ in listed])
    instance = Instance(horizon, [Task(width, height) for _, width, height in listed])
    return Schedule(instance, [start for start, _, _ in listed])


def row(widths: Sequence[int], height: int = 1) -> list[Block]:
    """Tasks one after the other, from slot 0."""
    return [(s, w, height) for s, w in zip(accumulate(widths, initial=0), widths, strict=False)]


def _tallest_first(size: int) -> Schedule:
    """Tallest first on the lowest slot reaches 4m − 1 on m slots, where 3m is possible."""
    slots = size + 1
    heights = [2 * slots - 1 - k // 2 for k in range(2 * slots)]
    blocks = [(0, 1, slots)] * 3
    for slot in range(1, slots):
        blocks += [(slot, 1, heights[slot - 1]), (slot, 1, heights[2 * slots - 2 - slot])]
    return laid_flat(blocks)


def _in_order(size: int) -> Schedule:
    """The low tasks come first and are spread evenly. The tall one then nearly doubles the peak."""
    slots = size + 1
    return laid_flat([*row([1] * size) * slots, (size, 1, slots)])


def _widest_first(size: int) -> Schedule:
    """First fit by falling width needs 11 rows for each 9."""
    return laid_flat((row([51, 26, 23]) * 6 + row([27, 27, 23, 23]) * 3) * size)


def _narrowest_first(size: int) -> Schedule:
    """First fit in this order needs 10 rows for each 6."""
    return laid_flat(sorted(row([19, 43, 64]) * 6 * size, key=lambda block: block[1]))


def _next_fit(size: int) -> Schedule:
    """Halves and slivers alternate, so that each row is closed when it is half empty."""
    halves, slivers = row([2 * size] * 2) * 2 * size, row([1] * 4 * size)
    return laid_flat([block for pair in zip(halves, slivers, strict=True) for block in pair])


def _shelves(size: int) -> Schedule:
    """One narrow task of each height 2^k opens a shelf, beside which the wide ones waste room."""
    tallest, blocks = 2**size, []
    for k in range(size):
        blocks += [(k, 1, tallest >> k), (k + 1, 4 * size - k - 1, tallest >> (k + 1))]
    return laid_flat([*blocks, (size, 3 * size, 1)])


TRAPS: Mapping[str, Callable[[int], Schedule]] = {
    "tallest first": _tallest_first,
    "in order": _in_order,
    "widest first": _widest_first,
    "narrowest first": _narrowest_first,
    "next fit": _next_fit,
    "shelves": _shelves,
}
"""By the method that each misleads. They take a size of at least 1."""
