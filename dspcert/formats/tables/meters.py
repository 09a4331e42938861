"""Which columns of a meter's table hold the time and the level."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from attrs import evolve

from dspcert.formats.clock.moments import is_moment, moment_of
from dspcert.formats.options import DAY_FIRST, ReadOptions
from dspcert.formats.quantities import is_energy, number_part
from dspcert.formats.tables.columns import (
    demand_unit_of,
    headings_text,
    named_column,
    normal,
    time_unit_of,
)
from dspcert.formats.tables.grids import HEADER_WITHIN, Grid, cell_at, is_number
from dspcert.formats.tables.headers import with_second_row
from dspcert.formats.tables.totals import is_total
from dspcert.formats.text import quote
from dspcert.model import InputError

_TIME = re.compile(
    r"time|date|start|from|hour|slot|\bt\b|period|interval|\bend|zeit|datum|tijd|\bvon\b"
)
_END = re.compile(r"\b(end(ing)?|until|to|bis)\b")
_LEVEL = re.compile(
    r"level|load|power|demand|value|usage|consumption|energy|\bbase|\bnet\b|leistung"
)


class MeterColumns(NamedTuple):
    """`date` completes times that have none. With `is_end`, a time ends its row's interval."""

    time: int
    level: int
    date: int | None
    is_end: bool

    def text(self, table: Grid) -> str:
        time, level = (
            f"column {at + 1}" if table.header[at] is None else quote(table.header[at])
            for at in (self.time, self.level)
        )
        sheet = "" if table.sheet is None else f" in the sheet {quote(table.sheet)}"
        return f"base load from {level} {'up to' if self.is_end else 'at'} {time}{sheet}"


def _is_level(cell: object) -> bool:
    return is_number(number_part(cell) if isinstance(cell, str) else cell) or hasattr(
        cell, "denominator"
    )


def _is_data(cells: Sequence[object]) -> bool:
    cells = cells[:HEADER_WITHIN]
    levels = sum(map(_is_level, cells))
    return levels > 1 or (levels == 1 and any(map(is_moment, cells)))


def is_meter_header(cells: Sequence[object], options: ReadOptions) -> bool:
    if named := [c for c in (options.base_time_column, options.base_level_column) if c is not None]:
        return all(named_column(cells, str(column)) for column in named) and len(cells) > 1
    headings = [cell for cell in cells[:HEADER_WITHIN] if cell is not None]
    has_level = any(_LEVEL.search(normal(h)) or demand_unit_of(h) for h in headings)
    return len(headings) > 1 and has_level and any(_TIME.search(normal(h)) for h in headings)


def meter_table(grid: Grid, options: ReadOptions) -> tuple[Grid, MeterColumns]:
    """The header is the row above the first that has a time and a level, if there is one."""
    at = grid.header_index(lambda cells: is_meter_header(cells, options) and not _is_data(cells))
    first = evolve(grid, records=grid.records[at or 0 :]).header_index(_is_data)
    if grid.format == "python" and len(grid.records) > 1:
        table = grid.below(0)
    elif first is None:
        raise InputError("expected rows with a time and a level")
    elif at is not None or first > 0:
        table = grid.below(first - 1 if at is None else at)
    else:
        table = evolve(grid, header=[None] * len(grid.records[0][1]))
    table = with_second_row(table)
    table = evolve(
        table, records=[record for record in table.records if not is_total(record[1][0])]
    )
    if not table.records:
        raise InputError("expected rows with a time and a level")
    for place, cells in table.records:
        if any(cell is not None for cell in cells[len(table.header) :]):
            raise InputError(f"{grid.place_word} {place} has more cells than the header")
    time, date = _time_columns(table, options)
    level = _named(table, options.base_level_column, "level")
    level = _level_column(table, time) if level is None else level
    return table, MeterColumns(time, level, date, bool(_END.search(normal(table.header[time]))))


def _named(table: Grid, column: str | int | None, role: str) -> int | None:
    if column is None:
        return None
    if len(found := named_column(table.header, str(column))) != 1:
        raise InputError(
            f"--base-{role}-column: there is not exactly one column {quote(column)} "
            f"among {headings_text(table.header)}"
        )
    return found[0]


def _time_columns(table: Grid, options: ReadOptions) -> tuple[int, int | None]:
    header, cells = table.header, table.records[0][1]
    timed = [index for index, cell in enumerate(cells[:HEADER_WITHIN]) if is_moment(cell)]
    moments = {index: moment_of(cells[index], DAY_FIRST) for index in timed}
    dates = [index for index in timed if moments[index].day is not None]
    clocks = [index for index in timed if moments[index].day is None]
    time = _named(table, options.base_time_column, "time")
    if time is None:
        headed = [i for i, h in enumerate(header) if _TIME.search(normal(h)) or time_unit_of(h)]
        found = (
            clocks or [i for i in dates if moments[i].second is not None] or dates or headed or [0]
        )
        time = min(found, key=lambda index: bool(_END.search(normal(cell_at(header, index)))))
    return time, dates[0] if dates and time in clocks else None


def _level_column(table: Grid, time: int) -> int:
    header, cells = table.header, table.records[0][1]
    numeric = [i for i, cell in enumerate(cells[: len(header)]) if i != time and _is_level(cell)]
    if len(header) == 2:
        return 1 - time
    units = {index: demand_unit_of(header[index]) for index in numeric}
    found = (
        [index for index, unit in units.items() if unit and not is_energy(unit)]
        or [index for index, unit in units.items() if unit]
        or [index for index in numeric if _LEVEL.search(normal(header[index]))]
        or numeric
    )
    if len(found) != 1:
        rivals = headings_text([header[index] for index in found] or header)
        raise InputError(
            f"which column is the level? Choose among {rivals} with --base-level-column"
        )
    return found[0]
