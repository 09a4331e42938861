"""The starts of a schedule made elsewhere, as times in the units of its instance."""

import datetime
import warnings
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from attrs import evolve

from dspcert.formats.claims import Content, Saved, read_claims
from dspcert.formats.clock.moments import date_order, is_moment
from dspcert.formats.codec import describe
from dspcert.formats.delimited import split_table
from dspcert.formats.documents import collector_paused
from dspcert.formats.drafts import Reading
from dspcert.formats.files import FilePath, file_label, naming
from dspcert.formats.loading import InputWarning
from dspcert.formats.numerals import decimal_mark, looks_numeric
from dspcert.formats.options import Amount, ReadOptions, errors_in_python_terms, in_unit
from dspcert.formats.schedules.fitting import slot_of
from dspcert.formats.schedules.matching import tasks_of_rows
from dspcert.formats.schedules.plans import SCHEDULE_HEADER
from dspcert.formats.schedules.times import TimeReader
from dspcert.formats.tables.columns import headings_text, split_heading, time_unit_of, word_of
from dspcert.formats.tables.grids import Grid, cell_at
from dspcert.formats.tables.sources import workbook_grid
from dspcert.formats.text import quote, split_lines
from dspcert.model import CheckError, InputError, Instance, Original, Units
from dspcert.model.decimals import Number, magnitude, number_text, unit_text
from dspcert.model.rounding import original_of, with_scale
from dspcert.paper.observation_24.packing import SquarePacking

_START_WORDS = ("plannedstart", "start", "starts", "starttime", "begin", "startat", "startdate")
_END_WORDS = ("end", "ends", "endtime", "finish", "endat", "enddate")
_LISTED = "a list of starts is matched to the tasks by its order"


class Starts(NamedTuple):
    """A time for each of the user's tasks. Whether they are allowed is not yet known."""

    times: Sequence[Number]
    notes: Sequence[str] = ()


def load_starts(
    path: FilePath,
    instance: Instance | Reading,
    *,
    time_step: Amount | None = None,
    decimal: str | None = None,
    date_order: str | None = None,
) -> tuple[int, ...]:
    """Read the starts of a schedule that was made elsewhere.

    path: a saved result, a list of starts, or a table or workbook with a start column.
    instance: the tasks. The file's times are in its units, and may be clock times. Give the
        `Reading` to match rows by any column that they share with the instance's table.
    time_step: the length of a slot, for an instance that does not know it.
    decimal: "point" or "comma", where 1.234 could be either.
    date_order: "day-first" or "month-first", where 04/03/2031 could be either.

    Returns the first slot of each task, those of a base load included. An InputWarning reports what
    had to be assumed. Raises CheckError if the rows do not match the tasks, and InputError for a
    bad file or a start between two slots. `certify` then says whether the starts are allowed.
    """
    with errors_in_python_terms():
        options = ReadOptions(time_step=time_step, decimal=decimal, date_order=date_order)
        reading = instance if isinstance(instance, Reading) else Reading(instance, "python")
        if options.time_step is not None:
            units = reading.instance.units
            if (
                step := in_unit(options.time_step, units.time_name, "--time-step")
            ) != units.time_step:
                reading = evolve(reading, instance=with_scale(reading.instance, step, 1))
        slots, notes = read_slots(path, reading, options)
    for note in notes:
        if note != _LISTED:
            warnings.warn(note, InputWarning, stacklevel=2)
    return slots


def read_slots(
    path: FilePath, reading: Reading, options: ReadOptions
) -> tuple[tuple[int, ...], Sequence[str]]:
    """The start slots, those of a base load included, and notes."""
    claims = read_claims(path, options)
    instance = reading.instance
    with naming(file_label(path)):
        if isinstance(claims, SquarePacking):
            raise InputError("this is a packing, not a schedule")
        if isinstance(claims, Saved):
            if instance.original is None or claims.result.instance.original is None:
                return claims.result.starts, ()
            times, notes = Starts(claims.result.real_starts)
        else:
            times, notes = starts_in(claims, reading, options)
        original, slots = original_of(instance), []
        for index, time in enumerate(times):
            if (slot := slot_of(original, index, time)) is None:
                raise InputError(
                    f"starts[{index}]: the start {number_text(time)} is not a multiple of the time "
                    f"step {unit_text(original.units.time_step)}; "
                    "give a --time-step that divides it"
                )
            slots.append(slot)
    return (*slots, *instance.earliest[instance.own_count :]), notes


