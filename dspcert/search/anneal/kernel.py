"""Kernel: stage after stage, make each move that does not cost too much for the present heat."""

from dspcert.search.anneal.moves import draw_a_move
from dspcert.search.anneal.overload import is_affordable, move_listed, overload_price
from dspcert.search.anneal.prices import cost_of, cost_of_trade, exponential, move
from dspcert.search.anneal.state import (
    AIM,
    BEST,
    CAPACITY,
    COOLING,
    DRAWS,
    FADING,
    FINISHED,
    FLOOR,
    GROWTH,
    HEAT,
    LAST_AIM,
    MOST_GROWTH,
    NONE,
    PEAK,
    SHARPENING,
    SHARPNESS,
    STAGE,
    STAGE_END,
    TOLERANCE,
    Annealer,
)
from dspcert.search.anneal.sums import add_up, add_up_blocks, enter
from dspcert.search.kernels.arrays import PAUSED, TICKS, random_below

_GREATEST_EXPONENT = 6.0
"""The peak's price is at most exp of this times the bound's, so that lower slots still count."""
_RETREAT = 5
"""In the last of so many parts of a run the capacity rises to the last aim, to clear the spikes."""
_TICKS_PER_TRY = 11


def price_the_loads(s: Annealer) -> None:
    counters, levels, peak = s.counters, s.levels, s.counters[PEAK]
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
    counters[TICKS] += 3 * (s.horizon + s.task_count)


def price_the_overloads(s: Annealer, is_new_stage: bool) -> None:
    """With each stage, the slots above the capacity come to weigh more, and all weights fade."""
    counters, levels = s.counters, s.levels
    late = max(_RETREAT * counters[STAGE] - (_RETREAT - 1) * s.stages, 0)
    aim = counters[AIM] + (counters[LAST_AIM] - counters[AIM]) * late // (s.stages - _RETREAT)
    counters[CAPACITY] = capacity = min(aim, counters[BEST] - 1)
    for slot in range(s.horizon):
        if is_new_stage:
            growth = min(levels[GROWTH] * max(s.loads[slot] - capacity, 0), levels[MOST_GROWTH])
            s.weights[slot] += growth - levels[FADING] * (s.weights[slot] - 1)
        s.prices[slot] = overload_price(s, slot, s.loads[slot])
    add_up(s, 0, s.horizon)
    add_up_blocks(s)
    levels[TOLERANCE] = levels[HEAT]
    counters[TICKS] += s.horizon


def begin_stage(s: Annealer) -> None:
    if s.counters[STAGE] == 0:
        for task in s.movable:
            enter(s, task)
        add_up(s, 0, s.horizon)
        add_up_blocks(s)
    if s.is_capped:
        price_the_overloads(s, True)
    else:
        price_the_loads(s)
    s.levels[HEAT] *= s.levels[COOLING]
    s.counters[STAGE] += 1
    s.counters[STAGE_END] = s.counters[TICKS] + s.stage_ticks


def try_a_move(s: Annealer) -> bool:
    bits, moving = random_below(s.random, 2**30), s.moving
    count = draw_a_move(s, bits)
    if count == 0:
        return False
    tolerance = s.levels[TOLERANCE] * s.draws[bits >> 7 & DRAWS - 1]
    if s.is_capped:
        if not is_affordable(s, count, tolerance):
            return False
        move_listed(s, count)
        return True
    if count == 3:
        left = moving[1] if s.starts[moving[1]] < s.starts[moving[2]] else moving[2]
        cost = cost_of_trade(s, moving[0], left, moving[1] + moving[2] - left, moving[1])
    else:
        cost = cost_of(s, moving[0], s.targets[0], moving[1] if count == 2 else NONE, s.targets[1])
    if cost > tolerance:
        return False
    for index in range(count):
        move(s, moving[index], s.targets[index])
    return True


def search(s: Annealer, until: int) -> int:
    """Go on until the ticks reach `until`, and return the status."""
    counters = s.counters
    while counters[TICKS] < until:
        if counters[TICKS] >= counters[STAGE_END]:
            if counters[STAGE] == s.stages:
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
            if s.is_capped and counters[BEST] <= counters[CAPACITY]:
                price_the_overloads(s, False)
    return PAUSED
