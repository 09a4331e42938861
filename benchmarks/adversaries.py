"""Seeded instances that are meant to defeat the paper's algorithms and the simple bounds.

Each generator takes a source of randomness and a `size`, by which the number of tasks grows.
"""

from collections.abc import Callable, Iterable
from random import Random

from dspcert import Instance, Task
from dspcert.instances import balanced_to_squares


def _instance(horizon: int, sizes: Iterable[tuple[int, int]]) -> Instance:
    return Instance(horizon, [Task(min(max(w, 1), horizon), h) for w, h in sizes])


def _enlarged(rng: Random, instance: Instance) -> Instance:
    """The same shape in huge numbers, with noise so that no common factor is left."""
    tick, unit = 10 ** rng.choice([6, 18, 60]), 10 ** rng.choice([6, 18, 60])
    sizes = zip(instance.widths, instance.heights, strict=True)
    noisy = [
        (w * tick + rng.randrange(tick // 99), h * unit + rng.randrange(unit)) for w, h in sizes
    ]
    return _instance(instance.horizon * tick, noisy)


def clusters(rng: Random, size: int = 1) -> Instance:
    """Tall tasks that are just too wide for the slots that a few very wide ones leave."""
    tall = [(rng.randint(10, 40), rng.randint(95, 100)) for _ in range(size * rng.randint(14, 26))]
    margin = sum(width for width, _ in tall) // 2 - rng.randint(1, 6)
    horizon, height = margin * rng.choice([3, 4, 6, 10]), rng.randint(10, 22)
    wide = [
        (horizon - margin + rng.randrange(3), height + rng.randrange(2))
        for _ in range(rng.randint(3, 7))
    ]
    others = [
        (horizon // rng.choice([3, 4]) + rng.randint(1, 9), rng.randint(2, 9))
        for _ in range(rng.choice([0, 2, 4]))
    ]
    return _instance(horizon, tall + wide + others)


def tall_on_stairs(rng: Random, size: int = 1) -> Instance:
    """Tall tasks on wide ones of many widths, which are together about as high."""
    horizon, count = 10_000 * size, size * rng.randint(10, 40)
    share, least = rng.uniform(0.1, 0.95), rng.uniform(0.3, 0.9)
    tall = [
        (int(rng.uniform(0.5, 1.5) * share * horizon / count), rng.randint(900, 1000) * size)
        for _ in range(count)
    ]
    count, stack = size * rng.randint(2, 12), rng.uniform(600, 1100) * size
    wide = [
        (int(horizon * rng.uniform(least, least + 0.1)), int(rng.uniform(0.8, 1.2) * stack / count))
        for _ in range(count)
    ]
    return _instance(horizon, tall + wide)


def thresholds(rng: Random, size: int = 1) -> Instance:
    """A few shapes whose sides lie just above or below a half, a third, two thirds, …."""
    shares = [1, 3 / 4, 2 / 3, 3 / 5, 1 / 2, 2 / 5, 1 / 3, 1 / 4, 1 / 5, 1 / 10]
    sizes = []
    for _ in range(rng.randint(2, 5)):
        width, height = rng.choice([*shares, 1 / 30, 1 / 100]), rng.choice([*shares, 1 / 30])
        copies = max(1, int(rng.uniform(0.1, 0.45) / width / height))
        cuts = (size, 1) if width < height else (1, size)
        sizes += [
            (
                int(6000 * width / cuts[0]) + rng.randint(0, 9),
                int(6000 * height / cuts[1]) + rng.randint(0, 9),
            )
            for _ in range(min(copies, 60) * size)
        ]
    return _instance(6000, sizes)


def flat_stacks(rng: Random, size: int = 1) -> Instance:
    """`tall_on_stairs`, with each wide task cut into many flat ones."""
    instance, sizes = tall_on_stairs(rng), []
    for width, height in zip(instance.widths, instance.heights, strict=True):
        parts = 1 if 4 * width < instance.horizon else 40 * size
        sizes += [(width - rng.randrange(20), 1000 * height // parts) for _ in range(parts)]
    return _instance(instance.horizon, sizes)


def hardness(rng: Random, size: int = 1) -> Instance:
    """The squares of Theorem 13, for random nine-digit numbers."""
    count = 2 * size * rng.randint(2, 20)
    return balanced_to_squares([rng.randrange(10**8, 10**9) for _ in range(count)]).instance


def near_squares(rng: Random, size: int = 1) -> Instance:
    """Clusters of tasks with an aspect ratio of at most 4, of which few stack."""
    horizon, sizes = size * rng.choice([1000, 2000, 3000, 6000, 20_000]), []
    for _ in range(rng.randint(1, 4)):
        height = int(1000 * rng.choice([1, 0.75, 0.67, 0.51, 0.5, 0.34, 0.26, 0.1]))
        width = min(int(height * rng.uniform(1.02, 3.8)), horizon - 9)
        copies = min(max(1, round(rng.uniform(0.3, 2.2) * horizon / width)), 40 * size)
        jitter = height // 100
        if width >= height + jitter:
            sizes += [
                (width + rng.randint(0, jitter), height + rng.randint(0, jitter))
                for _ in range(copies)
            ]
    return _instance(horizon, sizes or [(1, 1)])


def _huge(generator: Callable[[Random, int], Instance]) -> Callable[[Random, int], Instance]:
    return lambda rng, size: _enlarged(rng, generator(rng, size))


FAMILIES: dict[str, Callable[[Random, int], Instance]] = {
    "clusters": clusters,
    "tall-on-stairs": tall_on_stairs,
    "thresholds": thresholds,
    "flat-stacks": flat_stacks,
    "hardness": hardness,
    "near-squares": near_squares,
    "huge-clusters": _huge(clusters),
    "huge-stairs": _huge(tall_on_stairs),
    "huge-thresholds": _huge(thresholds),
    "huge-squares": _huge(near_squares),
}
