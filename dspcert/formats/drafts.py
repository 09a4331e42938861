"""What every reader produces, and what the user gets."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

from attrs import field, frozen

from dspcert.model import Instance, Units
from dspcert.model.decimals import Number

if TYPE_CHECKING:
    from dspcert.formats.clock.notation import Notation
    from dspcert.formats.tables.grids import Grid


class Row(NamedTuple):
    """A task, or several copies of one, in the file's own units."""

    place: int
    width: Number
    height: Number
    name: str | None = None
    copies: Number = 1
    release: Number | None = None
    deadline: Number | None = None


class BadRow(NamedTuple):
    place: int
    reason: str


@frozen
class TaskTable:
    """The rows that tasks were read from, and how they write numbers and times."""

    grid: "Grid"
    columns: Mapping[str, int]
    mark: str
    notation: "Notation | None" = None
    date_order: str | None = None


@frozen
class Draft:
    """A file's content. `place_word` is what its places are called, such as "line".

    Of `units`, only the names and the origin count. With `is_placed`, the horizon already
    follows the options. `source` says which sheet and columns were read.
    """

    format: str
    place_word: str
    horizon: Number | None
    rows: Sequence[Row | BadRow]
    notes: tuple[str, ...] = ()
    units: Units = field(factory=Units)
    is_placed: bool = False
    base_load: Sequence[tuple[Number, Number]] = ()
    table: TaskTable | None = None
    source: str | None = None


@frozen
class Reading:
    """An instance, with what it takes to speak of it in the terms of its file.

    instance: the tasks in slots and levels, with the file's own numbers in its `original`.
    format: the name of the file's format.
    time_step, height_unit: the sizes of a slot and a level, in the file's units.
    notes: whatever was rounded, skipped, ignored or guessed.
    source: which sheet and columns were read, for a table.
    table, places: that table, and the line or row of each task. `save_plan` needs them.
    """

    instance: Instance = field(repr=False)
    format: str
    time_step: Number = 1
    height_unit: Number = 1
    notes: tuple[str, ...] = ()
    source: str | None = None
    table: TaskTable | None = field(default=None, repr=False, eq=False)
    places: Sequence[int] = field(default=(), repr=False, eq=False)
