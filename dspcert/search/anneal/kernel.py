"""Kernel: draw a move, and make it unless it costs too much for the present heat."""

from dspcert.search.anneal.prices import (
    add_up,
    add_up_blocks,
    cost_of,
    cost_of_trade,
    enter,
    exponential,
    move,
)
from dspcert.search.anneal.state import (
    BEST,
    COOLING,
    DRAWS,
    FINISHED,
    FLOOR,
    HEAT,
    NONE,
    PEAK,
    SHARPENING,
    SHARPNESS,
    STAGE,
    STAGE_END,
    STAGES,
    TOLERANCE,
    Annealer,
)
from dspcert.search.kernels.arrays import PAUSED, TICKS, random_below

_GREATEST_EXPONENT = 6.0
"""The peak's price is at most exp of this times the bound's, so that lower slots still count."""
_ALIKE = 12
"""So many tasks after a task, by width, are its near partners."""
_LOOK_AHEAD = 8
_TICKS_PER_TRY = 11

# A move is drawn from 0..31. These are the ends of the ranges of its kinds.
_NUDGE, _ALIGN, _PASS, _SWAP_HERE, _SWAP_NEAR, _SWAP_FAR = 4, 9, 12, 15, 22, 25


def begin_stage(s: Annealer) -> None:
    counters, levels = s.counters, s.levels
    if counters[STAGE] == 0:
        for task in s.movable:
            enter(s, task)
        add_up(s, 0, s.horizon)
        add_up_blocks(s)
    peak = counters[PEAK]
    sharpness = min(levels[SHARPNESS], _GREATEST_EXPONENT / max(peak - counters[FLOOR], 1))
    for slot in range(s.horizon):
        s.prices[slot] = exponential(sharpness * (s.loads[slot] - peak))
    for task in s.movable:
        factor = exponential(sharpness * s.heights[task])
        s.gain[task], s.loss[task] = factor - 1, 1 / factor - 1
    add_up(s, 0, s.horizon)
    add_up_blocks(s)
    levels[TOLERANCE] = levels[HEAT] * sharpness * s.before[s.blocks] / s.horizon
    levels[SHARPNESS] *= levels[SHARPENING]
    levels[HEAT] *= levels[COOLING]
    counters[TICKS] += 3 * (s.horizon + s.task_count)
    counters[STAGE] += 1
    counters[STAGE_END] = counters[TICKS] + s.stage_ticks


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


def may_start(s: Annealer, task: int, start: int) -> bool:
    return s.earliest[task] <= start <= s.latest[task]


def try_a_trade(s: Annealer, left: int, bits: int, tolerance: float) -> bool:
    """Exchange a task and the one after it for a task that is as wide as both."""
    here = s.starts[left]
    right = starting_at(s, here + s.widths[left])
    if right == NONE:
        return False
    width = s.widths[left] + s.widths[right]
    choices = s.narrower[width + 1] - s.narrower[width]
    if choices == 0:
        return False
    whole = s.movable[s.narrower[width] + ((bits >> 15) * choices >> 15)]
    first, there = left if bits >> 5 & 1 else right, s.starts[whole]
    second, middle = left + right - first, there + s.widths[first]
    if not (
        may_start(s, whole, here) and may_start(s, first, there) and may_start(s, second, middle)
    ):
        return False
    if cost_of_trade(s, whole, left, right, first) > tolerance:
        return False
    move(s, whole, here)
    move(s, first, there)
    move(s, second, middle)
    return True


def try_a_move(s: Annealer) -> bool:
    rank, bits = random_below(s.random, len(s.movable)), random_below(s.random, 2**30)
    task, kind, side, other_side = s.movable[rank], bits & 31, bits >> 5 & 1, bits >> 6 & 1
    start, width, other, other_to, share = s.starts[task], s.widths[task], NONE, 0, bits >> 15
    tolerance = s.levels[TOLERANCE] * s.draws[bits >> 7 & DRAWS - 1]
    if kind >= _SWAP_FAR:
        return try_a_trade(s, task, bits, tolerance)
    if kind < _NUDGE:
        to = start + (2 * side - 1) * (1 + (share * (3 if other_side else 1 + width // 4) >> 15))
    elif kind < _ALIGN:
        mark = s.movable[random_below(s.random, len(s.movable))]
        to = s.starts[mark] + side * s.widths[mark] - other_side * width
        if not s.earliest[task] - width <= to <= s.latest[task] + width:
            to = next_start(s, task)
        to = max(s.earliest[task], min(to, s.latest[task]))
    elif kind < _PASS:
        other = starting_at(s, start + width)
        if other == NONE:
            return False
        to, other_to = start + s.widths[other], start
    else:
        if kind < _SWAP_HERE:
            other = starting_at(s, next_start(s, task))
        else:
            rank += 1 + (share * (_ALIKE + (kind >= _SWAP_NEAR) * len(s.movable) // 4) >> 15)
            other = s.movable[rank] if rank < len(s.movable) else NONE
        if other == NONE or (s.widths[other] == width and s.heights[other] == s.heights[task]):
            return False
        spare = s.widths[other] - width
        to, other_to = s.starts[other] + spare * side, start - spare * other_side
    is_still = to == start and (other == NONE or other_to == s.starts[other])
    if (
        is_still
        or not may_start(s, task, to)
        or (other != NONE and not may_start(s, other, other_to))
    ):
        return False
    if cost_of(s, task, to, other, other_to) > tolerance:
        return False
    move(s, task, to)
    if other != NONE:
        move(s, other, other_to)
    return True


def search(s: Annealer, until: int) -> int:
    """Go on until the ticks reach `until`, and return the status."""
    counters = s.counters
    while counters[TICKS] < until:
        if counters[TICKS] >= counters[STAGE_END]:
            if counters[STAGE] == STAGES:
                return FINISHED
            begin_stage(s)
        counters[TICKS] += _TICKS_PER_TRY
        if not try_a_move(s):
            continue
        add_up_blocks(s)
        if counters[PEAK] < counters[BEST]:
            counters[BEST] = counters[PEAK]
            for task in range(s.task_count):
                s.best[task] = s.starts[task]
            counters[TICKS] += s.task_count // 8
            if counters[BEST] <= counters[FLOOR]:
                return FINISHED
    return PAUSED
