"""Likely guesses: greedy starts on a ground that never rises to the right.

They nearly always succeed. A task for which a guess has no place gets the start None.
"""

from collections.abc import Callable, Generator, Iterator, Sequence
from heapq import heappop, heappush
from itertools import pairwise
from random import Random

from dspcert.certificate.construction import Starts
from dspcert.model import Profile
from dspcert.paper.common.skyline import Skyline
from dspcert.paper.common.turns import Report
from dspcert.search.first_fit import FirstFit

Size = tuple[int, int]

_PRIORITIES: tuple[Callable[[Size], tuple[int, int]], ...] = (
    lambda size: (-size[0], -size[1]),
    lambda size: (-size[1], -size[0]),
    lambda size: (-size[0] * size[1], -size[0]),
)
_REPAIRS = 3000
"""Rounds for each order. They take turns with a complete search, so more would only delay that."""
_PLAIN_REPAIRS = 8
"""After these, the order is also shaken, so that it does not go round in circles."""


def _orders(sizes: Sequence[Size]) -> list[list[int]]:
    return [sorted(range(len(sizes)), key=lambda i: rank(sizes[i])) for rank in _PRIORITIES]


def sweeps(ground: Profile, sizes: Sequence[Size], limit: int) -> Iterator[Starts]:
    """Three guesses within `limit`, which prefer wide, high and big tasks. O(n log n) each."""
    for order in _orders(sizes):
        yield _sweep(ground, sizes, limit, order)


def repairs(ground: Profile, sizes: Sequence[Size], limit: int) -> Iterator[Report[Starts]]:
    """More guesses, by earliest fit. A task that has found no place is placed sooner next time."""
    orders, rng = _orders(sizes), Random(0)
    for round_number in range(_REPAIRS):
        for order in orders:
            starts = yield from _earliest_fit(ground, sizes, limit, order)
            yield Report(len(sizes), starts)
            for task in [task for task in order if starts[task] is None]:
                place = order.index(task)
                sooner = 0 if round_number < _PLAIN_REPAIRS else rng.randint(0, place)
                order.insert(sooner, order.pop(place))


def _drops(ground: Profile) -> list[tuple[int, int]]:
    """(slot, amount) for each fall of the ground, in order."""
    return [(end, high - low) for (_, end, high), (_, _, low) in pairwise(ground.segments())]


def _sweep(ground: Profile, sizes: Sequence[Size], limit: int, order: list[int]) -> Starts:
    """From left to right, start every task that has room, in the given order."""
    gone = -max(limit, 0) - 1
    waiting = FirstFit([-sizes[i][1] for i in order], gone)
    starts: list[int | None] = [None] * len(sizes)
    drops, cursor, room = _drops(ground), 0, limit - ground.level_at(0)
    for _ in order:
        while (place := waiting.first(-room)) is None and drops:
            cursor = drops[0][0]
            while drops and drops[0][0] == cursor:
                room += heappop(drops)[1]
        if place is None:
            break
        (width, height), waiting[place] = sizes[order[place]], gone
        if cursor + width <= ground.length:
            starts[order[place]], room = cursor, room - height
            heappush(drops, (cursor + width, height))
    return tuple(starts)


def _earliest_fit(
    ground: Profile, sizes: Sequence[Size], limit: int, order: Sequence[int]
) -> Generator[Report[Starts], None, Starts]:
    """Give each task in turn its earliest start."""
    skyline = Skyline()
    starts: list[int | None] = [None] * len(sizes)
    for start, end, level in ground.segments():
        skyline.add(start, end - start, level)
    for i in order:
        (width, height), start, jumps = sizes[i], 0, 1
        while start + width <= ground.length:
            clear = skyline.clear_from(start + width, limit - height)
            if clear <= start:
                skyline.add(start, width, height)
                starts[i] = start
                break
            start, jumps = clear, jumps + 1
        yield Report(1 + jumps / 2)
    return tuple(starts)
