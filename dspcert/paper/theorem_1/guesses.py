"""The guess of Lemma 11 as an ordered, complete search for starts on the tall containers.

The ground never rises to the right. So a left-pushed start (Lemma 19) is slot 0, or a slot where
the ground drops or a task ends, and a task that has room in its first slot has room in all.
"""

from bisect import insort
from collections.abc import Callable, Iterator, Sequence
from heapq import heappop, heappush
from itertools import pairwise
from typing import NamedTuple

from dspcert.model import Profile
from dspcert.paper.common.skyline import Skyline
from dspcert.search.first_fit import FirstFit

Size = tuple[int, int]

_PRIORITIES: tuple[Callable[[Size], tuple[int, int]], ...] = (
    lambda size: (-size[0], -size[1]),
    lambda size: (-size[1], -size[0]),
    lambda size: (-size[0] * size[1], -size[0]),
)
SWEEPS = len(_PRIORITIES)
_REPAIRS = 8


class Report(NamedTuple):
    """What a short stretch of the search did. Its `work` is about that of placing so many tasks."""

    work: int
    failed: bool = False
    starts: list[int] | None = None


def search_starts(ground: Profile, sizes: Sequence[Size], limit: int) -> Iterator[Report]:
    """Look for starts that keep `ground` and the tasks within `limit`, likely ones first.

    If there are any, some report has them. The first `SWEEPS` reports take O(n log n) time each.
    """
    orders = [sorted(range(len(sizes)), key=lambda i: rank(sizes[i])) for rank in _PRIORITIES]
    for order in orders:
        starts = _sweep(ground, sizes, limit, order)
        yield Report(len(sizes), starts is None, starts)
    for _ in range(_REPAIRS):
        for order in orders:
            yield from _earliest_fit(ground, sizes, limit, order)
    yield from enumerate_starts(ground, sizes, limit)


def _drops(ground: Profile) -> list[tuple[int, int]]:
    """(slot, amount) for each fall of the ground, in order."""
    return [(end, high - low) for (_, end, high), (_, _, low) in pairwise(ground.segments())]


def _sweep(
    ground: Profile, sizes: Sequence[Size], limit: int, order: list[int]
) -> list[int] | None:
    """From left to right, start every task that has room, in the given order."""
    gone = -max(limit, 0) - 1
    waiting = FirstFit([-sizes[i][1] for i in order], gone)
    starts, drops = [0] * len(sizes), _drops(ground)
    cursor, room = 0, limit - ground.level_at(0)
    for _ in order:
        while (place := waiting.first(-room)) is None and drops:
            cursor = drops[0][0]
            while drops and drops[0][0] == cursor:
                room += heappop(drops)[1]
        if place is None:
            return None
        width, height = sizes[order[place]]
        if cursor + width > ground.length:
            return None
        starts[order[place]], waiting[place] = cursor, gone
        room -= height
        heappush(drops, (cursor + width, height))
    return starts


def _earliest_fit(
    ground: Profile, sizes: Sequence[Size], limit: int, order: list[int]
) -> Iterator[Report]:
    """Give each task in turn its earliest start. One with none moves to the front of `order`."""
    skyline, starts = Skyline(), [0] * len(sizes)
    for start, end, level in ground.segments():
        skyline.add(start, end - start, level)
    for place, i in enumerate(order):
        (width, height), start, jumps = sizes[i], 0, 1
        while start + width <= ground.length:
            clear = skyline.clear_from(start + width, limit - height)
            if clear <= start:
                break
            start, jumps = clear, jumps + 1
        else:
            order.insert(0, order.pop(place))
            yield Report(jumps, failed=True)
            return
        skyline.add(start, width, height)
        starts[i] = start
        yield Report(jumps)
    yield Report(0, starts=starts)


class _Advance(NamedTuple):
    """What is needed to move the cursor back."""

    cursor: int
    room: int
    spare: int
    passed: list[tuple[int, int]]


def enumerate_starts(ground: Profile, sizes: Sequence[Size], limit: int) -> Iterator[Report]:
    """Try all left-pushed schedules: at each slot, every set of tasks that could start there."""
    order = sorted(range(len(sizes)), key=lambda i: _PRIORITIES[0](sizes[i]))
    tasks, horizon, work = [sizes[i] for i in order], ground.length, 1 + len(sizes) // 50
    starts: dict[int, int] = {}
    trail: list[int | _Advance] = []
    drops, cursor, room, first = _drops(ground), 0, limit - ground.level_at(0), 0
    spare = limit * horizon - ground.area - sum([width * height for width, height in sizes])
    while len(starts) < len(tasks):
        waiting = [i for i in range(len(tasks)) if i not in starts]
        alive = spare >= 0 and cursor + tasks[waiting[0]][0] <= horizon
        # Of equal tasks, only the first that waits is tried.
        fresh = [i for i in waiting if i == 0 or i - 1 in starts or tasks[i - 1] != tasks[i]]
        chosen = next((i for i in fresh if i >= first and tasks[i][1] <= room), None)
        yield Report(work, failed=not alive or (chosen is None and not drops))
        if alive and chosen is not None:
            width, height = tasks[chosen]
            starts[chosen], room, first = cursor, room - height, chosen + 1
            insort(drops, (cursor + width, height))
            trail.append(chosen)
        elif alive and drops:
            slot = drops[0][0]
            passed = [drop for drop in drops if drop[0] == slot]
            trail.append(_Advance(cursor, room, spare, passed))
            spare -= room * (slot - cursor)
            cursor, room, first = slot, room + sum([amount for _, amount in passed]), 0
            del drops[: len(passed)]
        else:
            while trail and isinstance(move := trail[-1], _Advance):
                cursor, room, spare, drops[:0] = move
                trail.pop()
            if not trail or not isinstance(last := trail.pop(), int):
                return
            width, height = tasks[last]
            drops.remove((starts.pop(last) + width, height))
            room, first = room + height, last + 1
    yield Report(work, starts=[start for _, start in sorted((order[i], starts[i]) for i in starts)])
