"""From a grid to a table of tasks: its header, its columns, and the rows that are tasks."""

from collections.abc import Mapping, Sequence
from itertools import islice, zip_longest

from attrs import evolve

from dspcert.formats.clock.moments import is_moment
from dspcert.formats.clock.windows import DATE_ROLES
from dspcert.formats.options import ReadOptions
from dspcert.formats.quantities import TIME_UNITS, demand_unit, number_part
from dspcert.formats.tables.columns import (
    find_columns,
    headings_text,
    is_header,
    is_usual,
    normal,
    word_of,
)
from dspcert.formats.tables.grids import HEADER_WITHIN, Grid, cell_at, is_given, is_number
from dspcert.formats.text import counted, quote
from dspcert.model import InputError

_SIZES = ("width", "height", "energy")
NAMING_WORDS = (
    "vehicle",
    "appliance",
    "device",
    "machine",
    "equipment",
    "description",
    "session",
    "car",
)
# These may also be an old plan, so they are a window only where a period needs one.
_LOGGED = {
    "release": ("submit", "started", "start", "starttime", "startdate", "begin", "from"),
    "deadline": ("ended", "end", "endtime", "enddate", "stop", "stoptime", "until", "to"),
}


def task_table(grid: Grid, options: ReadOptions) -> tuple[Grid, dict[str, int]]:
    """The rows below the header, without comments, and the column of each role."""
    named = options.columns
    at = grid.header_index(lambda cells: is_header(cells, named))
    if at is None:
        at = _first_of_two_rows(grid, named)
    table = with_second_row(grid.below(at))
    columns = find_columns(table.header, named)
    sizes = [columns[role] for role in _SIZES if role in columns]
    if any(is_number(table.header[index]) for index in sizes):
        # The columns were given by position, and the table has no header.
        table = evolve(grid, header=[None] * len(table.header), records=grid.records[at:])
        columns = find_columns(table.header, named)
    notes = grid.notes
    for place, cells in grid.records[:at]:
        if all(is_number(cell_at(cells, index)) for index in sizes):
            above = f"{grid.place_word} {place}, which has numbers but is above the header"
            notes += (f"ignored {above}",)
            break
    records = [record for record in table.records if not _is_comment(record[1], sizes)]
    table = evolve(table, records=records, notes=notes)
    return table, columns | _unusual_columns(table, columns, options)


def _first_of_two_rows(grid: Grid, named: Mapping[str, str]) -> int:
    for at in range(min(len(grid.records), HEADER_WITHIN)):
        top = evolve(grid, records=grid.records[at : at + 2])
        if is_header(with_second_row(top.below(0)).header, named):
            return at
    raise InputError(_no_header(grid, named))


def with_second_row(table: Grid) -> Grid:
    """A header may go on in a second row, with the parts of a group or with the units."""
    first = table.records[0][1] if table.records else ()
    second = [cell if is_given(cell) else None for cell in first]
    pairs = list(zip_longest(table.header, second))
    new = [lower for upper, lower in pairs if lower is not None and lower != upper]
    if any(not isinstance(cell, str) or any(map(str.isdigit, cell[:200])) for cell in new):
        return table
    # One such word could be the name of a task whose sizes are missing.
    telling = [cell for cell in new if _is_unit(cell) or is_usual(cell)]
    is_name = len(new) == 1 and second[0] == new[0] and not _is_unit(new[0])
    if (new and not telling) or is_name or not any(first) or table.format == "python":
        return table
    header = [
        f"{upper} ({str(lower).strip('()[]')})"
        if upper not in (None, lower) and _is_unit(lower)
        else lower
        if lower is not None and (upper is None or is_usual(lower) or not is_usual(upper))
        else upper
        for upper, lower in pairs
    ]
    return evolve(table, header=header, records=table.records[1:])


def _is_unit(cell: object) -> bool:
    text = normal(cell).strip("()[]")
    return text in TIME_UNITS or text in ("hh:mm", "h:mm") or demand_unit(text) is not None


def _is_comment(cells: Sequence[object], sizes: Sequence[int]) -> bool:
    """A task may be named "#1", so a row with a size is no comment."""
    if not (isinstance(cells[0], str) and cells[0].startswith(("#", "```"))):
        return False
    return not any(str(cell_at(cells, index))[:1].isdigit() for index in sizes)