def starts_in(content: Content, reading: Reading, options: ReadOptions) -> Starts:
    with collector_paused():
        if isinstance(content, bytes):
            return _table_starts(workbook_grid(content, _is_header, None), reading, options)
        if isinstance(content, list):
            for index, value in enumerate(content):
                if type(value) not in (int, Decimal) and not is_moment(value):
                    raise InputError(f"starts[{index}]: expected a number, got {describe(value)}")
            return _listed(
                [(f"starts[{i}]", v) for i, v in enumerate(content)], ".", reading, options
            )
        if (starts := listed_starts(content.strip(), reading, options)) is not None:
            return starts
        lines = split_lines(content)
        cells = [(f"line {n}", line.strip()) for n, line in enumerate(lines, 1) if line.strip()]
        if all(looks_numeric(cell) or is_moment(cell) for _, cell in cells):
            mark = options.decimal or decimal_mark(p for p in cells if "." in p[1] or "," in p[1])
            return _listed(cells, mark, reading, options)
        return _table_starts(split_table(lines, _is_header), reading, options)


def listed_starts(line: str, reading: Reading, options: ReadOptions) -> Starts | None:
    """The starts in a line such as "0, 2, 5" or "22:00,23:30", or None if it is not one."""
    words = line.replace(",", " ").replace(";", " ").split()
    if "\n" in line or "\r" in line or not all(looks_numeric(w) or is_moment(w) for w in words):
        return None
    return _listed(
        [(f"start {index}", word) for index, word in enumerate(words)], ".", reading, options
    )


def _time_reader(
    cells: Sequence[tuple[str, object]], mark: str, reading: Reading, options: ReadOptions
) -> tuple[TimeReader, list[str]]:
    units, notes = reading.instance.units, []
    usual = reading.table.date_order if reading.table else None
    order = date_order(cells, options.date_order or usual)
    if units.origin is not None and not all(is_moment(cell) for _, cell in cells):
        notes.append(f"starts that are numbers count {units.time_name} from {units.time_text(0)}")
    if units.time_name is None and any(is_moment(cell) for _, cell in cells):
        notes.append("the starts are clock times, so the instance's times are taken to be hours")
    return TimeReader(units, mark, order), notes


def _start(reader: TimeReader, original: Original | None, task: int, cell: object) -> Number:
    if original is None or task >= len(original.sizes):
        return reader.time(cell)
    first, end = original.window(size := original.sizes[task])
    return reader.time(cell, first, end - size.width)


def _listed(
    cells: Sequence[tuple[str, object]], mark: str, reading: Reading, options: ReadOptions
) -> Starts:
    reader, notes = _time_reader(cells, mark, reading, options)
    times = []
    for task, (place, cell) in enumerate(cells):
        with naming(place):
            times.append(_start(reader, reading.instance.original, task, cell))
    return Starts(times, notes + [_LISTED] * (len(cells) > 1))


def _is_header(cells: Sequence[object]) -> bool:
    return any(word_of(cell) in _START_WORDS for cell in cells[:1000])


def _column(header: Sequence[object], words: Sequence[str]) -> int | None:
    found = list(map(word_of, header))
    word = next((word for word in words if word in found), None)
    if word is not None and found.count(word) > 1:
        raise InputError(f"there are two columns named {word!r}")
    return None if word is None else found.index(word)


