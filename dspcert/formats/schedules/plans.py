"""Schedules as tables: in six fixed columns for programs, and as the user's own table."""

import os
from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import datetime, time
from fractions import Fraction
from pathlib import Path

from attrs import evolve, frozen

from dspcert.certificate import Result
from dspcert.formats.clock.moments import DAY, moment_of, offsets_at
from dspcert.formats.clock.notation import Notation, standard_notation
from dspcert.formats.delimited import csv_bytes
from dspcert.formats.drafts import Reading, TaskTable
from dspcert.formats.files import FilePath, as_path, write_atomically
from dspcert.formats.numerals import parse_number
from dspcert.formats.options import Amount, ReadOptions, errors_in_python_terms, in_unit
from dspcert.formats.tables.columns import normal, word_of
from dspcert.formats.tables.grids import Unreadable, cell_at, is_number
from dspcert.formats.text import spreadsheet_text
from dspcert.model import InputError, Instance, Units
from dspcert.model.decimals import Number, magnitude, number_text
from dspcert.model.rounding import is_fixed_by_rounding, original_of, with_scale
from dspcert.model.units import SECONDS, time_zone

SCHEDULE_HEADER = ("task", "name", "start", "end", "width", "height")
_EXACT_AS_FLOAT = 10**15


@frozen
class _Writer:
    """Makes the cells of a plan, for a workbook or for CSV with the decimal `mark`."""

    units: Units
    notation: Notation | None
    mark: str
    is_workbook: bool

    def number(self, number: Number) -> object:
        text = number_text(number)
        if self.is_workbook and magnitude(number) < _EXACT_AS_FLOAT:
            return number if isinstance(number, int) else float(number)
        return text.replace(".", self.mark)

    def time(self, time: Number, since: Number) -> object:
        """`since` is the time from which a reader looks for a clock time without a date."""
        if (notation := self.notation) is None:
            return self.number(time)
        moment, needs_offset = self.units.moment(time), False
        if self.units.zone is not None:
            shown = moment_of(moment, None)
            seconds = moment.toordinal() * DAY + (shown.second or 0)
            needs_offset = len(offsets_at(seconds, time_zone(self.units.zone))) > 1
        days = 0
        if notation.day is None and (time - since) * SECONDS[self.units.time_name or "h"] > DAY:
            days = (moment.date() - self.units.moment(since).date()).days
        if self.is_workbook and not days:
            return notation.cell(moment, needs_offset=needs_offset)
        return notation.text(moment, needs_offset=needs_offset, days_on=days)

    def span(self, start: Number, width: Number, release: Number | None) -> list[object]:
        """The start and the end. On a clock, the end is shown to the second."""
        end, second = start + width, Fraction(1, SECONDS[self.units.time_name or "s"])
        if self.notation is not None and width >= second:
            end = round(end / second) * second
        return [self.time(start, release or 0), self.time(end, start)]

    def own(self, cell: object, *, is_size: bool = False) -> object:
        """A cell of the user's. Text stays text, but for the numbers that were read as sizes."""
        if cell is None or isinstance(cell, Unreadable):
            return None
        if not isinstance(cell, str):
            is_aware = isinstance(cell, datetime | time) and cell.tzinfo is not None
            is_plain = type(cell).__module__ in ("builtins", "datetime") and not is_aware
            return cell if self.is_workbook and is_plain else str(cell)
        if not self.is_workbook:
            return cell if is_number(cell) else spreadsheet_text(cell)
        number = parse_number(cell, self.mark) if is_size else None
        return cell if number is None else self.number(number)


def _writer(instance: Instance, table: TaskTable | None, path: FilePath, mark: str) -> _Writer:
    units, notation = instance.units, None if table is None else table.notation
    if notation is None and units.origin is not None:
        offset = moment_of(units.moment(0), None).offset
        notation = standard_notation(is_dated=units.is_dated, offset=offset)
    return _Writer(units, notation, mark, as_path(path).suffix.lower() == ".xlsx")


def _save(
    rows: Iterator[Sequence[object]], path: FilePath, writer: _Writer, delimiter: str
) -> None:
    if writer.is_workbook:
        from dspcert.formats.tables.workbook import workbook_bytes

        write_atomically(path, workbook_bytes(rows, "Plan"))
    else:
        is_tabbed = Path(os.fspath(path)).suffix.lower() == ".tsv"
        write_atomically(path, csv_bytes(rows, "\t" if is_tabbed else delimiter))


