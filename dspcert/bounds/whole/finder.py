"""From the prices of the program with cuts to refutations, in exact integers."""

from collections.abc import Generator, Iterator, Sequence
from itertools import chain
from typing import TYPE_CHECKING, NamedTuple

from dspcert.bounds.counting.judge import Judge
from dspcert.bounds.finder import HEAVY_IMPORTS, OPERATIONS_PER_WORK, Finder, Finding, Interval
from dspcert.bounds.whole.site import Site, site_of
from dspcert.certificate import CountStep
from dspcert.checker.size import FREE_SIZE
from dspcert.model import Instance, Profile

if TYPE_CHECKING:
    from dspcert.bounds.whole.program import CutProgram

_MOST_CAPACITIES = 10
"""Each takes a program of its own, as the cuts depend on the capacity."""
_LEAST_STEP = 10
"""The first capacity is the bound. Each success doubles the step, to at least the gap over this."""
_MOST_ROUNDS, _HOPE = 16, 6
"""Cuts are added so often, but only while so many more rounds like the last two would do."""
_HEIGHT_BITS = 10
"""The program's unit gives the mean height at most so many bits, to suit its tolerances."""
_SCALE = 2**24
"""The prices add up to 1, and are rounded to units of one over this."""
_MOST_SIZE = FREE_SIZE // 2
"""For the knapsacks of one proof, which is then checked in about half a second."""
_CLEAR = 0.01
"""An excess of so much survives the rounding."""
_WAIT = 400
"""Checks are dear, and a better claim often follows soon. So this much work is between two."""
_STARTS = 10_000
"""About so many are listed for a site."""


class _Claim(NamedTuple):
    """The step seems to refute the capacity, and perhaps all below `holds`."""

    step: CountStep
    capacity: int
    holds: int


def _step(
    instance: Instance, site: Site, rates: Sequence[float], more: list[list[float]], unit: int
) -> CountStep:
    """Each task to which the cuts add `more` in some slot is a group. Other slots weigh nothing."""
    lengths, places, end = list[int](), list[int | None](), 0
    for place, slot in enumerate([*site.slots, instance.horizon]):
        is_priced = slot < instance.horizon and (rates[place] > 0 or any(more[place]))
        if slot > end and (is_priced or slot == instance.horizon):
            lengths, places = [*lengths, slot - end], [*places, None]
        if is_priced:
            lengths, places, end = [*lengths, 1], [*places, place], slot + 1
    whole = [0 if place is None else round(_SCALE * rates[place]) for place in places]
    groups, weights = [], []
    for index, task in enumerate(site.tasks):
        added = [0 if place is None else round(_SCALE * more[place][index]) for place in places]
        if any(added):
            height = instance.heights[task]
            groups.append([index])
            weights.append(
                [r * height + max(a, 0) * unit for r, a in zip(whole, added, strict=True)]
            )
    return CountStep(lengths, whole, groups, weights)


def _is_refuted(program: "CutProgram") -> Generator[Finding, None, bool]:
    """Add cuts until the excess is clearly above 0, or that is out of reach."""
    seen: list[float] = []
    while (yield from program.solve()):
        if program.excess >= _CLEAR:
            return True
        seen.append(program.excess)
        is_stuck = len(seen) > 4 and seen[-1] + _HOPE * (seen[-1] - seen[-3]) / 2 < 0
        if is_stuck or len(seen) > _MOST_ROUNDS or not (yield from program.cut()):
            break
    return False


def _claims(instance: Instance, site: Site, known: Interval) -> Iterator[Finding | _Claim]:
    """Try capacities in growing steps, and then bisect. Each claim is for a higher one."""
    with HEAVY_IMPORTS:
        from dspcert.bounds.whole.program import Basis, CutProgram

    heights = [instance.heights[task] for task in site.tasks]
    unit = (sum(heights) // len(heights) >> _HEIGHT_BITS) + 1
    sizes = [height / unit for height in heights]
    ends = [(i, k) for i, spans in enumerate(site.spans) for k in sorted({0, len(spans) - 1})]
    basis, step, lower, holds = Basis(ends, []), 0, 0, sum(heights)
    for _ in range(_MOST_CAPACITIES):
        lower, holds = max(lower, known.lower), min(holds, known.upper)
        if lower >= holds:
            return
        capacity = lower + min(step, (holds - lower - 1) // 2)
        program = CutProgram(site, sizes, capacity / unit, basis)
        if (yield from _is_refuted(program)):
            rates, more = program.prices()
            proof = _step(instance, site, rates.tolist(), more.tolist(), unit)
            yield _Claim(proof, capacity, capacity + unit * int(program.excess) + 1)
            lower, step = capacity + 1, max(2 * step, (holds - capacity) // _LEAST_STEP)
        else:
            holds = capacity
        basis = program.basis() or basis


def whole_task_bounds(instance: Instance, prices: Profile, known: Interval) -> Finder:
    """The `prices` of the program without cuts say which slots decide."""
    site = site_of(instance, prices)
    yield Finding((len(instance.tasks) + _STARTS) / OPERATIONS_PER_WORK)
    if site is None:
        return
    judge, claim, waited = Judge(instance, site.tasks, _MOST_SIZE), None, 0.0
    for event in chain(_claims(instance, site, known), [None]):
        if isinstance(event, _Claim):
            claim = event
        elif event is not None:
            waited += event.work
            yield event
        if claim is not None and (event is None or waited > _WAIT):
            judge.work = waited = 0.0
            found = judge.strongest(*claim) if claim.capacity >= known.lower else None
            yield Finding(judge.work, found)
            claim = None
