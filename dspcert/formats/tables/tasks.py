"""From the cells of a table, wherever they came from, to rows of tasks."""

import re
from collections.abc import Mapping, Sequence
from fractions import Fraction

from attrs import evolve

from dspcert.formats.clock.windows import DATE_ROLES, WINDOW_ROLES, Clock, clock_of
from dspcert.formats.drafts import BadRow, Draft, Row, TaskTable
from dspcert.formats.limits import require_task_count
from dspcert.formats.numerals import exact_number, is_printed_float, parse_number
from dspcert.formats.options import ReadOptions, in_unit
from dspcert.formats.tables.columns import usual_rank, word_of
from dspcert.formats.tables.grids import Grid, Unreadable, cell_at, places_text
from dspcert.formats.tables.headers import ignored_notes, shifted_rows, source_text, task_table
from dspcert.formats.tables.placing import is_long_log, placed_draft, rows_in_period
from dspcert.formats.tables.sizes import SizeReader, is_slurm_log, size_reader
from dspcert.formats.tables.totals import total_rows
from dspcert.formats.text import counted, quote
from dspcert.model import InputError, Units
from dspcert.model.decimals import Number, simplest, unit_text
from dspcert.model.original import common_denominator

_DOTTED_CLOCK = re.compile(r"([01]?\d|2[0-4])\.[0-5]\d")


def table_draft(grid: Grid, options: ReadOptions) -> Draft:
    """The records above the grid's header are a title."""
    table, columns = task_table(grid, options)
    require_task_count(len(table.records))
    notes = list(table.notes)
    table = _without_job_steps(table, notes)
    clock = clock_of(table, columns, options)
    if clock is not None and _are_windows_unwanted(table, clock, options):
        notes.append(
            "ignored the arrivals and departures, which span months; to plan one day of them, "
            "give --day instead of --horizon"
        )
        clock, columns = None, {r: i for r, i in columns.items() if r not in WINDOW_ROLES}
    dates = ("date", *DATE_ROLES.values())
    columns = {r: i for r, i in columns.items() if r not in dates or (clock and r in clock.columns)}
    textual = ("name", *dates, *(WINDOW_ROLES if clock else ()))
    numeric = [index for role, index in columns.items() if role not in textual]
    mark = options.decimal or table.mark(numeric)
    totals, doubt = total_rows(table, columns, mark)
    if clock is not None and options.has_period:
        table, note = rows_in_period(table, clock, options)
        totals = {place: totals[place] for place, _ in table.records if place in totals}
        notes.append(note)
    faults = totals | shifted_rows(table, columns)
    good = evolve(table, records=[record for record in table.records if record[0] not in faults])
    reader, assumed = size_reader(good, columns, mark, clock, options)
    notes += [*ignored_notes(table, columns), *filter(None, [doubt]), *assumed]
    notes += _oddities(good, columns, numeric, mark)

    horizon = (
        None if options.horizon is None else in_unit(options.horizon, reader.time_name, "--horizon")
    )
    rows = [
        _row(place, cells, reader, horizon, is_on_clock=clock is not None)
        for place, cells in good.records
    ]
    if is_slurm_log(table) or (clock is not None and clock.is_dated):
        rows = _without_idle(rows, table.place_word, notes)
    if "width" in columns and "energy" in columns:
        rows = _with_short_heights(rows, notes)
    shown = evolve(table, records=[record for record in table.records if record[0] not in totals])
    draft = Draft(
        table.format,
        table.place_word,
        None,
        [*rows, *map(BadRow._make, faults.items())],
        tuple(notes),
        Units(time_name=reader.time_name, height_name=reader.height_name),
        table=TaskTable(shown, columns, mark),
        source=source_text(table, columns),
    )
    return draft if clock is None else placed_draft(draft, good, clock, reader, options)


def _are_windows_unwanted(table: Grid, clock: Clock, options: ReadOptions) -> bool:
    """With a short horizon and no word on its windows, a long log is a stock of sizes."""
    roles = [role for role in WINDOW_ROLES if role in clock.columns]
    is_asked = any(
        role in options.columns or usual_rank(table.header[clock.columns[role]], role) == 0
        for role in roles
    )
    return not is_asked and is_long_log(table, clock, options)


