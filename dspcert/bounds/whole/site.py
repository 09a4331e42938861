"""The slots that decide the bound, and the tasks that cannot avoid them."""

from bisect import bisect_left
from typing import NamedTuple

from dspcert.model import Instance, Profile

_MOST_SLOTS = 300
"""Each is a row of the program, and a stretch of the proof."""
_MOST_TASKS = 250
"""Among more, some set of them fills each slot well enough, and the cuts gain next to nothing."""
_MARGIN = 4
"""Cuts draw the slots next to the priced ones into the proof."""
_FAINT = 1000
"""A price of less than the highest over this is what is left of the search for it."""

Span = tuple[int, int]


class Site(NamedTuple):
    slots: list[int]
    tasks: list[int]
    spans: list[list[Span]]
    """For each task, the places in `slots` that it covers at each start worth trying."""


def _deciding_slots(prices: Profile) -> list[int]:
    """All from the first priced one to the last, or else some by price and some evenly."""
    priced = [(a, b) for a, b, price in prices.segments() if _FAINT * price > prices.peak]
    first, end = max(priced[0][0] - _MARGIN, 0), min(priced[-1][1] + _MARGIN, prices.length)
    if end - first <= _MOST_SLOTS:
        return list(range(first, end))
    half, mass = _MOST_SLOTS // 2, 0
    slots = {first + (end - first) * k // half for k in range(half)}
    marks = [(2 * k + 1) * prices.area // (2 * half) for k in range(half)]
    for start, stop, price in prices.segments():
        after = mass + (stop - start) * price
        within = marks[bisect_left(marks, mass) : bisect_left(marks, after)]
        slots.update([start + (mark - mass) // price for mark in within])
        mass = after
    return sorted(slots)


def site_of(instance: Instance, prices: Profile) -> Site | None:
    """None if it has too many tasks. A cheapest start is the first, or follows one of the slots."""
    slots, tasks, spans = _deciding_slots(prices), list[int](), []
    windows = zip(instance.widths, instance.earliest, instance.latest, strict=True)
    for task, (width, first, last) in enumerate(windows):
        if first + width <= slots[0] or last > slots[-1]:
            continue
        passed = slots[bisect_left(slots, first) : bisect_left(slots, last)]
        starts = [first, *[slot + 1 for slot in passed]]
        covered = [(bisect_left(slots, s), bisect_left(slots, s + width)) for s in starts]
        if all(begin < end for begin, end in covered):
            tasks.append(task)
            spans.append(covered)
        if len(tasks) > _MOST_TASKS:
            return None
    return Site(slots, tasks, spans) if tasks else None
