"""Kernel: the method of multipliers on the time-indexed program.

Each task in turn moves shares from its dearest option to its cheapest, at prices that rise with
the load. After each sweep the prices become the base of the next. They tend to the program's dual,
and any prices give a bound.
"""

from dspcert.search.kernels.arrays import PAUSED, TICKS
from dspcert.search.spread.state import BOUND, NEEDED, NEXT, PEAK, SWEEPS, Spread

_MOVES = 2
"""For each task and sweep. More would balance it against prices that are about to change."""
_INERTIA = 0.05
"""The mean price, in peaks. Lower prices swing with the loads; higher ones are slow to reach 0."""
_EASING = 0.3
"""How far the sum of the prices moves towards that mean in a sweep."""
_STRIDE = 7919
"""A prime, so that it is a multiple of few numbers of options."""


def start_of(s: Spread, task: int, option: int) -> int:
    if s.shift == 0:
        return s.firsts[task] + option
    start = (s.firsts[task] >> s.shift) + (option >> 1) << s.shift
    if option & 1:
        start += -s.widths[task] & (1 << s.shift) - 1
    return max(s.firsts[task], min(start, s.lasts[task]))


def mass_before(s: Spread, is_live: bool, time: int) -> float:
    cell, mass = time >> s.shift, s.live_mass if is_live else s.mass
    if s.shift == 0:
        return mass[cell]
    part = float(time - (cell << s.shift)) / float(1 << s.shift)
    return mass[cell] + part * (mass[cell + 1] - mass[cell])


def cost_of(s: Spread, is_live: bool, task: int, option: int) -> float:
    start = start_of(s, task, option)
    return mass_before(s, is_live, start + s.widths[task]) - mass_before(s, is_live, start)


def note_change(s: Spread, task: int, start: int, sign: float) -> None:
    end, height = start + s.widths[task], sign * s.heights[task] / float(1 << s.shift)
    for cell in range(start >> s.shift, (end >> s.shift) + 1):
        overlap = min(end, cell + 1 << s.shift) - max(start, cell << s.shift)
        s.change[cell] += height * float(overlap)


def apply_change(s: Spread, begin: int, end: int, share: float) -> None:
    for cell in range(begin, end):
        s.loads[cell] += share * s.change[cell]
        s.pressure[cell] += share * s.change[cell]
        s.change[cell] = 0.0
    s.counters[TICKS] += 2 * (end - begin)


def best_share(s: Spread, begin: int, end: int, most: float) -> float:
    """How much of the change lowers the sum of squared prices most: Newton's step, cut back."""
    slope, curve = 0.0, 1e-300
    for cell in range(begin, end):
        if s.pressure[cell] > 0:
            slope += s.pressure[cell] * s.change[cell]
            curve += s.change[cell] * s.change[cell]
    if slope >= 0:
        return 0.0
    share, after = min(most, -slope / curve), 0.0
    for cell in range(begin, end):
        after += max(s.pressure[cell] + share * s.change[cell], 0.0) * s.change[cell]
    return share * slope / (slope - after) if after > 0 else share


def move_share(s: Spread, task: int) -> bool:
    """False if the task has nothing to gain."""
    base, count = s.options[task], s.options[task + 1] - s.options[task]
    begin, end = s.firsts[task] >> s.shift, (s.lasts[task] + s.widths[task] >> s.shift) + 1
    s.live_mass[begin] = 0.0
    for cell in range(begin, end):
        s.live_mass[cell + 1] = s.live_mass[cell] + max(s.pressure[cell], 0.0)
    cheapest, dearest, least, most = 0, 0, 1e300, -1.0
    for option in range(count):
        cost = cost_of(s, True, task, option)
        if cost < least:
            cheapest, least = option, cost
        if cost > most and s.shares[base + option] > 0:
            dearest, most = option, cost
    s.counters[TICKS] += (end - begin + count) // 2 + 8
    if most <= least:
        return False
    source, target = start_of(s, task, dearest), start_of(s, task, cheapest)
    note_change(s, task, source, -1.0)
    note_change(s, task, target, 1.0)
    begin = min(source, target) >> s.shift
    end = (max(source, target) + s.widths[task] >> s.shift) + 1
    share = best_share(s, begin, end, s.shares[base + dearest])
    apply_change(s, begin, end, share)
    s.shares[base + dearest] -= share
    s.shares[base + cheapest] += share
    return True