def _unusual_columns(
    table: Grid, columns: Mapping[str, int], options: ReadOptions
) -> dict[str, int]:
    """The roles that only the cells or the options reveal."""
    free = {
        index: word_of(heading)
        for index, heading in enumerate(table.header[:HEADER_WITHIN])
        if index not in columns.values()
    }
    found: dict[str, int] = {}

    def sample(index: int) -> list[object]:
        cells = (cell_at(cells, index) for _, cells in table.records)
        return list(islice(filter(is_given, islice(cells, 1000)), 50))

    def take(role: str, words: Sequence[str]) -> None:
        for index in [index for word in words for index in free if free[index] == word]:
            if index not in found.values() and any(map(is_moment, sample(index))):
                found.setdefault(role, index)

    if options.has_period and not columns.keys() & {"release", "deadline", "latest_start"}:
        for role, words in _LOGGED.items():
            if role not in options.columns:
                take(role, words)
    take("date", ("date", "day", "datum"))
    for role, date_role in DATE_ROLES.items():
        if (at := {**columns, **found}.get(role)) is not None:
            stem = word_of(table.header[at]).removesuffix("time")
            take(date_role, (f"{stem}date", f"{stem}day"))
    if "name" not in columns and "name" not in options.columns:
        known = [i for i in free if free[i].removesuffix("id").removesuffix("name") in NAMING_WORDS]
        texts = [index for index in free if _are_names(sample(index), len(table.records))]
        if ranked := [index for index in known if index in texts] or known or texts:
            found["name"] = ranked[0]
    return found


def _are_names(cells: Sequence[object], rows: int) -> bool:
    """Text that most rows have, and that tells most of them apart."""
    texts = {
        cell
        for cell in cells
        if isinstance(cell, str) and not is_number(number_part(cell)) and not is_moment(cell)
    }
    return 2 * len(texts) > min(rows, 50)


def _no_header(grid: Grid, named: Mapping[str, str]) -> str:
    if not grid.records:
        return "the table is empty"
    place, cells = max(
        grid.records[:HEADER_WITHIN],
        key=lambda record: sum(cell is not None and not is_number(cell) for cell in record[1]),
    )
    if all(is_number(cell) for cell in cells if cell is not None):
        return (
            "the table has no header; add one such as 'width,height', or give the positions "
            "of the columns, counted from 1, with --width-column and --height-column"
        )
    width = quote(named["width"]) if named.get("width") else "width or duration"
    height = quote(named["height"]) if named.get("height") else "height, demand or power"
    sheet = "" if grid.sheet is None else f" of the sheet {quote(grid.sheet)}"
    return (
        f"found no header with a column named {width} and one named {height}; "
        f"{grid.place_word} {place}{sheet} has {headings_text(cells)}\n"
        "  a task needs two of duration, power and energy; name their columns with "
        "--width-column, --height-column and --energy-column"
    )


def shifted_rows(table: Grid, columns: Mapping[str, int]) -> dict[int, str]:
    """The rows whose cells may not stand under their headings, with the reason."""
    count = len(table.header)
    # A delimiter at the end of every row is harmless. One more in some rows shifts their cells.
    longest = max(count, min([len(cells) for _, cells in table.records], default=0))
    # Between spaces an empty cell leaves no trace, unless it is one that may be left off the end.
    shortest = count if table.delimiter == " " else 0
    optional = [index for role, index in columns.items() if role not in _SIZES]
    while shortest - 1 in optional:
        shortest -= 1
    found = {}
    for place, cells in table.records:
        if len(cells) > longest or any(cell is not None for cell in cells[count:]):
            cause = "does a name or a number hold the delimiter?"
        elif len(cells) < shortest:
            cause = "an empty cell between spaces would shift the others"
        else:
            continue
        found[place] = f"{counted(len(cells), 'cell')} under a header of {count}; {cause}"
    return found


def source_text(table: Grid, columns: Mapping[str, int]) -> str:
    """Which sheet and columns were used."""
    order: tuple[str, ...] = (
        "name",
        *_SIZES,
        "copies",
        "date",
        "release",
        "latest_start",
        "deadline",
    )
    order += tuple(DATE_ROLES.values())
    parts = [
        f"{role.replace('_', ' ')} from {_column_text(table.header[at], at)}"
        for role in order
        if (at := columns.get(role)) is not None
    ]
    sheet = "" if table.sheet is None else f"the sheet {quote(table.sheet)}: "
    return f"read {sheet}{', '.join(parts)}"


def _column_text(heading: object, index: int) -> str:
    return f"column {index + 1}" if heading is None else quote(heading)


def ignored_notes(table: Grid, columns: Mapping[str, int]) -> list[str]:
    """The columns that were not used, with advice where they look like a window."""
    unused = [index for index in range(len(table.header)) if index not in columns.values()]
    if not (ignored := headings_text([table.header[index] for index in unused])):
        return []
    notes = [f"ignored the columns {ignored}"]
    if not columns.keys() & {"release", "deadline", "latest_start"} and table.records:
        first = table.records[0][1]
        times = [table.header[i] for i in unused[:100] if is_moment(cell_at(first, i))]
        if times := [heading for heading in times if not is_usual(heading)]:
            notes.append(
                f"the tasks have no time windows; if {headings_text(times)} should limit when "
                "they run, give --release-column or --deadline-column"
            )
    return notes
