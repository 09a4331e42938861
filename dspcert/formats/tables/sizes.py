"""The durations and demands in a table's cells, in one unit each."""

import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from typing import NamedTuple

from attrs import frozen

from dspcert.formats.clock.windows import WINDOW_ROLES, Clock
from dspcert.formats.numerals import parse_number
from dspcert.formats.options import ReadOptions
from dspcert.formats.quantities import (
    Quantity,
    converted,
    demand_of,
    duration_of,
    hourly,
    is_energy,
    last_digit,
)
from dspcert.formats.tables.columns import demand_unit_of, split_heading, time_unit_of, word_of
from dspcert.formats.tables.grids import Grid, Unreadable, cell_at, is_given
from dspcert.formats.text import quote
from dspcert.model import InputError
from dspcert.model.decimals import Number, simplest
from dspcert.model.units import SECONDS

TIME_WORDS = {
    "ms": "milliseconds", "s": "seconds", "min": "minutes", "h": "hours", "d": "days",
    "wk": "weeks",
}  # fmt: skip
_LONGEST_IN_HOURS = 48
_MINUTES_FIRST = re.compile(r"mm?:ss")


class Sizes(NamedTuple):
    """`slack` is how far the width may be off, as the file has rounded its numbers."""

    width: Number
    height: Number
    slack: Number


@frozen
class SizeReader:
    """Reads rows in the units `time_name` and `height_name`.

    `bare` is the unit of each role's cells that name none, and `pair` that of the 1 in "1:30".
    `whole_digit` is the precision of a whole width, whose zeros may have been dropped.
    """

    columns: Mapping[str, int]
    mark: str
    time_name: str | None
    height_name: str | None
    bare: Mapping[str, str | None]
    pair: str | None
    whole_digit: Number

    def _quantity(self, cells: Sequence[object], role: str) -> Quantity:
        cell = cell_at(cells, self.columns[role])
        if cell is None or isinstance(cell, Unreadable):
            raise InputError(f"is {cell or 'empty'}")
        if role in ("height", "energy"):
            number, unit = demand_of(cell, self.mark)
        else:
            number, unit = duration_of(cell, self.mark, pair=self.pair)
        return Quantity(number, unit or self.bare.get(role))

    def amount(self, cells: Sequence[object], role: str, unit: str | None) -> Number:
        cell = cell_at(cells, self.columns[role])
        try:
            # Most cells are short numbers that need no conversion.
            is_plain = type(cell) is str and len(cell) < 16 and self.bare[role] == unit
            if is_plain and (number := parse_number(str(cell), self.mark)) is not None:
                return number
            return converted(self._quantity(cells, role), unit)
        except InputError as error:
            raise InputError(f"{role.replace('_', ' ')} {error}") from None

    def time(self, cells: Sequence[object], role: str) -> Number | None:
        """A side of a window that is a number."""
        if role not in self.columns or not is_given(cell_at(cells, self.columns[role])):
            return None
        return self.amount(cells, role, self.time_name)

    def sizes(self, cells: Sequence[object], *, with_slack: bool = False) -> Sizes:
        """Energy gives the duration or the power, whichever the table lacks."""
        columns, slack = self.columns, 0
        if "energy" in columns:
            hour = converted(Quantity(1, "h"), self.time_name)
            energy = hour * self.amount(
                cells, "energy", self.height_name and self.height_name + "h"
            )
        if "width" not in columns:
            if (height := self.amount(cells, "height", self.height_name)) <= 0 and energy:
                raise InputError("the power must be above 0 to deliver the energy")
            width = simplest(Fraction(energy, height or 1))
        else:
            width = self.amount(cells, "width", self.time_name)
            if "height" in columns:
                height = self.amount(cells, "height", self.height_name)
            else:
                height = simplest(Fraction(energy, width)) if width > 0 else 0
        if with_slack:
            roles = ["width"] if "width" in columns else ["energy", "height"]
            return Sizes(width, height, sum([width * self._error(cells, role) for role in roles]))
        return Sizes(width, height, slack)

    def _error(self, cells: Sequence[object], role: str) -> Number:
        """Half of a cell's last decimal, as a share of its value."""
        digit = last_digit(cell_at(cells, self.columns[role]))
        digit = digit or self.whole_digit * (role == "width")
        return digit and Fraction(digit, 2 * self._quantity(cells, role).number or 1)


