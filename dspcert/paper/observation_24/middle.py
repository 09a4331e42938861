"""Strips whose width and height are within a factor of about 1/ε: few squares are big.

docs/observation-24.md has the proofs. Lists of squares are by falling side.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import floor

from dspcert.instances.geometric import strip_search
from dspcert.model import Instance
from dspcert.paper.baselines.shelves import Layout, first_fit, next_fit, shelved, top_of
from dspcert.paper.common.turns import Report
from dspcert.paper.theorem_21.procedures import steinberg_corners


def big_and_small(
    instance: Instance, order: Sequence[int], target: int, epsilon: Fraction
) -> tuple[Sequence[int], Sequence[int]]:
    """Split at the side εWT / (2(W + T))."""
    width, sides = instance.horizon, instance.widths
    largest_small = floor(epsilon * width * target / (2 * (width + target)))
    count = sum([side > largest_small for side in sides])
    return order[:count], order[count:]


def in_a_corner(
    instance: Instance, big: Sequence[int], small: Sequence[int], target: int
) -> Layout | None:
    """The big squares in a box that they half fill, and the small ones on shelves around it.

    None if the big ones have more area than WT/2. Otherwise the height is at most (3/2 + ε)·T.
    """
    width, sides = instance.horizon, instance.widths
    area = sum([sides[task] ** 2 for task in big])
    if 2 * area > width * target:
        return None
    layout = _half_filled_box(instance, big, area, target) if big else {}
    right = max([x + sides[task] for task, (x, _) in layout.items()], default=0)
    top = top_of(sides, layout)
    if small and right + sides[small[0]] <= width:
        shelves = next_fit(sides, small, width - right)
        for task, (x, y) in shelved(sides, sides, shelves, (right, 0)).items():
            if y + sides[task] > top:
                break
            layout[task] = (x, y)
    return _with_shelves_on_top(instance, layout, [task for task in small if task not in layout])


def _half_filled_box(instance: Instance, big: Sequence[int], area: int, target: int) -> Layout:
    width, sides = instance.horizon, instance.widths
    largest = sides[big[0]]
    if 2 * largest > width and 4 * largest > 3 * target:
        return shelved(sides, sides, next_fit(sides, big, width))
    # One side of the box is at least twice the largest square, so Steinberg needs only the area.
    least_height = largest if 2 * largest <= width else 2 * largest
    height = max(Fraction(least_height), Fraction(2 * area, width))
    sizes = [(sides[task], sides[task]) for task in big]
    return dict(zip(big, steinberg_corners(sizes, 2 * area / height, height), strict=True))


def _with_shelves_on_top(instance: Instance, layout: Layout, rest: Sequence[int]) -> Layout:
    sides = instance.widths
    shelves = next_fit(sides, rest, instance.horizon)
    return layout | shelved(sides, sides, shelves, (0, top_of(sides, layout)))


def ever_lower(
    instance: Instance, big: Sequence[int], small: Sequence[int], step: int
) -> Iterator[Report[Layout]]:
    """The small squares on shelves above the big ones, which an exhaustive search packs lower.

    In the last layout, the big ones reach less than `step` above their lowest packing.
    """
    width, sides = instance.horizon, instance.widths
    sizes = [(sides[task], sides[task]) for task in big]
    layout: Layout | None = shelved(sides, sides, first_fit(sides, big, width))
    while layout is not None:
        yield Report(len(sides), _with_shelves_on_top(instance, layout, small))
        limit, layout = top_of(sides, layout) - step, None
        for work, corners in strip_search(sizes, width, limit) if big else ():
            yield Report(work)
            if corners is not None:
                layout = dict(zip(big, corners, strict=True))
