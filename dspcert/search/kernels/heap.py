"""Kernel: heaps in two arrays, one of keys and one of items."""

from dspcert.search.kernels.arrays import Floats, Ints


def keep_best(scores: Floats, items: Ints, size: int, most: int, score: float, item: int) -> int:
    """Add an item, in place of the worst one if there are `most` already. Returns the new size.

    The worst, which has the highest score, is on top.
    """
    at = 0
    if size < most:
        at = size
        size += 1
        while at > 0 and scores[(at - 1) >> 1] < score:
            scores[at], items[at] = scores[(at - 1) >> 1], items[(at - 1) >> 1]
            at = (at - 1) >> 1
    else:
        while 2 * at + 1 < size:
            below = 2 * at + 1
            below += below + 1 < size and scores[below + 1] > scores[below]
            if scores[below] <= score:
                break
            scores[at], items[at] = scores[below], items[below]
            at = below
    scores[at], items[at] = score, item
    return size


def push(keys: Ints, items: Ints, size: int, key: int, item: int) -> None:
    """Add an item to a heap of `size` items that has the least key on top."""
    at = size
    while at > 0 and keys[(at - 1) >> 1] > key:
        keys[at], items[at] = keys[(at - 1) >> 1], items[(at - 1) >> 1]
        at = (at - 1) >> 1
    keys[at], items[at] = key, item


def pop_first(keys: Ints, items: Ints, size: int) -> None:
    """Remove the top from such a heap."""
    last, at = size - 1, 0
    while 2 * at + 1 < last:
        below = 2 * at + 1
        below += keys[below + 1] < keys[below]
        if keys[below] >= keys[last]:
            break
        keys[at], items[at] = keys[below], items[below]
        at = below
    keys[at], items[at] = keys[last], items[last]