def size_reader(
    table: Grid, columns: Mapping[str, int], mark: str, clock: Clock | None, options: ReadOptions
) -> tuple[SizeReader, list[str]]:
    """The reader for this table, and notes on the units that it has assumed."""
    roles = [r for r in ("width", *(() if clock else WINDOW_ROLES)) if r in columns]
    headed = {role: time_unit_of(table.header[columns[role]]) for role in roles}
    _require_known(table, columns, headed)
    heading = table.header[columns["width"]] if "width" in columns else None
    is_slurm = word_of(heading) in ("elapsed", "timelimit") and is_slurm_log(table)
    pair: str | None = (
        "min" if is_slurm or _MINUTES_FIRST.fullmatch(split_heading(heading)[1]) else "h"
    )
    if (headed.get("width") or options.time_unit) in ("min", "s", "ms") and not is_slurm:
        pair = None if headed.get("width") else "min"
    time_name = (
        headed.get("width") or options.time_unit or next(filter(None, headed.values()), None)
    )
    notes: list[str] = []
    if time_name is None and is_slurm:
        time_name = "s"
    elif time_name is None:
        in_cells = _units_in(table, [columns[r] for r in roles], lambda c: duration_of(c, mark))
        time_name = _assumed_time_name(table, columns, mark, in_cells, clock, options)
        if time_name is not None and (None in in_cells or (options.horizon or (0, ""))[1] is None):
            what = "times" if None in in_cells else "--horizon and other times"
            if None in in_cells or clock is None:
                notes.append(
                    f"{what} without a unit are in {TIME_WORDS[time_name]}; "
                    "if not, give --time-unit"
                )
    bare = {role: headed[role] or options.time_unit or time_name for role in roles}
    height_name, demands = _demand_units(table, columns, mark, notes)
    widths = table.column(columns["width"])[:1000] if clock and "width" in columns else []
    digit = max([each for each in map(last_digit, widths) if each * 100 <= 1], default=0)
    return SizeReader(columns, mark, time_name, height_name, bare | demands, pair, digit), notes


def is_slurm_log(table: Grid) -> bool:
    return any(
        word_of(heading) in ("jobid", "jobidraw", "alloccpus", "ncpus")
        for heading in table.header[:200]
    )


def _require_known(
    table: Grid, columns: Mapping[str, int], headed: Mapping[str, str | None]
) -> None:
    """Slots, shifts and the like cannot be converted."""
    units = {role: split_heading(table.header[columns[role]])[1] for role in headed}
    odd = [
        role
        for role in headed
        if re.fullmatch("slots?|shifts?|periods?|quarters?|months?|years?", units[role])
    ]
    others = [
        role for role in headed if headed[role] or (role in odd and units[role] != units[odd[0]])
    ]
    if odd and others:
        first, second = (quote(table.header[columns[role]]) for role in (odd[0], others[0]))
        raise InputError(f"{first} and {second} are in different units; convert the times to one")


def _units_in(
    table: Grid, indices: Sequence[int], read: Callable[[object], Quantity]
) -> Counter[str | None]:
    """How many cells name each unit, or none."""
    found: Counter[str | None] = Counter()
    for index in indices:
        cells = table.column(index)
        others = [cell for cell in cells if type(cell) is not str or not cell.isdecimal()]
        found.update([None] * (len(cells) - len(others)))
        for cell in filter(is_given, others):
            with suppress(InputError):  # It is reported with its row.
                found[read(cell).unit] += 1
    return found


def _assumed_time_name(
    table: Grid,
    columns: Mapping[str, int],
    mark: str,
    in_cells: Counter[str | None],
    clock: Clock | None,
    options: ReadOptions,
) -> str | None:
    """The unit of times, where no heading and no option gives it."""
    if clock is not None:
        return "h" if clock.has_times else "d"
    named = [unit for unit in in_cells if unit is not None]
    if not named:
        return "h" if "energy" in columns else None
    if len(named) > 1 or named == ["h"]:
        return "h"
    unit, horizon = named[0], options.horizon
    if (
        horizon
        and horizon.unit is None
        and horizon.number <= _LONGEST_IN_HOURS
        and SECONDS[unit] < 3600
    ):
        # Beside "90 min", a horizon of 24 can only be in hours.
        def beyond(cell: object) -> Quantity:
            number, own = duration_of(cell, mark)
            return Quantity(number, own if number > horizon.number else None)

        if unit in _units_in(table, [columns.get("width", 0)], beyond):
            return "h"
    if None in in_cells:
        raise InputError(
            f"some times are in {TIME_WORDS[unit]} and others name no unit; "
            "say what those are in with --time-unit"
        )
    return unit


def _demand_units(
    table: Grid, columns: Mapping[str, int], mark: str, notes: list[str]
) -> tuple[str | None, dict[str, str | None]]:
    """The unit of the heights, and that of bare cells for each role."""
    bare: dict[str, str | None] = {}
    for role in ("height", "energy"):
        if role in columns:
            heading = table.header[columns[role]]
            bare[role] = demand_unit_of(heading)
            if bare[role] is None:
                found = _units_in(table, [columns[role]], lambda cell: demand_of(cell, mark))
                named = [unit for unit, _ in found.most_common() if unit is not None]
                if len(named) > 1 and None in found:
                    raise InputError(
                        f"{quote(heading)} has {' and '.join(named[:2])}, and numbers with no "
                        f"unit; put their unit in the heading, as in '{role} ({named[0]})'"
                    )
                bare[role] = next(iter(named), None)
    power, energy = bare.get("height"), bare.get("energy")
    if is_energy(power):
        raise InputError(
            f"the demands are in {power}, which is energy; give that column as --energy-column"
        )
    if energy is not None and not is_energy(energy):
        raise InputError(
            f"the energy is in {energy}, which is power; give that column as --height-column"
        )
    if "energy" in columns:
        formula = "power = energy / duration" if "width" in columns else "duration = energy / power"
        is_guess = None in bare.values()
        notes.append(
            formula + ", taking the energy to be in the unit of power times hours" * is_guess
        )
    return power or (energy and hourly(energy)), bare