def _table_starts(grid: Grid, reading: Reading, options: ReadOptions) -> Starts:
    if (at := grid.header_index(_is_header)) is None:
        found = headings_text(grid.records[0][1]) if grid.records else "nothing"
        raise InputError(f"expected a list of starts or a column named start, found {found}")
    table, instance = grid.below(at), reading.instance
    header, word = table.header, table.place_word
    for place, cells in table.records:
        if any(cell is not None for cell in cells[len(header) :]):
            raise InputError(f"{word} {place}: {len(cells)} cells under a header of {len(header)}")
    is_ours = tuple(header[: len(SCHEDULE_HEADER)]) == SCHEDULE_HEADER
    start = 2 if is_ours else _column(header, _START_WORDS) or 0
    is_planned = word_of(header[start]) == "plannedstart"
    end = 3 if is_ours else _column(header, ("plannedend",) if is_planned else _END_WORDS)
    times = [start] if end is None else [start, end]
    # A plan keeps the rows that were no tasks, with no start.
    table = evolve(table, records=[r for r in table.records if cell_at(r[1], start) is not None])
    mark = options.decimal or _mark(table, times, reading, is_ours=is_ours)
    reader, notes = _time_reader(list(table.cells(times)), mark, reading, options)
    notes += [note for index in times for note in _unit_notes(table, index, instance.units)][:1]
    tasks, matched = tasks_of_rows(
        table, times, reading, options.columns.get("name"), is_ours=is_ours
    )
    starts: dict[int, Number] = {}
    for (place, cells), task in zip(table.records, tasks, strict=True):
        with naming(f"{word} {place}"):
            if task in starts:
                raise CheckError(f"{instance.label(task)} has a second start")
            starts[task] = _start(reader, instance.original, task, cell_at(cells, start))
            if (cell := cell_at(cells, end)) is not None:
                _require_end(reader, instance, task, starts[task], cell)
    for task in range(instance.own_count):
        if task not in starts:
            raise CheckError(f"{instance.label(task)} has no start")
    return Starts([starts[task] for task in sorted(starts)], notes + matched)


def _mark(table: Grid, times: Sequence[int], reading: Reading, *, is_ours: bool) -> str:
    """The files that dspcert writes need not show their decimal mark."""
    if is_ours and not any("," in str(cell) for _, cell in table.cells(times)):
        return "."
    try:
        return table.mark([*times, *(_column(table.header, [w]) for w in ("width", "height"))])
    except InputError:
        source = reading.table
        if source is None or not all(h is None or h in table.header for h in source.grid.header):
            raise
        return source.mark


def _unit_notes(table: Grid, index: int, units: Units) -> list[str]:
    """Numbers in another unit are refused: which of the two files is wrong cannot be known."""
    heading = table.header[index]
    if all(is_moment(cell) for _, cell in table.cells([index])):
        return []
    if units.origin is not None and units.moment(0).time() != datetime.time():
        raise InputError(
            f"{quote(heading)} has numbers, which could count from midnight or from "
            f"{units.time_text(0)}; write clock times"
        )
    is_slots = split_heading(heading)[1] in ("slot", "slots") and units.time_step != 1
    unit = "slots" if is_slots else time_unit_of(heading)
    if unit is None or unit == units.time_name:
        return []
    if units.time_name is None and not is_slots:
        return [
            f"{quote(heading)} names a unit and the instance none, "
            f"so both are taken to be in {unit}"
        ]
    raise InputError(
        f"{quote(heading)} is in {unit}, but the instance's times are in "
        f"{units.time_name or 'another unit'}; write the starts in that unit"
    )


def _require_end(
    reader: TimeReader, instance: Instance, task: int, start: Number, cell: object
) -> None:
    """The end may be that of the task as it is, or as it is rounded."""
    units, original = instance.units, instance.original
    longest = instance.widths[task] * units.time_step
    width = longest if original is None else original.sizes[task].width
    slack = reader.precision(cell)
    end = reader.time(cell, start + width - slack)
    if min(magnitude(end - start - length) for length in (width, longest)) > slack:
        raise CheckError(
            f"{instance.label(task)} lasts {units.duration_text(width)} "
            f"from {units.time_text(start)}, "
            f"so it ends at {units.time_text(start + width)}, not at {quote(cell)}"
        )
