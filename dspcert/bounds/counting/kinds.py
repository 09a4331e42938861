"""Tasks made smaller until they are of few kinds. A proof about those holds for the real ones."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from dspcert.model import Instance

_MOST_PLACED = 16
"""Each has a row of the program for every stretch."""
_MOST_SLICED = 24
_MOST_FLUID = 24
"""Each sliced or fluid kind has only one row, so there may be more of them."""
_NARROW = 8
"""Where a task is below this share of the horizon, its place hardly matters."""
_LOW = 24
"""Where a task is below this share of the capacity, its being whole hardly matters."""


class Kind(NamedTuple):
    """`tasks`, none smaller than `width` × `height`, whose starts lie in first..last."""

    tasks: tuple[int, ...]
    width: int
    height: int
    first: int
    last: int
    amount: int


class Kinds(NamedTuple):
    placed: list[Kind]
    """Whole tasks that take a start. The amount is their number."""
    sliced: list[Kind]
    """Tasks cut into single slots. The amount is their total width."""
    fluid: list[Kind]
    """Tasks cut into single levels. The amount is their total height."""


def _lowered(values: Sequence[int], bits: int, top: int = 0) -> list[int]:
    """Each value as the least one near it: within 2^−bits of its size, or of its way to `top`."""
    lowered, least = [0] * len(values), None
    for index in sorted(range(len(values)), key=values.__getitem__):
        value = values[index]
        if least is None or value - least > (min(value, top - least) if top else value) >> bits:
            least = value
        lowered[index] = least
    return lowered


def _grouped(
    tasks: Sequence[int], most: int, keys: Callable[[int], Sequence[object]]
) -> list[list[int]]:
    """The tasks by their keys, at the finest rounding that leaves at most `most` groups."""
    groups: dict[object, list[int]] = {}
    for bits in (1 << 20, 8, 6, 5, 4, 3, 2, 1):
        groups = {}
        for task, key in zip(tasks, keys(bits), strict=True):
            groups.setdefault(key, []).append(task)
        if len(groups) <= most:
            break
    return sorted(groups.values(), key=len, reverse=True)[:most]


def kinds_of(instance: Instance, capacity: int) -> Kinds:
    horizon, widths, heights = instance.horizon, instance.widths, instance.heights
    windowed = set(instance.windowed)

    def kind(tasks: Sequence[int], amount: int) -> Kind:
        width, height = min([widths[t] for t in tasks]), min([heights[t] for t in tasks])
        end = max([instance.latest[task] + widths[task] for task in tasks])
        first = min([instance.earliest[task] for task in tasks])
        return Kind(tuple(tasks), width, height, first, end - width, amount)

    def places(tasks: Sequence[int], bits: int) -> list[tuple[int, int, int]]:
        cell = max(horizon >> bits, 1)
        narrowed = _lowered([widths[task] for task in tasks], bits, horizon)
        return [
            (width, instance.earliest[t] // cell, (instance.latest[t] + widths[t]) // cell)
            for t, width in zip(tasks, narrowed, strict=True)
        ]

    def levels(tasks: Sequence[int], bits: int) -> list[int]:
        return _lowered([heights[task] for task in tasks], bits)

    wide, tall, small = list[int](), list[int](), list[int]()
    for task, (width, height) in enumerate(zip(widths, heights, strict=True)):
        if height and (width * _NARROW > horizon or task in windowed):
            wide.append(task)
        elif height:
            (tall if height * _LOW > capacity else small).append(task)
    is_few = len(wide) <= _MOST_PLACED
    whole = [task for task in wide if is_few or heights[task] * _LOW > capacity]
    flat = [] if is_few else [task for task in wide if heights[task] * _LOW <= capacity]
    placed = _grouped(
        whole, _MOST_PLACED, lambda b: list(zip(places(whole, b), levels(whole, b), strict=True))
    )
    sliced = _grouped(tall, _MOST_SLICED, lambda bits: levels(tall, bits))
    layers = _grouped(flat, _MOST_FLUID, lambda bits: places(flat, bits))
    fluid = [kind(tasks, sum([heights[task] for task in tasks])) for tasks in layers]
    if small:
        area = sum([widths[task] * heights[task] for task in small])
        fluid.append(Kind(tuple(small), 1, 1, 0, horizon - 1, area))
    return Kinds(
        [kind(tasks, len(tasks)) for tasks in placed],
        [kind(tasks, sum([widths[task] for task in tasks])) for tasks in sliced],
        fluid,
    )
