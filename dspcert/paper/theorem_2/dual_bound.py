"""From the dual of the start-time LP to lower bounds that the checker accepts.

Let F(t) be the best value of a knapsack of size t. F is superadditive, so with the weight
F(t + 1) − F(t) on slot t, every window of width w weighs at least F(w). That stays true of
⌈(P + 1)·F / F(W)⌉ − 1, which has only P steps, and of F at the multiples of a time unit. Both
weaken the bound a little, and make it much cheaper to check.
"""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate

from attrs import frozen

from dspcert.bounds.simple import uniform
from dspcert.certificate import LowerBound, MeasureStep, Refutation
from dspcert.checker.size import MAX_SIZE
from dspcert.model import Instance, Profile

_CHEAP = 500_000
"""The size of a proof that is checked in well under a second."""


@frozen
class _Coarsening:
    value: int
    size: int
    time_unit: int
    steps: tuple[int, ...]
    """The widths, in time units, at which the coarser F rises by one."""


def dual_bounds(instance: Instance, tables: Iterable[Sequence[int]]) -> Iterator[LowerBound]:
    """Rising bounds: the best that is cheap to check, then better ones at a rising cost.

    Each table gives one F: its entry v is the least t with F(t) ≥ v.
    """
    options = [option for table in tables for option in _coarsenings(instance, table)]
    options.sort(key=lambda option: option.size)
    cheap = [option for option in options if option.size <= _CHEAP]
    reached = 0
    for option in [*sorted(cheap, key=lambda option: -option.value)[:1], *options[len(cheap) :]]:
        if option.value > reached and 2 * option.size <= MAX_SIZE:
            reached = option.value
            yield _proof(instance, option)


def _coarsenings(instance: Instance, least_widths: Sequence[int]) -> Iterator[_Coarsening]:
    horizon, best = instance.horizon, len(least_widths) - 1
    sizes = sorted(zip(instance.widths, instance.heights, strict=True))
    widths = [width for width, _ in sizes]
    below = list(accumulate([height for _, height in sizes], initial=0))
    counts = {*range(1, 16), *[2**power for power in range(best.bit_length())], best}
    for unit in sorted({1, *[max(horizon >> power, 1) for power in (8, 9, 10, 12, 14)]}):
        distinct = sorted({width // unit for width in widths})
        for count in sorted([count for count in counts if 1 <= count <= best]):
            rises = [least_widths[j * best // (count + 1) + 1] for j in range(1, count + 1)]
            steps = [-(-rise // unit) for rise in rises if rise <= horizon - horizon % unit]
            if steps:
                needed = sum([below[-1] - below[bisect_left(widths, s * unit)] for s in steps])
                weighed = len(distinct) - bisect_left(distinct, steps[0])
                size = weighed * min(2 * len(set(steps)) + 1, horizon // unit)
                yield _Coarsening(-(-needed // len(steps)), size, unit, tuple(steps))


def _proof(instance: Instance, option: _Coarsening) -> LowerBound:
    unit, capacity = option.time_unit, option.value - 1
    time = Profile.of_blocks(instance.horizon // unit, [(s - 1, 1, 1) for s in option.steps])
    weighed = [task for task, w in enumerate(instance.widths) if w >= option.steps[0] * unit]
    return LowerBound(
        Refutation(
            capacity,
            [MeasureStep(time, uniform(capacity))],
            tasks=None if len(weighed) == len(instance.tasks) else weighed,
            time_unit=unit,
        )
    )