def _without_job_steps(table: Grid, notes: list[str]) -> Grid:
    """Slurm lists the steps of a job, such as 501.batch, below it. They share its CPUs."""
    ids = [i for i, heading in enumerate(table.header) if word_of(heading) in ("jobid", "jobidraw")]
    if not ids:
        if is_slurm_log(table) and any(
            cell in ("batch", "extern") for _, row in table.records for cell in row
        ):
            raise InputError(
                "the log lists job steps, which only their JobID tells from jobs; "
                "run sacct with --allocations, or add JobID to its fields"
            )
        return table
    names = [str(cell_at(cells, ids[0])) for _, cells in table.records]
    jobs = {name for name in names if "." not in name}
    is_step = [
        bool(step) and (job in jobs or step.startswith(("ba", "ex", "in", "+")))
        for job, _, step in (name.partition(".") for name in names)
    ]
    if not any(is_step):
        return table
    notes.append(
        f"left out {counted(sum(is_step), 'job step')}, such as {quote(names[is_step.index(True)])}"
    )
    return evolve(
        table, records=[r for r, step in zip(table.records, is_step, strict=True) if not step]
    )


def _row(
    place: int,
    cells: Sequence[object],
    reader: SizeReader,
    horizon: Number | None,
    *,
    is_on_clock: bool,
) -> Row | BadRow:
    """Windows on a clock are added later."""
    columns = reader.columns
    name, copies = cell_at(cells, columns.get("name")), cell_at(cells, columns.get("copies"))
    try:
        for role, cell in (("name", name), ("copies", copies)):
            if isinstance(cell, Unreadable):
                raise InputError(f"{role} is {cell}")
        width, height, _ = reader.sizes(cells)
        release = deadline = None
        if not is_on_clock:
            release, latest_start, deadline = [reader.time(cells, role) for role in WINDOW_ROLES]
            if latest_start is not None:
                ends = latest_start + width, horizon if deadline is None else deadline
                deadline = min(end for end in ends if end is not None)
        count = 1 if copies is None else _copies(copies, reader.mark)
    except InputError as error:
        return BadRow(place, str(error))
    return Row(place, width, height, None if name is None else str(name), count, release, deadline)


def _copies(cell: object, mark: str) -> Number:
    try:
        return exact_number(cell, mark)
    except InputError as error:
        raise InputError(f"copies {error}") from None


def _without_idle(
    rows: list[Row | BadRow], place_word: str, notes: list[str]
) -> list[Row | BadRow]:
    """A log records sessions and jobs that never ran."""
    idle = [row.place for row in rows if isinstance(row, Row) and row.width == 0]
    if not idle or len(idle) == len(rows):
        return rows
    notes.append(
        f"left out {counted(len(idle), 'row')} of no duration: {places_text(place_word, idle)}"
    )
    return [row for row in rows if not isinstance(row, Row) or row.width != 0]


def _with_short_heights(rows: list[Row | BadRow], notes: list[str]) -> list[Row | BadRow]:
    """Thousands of quotients have no common denominator that is worth computing with."""
    if common_denominator(row.height for row in rows if isinstance(row, Row)):
        return rows
    notes.append("rounded each power up to nine decimals")
    return [
        row._replace(height=simplest(Fraction(-(-row.height * 10**9 // 1), 10**9)))
        if isinstance(row, Row)
        else row
        for row in rows
    ]


def _oddities(
    table: Grid, columns: Mapping[str, int], numeric: Sequence[int], mark: str
) -> list[str]:
    """Notes on what is read as documented, but may not be what the user meant."""
    notes = []
    if hidden := [place for place, _ in table.records if place in table.hidden]:
        where = places_text(table.place_word, hidden)
        notes.append(f"read {counted(len(hidden), 'hidden row')} like the others: {where}")
    if [table.header[columns.get(role, 0)] for role in ("width", "height")] == ["h", "W"]:
        notes.append(
            "took 'W' for watts and 'h' for hours; for width and height, give --width-column W"
        )
    sides = [columns[role] for role in WINDOW_ROLES if columns.get(role) in numeric]
    times = ((place, str(cell)) for place, cell in table.cells(sides))
    if all(_DOTTED_CLOCK.fullmatch(str(cell)) for _, cell in table.cells(sides)) and (
        odd := next((pair for pair in times if not pair[1].endswith("00")), None)
    ):
        notes.append(
            f"{odd[0]}: {quote(odd[1])} looks like a clock time, but is read as a decimal number; "
            f"if it is a clock time, write {odd[1].replace('.', ':')}"
        )
    for index in numeric:
        for (place, _), cell in zip(table.records, table.column(index), strict=True):
            exact = type(cell) is str and is_printed_float(cell) and parse_number(cell, mark)
            if exact and (meant := exact_number(cell, mark)) != exact:
                noise = f"{table.place_word} {place}: {quote(cell)} is read as {unit_text(meant)}"
                return [*notes, f"{noise}; such last digits are the noise of a float"]
    return notes