def place(s: Spread, task: int) -> None:
    """Begin with all shares on one option. Neighbours take different ones, which evens the load."""
    option = task * _STRIDE % (s.options[task + 1] - s.options[task])
    start = start_of(s, task, option)
    s.shares[s.options[task] + option] = 1.0
    note_change(s, task, start, 1.0)
    apply_change(s, start >> s.shift, (start + s.widths[task] >> s.shift) + 1, 1.0)


def visit(s: Spread, task: int) -> None:
    """Add the task's least mass to the bound, and move it, if its window has any price."""
    s.counters[TICKS] += 2
    deadline = s.lasts[task] + s.widths[task]
    if mass_before(s, False, deadline) > mass_before(s, False, s.firsts[task]):
        least, count = 1e300, s.options[task + 1] - s.options[task]
        for option in range(count):
            least = min(least, cost_of(s, False, task, option))
        s.values[NEEDED] += s.heights[task] * least
        s.counters[TICKS] += count // 2
        for _ in range(_MOVES):
            if not move_share(s, task):
                break


def keep_best(s: Spread, cells: int) -> None:
    values, total = s.values, s.mass[cells]
    if total > 0 and values[NEEDED] > values[BOUND] * total:
        values[BOUND] = values[NEEDED] / total
        for cell in range(cells):
            s.best[cell] = s.prices[cell]
    values[NEEDED] = 0.0


def level_for(s: Spread, cells: int, total: float) -> float:
    """The level above which the pressures add up to `total`, by Michelot's method."""
    level, above, before = -1e300, cells + 1, cells + 2
    while 0 < above < before:
        before, above, excess = above, 0, -total
        for cell in range(cells):
            if s.pressure[cell] > level:
                above, excess = above + 1, excess + s.pressure[cell]
        level = excess / float(max(above, 1))
        s.counters[TICKS] += cells // 2 + 1
    return level


def renew_prices(s: Spread, cells: int) -> None:
    """Add the loads to the prices, and take one level off them all."""
    peak, priced = 0.0, 0
    for cell in range(cells):
        peak = max(peak, s.loads[cell])
        priced += s.prices[cell] > 0
    s.values[PEAK] = min(s.values[PEAK], peak)
    total, scale = _INERTIA * peak * float(priced if priced > 0 else cells), 0.0
    if priced > 0:
        total = s.mass[cells] + _EASING * (total - s.mass[cells])
        scale = total / s.mass[cells]
    for cell in range(cells):
        s.pressure[cell] = scale * s.prices[cell] + s.loads[cell]
    level = level_for(s, cells, total)
    for cell in range(cells):
        s.prices[cell] = max(s.pressure[cell] - level, 0.0)
        s.pressure[cell] = s.prices[cell] + s.loads[cell] - level
        s.mass[cell + 1] = s.mass[cell] + s.prices[cell]
    s.counters[TICKS] += 2 * cells


def search(s: Spread, until: int) -> int:
    counters = s.counters
    while counters[TICKS] < until:
        if counters[NEXT] == len(s.widths):
            keep_best(s, len(s.loads) - 1)
            renew_prices(s, len(s.loads) - 1)
            counters[NEXT], counters[SWEEPS] = 0, counters[SWEEPS] + 1
        elif counters[SWEEPS] == 0:
            place(s, counters[NEXT])
            counters[NEXT] += 1
        else:
            visit(s, counters[NEXT])
            counters[NEXT] += 1
    return PAUSED
