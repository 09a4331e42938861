"""Instances whose optimum is known, because they are cut from a rectangle."""

from collections import defaultdict
from random import Random

from dspcert.instances.generators import seeded
from dspcert.model import InputError, Instance, Schedule, Task
from dspcert.model.numbers import integer

Block = tuple[int, int, int]
"""(start, width, height)."""

_ROUNDS = 4


def planted_schedule(count: int, *, horizon: int = 100, peak: int = 100, seed: int = 0) -> Schedule:
    """Draw a schedule with the same demand in every slot, which is therefore optimal.

    Straight cuts alternate with slicing, so the tasks need not fit the rectangle geometrically.

    count: the number of tasks, from 1 to horizon × peak.
    horizon: the number of slots.
    peak: the demand in each slot.
    seed: the same seed gives the same schedule.

    Returns the schedule, with the tasks in random order. Raises InputError for a bad argument.
    """
    count, rng = seeded(count, seed)
    horizon, peak = integer(horizon, "horizon", least=1), integer(peak, "peak", least=1)
    if not 1 <= count <= horizon * peak:
        raise InputError(
            f"a rectangle of {horizon} x {peak} gives 1 to {horizon * peak:,} tasks, not {count:,}"
        )
    blocks = [(0, horizon, peak)]
    for done in range(1, _ROUNDS + 1):
        blocks = _sliced(_cut(blocks, count * done // _ROUNDS, rng), rng)
    rng.shuffle(blocks)
    instance = Instance(horizon, [Task(width, height) for _, width, height in blocks])
    return Schedule(instance, [start for start, _, _ in blocks])


def planted(count: int, *, horizon: int = 100, peak: int = 100, seed: int = 0) -> Instance:
    """Draw an instance whose optimum is known, by cutting up a rectangle.

    count: the number of tasks, from 1 to horizon × peak.
    horizon, peak: the sides of the rectangle. The optimum is `peak`.
    seed: the same seed gives the same instance.

    Returns the instance of `planted_schedule`. Raises InputError for a bad argument.
    """
    return planted_schedule(count, horizon=horizon, peak=peak, seed=seed).instance


def _cut(blocks: list[Block], count: int, rng: Random) -> list[Block]:
    """Cut blocks in two until there are `count`."""
    cells = [block for block in blocks if block[1:] == (1, 1)]
    pieces = [block for block in blocks if block[1:] != (1, 1)]
    while len(cells) + len(pieces) < count:
        # The largest of three keeps the pieces of comparable size.
        drawn = [rng.randrange(len(pieces)) for _ in range(3)]
        chosen = max(drawn, key=lambda index: pieces[index][1] * pieces[index][2])
        pieces[chosen], pieces[-1] = pieces[-1], pieces[chosen]
        start, width, height = pieces.pop()
        if height == 1 or (width > 1 and rng.getrandbits(1)):
            cut = rng.randint(1, width - 1)
            halves = (start, cut, height), (start + cut, width - cut, height)
        else:
            cut = rng.randint(1, height - 1)
            halves = (start, width, cut), (start, width, height - cut)
        for half in halves:
            (cells if half[1:] == (1, 1) else pieces).append(half)
    return cells + pieces


def _sliced(blocks: list[Block], rng: Random) -> list[Block]:
    """Where one block ends as another starts, let the lower run on through the higher.

    The two need not touch in the plane. The profile and the number of blocks stay as they are.
    """
    pending = rng.sample(blocks, len(blocks))
    sliced = pending[: len(blocks) // 2]
    ending: defaultdict[int, list[Block]] = defaultdict(list)
    for start, width, height in sorted(pending[len(sliced) :], key=lambda block: block[0]):
        if not ending[start] or ending[start][-1][2] == height:
            ending[start + width].append((start, width, height))
            continue
        first, span, other = ending[start].pop()
        sliced.append((first, span + width, min(height, other)))
        sliced.append(
            (first, span, other - height) if other > height else (start, width, height - other)
        )
    return sliced + [block for waiting in ending.values() for block in waiting]
