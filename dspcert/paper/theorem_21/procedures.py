"""The procedures of A. Steinberg, SIAM J. Comput. 26(2), 1997, in exact arithmetic.

Each places items or splits them, and leaves boxes that meet the theorem's condition again. All
are written for one axis, `along`; with the other axis they are Steinberg's P−1, P−2 and P−3.

The sides of a box are fractions, but its corner is rounded down at once. Sizes are integers, so
that keeps the items apart and inside, and keeps fractions out of the coordinates.
"""

from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate, combinations
from typing import NamedTuple, TypeVar

from dspcert.model import CheckError

Pair = tuple[int, int]
Value = TypeVar("Value")


class _Box(NamedTuple):
    """Pairs are indexed by axis. `orders` has the items by rising size; some may be placed."""

    corner: Pair
    sides: tuple[Fraction, Fraction]
    orders: tuple[list[int], list[int]]
    area: int


def _oriented(along: int, first: Value, second: Value) -> tuple[Value, Value]:
    return (second, first) if along else (first, second)


def _floor(value: Fraction, parts: int = 1) -> int:
    return value.numerator // (value.denominator * parts)


def _ceil(value: Fraction, parts: int = 1) -> int:
    return -(-value.numerator // (value.denominator * parts))


def steinberg_corners(sizes: Sequence[Pair], width: Fraction, height: Fraction) -> list[Pair]:
    """A lower left corner for each of `sizes`, which meet Steinberg's condition for the box."""
    return _Packer(sizes).pack(width, height)


class _Packer:
    def __init__(self, sizes: Sequence[Pair]) -> None:
        self.extent = ([w for w, _ in sizes], [h for _, h in sizes])
        self.areas = [w * h for w, h in sizes]
        self.corners = [(0, 0)] * len(sizes)
        self.free = [area > 0 for area in self.areas]

    def pack(self, width: Fraction, height: Fraction) -> list[Pair]:
        items = [i for i, free in enumerate(self.free) if free]
        by_width, by_height = (sorted(items, key=size.__getitem__) for size in self.extent)
        work = [_Box((0, 0), (width, height), (by_width, by_height), sum(self.areas))]
        while work:
            box = work.pop()
            if box.area:
                work += self._reduce(box)
        return self.corners

    def _reduce(self, box: _Box) -> list[_Box]:
        for order in box.orders:
            while not self.free[order[-1]]:
                order.pop()
        a, b = (self.extent[axis][box.orders[axis][-1]] for axis in (0, 1))
        self._require_condition(box, a, b)
        # P0, for a lone item. With more, it adds nothing: if two are over a quarter of both sides,
        # its condition implies that of P2, and if not, P3 or P−3 applies.
        if self.areas[box.orders[0][-1]] == box.area:
            self._place(box, 0, box.orders[0][-1], 0, 0)
            return []
        for along, largest in enumerate((a, b)):
            if largest >= _ceil(box.sides[along], 2):
                return self._stack_long(box, along)
        for order in box.orders:
            order[:] = [i for i in order if self.free[i]]
        boxes = (
            self._split(box, 0)
            or self._split(box, 1)
            or self._stack_pair(box, 0)
            or self._stack_pair(box, 1)
        )
        if not boxes:
            raise CheckError(f"no procedure applies to the box {box.sides[0]} x {box.sides[1]}")
        return boxes

    @staticmethod
    def _require_condition(box: _Box, a: int, b: int) -> None:
        (u, p), (v, q) = (side.as_integer_ratio() for side in box.sides)
        excess = max(2 * a * p - u, 0) * max(2 * b * q - v, 0)
        if a * p > u or b * q > v or 2 * box.area * p * q + excess > u * v:
            raise CheckError(f"the box {box.sides[0]} x {box.sides[1]} breaks the condition")

    def _place(self, box: _Box, along: int, item: int, ahead: int, above: int) -> int:
        """Put `item` at this offset in the box, and return its area."""
        x, y = _oriented(along, ahead, above)
        self.corners[item] = (box.corner[0] + x, box.corner[1] + y)
        self.free[item] = False
        return self.areas[item]

    @staticmethod
    def _moved(corner: Pair, along: int, distance: int) -> Pair:
        return _oriented(along, corner[along] + distance, corner[1 - along])

    def _stack_long(self, box: _Box, along: int) -> list[_Box]:
        """P1: stack the items of half the length or more; hang up those too high for the rest."""
        u, v = box.sides[along], box.sides[1 - along]
        length, height = self.extent[along], self.extent[1 - along]
        by_length, by_height = box.orders[along], box.orders[1 - along]
        area, stacked, hung, half, top = box.area, 0, 0, _ceil(u, 2), _floor(v)
        while by_length and length[by_length[-1]] >= half:
            if self.free[item := by_length.pop()]:
                area -= self._place(box, along, item, 0, stacked)
                stacked += height[item]
        while by_height and height[by_height[-1]] > top - stacked:
            if self.free[item := by_height.pop()]:
                hung += length[item]
                area -= self._place(box, along, item, _floor(u) - hung, top - height[item])
        corner = self._moved(box.corner, 1 - along, stacked)
        return [_Box(corner, _oriented(along, u - hung, v - stacked), box.orders, area)]

    def _split(self, box: _Box, along: int) -> list[_Box]:
        """P3: cut the box in two, the longest items going to the first part."""
        u, v = box.sides[along], box.sides[1 - along]
        whole = u * v
        least, most, short = box.area - _floor(whole, 4), _floor(3 * whole, 8), _floor(u, 4)
        falling, length = box.orders[along][::-1], self.extent[along]
        best = None
        for count, area in enumerate(accumulate([self.areas[i] for i in falling[:-1]]), start=1):
            if area > most:
                break
            if area >= least and length[falling[count]] <= short:
                best = count, area
                # Any such cut will do. The one nearest the middle keeps the recursion shallow.
                if 2 * count >= len(falling):
                    break
        if best is None:
            return []
        count, area = best
        cut = max(u / 2, 2 * area / v)
        first, across = set(falling[:count]), box.orders[1 - along]
        inside = _oriented(along, box.orders[along][-count:], [i for i in across if i in first])
        rest = _oriented(along, box.orders[along][:-count], [i for i in across if i not in first])
        corner = self._moved(box.corner, along, _floor(cut))
        return [
            _Box(box.corner, _oriented(along, cut, v), inside, area),
            _Box(corner, _oriented(along, u - cut, v), rest, box.area - area),
        ]

    def _stack_pair(self, box: _Box, along: int) -> list[_Box]:
        """P2: stack two big items, and leave the others beside them."""
        u, v = box.sides[along], box.sides[1 - along]
        length, height = self.extent[along], self.extent[1 - along]
        long, high = _ceil(u, 4), _ceil(v, 4)
        big = [i for i in box.orders[along] if length[i] >= long and height[i] >= high]
        for upper, lower in combinations(big, 2):
            area = box.area - self.areas[upper] - self.areas[lower]
            if 2 * area <= (u - length[lower]) * v:
                self._place(box, along, lower, 0, 0)
                self._place(box, along, upper, 0, height[lower])
                corner = self._moved(box.corner, along, length[lower])
                return [_Box(corner, _oriented(along, u - length[lower], v), box.orders, area)]
        return []
