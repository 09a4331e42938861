"""Left-pushing, sortedness and the fill.

The public functions admit their limits as Fractions, which CrossHair cannot keep symbolic. So
most contracts are on the integer functions that do their work, and one each on the public ones.
"""

from fractions import Fraction
from itertools import accumulate

from dspcert.model import PreconditionError, Schedule
from dspcert.paper.common import skyline
from dspcert.paper.common.fill import fill_partly_sorted, fill_sorted, filled_starts
from dspcert.paper.common.pushing import left_push, pushed_starts
from dspcert.paper.common.sortedness import pivot_of
from proofs.contracts import specification as spec
from proofs.contracts.specification import Four, Numbers, Starts, Three, Two


def _push(widths: Numbers, heights: Numbers, starts: Numbers, limit: int, pins: int) -> list[int]:
    """The starts after pushing all but the first `pins` tasks."""
    blocks = list(zip(starts, widths, heights, strict=True))
    return [*starts[:pins], *pushed_starts(blocks[pins:], blocks[:pins], limit)]


def _pushable(widths: Numbers, heights: Numbers, starts: Numbers, limit: int) -> bool:
    valid = spec.at_least(1, widths) & spec.at_least(0, (*heights, *starts))
    return valid & spec.meets(widths, heights, starts, limit)


def _stuck(widths: Numbers, heights: Numbers, starts: Numbers, limit: int, task: int) -> bool:
    before = spec.load(widths, heights, starts, starts[task] - 1)
    return (starts[task] == 0) | (before + heights[task] > limit)


def _sorted_at(widths: Numbers, heights: Numbers, starts: Starts, level: int, slots: Two) -> bool:
    """If the demand rises in the later slot, the earlier one carries at least `level`."""
    earlier, before, later = (
        spec.load(widths, heights, starts, slot) for slot in (slots[0], slots[1] - 1, slots[1])
    )
    return (before >= later) | (earlier >= level)


def left_pushing_keeps_the_bound(
    widths: Two, heights: Two, starts: Two, limit: int, pin: bool
) -> list[int]:
    """Two tasks, the first perhaps pinned. They move only left, until they are stuck (Lemma 18).

    pre: _pushable(widths, heights, starts, limit)
    post: spec.meets(widths, heights, _, limit) & spec.allowed((0, 0), _, starts)
    post: (pin | _stuck(widths, heights, _, limit, 0)) & _stuck(widths, heights, _, limit, 1)
    twin: _stuck(widths, heights, _, limit + 1, 1)
    """
    return _push(widths, heights, starts, limit, 1 if pin else 0)


def _is_a_sum(start: int, widths: Two) -> bool:
    return spec.some(start == total for total in (0, *widths, widths[0] + widths[1]))


def left_pushing_gives_sortedness(
    widths: Three, heights: Three, starts: Three, limit: int, tallest: int, slots: Two
) -> list[int]:
    """Three tasks, listed by their starts (Lemma 19).

    The outcome is (limit − h_max, t*)-sorted and within the limit, and starts are sums of widths.

    pre: _pushable(widths, heights, starts, limit) & spec.at_most(tallest, heights)
    pre: spec.between(0, slots[0], slots[1] - 1) & spec.between(starts[0], starts[1], starts[2])
    post: _sorted_at(widths, heights, _, limit - tallest + 1, slots)
    post: spec.meets(widths, heights, _, limit)
    post: spec.every(_is_a_sum(_[i], (widths[i - 1], widths[i - 2])) for i in range(3))
    twin: _sorted_at(widths, heights, _, limit - tallest + 2, slots)
    """
    return _push(widths, heights, starts, limit, 0)


def left_push_keeps_a_fractional_limit(
    horizon: int, widths: Two, heights: Two, starts: Two, pin: bool
) -> Starts:
    """The public function, with its own checks, on two tasks and a limit of 201/2.

    pre: spec.scheduled(horizon, widths, heights, starts) & spec.meets(widths, heights, starts, 100)
    pre: (starts[0] < starts[1]) & spec.between(1, heights[0], heights[1] - 1) & (horizon >= 2**32)
    post: spec.meets(widths, heights, _, 100)
    post: _[0] == starts[0] if pin else _stuck(widths, heights, _, 100, 0)
    post: _stuck(widths, heights, _, 100, 1)
    twin: spec.meets(widths, heights, _, 99)
    """
    schedule = Schedule(spec.instance_of(horizon, widths, heights), starts)
    return left_push(schedule, Fraction(201, 2), pinned=[0] if pin else []).starts


def searched_left_pushing_through_inner_nodes(
    widths: Four, heights: Four, starts: Four, limit: int
) -> list[int]:
    """Four tasks, with the nodes of the skyline's tree so small that they split.

    pre: _pushable(widths, heights, starts, limit)
    post: spec.meets(widths, heights, _, limit)
    post: spec.every(_stuck(widths, heights, _, limit, task) for task in range(4))
    twin: spec.at_most(0, _)
    """
    fanout, skyline._FANOUT = skyline._FANOUT, 4
    try:
        return _push(widths, heights, starts, limit, 0)
    finally:
        skyline._FANOUT = fanout


def _edges(lengths: Numbers) -> list[int]:
    return list(accumulate(lengths, initial=0))[:-1]


def _is_pivot(lengths: Three, levels: Three, level: int, pivot: int) -> bool:
    edges = _edges(lengths)
    high = spec.every((edges[i] >= pivot) | (levels[i] >= level) for i in range(3))
    falling = spec.every((edges[i] <= pivot) | (levels[i] <= levels[i - 1]) for i in (1, 2))
    return (pivot >= 0) & high & falling


