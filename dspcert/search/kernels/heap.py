"""Kernel: the best candidates so far, as a heap with the worst on top."""

from dspcert.search.kernels.arrays import Floats, Ints


def keep_best(scores: Floats, items: Ints, size: int, most: int, score: float, item: int) -> int:
    """Add an item, in place of the worst one if there are `most` already. Returns the new size."""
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
