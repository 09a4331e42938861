"""Kernel: tables of the totals that some sizes can make, with one bit for each total."""

from dspcert.search.kernels.arrays import Ints

WORD, SUM_WORDS = 62, 17
"""A table has so many words of so many bits. Larger totals are rarely missed, and count as met."""

_FULL = 2**WORD - 1


def clear_sums(sums: Ints, table: int, largest: int) -> int:
    """Leave only the total 0. Returns the words that totals up to `largest` need."""
    for word in range(table, table + SUM_WORDS):
        sums[word] = 0
    sums[table] = 1
    return min(SUM_WORDS, largest // WORD + 1)


def add_size(sums: Ints, table: int, words: int, size: int) -> None:
    jump, bits = min(size // WORD, words), size % WORD
    for word in range(table + words - 1, table + jump - 1, -1):
        shifted = (sums[word - jump] & _FULL >> bits) << bits
        if word > table + jump:
            shifted |= sums[word - jump - 1] >> WORD - bits
        sums[word] |= shifted


def shortfall(sums: Ints, table: int, total: int) -> int:
    """By how much the best sum misses `total`."""
    if total <= 0 or total >= SUM_WORDS * WORD:
        return 0
    word = total // WORD
    bits = sums[table + word] & _FULL >> WORD - 1 - total % WORD
    if bits >> total % WORD:
        return 0
    while bits == 0:
        word -= 1
        bits = sums[table + word]
    highest, step = 0, 32
    while step > 0:
        highest += step * (bits >> highest + step > 0)
        step >>= 1
    return total - word * WORD - highest