def the_least_pivot_is_found(lengths: Three, levels: Three, level: int, other: int) -> int | None:
    """Three runs: the answer is a t*, no lesser number is, and None means that there is none.

    pre: spec.at_least(1, lengths) & spec.at_least(0, levels)
    post: _ is None or _is_pivot(lengths, levels, level, _)
    post: (_ is not None and _ <= other) or not _is_pivot(lengths, levels, level, other)
    twin: _ is None or _is_pivot(lengths, levels, level + 1, _)
    """
    return pivot_of(list(zip(lengths, levels, strict=True)), level)


def _fill(
    lengths: Numbers, levels: Numbers, widths: Numbers, heights: Numbers, limit: int, pivot: int
) -> list[int] | None:
    runs, sizes = zip(lengths, levels, strict=True), zip(widths, heights, strict=True)
    return filled_starts(list(runs), list(sizes), limit, pivot)


def _filled_within(
    lengths: Numbers, levels: Numbers, widths: Numbers, heights: Numbers, added: Numbers, limit: int
) -> bool:
    starts = [*_edges(lengths), *added]
    fits = spec.meets([*lengths, *widths], [*levels, *heights], starts, limit)
    return fits & spec.inside(sum(lengths), widths, added)


def the_fill_stays_under_the_limit(
    lengths: Two, levels: Two, widths: Three, heights: Three, limit: int
) -> list[int] | None:
    """Three tasks, listed by height, added to a sorted profile of two runs (Lemma 6).

    pre: spec.at_least(1, (*lengths, *widths)) & spec.at_least(0, heights)
    pre: spec.between(0, levels[1], levels[0]) & (levels[0] <= limit)
    pre: spec.between(heights[0], heights[1], heights[2])
    post: _ is None or _filled_within(lengths, levels, widths, heights, _, limit)
    twin: _ is None or _[2] <= lengths[0]
    """
    return _fill(lengths, levels, widths, heights, limit, 0)


def the_fill_from_a_pivot_stays_under_the_limit(
    lengths: Three, levels: Three, widths: Two, heights: Two, limit: int, pivot: int
) -> list[int] | None:
    """Two tasks, added from any t* on to a profile of three runs (Lemma 12).

    pre: spec.at_least(1, (*lengths, *widths)) & spec.at_least(0, (*levels, *heights))
    pre: spec.at_most(limit, levels) & _is_pivot(lengths, levels, 0, pivot)
    post: _ is None or _filled_within(lengths, levels, widths, heights, _, limit)
    post: _ is None or spec.at_least(pivot, _)
    twin: _ is None or spec.at_most(pivot, _)
    """
    return _fill(lengths, levels, widths, heights, limit, pivot)


def _lemma_6_holds(lengths: Two, levels: Two, width: int, heights: Two, limit: int) -> bool:
    """Its hypotheses in 6 slots, cross-multiplied, for tasks of one width and rising heights."""
    area = lengths[0] * levels[0] + lengths[1] * levels[1] + width * (heights[0] + heights[1])
    spare = limit - heights[1]
    room = (6 - width) * spare + width * heights[1]
    return (levels[0] <= limit) & (6 * spare >= area) & (spare >= heights[1]) & (room >= area)


def the_fill_succeeds_under_the_hypotheses_of_lemma_6(
    edge: int, levels: Two, width: int, heights: Two, limit: int
) -> list[int] | None:
    """Two tasks of one width, added to a sorted profile of two runs in 6 slots.

    pre: spec.between(1, edge, 5) & spec.between(1, width, 3)
    pre: spec.between(0, levels[1], levels[0]) & spec.between(0, heights[0], heights[1])
    post: _ is not None or not _lemma_6_holds((edge, 6 - edge), levels, width, heights, limit)
    twin: _ is not None or not _lemma_6_holds((edge, 6 - edge), levels, width, heights, limit + 1)
    """
    edge, width = spec.plain(edge, 5), spec.plain(width, 3)
    return _fill((edge, 6 - edge), levels, (width, width), heights, limit, 0)


def fill_sorted_succeeds_or_refuses(heights: Three) -> Starts | None:
    """The public function, on tasks of widths 4 (placed), 3 and 1 in 6 slots, with a limit of 20.

    Unless it refuses the hypotheses, it places each task within the limit.

    pre: spec.at_least(1, heights)
    post: _ is None or (None not in _ and spec.meets((4, 3, 1), heights, _, 20))
    twin: _ is None or _ == (0, 0, 0)
    """
    schedule = Schedule(spec.instance_of(6, (4, 3, 1), heights), (0, None, None))
    try:
        return fill_sorted(schedule, 20).starts
    except PreconditionError:
        return None


def fill_partly_sorted_succeeds_or_refuses(heights: Two) -> Starts | None:
    """The same for Lemma 12, on widths 1, 1 (placed in a row) and 2 in 8 slots, with α = 1.

    pre: spec.at_least(1, heights)
    post: _ is None or (None not in _ and spec.meets((1, 1, 2), (20, *heights), _, 30))
    twin: _ is None or _[2] <= 1
    """
    schedule = Schedule(spec.instance_of(8, (1, 1, 2), (20, *heights)), (0, 1, None))
    try:
        return fill_partly_sorted(schedule, 30, target=10, alpha=1).starts
    except PreconditionError:
        return None
