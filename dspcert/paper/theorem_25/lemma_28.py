"""Lemma 28: from a schedule of long tasks to vertical containers inside given boxes."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import pairwise
from math import floor

from dspcert.model import CheckError, Instance, Profile, Schedule
from dspcert.model.numbers import integer
from dspcert.paper.common.container_rules import Container, container_profile, require_under
from dspcert.paper.common.containers import ContainerPacking
from dspcert.paper.common.lemma_5 import pack_containers
from dspcert.paper.common.preconditions import conclusion_of, hypotheses_of, positive
from dspcert.paper.common.replay import require, require_no_windows
from dspcert.paper.theorem_25.lemma_26_steps import require_in_boxes

Configuration = tuple[tuple[int, int], ...]
"""The slices in one slot, as (rounded height, how many), tallest first."""

Stripes = tuple[int, Mapping[Configuration, int]]
"""The first slot of a box, and how many of its slots have each configuration."""


def vertical_containers(
    schedule: Schedule,
    base: Profile,
    *,
    target: int,
    delta: Fraction | int | str,
    width_unit: int = 1,
) -> ContainerPacking:
    """Lemma 28: repack long tasks into few vertical containers, each within one box.

    schedule: its placed tasks are repacked. They must all be taller than δT.
    base: a profile over the whole horizon. A box stands on each of its runs.
    target: T, which stands for the optimum.
    delta: δ > 0. The containers' heights are multiples of ⌊δ²T⌋, or of 1 if that is 0.
    width_unit: the containers' widths are multiples of this. The paper takes μW/ε.

    Returns a `ContainerPacking`. In each box, the containers need at most 1 + δ times the greatest
    demand that `schedule` has there. For each stack of equal slices in the boxes, the leftovers'
    widths add up to less than the greatest width plus `width_unit`. Raises PreconditionError if a
    task is too low or has a time window, or `base` does not cover the horizon.
    """
    instance, delta = schedule.instance, positive(delta, "delta")
    target, unit = integer(target, "target", least=0), integer(width_unit, "width_unit", least=1)
    placed = {task: start for task, start in enumerate(schedule.starts) if start is not None}
    with hypotheses_of("Lemma 28"):
        require_no_windows(instance)
        require(base.length == instance.horizon, "the boxes must cover the horizon")
        high = floor(delta * target)
        for task in placed:
            if instance.heights[task] <= high:
                raise CheckError(f"{instance.label(task)} is not taller than delta x T, {high}")
    stripes = list(_stripes(schedule, base, max(floor(delta**2 * target), 1)))
    packing, stacks = pack_stripes(instance, list(placed), stripes, unit)
    containers = packing.containers
    with conclusion_of("Lemma 28"):
        require_in_boxes(base, containers)
        ceiling = box_peaks(schedule.profile, base, 1 + delta)
        require_under(container_profile(instance.horizon, containers), ceiling)
        widest = max([instance.widths[task] for task in placed], default=0)
        lost = sum([instance.widths[task] for task in packing.leftovers])
        require(lost <= stacks * (widest + unit - 1), f"a total width of {lost} is left out")
    return packing


def pack_stripes(
    instance: Instance, tasks: Sequence[int], stripes: Iterable[Stripes], width_unit: int = 1
) -> tuple[ContainerPacking, int]:
    """The tasks in containers for these configurations, and the number of stacks that they make."""
    stacks = [stack for start, widths in stripes for stack in _stacks(start, widths)]
    empty = [
        Container("vertical", width - width % width_unit, height, start)
        for start, width, height in stacks
        if width >= width_unit
    ]
    # Any packing is within 1 − 1 of the best, so Lemma 5 stops at first fit, tallest first.
    packing = pack_containers(instance, tasks, empty, Fraction(1))
    used = [container for container in packing.containers if container.tasks]
    return ContainerPacking(used, packing.leftovers), len(stacks)


def _stripes(schedule: Schedule, base: Profile, height_unit: int) -> Iterator[Stripes]:
    instance = schedule.instance
    changes: defaultdict[int, Counter[int]] = defaultdict(Counter)
    for start, width, height in zip(
        schedule.starts, instance.widths, instance.heights, strict=True
    ):
        if start is not None:
            rounded = height + -height % height_unit
            changes[start][rounded] += 1
            changes[start + width][rounded] -= 1
    edges = set(base.edges)
    running: Counter[int] = Counter()
    first, widths = 0, Counter[Configuration]()
    for start, end in pairwise(sorted(edges.union(changes))):
        running += changes[start]
        widths[tuple(sorted(running.items(), reverse=True))] += end - start
        if end in edges:
            yield first, widths
            first, widths = end, Counter()


def _stacks(start: int, stripes: Mapping[Configuration, int]) -> Iterator[tuple[int, int, int]]:
    """Equal configurations side by side, as (start, width, height) for each slice of each.

    Where neighbouring configurations share a slice, one stack runs on through both.
    """
    since: defaultdict[int, list[int]] = defaultdict(list)
    for configuration in [*sorted(stripes, reverse=True), ()]:
        wanted = dict(configuration)
        for height in sorted({*since, *wanted}):
            begun, count = since.pop(height, []), wanted.get(height, 0)
            yield from [(first, start - first, height) for first in begun[count:]]
            if count:
                since[height] = begun[:count] + [start] * (count - len(begun))
        start += stripes.get(configuration, 0)


def box_peaks(profile: Profile, base: Profile, factor: Fraction) -> Profile:
    edges, peaks = set(base.edges), list[int]()
    for slot in sorted({*base.edges[:-1], *profile.edges[:-1]}):
        if slot in edges:
            peaks.append(0)
        peaks[-1] = max(peaks[-1], profile.level_at(slot))
    runs = zip(base.runs, peaks, strict=True)
    return Profile([(length, floor(factor * peak)) for (length, _), peak in runs])
