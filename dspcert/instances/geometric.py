"""Exact geometric strip packing of a few rectangles, which may be neither sliced nor turned.

The rectangles of any packing can be ordered so that each lies above or to the right of every
earlier one. Each can then be slid into a corner of the staircase that covers the earlier ones, so
it is enough to try every rectangle in every corner.
"""

from collections import Counter
from collections.abc import Iterator, Sequence

from attrs import frozen

from dspcert.bounds.simple import simple_bound
from dspcert.model import Instance, PreconditionError
from dspcert.model.numbers import integer

MAX_RECTANGLES = 20
_MOST_REMEMBERED = 1_000_000

Point = tuple[int, int]
Staircase = tuple[Point, ...]
"""Its inner corners, by rising x and falling y."""

_Move = tuple[Point, Point]
"""A size and its corner."""

_State = tuple[Staircase, tuple[int, ...]]
"""What is covered, and how many rectangles of each kind are left."""


@frozen
class StripPacking:
    """A geometric packing, in which the tasks are rectangles that are not sliced.

    height: the level that the highest rectangle reaches.
    corners: the lower left corner (x, y) of each task.
    """

    height: int
    corners: tuple[Point, ...]


def pack_strip(instance: Instance, height: int) -> StripPacking | None:
    """Decide by exhaustive search whether the tasks fit in a strip as whole rectangles.

    instance: at most 20 tasks, without time windows. The time is exponential in their number.
    height: the height of the strip. Its width is the horizon.

    Returns a `StripPacking` that is no higher, or None if there is none. Raises PreconditionError
    for more tasks, or a time window.
    """
    height = integer(height, "height", least=0)
    _require_small(instance)
    sizes = list(zip(instance.widths, instance.heights, strict=True))
    for _, corners in strip_search(sizes, instance.horizon, height):
        if corners is not None:
            tops = [y + h for (_, h), (_, y) in zip(sizes, corners, strict=True)]
            return StripPacking(max(tops, default=0), corners)
    return None


def strip_search(
    sizes: Sequence[Point], width: int, height: int
) -> Iterator[tuple[int, tuple[Point, ...] | None]]:
    """Yield the places tried at each node, and at last the corners of a packing if there is one."""
    copies = Counter(size for size in sizes if size[1])
    kinds = sorted(copies, key=lambda size: -size[0] * size[1])
    failed: set[_State] = set()
    placed: list[_Move] = []
    # Where the large rectangles alone do not fit, the many orders of the small ones are not tried.
    for largest in range(1, len(kinds) + 1):
        chosen = [copies[size] for size in kinds[:largest]] + [0] * (len(kinds) - largest)
        path = [_moves(kinds, (((0, 0),), tuple(chosen)), width, height, failed)]
        placed = []
        while len(placed) < sum(chosen):
            if (step := next(path[-1], None)) is None:
                path.pop()
                if not path:
                    return
                placed.pop()
                continue
            move, state = step
            placed.append(move)
            path.append(_moves(kinds, state, width, height, failed))
            yield len(kinds) + len(state[0]), None
    places = {size: [corner for kind, corner in placed if kind == size] for size in kinds}
    yield 0, tuple([places[size].pop() if size[1] else (0, 0) for size in sizes])


def _moves(
    kinds: Sequence[Point], state: _State, width: int, height: int, failed: set[_State]
) -> Iterator[tuple[_Move, _State]]:
    """Each waiting rectangle in each corner. If all are taken in vain, the state has `failed`."""
    stairs, left = state
    waiting = [size for size, number in zip(kinds, left, strict=True) if number]
    fits = [[(x, y) for x, y in stairs if x + w <= width and y + h <= height] for w, h in waiting]
    stairs = tuple(sorted({corner for corners in fits for corner in corners}))
    needed = sum([w * h * number for (w, h), number in zip(kinds, left, strict=True)])
    if not all(fits) or needed > _room(stairs, width, height) or (stairs, left) in failed:
        return
    for size, corners in zip(waiting, fits, strict=True):
        fewer = tuple([n - (kind == size) for kind, n in zip(kinds, left, strict=True)])
        for x, y in reversed(corners):
            yield (size, (x, y)), (_covering(stairs, x + size[0], y + size[1]), fewer)
    if len(failed) >= _MOST_REMEMBERED:
        failed.clear()
    failed.add((stairs, left))


def geometric_optimum(instance: Instance) -> StripPacking:
    """Find the lowest geometric packing by exhaustive search, as Lemmas 16 and 17 need.

    instance: at most 20 tasks, without time windows. The time is exponential in their number.

    Returns a `StripPacking` of the least height. That no lower one exists has no certificate.
    Raises PreconditionError for more tasks, or a time window.
    """
    _require_small(instance)
    sums = {0}
    for height in instance.heights:
        sums |= {total + height for total in sums}
    least = simple_bound(instance).value
    heights = sorted([total for total in sums if total >= least])
    low, high = 0, len(heights) - 1
    best = pack_strip(instance, heights[high])
    assert best is not None, "one on top of the other, the tasks always fit"
    while low < (high := heights.index(best.height)):
        middle = (low + high) // 2
        if packing := pack_strip(instance, heights[middle]):
            best = packing
        else:
            low = middle + 1
    return best


def _require_small(instance: Instance) -> None:
    if instance.windowed:
        raise PreconditionError(
            f"geometric packing has no time windows, but {instance.label(instance.windowed[0])} "
            "has one"
        )
    if len(instance.tasks) > MAX_RECTANGLES:
        raise PreconditionError(
            f"the geometric search takes at most {MAX_RECTANGLES} tasks, got {len(instance.tasks)}"
        )


def _covering(stairs: Staircase, right: int, top: int) -> Staircase:
    """The staircase once it also covers everything left of `right` and below `top`."""
    moved = [(x, max(y, top)) for x, y in stairs] + [(max(x, right), y) for x, y in stairs]
    corners: list[Point] = []
    for x, y in sorted(moved):
        if not corners or y < corners[-1][1]:
            corners.append((x, y))
    return tuple(corners)


def _room(stairs: Staircase, width: int, height: int) -> int:
    ends = [x for x, _ in stairs[1:]] + [width]
    return sum([(end - x) * (height - y) for (x, y), end in zip(stairs, ends, strict=True)])
