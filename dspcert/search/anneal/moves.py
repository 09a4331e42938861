"""Kernel: draw a move. Its tasks go to `s.moving`, and their new starts to `s.targets`."""

from dspcert.search.anneal.state import MOST_MOVING, NONE, Annealer
from dspcert.search.kernels.arrays import random_below

_ALIKE = 12
"""So many tasks after a task, by width, are its near partners."""
_LOOK_AHEAD = 8
"""A start is of more use where another task starts. So many slots are searched for one."""

# The low bits of a draw give a number from 0..31. These are the ends of the ranges of the kinds.
_NUDGE, _ALIGN, _PASS, _SWAP_HERE, _SWAP_NEAR, _SWAP_FAR, _SHIFT = 3, 7, 10, 13, 21, 23, 26


def starting_at(s: Annealer, slot: int) -> int:
    """One of the tasks that start there, each in its turn; NONE if there is none."""
    task = s.head[slot]
    if task != NONE:
        s.head[slot] = s.following[task]
    return task


def next_start(s: Annealer, task: int) -> int:
    """A random allowed start of the task, moved on to another task's start if one is near."""
    slot = s.earliest[task] + random_below(s.random, s.latest[task] - s.earliest[task] + 1)
    last = min(slot + _LOOK_AHEAD, s.latest[task])
    while slot < last and s.head[slot] == NONE:
        slot += 1
    return slot


def plan(s: Annealer, index: int, task: int, to: int) -> bool:
    """False if the task may not start there."""
    s.moving[index], s.targets[index] = task, to
    return s.earliest[task] <= to <= s.latest[task]


def draw_a_trade(s: Annealer, left: int, bits: int) -> int:
    """Exchange a task and the one after it for a task that is as wide as both, which is listed
    first. Of the two, the one that then goes first is next.
    """
    here = s.starts[left]
    right = starting_at(s, here + s.widths[left])
    if right == NONE:
        return 0
    width = s.widths[left] + s.widths[right]
    choices = s.narrower[width + 1] - s.narrower[width]
    if choices == 0:
        return 0
    whole = s.movable[s.narrower[width] + ((bits >> 15) * choices >> 15)]
    first, there = left if bits >> 5 & 1 else right, s.starts[whole]
    is_allowed = plan(s, 0, whole, here) and plan(s, 1, first, there)
    return 3 if is_allowed and plan(s, 2, left + right - first, there + s.widths[first]) else 0


def draw_a_shift(s: Annealer, task: int, distance: int, most: int) -> int:
    """Move a row of up to `most` tasks together, each of which starts where the last one ends."""
    count = 0
    while count < most and task != NONE and plan(s, count, task, s.starts[task] + distance):
        task = starting_at(s, s.starts[task] + s.widths[task])
        count += 1
    return count


def draw_a_move(s: Annealer, bits: int) -> int:
    """Returns the number of its tasks, or 0 if it is not allowed or changes nothing."""
    rank = random_below(s.random, len(s.movable))
    task, kind, side, other_side = s.movable[rank], bits & 31, bits >> 5 & 1, bits >> 6 & 1
    start, width, share = s.starts[task], s.widths[task], bits >> 15
    if kind >= _SHIFT:
        return draw_a_trade(s, task, bits)
    if kind < _NUDGE or kind >= _SWAP_FAR:
        distance = (2 * side - 1) * (1 + (share * (3 if other_side else 1 + width // 4) >> 15))
        most = 2 + share % (MOST_MOVING - 1) if s.is_capped else 2
        return draw_a_shift(s, task, distance, 1 if kind < _NUDGE else most)
    if kind < _ALIGN:
        mark = s.movable[random_below(s.random, len(s.movable))]
        to = s.starts[mark] + side * s.widths[mark] - other_side * width
        if not s.earliest[task] - width <= to <= s.latest[task] + width:
            to = next_start(s, task)
        to = max(s.earliest[task], min(to, s.latest[task]))
        return 1 if to != start and plan(s, 0, task, to) else 0
    if kind < _PASS:
        other = starting_at(s, start + width)
        if other == NONE:
            return 0
        to, other_to = start + s.widths[other], start
    else:
        if kind < _SWAP_HERE:
            other = starting_at(s, next_start(s, task))
        else:
            rank += 1 + (share * (_ALIKE + (kind >= _SWAP_NEAR) * len(s.movable) // 4) >> 15)
            other = s.movable[rank] if rank < len(s.movable) else NONE
        if other == NONE or (s.widths[other] == width and s.heights[other] == s.heights[task]):
            return 0
        spare = s.widths[other] - width
        to, other_to = s.starts[other] + spare * side, start - spare * other_side
    is_still = to == start and other_to == s.starts[other]
    return 2 if not is_still and plan(s, 0, task, to) and plan(s, 1, other, other_to) else 0
