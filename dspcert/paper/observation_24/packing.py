"""A geometric packing of squares with its claims, and their check. This loads no finder."""

from collections.abc import Iterable
from fractions import Fraction
from typing import SupportsIndex

from attrs import field, frozen

from dspcert.certificate import Certificate, Refutation, Result
from dspcert.checker import check
from dspcert.model import CheckError, InputError, Instance, Schedule
from dspcert.model.errors import require_type
from dspcert.model.numbers import integer, integers, rational
from dspcert.paper.common.replay import require, require_no_windows
from dspcert.paper.theorem_21.boxes import require_packing

Point = tuple[int, int]


def _corners(values: Iterable[Point]) -> tuple[Point, ...]:
    pairs = [integers(corner, "a corner's x and y") for corner in values]
    if any(len(pair) != 2 for pair in pairs):
        raise InputError("each corner must be a pair (x, y)")
    return tuple([(x, y) for x, y in pairs])


def _height(value: SupportsIndex) -> int:
    return integer(value, "height", least=0)


def _lower_bound(value: SupportsIndex) -> int:
    return integer(value, "lower_bound", least=0)


def _guarantee(value: Fraction | int | None) -> Fraction | None:
    return None if value is None else rational(value, "guarantee")


@frozen
class SquarePacking:
    """The claim that the squares lie apart in a strip of `height`, and in none below `lower_bound`.

    instance: the squares. Its horizon is the width of the strip.
    corners: the lower left corner (x, y) of each square.
    height: the level that the highest square reaches.
    lower_bound: no packing is lower, because not even a schedule has a lower peak.
    refutation: the proof of that bound. The bound 0 needs none.
    guarantee: a ratio r with height ≤ r × lower_bound, or None if none is promised.

    All numbers count slots and levels. Every packing that `pack_squares` returns has passed
    `check_packing`. One that you build, change or load has not.
    """

    instance: Instance = field(repr=False)
    corners: tuple[Point, ...] = field(converter=_corners, repr=False)
    height: int = field(converter=_height)
    lower_bound: int = field(converter=_lower_bound)
    refutation: Refutation | None = field(default=None, repr=False)
    guarantee: Fraction | None = field(default=None, converter=_guarantee)

    @property
    def is_optimal(self) -> bool:
        """Whether the height is the lower bound."""
        return self.height == self.lower_bound

    @property
    def ratio(self) -> Fraction:
        """height / lower_bound, which bounds the ratio to the lowest packing."""
        return Fraction(1) if self.is_optimal else Fraction(self.height, max(self.lower_bound, 1))


def require_squares(instance: Instance) -> None:
    """The tasks are squares without windows, and are so in the user's own numbers too."""
    require_no_windows(instance)
    if (original := instance.original) is not None:
        units = original.units
        require(not original.base_load, "a packing has no base load")
        require(
            original.is_exact and units.time_step == units.height_unit,
            "the time step and the height unit must be equal, and must divide every size",
        )
    for index, task in enumerate(instance.tasks):
        if task.width != task.height:
            raise CheckError(
                f"{instance.label(index)} is no square: "
                f"it is {task.width} wide and {task.height} high"
            )


def check_packing(packing: SquarePacking, *, instance: Instance | None = None) -> None:
    """Verify that the squares lie apart in the strip, the height, the bound and the guarantee.

    packing: the claims.
    instance: also require that the packing is of this instance.

    Returns nothing. Raises a CheckError that names the first claim that fails.
    """
    require_type(packing, SquarePacking, "packing")
    require_type(packing.instance, Instance, "the packing's instance")
    squares, corners = packing.instance, packing.corners
    sides = squares.widths
    require_squares(squares)
    require(len(corners) == len(sides), f"{len(corners)} corners for {len(sides)} squares")
    top = max([y + side for side, (_, y) in zip(sides, corners, strict=True)], default=0)
    require(top == packing.height, f"height: the squares reach {top}, not {packing.height}")
    sizes = [(side, side) for side in sides]
    require_packing(range(len(sides)), sizes, corners, Fraction(squares.horizon), Fraction(top))
    # A packing is a schedule whose peak is at most its height, so the checker's bounds hold for it.
    starts = [x for x, _ in corners]
    peak, bound = Schedule(squares, starts).peak, packing.lower_bound
    sliced = Result(squares, "external", starts, peak, bound, Certificate(packing.refutation))
    check(sliced, instance=instance)
    if (ratio := packing.guarantee) is not None and (ratio < 1 or top > ratio * bound):
        raise CheckError(
            f"guarantee: {ratio} is below 1 or below the ratio of "
            f"the height {top} to the lower bound {bound}"
        )
