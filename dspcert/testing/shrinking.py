"""A smaller instance that still breaks the contract, for failures that Hypothesis did not draw."""

from collections.abc import Callable, Iterator
from itertools import chain
from time import monotonic

from dspcert.instances.traps import Block
from dspcert.model import Instance, Schedule, Task
from dspcert.testing.trials import Trial

_MOST_TRIES = 1500
_MOST_SECONDS = 20

Sketch = tuple[int, list[Block]]
"""A horizon, and the tasks at the starts of a good schedule."""


def shrunk(failure: Trial, good: Schedule, retry: Callable[[Schedule], Trial | None]) -> Trial:
    """`retry` gets a smaller instance with a schedule like `good`, and gives its failure if any."""
    instance = good.instance
    starts = [start or 0 for start in good.starts]
    sketch = instance.horizon, list(zip(starts, instance.widths, instance.heights, strict=True))
    tries, deadline, is_shrinking = 0, monotonic() + _MOST_SECONDS, True
    while is_shrinking:
        is_shrinking = False
        for change in (_fewer, _coarser, _one_smaller):
            candidates = change(sketch)
            while (smaller := next(candidates, None)) is not None:
                if (tries := tries + 1) > _MOST_TRIES or monotonic() > deadline:
                    return failure
                if (again := retry(_schedule(smaller))) is not None:
                    failure, sketch, is_shrinking = again, smaller, True
                    candidates = change(sketch)
    return failure


def _schedule(sketch: Sketch) -> Schedule:
    horizon, blocks = sketch
    instance = Instance(horizon, [Task(width, height) for _, width, height in blocks])
    return Schedule(instance, [min(start, horizon - width) for start, width, _ in blocks])


def _fewer(sketch: Sketch) -> Iterator[Sketch]:
    horizon, blocks = sketch
    chunk = len(blocks)
    while chunk:
        for first in range(0, len(blocks), chunk):
            yield horizon, blocks[:first] + blocks[first + chunk :]
        chunk //= 2


def _divisors(largest: int) -> Iterator[int]:
    bits = largest.bit_length()
    while bits and largest > 1:
        yield 2**bits
        bits //= 2


def _coarser(sketch: Sketch) -> Iterator[Sketch]:
    horizon, blocks = sketch
    for by in _divisors(max([height for _, _, height in blocks], default=0)):
        yield horizon, [(s, w, -(-h // by)) for s, w, h in blocks]
    for by in _divisors(horizon):
        yield max(horizon // by, 1), [(s // by, max(w // by, 1), h) for s, w, h in blocks]
    if horizon > 1:
        yield horizon - 1, [(s, min(w, horizon - 1), h) for s, w, h in blocks]


def _one_smaller(sketch: Sketch) -> Iterator[Sketch]:
    horizon, blocks = sketch
    for place, (start, width, height) in enumerate(blocks):
        narrower = [(start, w, height) for w in _less(width)]
        for block in chain(narrower, [(start, width, h) for h in _less(height)]):
            yield horizon, [*blocks[:place], block, *blocks[place + 1 :]]


def _less(size: int) -> list[int]:
    return sorted({less for less in (1, size // 2) if 0 < less < size})
