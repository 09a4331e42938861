"""Seeded random instances. The same arguments always give the same instance."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from math import ceil
from random import Random

from dspcert.model import InputError, Instance, Task
from dspcert.model.numbers import integer, rational

MAX_COUNT = 1_000_000


def seeded(count: int, seed: int) -> tuple[int, Random]:
    """The admitted number of tasks, and the source of randomness."""
    count = integer(count, "the number of tasks", least=0)
    if count > MAX_COUNT:
        raise InputError(f"the number of tasks must be at most {MAX_COUNT:,}, got {count:,}")
    return count, Random(integer(seed, "seed", least=0))


def _widest(value: int | None, field: str, horizon: int) -> int:
    horizon = integer(horizon, "horizon", least=1)
    widest = horizon if value is None else integer(value, field, least=1)
    if widest > horizon:
        raise InputError(f"{field} {widest} exceeds the horizon {horizon}")
    return widest


def _instance(horizon: int, sizes: Iterable[tuple[int, int]]) -> Instance:
    return Instance(horizon, [Task(width, height) for width, height in sizes])


def uniform(
    count: int,
    *,
    horizon: int = 100,
    max_width: int | None = None,
    max_height: int = 100,
    seed: int = 0,
) -> Instance:
    """Draw tasks with independent, uniform widths and heights.

    count: the number of tasks.
    horizon: the number of slots.
    max_width: the widths go from 1 to this; by default to the horizon.
    max_height: the heights go from 1 to this.
    seed: the same seed gives the same instance.

    Returns the instance. Raises InputError for a bad argument.
    """
    count, rng = seeded(count, seed)
    widest = _widest(max_width, "max_width", horizon)
    tallest = integer(max_height, "max_height", least=1)
    sizes = [(rng.randint(1, widest), rng.randint(1, tallest)) for _ in range(count)]
    return _instance(horizon, sizes)


def squares(
    count: int, *, horizon: int = 100, max_width: int | None = None, seed: int = 0
) -> Instance:
    """Draw squares, as in Theorem 3.

    count: the number of tasks.
    horizon: the number of slots.
    max_width: the sides are uniform from 1 to this; by default to the horizon.
    seed: the same seed gives the same instance.

    Returns the instance. Raises InputError for a bad argument.
    """
    return bounded_ratio(count, horizon=horizon, ratio=1, max_width=max_width, seed=seed)


def bounded_ratio(
    count: int,
    *,
    horizon: int = 100,
    ratio: Fraction | int | str = 2,
    max_width: int | None = None,
    seed: int = 0,
) -> Instance:
    """Draw tasks of a bounded aspect ratio, as in Theorem 25.

    count: the number of tasks.
    horizon: the number of slots.
    ratio: each height h is uniform among those with h ≤ width ≤ ratio × h. It is at least 1.
    max_width: the widths are uniform from 1 to this; by default to the horizon.
    seed: the same seed gives the same instance.

    Returns the instance. Raises InputError for a bad argument.
    """
    count, rng = seeded(count, seed)
    widest = _widest(max_width, "max_width", horizon)
    beta = rational(ratio, "ratio")
    if beta < 1:
        raise InputError(f"ratio must be at least 1, got {beta}")
    widths = [rng.randint(1, widest) for _ in range(count)]
    return _instance(horizon, [(w, rng.randint(ceil(w / beta), w)) for w in widths])


def short(
    count: int,
    *,
    horizon: int = 1000,
    widths: str = "both",
    max_height: int = 100,
    delta: Fraction | int | str | None = None,
    seed: int = 0,
) -> Instance:
    """Draw many tasks that are short beside the optimum, as in Theorem 2.

    count: the number of tasks.
    horizon: the number of slots.
    widths: "narrow" (up to a fiftieth of the horizon), "wide" (over a quarter of it) or "both".
    max_height: the heights are uniform from 1 to this.
    delta: if given, the heights are cut down until each is at most delta × area / horizon, and so
        at most delta times the optimum.
    seed: the same seed gives the same instance.

    Returns the instance. Raises InputError for a bad argument.
    """
    count, rng = seeded(count, seed)
    horizon = integer(horizon, "horizon", least=1)
    tallest = integer(max_height, "max_height", least=1)
    narrow, wide = (1, max(horizon // 50, 1)), (horizon // 4 + 1, horizon)
    ranges = {"narrow": [narrow], "wide": [wide], "both": [narrow, wide]}
    if widths not in ranges:
        raise InputError(f"widths must be narrow, wide or both, got {widths!r:.40}")
    sizes = [
        (rng.randint(*rng.choice(ranges[widths])), rng.randint(1, tallest)) for _ in range(count)
    ]
    if delta is not None and sizes:
        tallest = _height_cap(sizes, horizon, rational(delta, "delta"))
    return _instance(horizon, [(width, min(height, tallest)) for width, height in sizes])


def _height_cap(sizes: list[tuple[int, int]], horizon: int, delta: Fraction) -> int:
    """The greatest cap that makes the tasks short. The area per unit of cap falls as it rises."""
    if delta <= 0:
        raise InputError(f"delta must be positive, got {delta}")

    def is_short(cap: int) -> bool:
        return cap * horizon <= delta * sum([w * min(h, cap) for w, h in sizes])

    if not is_short(1):
        enough = ceil(len(sizes) * horizon / (delta * sum([w for w, _ in sizes])))
        raise InputError(
            f"{len(sizes):,} tasks of these widths are too few for delta = {delta}; "
            f"it takes about {enough:,}"
        )
    low, high = 1, max([height for _, height in sizes])
    while low < high:
        middle = (low + high + 1) // 2
        low, high = (middle, high) if is_short(middle) else (low, middle - 1)
    return low


# The horizon and the largest side of the classes 1 to 6.
_BERKEY_WANG = ((10, 10), (30, 10), (40, 35), (100, 35), (100, 100), (300, 100))
# The ranges of the width and the height of the wide, tall, large and small type.
_MARTELLO_VIGO = (
    ((66, 100), (1, 50)),
    ((1, 50), (66, 100)),
    ((50, 100), (50, 100)),
    ((1, 50), (1, 50)),
)


def benchmark_class(number: int, count: int, *, seed: int = 0) -> Instance:
    """Draw an instance from one of the ten classes of the strip packing literature.

    number: 1 to 6 for the classes of Berkey and Wang, 7 to 10 for those of Martello and Vigo.
    count: the number of tasks.
    seed: the same seed gives the same instance.

    Returns a fresh draw, which is none of the published files. Raises InputError for a bad
    argument.
    """
    number = integer(number, "the class")
    if not 1 <= number <= 10:
        raise InputError(f"the class must be one of 1 to 10, got {number}")
    if number <= 6:
        horizon, side = _BERKEY_WANG[number - 1]
        return uniform(count, horizon=horizon, max_width=side, max_height=side, seed=seed)
    count, rng = seeded(count, seed)
    # The class's own type has seven chances in ten, and each of the others one.
    types = [*_MARTELLO_VIGO, *[_MARTELLO_VIGO[number - 7]] * 6]
    drawn = [rng.choice(types) for _ in range(count)]
    return _instance(100, [(rng.randint(*w), rng.randint(*h)) for w, h in drawn])


Generator = Callable[..., Instance]
"""Takes the number of tasks, and by keyword `seed` and its own options."""
