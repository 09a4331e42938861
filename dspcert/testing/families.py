"""The instances beyond the small ones. Most come with an optimal schedule, so need no search."""

from collections.abc import Callable, Iterator, Mapping
from random import Random
from typing import NamedTuple

from dspcert.instances import benchmark_class, figure_1a, figure_1b, planted_schedule
from dspcert.instances.traps import TRAPS, laid_flat, row
from dspcert.model import Instance, Schedule

_COUNTS = (7, 8, 9, 10, 12, 14, 17, 20, 25, 31, 40, 50, 65, 101, 130, 200, 300)
"""They rise slowly at first, so that an exponential scheduler is noticed before it hangs."""

_HUGE = 2**55
"""Past the floats' 53 bits, while every sum of sizes stays within 63."""


class Case(NamedTuple):
    """A `rung` is the case before it, scaled up: it shows whether the cost grows with the sizes."""

    instance: Instance
    optimal: Schedule | None = None
    is_rung: bool = False


def _known(schedule: Schedule, *, is_rung: bool = False) -> Case:
    return Case(schedule.instance, schedule, is_rung)


def _planted(rng: Random) -> Iterator[Case]:
    for count in _COUNTS:
        for horizon, peak in ((12, 60), (24, 1000), (96, 20), (100, 100)):
            seed = rng.getrandbits(32)
            yield _known(planted_schedule(count, horizon=horizon, peak=peak, seed=seed))


def _greedy_traps(_: Random) -> Iterator[Case]:
    traps = [trap(size) for trap in TRAPS.values() for size in (1, 2, 3, 5, 8, 10)]
    return map(_known, sorted([figure_1a(), figure_1b(), *traps], key=lambda s: len(s.starts)))


def _equal_tasks(rng: Random) -> Iterator[Case]:
    """All alike, and then a few kinds with many copies."""
    for count in (2, 3, 4, 6, *_COUNTS):
        across = rng.choice([k for k in range(min(count, 3), 102) if count % k == 0])
        width = rng.randint(1, max(60 // across, 1))
        yield _known(laid_flat(row([width] * across, rng.randint(1, 9)) * (count // across)))
        widths = [rng.randint(1, 9) for _ in range(2)] * 2
        blocks = row(widths, rng.randint(1, 9)) * max(count // 4, 1)
        yield _known(laid_flat(rng.sample(blocks, len(blocks))))


def _random(rng: Random) -> Iterator[Case]:
    for count in _COUNTS:
        yield Case(benchmark_class(rng.randint(1, 10), count, seed=rng.getrandbits(32)))


def _stretched(rng: Random, *, in_time: bool, in_demand: bool) -> Iterator[Case]:
    def scaled(factor: int) -> tuple[int, int]:
        return factor if in_time else 1, factor if in_demand else 1

    for power in range(0, _HUGE.bit_length(), 2):
        wide, high = scaled(2**power + 1)
        blocks = row([wide, 2 * wide, wide], high) + row([3 * wide, wide], 2 * high)
        yield _known(laid_flat(blocks), is_rung=True)
    for offset in (1, -1):
        wide, high = scaled(_HUGE + offset)
        yield _known(laid_flat(row([wide] * 5, high)))
        yield _known(laid_flat(row([wide + k for k in range(6)], high)))
    for count in (3, 5, 8, 12, 20, 40):
        wide, high = scaled(_HUGE // 8 + rng.getrandbits(50))
        seed = rng.getrandbits(32)
        yield _known(planted_schedule(count, horizon=24 * wide, peak=24 * high, seed=seed))


SMALL = "small"

FAMILIES: Mapping[str, Callable[[Random], Iterator[Case]]] = {
    "planted": _planted,
    "greedy-traps": _greedy_traps,
    "equal-tasks": _equal_tasks,
    "random": _random,
    "huge-heights": lambda rng: _stretched(rng, in_time=False, in_demand=True),
    "huge-widths": lambda rng: _stretched(rng, in_time=True, in_demand=False),
    "huge-areas": lambda rng: _stretched(rng, in_time=True, in_demand=True),
}
"""Each rises in size. Hypothesis draws the one other family, `SMALL`."""
