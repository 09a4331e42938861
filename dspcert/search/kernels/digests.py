"""Kernel: digests by which a beam search knows a node that it has seen."""

DIGEST_MASK = 2**60 - 1


def scrambled(value: int) -> int:
    mixed = (value & 0x3FFFFFFF) * 1_103_515_245 + 12_345 & 0x3FFFFFFF
    return (mixed ^ mixed >> 13) * (mixed | 1) >> 20 & 0x3FFFFFFF


def task_digest(start: int, width: int, height: int) -> int:
    """Sums of these are the same for the same outline over the same sizes, however arranged."""
    outline = (scrambled(start + width) - scrambled(start)) * (height & 0xFFFFFFF)
    return outline + scrambled(scrambled(width) + height) * 1_000_003
