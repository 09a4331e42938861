"""Theorem 21: Steinberg's condition, and that rectangles lie apart inside a box."""

from bisect import bisect_right
from collections.abc import Sequence
from fractions import Fraction
from math import floor

from dspcert.checker.size import distinct
from dspcert.model import CheckError

Pair = tuple[int, int]


def require_steinberg_condition(sizes: Sequence[Pair], width: Fraction, height: Fraction) -> None:
    """With maxima a and b and area S: a ≤ u, b ≤ v and 2S + (2a − u)⁺(2b − v)⁺ ≤ uv."""
    widest = max([w for w, _ in sizes], default=0)
    tallest = max([h for _, h in sizes], default=0)
    if widest > width or tallest > height:
        raise CheckError(
            f"the box {width} x {height} is smaller than the largest width {widest} "
            f"or the largest height {tallest}"
        )
    needed = 2 * sum([w * h for w, h in sizes])
    excess = max(2 * widest - width, Fraction(0)) * max(2 * tallest - height, Fraction(0))
    if needed + excess > width * height:
        raise CheckError(
            f"Steinberg's condition needs a box of area {needed + excess}, "
            f"but {width} x {height} has {width * height}"
        )


def require_packing(
    names: Sequence[int],
    sizes: Sequence[Pair],
    corners: Sequence[Pair],
    width: Fraction,
    height: Fraction,
) -> None:
    """The rectangles, with these lower left corners, lie in the box and do not overlap."""
    right, top = floor(width), floor(height)
    for name, (w, h), (x, y) in zip(names, sizes, corners, strict=True):
        if not (0 <= x <= right - w and 0 <= y <= top - h):
            raise CheckError(
                f"task {name}, {w} x {h} at ({x}, {y}), leaves the box {width} x {height}"
            )
    if pair := _overlapping(sizes, corners):
        first, second = sorted(pair)
        raise CheckError(
            f"task {names[first]} at {corners[first]} and "
            f"task {names[second]} at {corners[second]} overlap"
        )


def _overlapping(sizes: Sequence[Pair], corners: Sequence[Pair]) -> Pair | None:
    """Sweep from the left, counting the open rectangles' lower and upper sides below each level."""
    solid = [i for i, (w, h) in enumerate(sizes) if w and h]
    levels = distinct(corners[i][1] + rise for i in solid for rise in (0, sizes[i][1]))
    lower, upper = [0] * (len(levels) + 1), [0] * (len(levels) + 1)
    closings = [(corners[i][0] + sizes[i][0], -1, i) for i in solid]
    for x, change, i in sorted(closings + [(corners[i][0], 1, i) for i in solid]):
        y, h = corners[i][1], sizes[i][1]
        low, high = bisect_right(levels, y), bisect_right(levels, y + h)
        if change == 1 and _count(lower, high - 1) > _count(upper, low):
            for j in solid:
                (left, bottom), (across, up) = corners[j], sizes[j]
                if j != i and left <= x < left + across and bottom < y + h and y < bottom + up:
                    return i, j
        _add(lower, low, change)
        _add(upper, high, change)
    return None


def _add(fenwick: list[int], place: int, change: int) -> None:
    while place < len(fenwick):
        fenwick[place] += change
        place += place & -place


def _count(fenwick: list[int], place: int) -> int:
    total = 0
    while place:
        total += fenwick[place]
        place &= place - 1
    return total
