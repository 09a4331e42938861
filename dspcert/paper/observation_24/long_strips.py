"""Strips that are much wider than high, or much higher than wide: one sweep, and its bound.

docs/observation-24.md has the proofs. `order` lists all squares by falling side.
"""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate

from dspcert.bounds.simple import interval, uniform
from dspcert.certificate import LowerBound, MeasureStep, Refutation
from dspcert.model import Instance, Profile
from dspcert.paper.baselines.shelves import Layout, next_fit, shelved
from dspcert.paper.common.weighing import weighed_bound


class _Stairs:
    """Squares by falling side, one after the other along an edge of the strip."""

    def __init__(self, sides: Sequence[int]) -> None:
        self._sides = [*sides, 0]
        self.edges = list(accumulate(sides, initial=0))

    def side_at(self, place: int) -> int:
        return self._sides[bisect_right(self.edges, place) - 1]


def row_bound(instance: Instance, order: Sequence[int]) -> LowerBound:
    """The least T at which the squares taller than T/2, which cannot meet, fit in one row."""
    sides = instance.widths
    fitting = bisect_right(list(accumulate([sides[task] for task in order])), instance.horizon)
    if fitting == len(order):
        return LowerBound()
    side = sides[order[fitting]]
    middle = interval(2 * side - 1, side - 1, side)
    return LowerBound(Refutation(2 * side - 1, [MeasureStep(uniform(instance.horizon), middle)]))


def in_columns(instance: Instance, order: Sequence[int], target: int, limit: int) -> Layout | None:
    """The squares taller than target/2 in a row, and the rest in columns above it, up to `limit`.

    The target T must be at least `row_bound` and the simple bound. With a limit of (3/2 + ε)·T,
    the columns then fit if W ≥ (1 + 1/ε)·T.
    """
    sides = instance.widths
    tall = [task for task in order if 2 * sides[task] > target]
    row = _Stairs([sides[task] for task in tall])
    layout = {task: (x, 0) for task, x in zip(tall, row.edges, strict=False)}
    x = column_width = 0
    y = limit
    for task in order[len(tall) :]:
        if y + sides[task] > limit:
            x, column_width = x + column_width, sides[task]
            if x + column_width > instance.horizon:
                return None
            y = row.side_at(x)
        layout[task] = (x, y)
        y += sides[task]
    return layout


def in_rows(instance: Instance, order: Sequence[int]) -> tuple[Layout, LowerBound]:
    """The squares wider than W/2 in a stack, and the rest in rows beside it or else above it.

    The height is that of the stack, or else at most W + 3/2 × the bound that comes with it.
    """
    sides, width = instance.widths, instance.horizon
    wide = [task for task in order if 2 * sides[task] > width]
    stack = _Stairs([sides[task] for task in wide])
    layout = {task: (0, y) for task, y in zip(wide, stack.edges, strict=False)}
    x, y = width, stack.edges[-1]
    above = []
    for task in order[len(wide) :]:
        side = sides[task]
        if x + side > width:
            if side > y or stack.side_at(y - side) + side > width:
                above.append(task)
                continue
            x, y = stack.side_at(y - side), y - side
        layout[task] = (x, y)
        x += side
    if not above:
        return layout, LowerBound()
    layout |= shelved(sides, sides, next_fit(sides, above, width), (0, stack.edges[-1]))
    return layout, weighed_bound(instance, _threshold_weights(width, sides[above[-1]]))


def _threshold_weights(width: int, least: int) -> Profile:
    """A task weighs 0 if narrower than `least`, W if wider than W − least, and else its width."""
    end = [(least - 1, 0), (1, least)]
    return Profile([*end, (width - 2 * least, 1), *reversed(end)])
