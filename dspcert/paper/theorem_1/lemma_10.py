"""Lemma 10: from a schedule of horizontal tasks to containers of few widths."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import accumulate
from math import ceil, floor

from attrs import frozen

from dspcert.model import CheckError, Instance, Profile, Schedule
from dspcert.model.errors import require_type
from dspcert.model.numbers import integer, rational
from dspcert.paper.common.container_rules import (
    Container,
    container_profile,
    require_packed,
    require_under,
)
from dspcert.paper.common.containers import stack_across
from dspcert.paper.common.preconditions import conclusion_of, hypotheses_of
from dspcert.paper.common.pushing import Block, pushed_starts
from dspcert.paper.common.replay import require_no_windows
from dspcert.paper.theorem_1.constants import next_threshold
from dspcert.paper.theorem_1.lemma_11_steps import require_few_widths


@frozen
class Grouping:
    """The outcome of `linear_grouping`, the first step of Lemma 10.

    removed: the tasks that have a slice in the first group, and those of height 0.
    rounded: the other tasks, widest first.
    bundles: the rounded slices as (start, width, height). There is one for each width and start,
        and they are sorted by falling width and then by start.
    overhang: so many of the first slices in `bundles` belong to the last removed task. The slices
        of `rounded` follow, in order.
    """

    removed: tuple[int, ...]
    rounded: tuple[int, ...]
    bundles: tuple[Block, ...]
    overhang: int


def linear_grouping(schedule: Schedule, group_height: int) -> Grouping:
    """Lemma 10's linear grouping: round the widths up to a few values, and add no demand.

    Each task is cut into slices of height 1. These are piled up by falling width and cut into
    groups. The first group is removed. Every other slice takes the least width of the group before
    its own, and the start of the slice that lies one group's height before it in the pile.

    schedule: its placed tasks are grouped.
    group_height: the number of slices in a group, at least 1.

    Returns a `Grouping`, in which slices of the same width and start form one bundle. In no slot do
    the bundles need more than `schedule` does. Raises InputError for a bad argument.
    """
    require_type(schedule, Schedule, "schedule")
    size = integer(group_height, "group_height", least=1)
    instance = schedule.instance
    widths, heights = instance.widths, instance.heights
    placed = {task: start for task, start in enumerate(schedule.starts) if start is not None}
    pile = sorted([task for task in placed if heights[task]], key=lambda task: -widths[task])
    floors = list(accumulate([heights[task] for task in pile], initial=0))
    slices = []
    for task, level in zip(pile, floors, strict=False):
        top = min(level + heights[task], floors[-1] - size)
        while level < top:
            group_top = (level // size + 1) * size
            last = bisect_right(floors, group_top - 1) - 1
            # The groups that end within this same task all have its width.
            end = min(top, floors[last + 1] // size * size)
            slices.append((placed[task], widths[pile[last]], end - level))
            level = end
    bundles = bundled(slices)
    with conclusion_of("Lemma 10"):
        require_under(Profile.of_blocks(instance.horizon, bundles), schedule.profile)
    count = min(bisect_right(floors, size - 1), len(pile))
    removed = [task for task in placed if not heights[task]] + pile[:count]
    return Grouping(tuple(removed), tuple(pile[count:]), bundles, max(floors[count] - size, 0))


def bundled(slices: Iterable[Block]) -> tuple[Block, ...]:
    heights: Counter[tuple[int, int]] = Counter()
    for start, width, height in slices:
        heights[-width, start] += height
    return tuple([(start, -width, height) for (width, start), height in sorted(heights.items())])


def shift_under(bundles: Sequence[Block], ceiling: Profile) -> tuple[Block, ...]:
    """Lemma 10's shift: move blocks to the left for as long as they stay under a profile.

    bundles: the blocks, as (start, width, height).
    ceiling: the most that they may need together in each slot.

    Returns the moved blocks, by falling width and then by start. Each starts in slot 0, where the
    ceiling rises, or where another ends. Those that come to share a width and a start are merged.
    Raises PreconditionError if they are not under the ceiling to begin with.
    """
    require_type(ceiling, Profile, "ceiling")
    with hypotheses_of("Lemma 10"):
        require_under(Profile.of_blocks(ceiling.length, bundles), ceiling)
    roof = [(start, end - start, ceiling.peak - level) for start, end, level in ceiling.segments()]
    starts = pushed_starts(bundles, roof, ceiling.peak)
    shifted = bundled((new, w, h) for new, (_, w, h) in zip(starts, bundles, strict=True))
    with conclusion_of("Lemma 10"):
        require_under(Profile.of_blocks(ceiling.length, shifted), ceiling)
    return shifted


def filled_bundles(
    instance: Instance, grouping: Grouping, bundles: Sequence[Block]
) -> list[Container]:
    """Containers for the rounded tasks: each task goes to the bundle that has its first slice.

    `bundles` are the grouping's, perhaps shifted. Those of one width that cover a slot are
    consecutive, so together they grow by less than the height of one task.
    """
    tops, level = list(accumulate([height for _, _, height in bundles])), grouping.overhang
    contents: list[list[int]] = [[] for _ in bundles]
    for task in grouping.rounded:
        contents[bisect_right(tops, level)].append(task)
        level += instance.heights[task]
    return [
        Container("horizontal", width, sum([instance.heights[t] for t in tasks]), start, tasks)
        for (start, width, _), tasks in zip(bundles, contents, strict=True)
        if tasks
    ]


def horizontal_containers(
    schedule: Schedule, ceiling: Profile, *, target: int, epsilon: Fraction
) -> tuple[Container, ...]:
    """Lemma 10: pack low, wide tasks into horizontal containers that have few distinct widths.

    schedule: its placed tasks are packed. For the horizon W, they must be wider than εW and at most
        ε³T high, and have a total area of at most TW.
    ceiling: a profile under which `schedule` stays.
    target: T, the number that stands for the optimum.
    epsilon: the paper's ε.

    Returns containers that hold all these tasks, have at most 1/ε² + 1 widths, and stay under
    `ceiling` + 4εT. Raises PreconditionError if one of the conditions above does not hold.
    """
    require_type(schedule, Schedule, "schedule")
    require_type(ceiling, Profile, "ceiling")
    instance = schedule.instance
    target, epsilon = integer(target, "target", least=0), rational(epsilon, "epsilon")
    with hypotheses_of("Lemma 10"):
        _require_horizontal(schedule, target, epsilon)
        require_under(schedule.profile, ceiling)
    grouping = linear_grouping(schedule, max(ceil(epsilon * target), 1))
    bundles = shift_under(grouping.bundles, ceiling)
    containers = [stack_across(instance, grouping.removed)] if grouping.removed else []
    # With at most 1/ε² widths, filling the bundles adds less than εT.
    containers += filled_bundles(instance, grouping, bundles)
    with conclusion_of("Lemma 10"):
        require_packed(instance, containers)
        require_few_widths(containers, epsilon)
        require_under(
            container_profile(instance.horizon, containers), ceiling, 4 * epsilon * target
        )
        packed = sum([len(box.tasks) for box in containers])
        if packed + len(schedule.unplaced) != len(instance.tasks):
            raise CheckError("a task is in no container")
    return tuple(containers)


def _require_horizontal(schedule: Schedule, target: int, epsilon: Fraction) -> None:
    instance = schedule.instance
    require_no_windows(instance)
    if not 0 < epsilon < 1:
        raise CheckError(f"epsilon must lie between 0 and 1, got {epsilon}")
    narrow = floor(epsilon * instance.horizon)
    highest = floor(next_threshold(epsilon, epsilon) * target)
    for task, start in enumerate(schedule.starts):
        width, height = instance.widths[task], instance.heights[task]
        if start is not None and (width <= narrow or height > highest):
            raise CheckError(
                f"{instance.label(task)}, {width} x {height}, is not horizontal: "
                f"it must be wider than {narrow} and at most {highest} high"
            )
    if schedule.profile.area > target * instance.horizon:
        raise CheckError(
            f"the area {schedule.profile.area} exceeds target x W = {target * instance.horizon}"
        )
