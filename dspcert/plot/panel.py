"""What one picture shows, in exact numbers. Nothing here needs Matplotlib."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Literal

from attrs import frozen

from dspcert.model import Instance, Profile, Units


@frozen
class Box:
    """A container or a rectangle whose `members` lie at (task, slot, height above its bottom).

    It is sliced and rests on what is below, as a task does, unless it stands on a level `floor`.
    """

    start: int
    width: int
    height: int | Fraction
    members: Sequence[tuple[int, int, int | Fraction]]
    floor: int | Fraction | None = None


@frozen
class Layer:
    """Boxes, then tasks at their `starts`, stacked on the layers before.

    Without a `name`, the legend leaves the layer out. Without a `colour`, each task gets its own:
    one unlike its neighbours', or `by_number` the one that it has in a box. With `is_one_shape`,
    only the sum of the tasks is drawn.
    """

    name: str | None
    colour: str | None
    starts: Mapping[int, int]
    boxes: Sequence[Box] = ()
    by_number: bool = False
    is_one_shape: bool = False


@frozen
class Level:
    """A horizontal line. A `limit` is promised, a `bound` is proved, and a `guide` only helps."""

    value: int | Fraction
    label: str
    role: Literal["peak", "bound", "limit", "guide"]


@frozen
class Panel:
    """Layers of tasks under their demand profile, with levels.

    `t_star` marks a node, and `ceiling` is a second profile with its name in the legend. With
    `in_units` the axes are in the user's units, and otherwise in slots and levels.
    """

    instance: Instance
    title: str
    note: str
    layers: Sequence[Layer]
    levels: Sequence[Level] = ()
    t_star: int | None = None
    ceiling: tuple[str, Profile] | None = None
    box_name: str = "container"
    in_units: bool = False

    @property
    def units(self) -> Units:
        return self.instance.units if self.in_units else Units()

    @property
    def boxes(self) -> list[Box]:
        return [box for layer in self.layers for box in layer.boxes]

    def blocks(self) -> list[tuple[int, int, int]]:
        """Every task shown, as (start, width, height)."""
        widths, heights = self.instance.widths, self.instance.heights
        placed = [pair for layer in self.layers for pair in layer.starts.items()]
        placed += [(task, slot) for box in self.boxes for task, slot, _ in box.members]
        return [(start, widths[task], heights[task]) for task, start in placed]


@frozen
class TaskClass:
    """Its `tasks` lie in the (column, row) `cells` of a class map, and its name in the first."""

    name: str
    colour: str
    tasks: Sequence[int]
    cells: Sequence[tuple[int, int]]


@frozen
class ClassMap:
    """Each task as a point (width, height), between named thresholds that rise from 0."""

    instance: Instance
    title: str
    note: str
    widths: Sequence[tuple[str, int | Fraction]]
    heights: Sequence[tuple[str, int | Fraction]]
    classes: Sequence[TaskClass]
