"""Theorem 2's rounding: a start for each task from the LP's shares."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import accumulate
from math import log, sqrt
from random import Random

from dspcert.model import Instance, Schedule
from dspcert.paper.theorem_2.steps import MASS_SCALE, WidthGroup

_MOST_OFFSETS = 512


def sample_independently(instance: Instance, groups: Sequence[WidthGroup], rng: Random) -> Schedule:
    """As in the paper: each task draws a start, with the LP's shares as probabilities."""
    starts: dict[int, int] = {}
    for group in groups:
        ends = list(accumulate([mass for _, mass in group.shares]))
        for task in group.tasks:
            starts[task] = group.shares[bisect_left(ends, rng.randint(0, ends[-1]))][0]
    return Schedule.empty(instance).placing(starts)


def sample_by_offsets(instance: Instance, groups: Sequence[WidthGroup], rng: Random) -> Schedule:
    """The same probabilities from one draw a group, which keeps each within a task of its load."""
    starts: dict[int, int] = {}
    for group in groups:
        offset = rng.randrange(max(sum([mass for _, mass in group.shares]), 1))
        for task, share in zip(group.tasks, _hand_out(instance, group, offset), strict=True):
            starts[task] = group.shares[share][0]
    return Schedule.empty(instance).placing(starts)


def round_deterministically(instance: Instance, groups: Sequence[WidthGroup]) -> Schedule:
    """`sample_by_offsets` without chance, by the method of conditional expectations.

    The potential is the sum, over the starts in use, of exp(λ × the load's excess over the LP's).
    A random offset multiplies it by at most exp(λ²/6) on average, in units of the tallest task.
    Each group tries ever finer offsets until one does as well.
    """
    import numpy as np

    times = sorted({start for group in groups for start, _ in group.shares})
    unit = MASS_SCALE * max([1, *[instance.heights[t] for group in groups for t in group.tasks]])
    rate = sqrt(6 * log(2 * len(times)) / len(groups)) if groups else 0.0
    exponents = np.zeros(len(times))
    starts: dict[int, int] = {}
    for group in groups:
        total = sum([mass for _, mass in group.shares])
        spans = [
            (bisect_left(times, s), bisect_left(times, s + group.width)) for s, _ in group.shares
        ]
        expected = np.logaddexp.reduce(exponents) + rate**2 / 6
        tried = []
        for offset in _spread_offsets(total):
            shares = _hand_out(instance, group, offset)
            excess = [-mass for _, mass in group.shares]
            for task, share in zip(group.tasks, shares, strict=True):
                excess[share] += MASS_SCALE * instance.heights[task]
            changed = exponents.copy()
            for (first, end), amount in zip(spans, excess, strict=True):
                changed[first:end] += rate * (amount / unit)
            tried.append((np.logaddexp.reduce(changed), offset, changed, shares))
            if len(tried) >= 8 and min([trial[0] for trial in tried]) <= expected:
                break
        _, _, exponents, shares = min(tried, key=lambda trial: trial[:2])
        starts |= {t: group.shares[s][0] for t, s in zip(group.tasks, shares, strict=True)}
    return Schedule.empty(instance).placing(starts)


def _spread_offsets(total: int) -> list[int]:
    """Multiples of the golden ratio: evenly spread, and in step with no run of equal tasks."""
    step, circle = 701_408_733, 1_134_903_170
    return [total * (trial * step % circle) // circle for trial in range(_MOST_OFFSETS)]


def _hand_out(instance: Instance, group: WidthGroup, offset: int) -> list[int]:
    """Lay tasks and shares around one circle; a task takes the share that holds its middle."""
    ends = list(accumulate([mass for _, mass in group.shares]))
    if ends[-1] == 0:
        return [0] * len(group.tasks)
    shares = []
    for task in group.tasks:
        mass = MASS_SCALE * instance.heights[task]
        shares.append(bisect_right(ends, (offset + mass // 2) % ends[-1]))
        offset += mass
    return shares