def save_schedule(
    result: Result,
    path: FilePath,
    *,
    time_step: Amount | None = None,
    height_unit: Amount | None = None,
) -> None:
    """Write a row for each task: its number, name, start, end, width and height after rounding.

    result: its times and heights are written in the units that it was read with.
    path: a workbook if it ends in .xlsx, and otherwise CSV. It is replaced atomically.
    time_step, height_unit: the sizes of a slot and a level, for a result that does not know them.

    Raises InputError if the file cannot be written.
    """
    units = result.instance.units
    with errors_in_python_terms():
        given = ReadOptions(time_step=time_step, height_unit=height_unit)
        step, unit = units.time_step, units.height_unit
        if given.time_step is not None:
            step = in_unit(given.time_step, units.time_name, "--time-step")
        if given.height_unit is not None:
            unit = in_unit(given.height_unit, units.height_name, "--height-unit")
    if (step, unit) != (units.time_step, units.height_unit):
        result = evolve(result, instance=with_scale(result.instance, step, unit))
    write_schedule(result, None, path)


def write_schedule(result: Result, reading: Reading | None, path: FilePath) -> None:
    """The columns of a table with clock times follow the six."""
    table = None if reading is None else reading.table
    writer = _writer(result.instance, table, path, ".")
    if writer.is_workbook or (table is not None and table.notation is not None):
        extra = reading
    else:
        extra = None
    _save(_schedule_rows(result, writer, extra), path, writer, ",")


def _schedule_rows(
    result: Result, writer: _Writer, reading: Reading | None
) -> Iterator[Sequence[object]]:
    instance, original = result.instance, original_of(result.instance)
    table = None if reading is None else reading.table
    header = () if table is None else table.grid.header
    extra = [i for i, h in enumerate(header) if h is not None and normal(h) not in SCHEDULE_HEADER]
    rows = {} if table is None else dict(table.grid.records)
    yield [*SCHEDULE_HEADER, *[writer.own(header[i]) for i in extra]]
    step, unit = original.units.time_step, original.units.height_unit
    for index, (size, start) in enumerate(zip(original.sizes, result.real_starts, strict=True)):
        task = instance.tasks[index]
        width = size.width if is_fixed_by_rounding(original, size) else task.width * step
        cells = rows[reading.places[index]] if reading is not None and extra else ()
        yield [
            index,
            task.name if writer.is_workbook else spreadsheet_text(task.name or ""),
            *writer.span(start, width, size.release),
            writer.number(width),
            writer.number(task.height * unit),
            *[writer.own(cell_at(cells, i)) for i in extra],
        ]


def save_plan(result: Result, reading: Reading, path: FilePath) -> None:
    """Write the table that the tasks were read from, with the start and the end of each.

    result: a result for `reading.instance`.
    reading: what `read_instance` gave. If that was no table, this does what `save_schedule` does.
    path: a workbook if it ends in .xlsx, and otherwise CSV. It is replaced atomically.

    A row with copies is written once for each, and one that was skipped has no start. Raises
    InputError if the result is for another instance, or the file cannot be written.
    """
    if result.instance != reading.instance:
        raise InputError("the result is not for the instance of this reading")
    result = evolve(result, instance=reading.instance)
    if (table := reading.table) is None:
        write_schedule(result, None, path)
        return
    writer = _writer(result.instance, table, path, table.mark)
    delimiter = table.grid.delimiter if table.grid.delimiter in (";", "\t") else ","
    _save(_plan_rows(result, table, reading.places, writer), path, writer, delimiter)


def _plan_rows(
    result: Result, table: TaskTable, places: Sequence[int], writer: _Writer
) -> Iterator[Sequence[object]]:
    header, sizes = table.grid.header, original_of(result.instance).sizes
    words = list(map(word_of, header))
    is_read = set(table.columns.values())
    kept = [
        i for i, w in enumerate(words) if w not in ("plannedstart", "plannedend") or i in is_read
    ]
    prefix = "planned " * any(
        word.startswith(("start", "end", "begin", "finish")) for word in words
    )
    unit = f" ({writer.units.time_name})" * bool(writer.units.time_name and not writer.notation)
    yield [*[writer.own(header[i]) for i in kept], f"{prefix}start{unit}", f"{prefix}end{unit}"]
    numeric = {index for role, index in table.columns.items() if role != "name"}
    tasks_at = defaultdict(list)
    for task, place in enumerate(places):
        tasks_at[place].append(task)
    for place, cells in table.grid.records:
        own = [writer.own(cell_at(cells, i), is_size=i in numeric) for i in kept]
        if len(tasks_at[place]) > 1:
            own[kept.index(table.columns["copies"])] = 1
        for task in tasks_at[place]:
            yield [
                *own,
                *writer.span(result.real_starts[task], sizes[task].width, sizes[task].release),
            ]
        if not tasks_at[place]:
            yield [*own, None, None]
