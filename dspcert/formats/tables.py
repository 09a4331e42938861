"""From the cells of a table, wherever they came from, to rows of tasks."""

from collections.abc import Iterable, Mapping, Sequence

from attrs import frozen

from dspcert.formats.columns import find_columns, headings_text, is_header
from dspcert.formats.delimited import HEADER_WITHIN, Record
from dspcert.formats.limits import require_task_count
from dspcert.formats.numerals import Number, decimal_mark, exact_number, looks_numeric
from dspcert.formats.options import ReadOptions
from dspcert.formats.rows import BadRow, Draft, Row
from dspcert.formats.text import counted, quote
from dspcert.model import InputError

_TOTALS = {"total", "totals", "grand total", "subtotal", "sum", "summe", "gesamt", "totaal"}
_NOT_GIVEN = {"na", "n/a", "nan", "none", "null", "-", "–", "—"}


@frozen
class Unreadable:
    """A cell that is not empty, but has no value."""

    reason: str

    def __str__(self) -> str:
        return self.reason


def header_index(records: Sequence[Record], options: ReadOptions) -> int | None:
    named = options.columns
    rows = enumerate(records[:HEADER_WITHIN])
    return next((index for index, (_, cells) in rows if is_header(cells, named)), None)


def table_draft(
    format_name: str, place_word: str, records: Sequence[Record], options: ReadOptions
) -> Draft:
    """`records` are the rows that are not blank. Those above the header are a title."""
    at = header_index(records, options)
    if at is None:
        raise InputError(_no_header(records, place_word, options))
    header, body = records[at][1], records[at + 1 :]
    columns = find_columns(header, options.columns)
    if _is_number(header[columns["width"]]) or _is_number(header[columns["height"]]):
        # The columns were given by position, and the table has no header.
        header, body = [None] * len(header), records[at:]
        columns = find_columns(header, options.columns)
    notes = []
    if above := [place for place, cells in records[:at] if _has_sizes(cells, columns)]:
        notes.append(f"ignored {place_word} {above[0]}, which has numbers but is above the header")
    if ignored := headings_text([h for i, h in enumerate(header) if i not in columns.values()]):
        notes.append(f"ignored the columns {ignored}")
    body = [record for record in body if not _is_comment(record[1], columns)]
    require_task_count(len(body))
    numeric = [index for role, index in columns.items() if role != "name"]
    mark = options.decimal or table_mark(body, numeric, place_word)
    # A delimiter at the end of every row is harmless. One more in some rows shifts their cells.
    length = max(len(header), min([len(cells) for _, cells in body], default=0))
    rows: list[Row | BadRow] = []
    for place, cells in body:
        if len(cells) > length or any(cell is not None for cell in cells[len(header) :]):
            found = f"{counted(len(cells), 'cell')} under a header of {len(header)}"
            rows.append(BadRow(place, f"{found}; does a name or a number hold the delimiter?"))
        elif label := _total_label(cells[0]) or _total_label(cell_at(cells, columns.get("name"))):
            rows.append(BadRow(place, f"{quote(label)} looks like a total, not a task"))
        else:
            rows.append(_row(place, cells, columns, mark))
    if _ends_with_sums(rows):
        rows[-1] = BadRow(rows[-1].place, "it has no name and the sums of the rows above")
    return Draft(format_name, place_word, None, rows, tuple(notes))


def table_mark(body: Iterable[Record], numeric: Sequence[int], place_word: str) -> str:
    """The decimal mark of the columns `numeric`."""
    return decimal_mark(
        (f"{place_word} {place}", cell)
        for place, cells in body
        for index in numeric
        if isinstance(cell := cell_at(cells, index), str) and ("." in cell or "," in cell)
    )


def cell_at(cells: Sequence[object], index: int | None) -> object:
    return cells[index] if index is not None and index < len(cells) else None


def _is_number(cell: object) -> bool:
    return looks_numeric(cell) if isinstance(cell, str) else isinstance(cell, int | float)


def _has_sizes(cells: Sequence[object], columns: Mapping[str, int]) -> bool:
    return all(_is_number(cell_at(cells, columns[role])) for role in ("width", "height"))


def _is_comment(cells: Sequence[object], columns: Mapping[str, int]) -> bool:
    """A task may be named "#1", so a row with a size is no comment."""
    if not (isinstance(cells[0], str) and cells[0].startswith("#")):
        return False
    return not any(_is_number(cell_at(cells, columns[role])) for role in ("width", "height"))


def _no_header(records: Sequence[Record], place_word: str, options: ReadOptions) -> str:
    if not records:
        return "the table is empty"
    place, cells = max(
        records[:HEADER_WITHIN],
        key=lambda record: sum(cell is not None and not _is_number(cell) for cell in record[1]),
    )
    if all(_is_number(cell) for cell in cells if cell is not None):
        return (
            "the table has no header; add one such as 'width,height', or give the positions "
            "of the columns, counted from 1, with --width-column and --height-column"
        )
    named = options.columns
    width = quote(named["width"]) if "width" in named else "width or duration"
    height = quote(named["height"]) if "height" in named else "height, demand or power"
    return (
        f"found no header with a column named {width} and one named {height}; "
        f"{place_word} {place} has {headings_text(cells)}\n"
        "  name the columns with --width-column and --height-column, or give --format"
    )


def _row(
    place: int, cells: Sequence[object], columns: Mapping[str, int], mark: str
) -> Row | BadRow:
    values: dict[str, Number] = {}
    for role, index in columns.items():
        cell = cells[index] if index < len(cells) else None
        if isinstance(cell, Unreadable):
            return BadRow(place, f"{role} is {cell}")
        if role == "name":
            continue
        if role in ("width", "height"):
            if cell is None:
                return BadRow(place, f"{role} is empty")
        elif cell is None or (role != "copies" and str(cell).lower() in _NOT_GIVEN):
            continue
        try:
            values[role] = exact_number(cell, mark)
        except InputError as error:
            return BadRow(place, f"{role} {error}")
    name = cell_at(cells, columns.get("name"))
    return Row(place, name=None if name is None else str(name), **values)


def _total_label(cell: object) -> str | None:
    return cell if isinstance(cell, str) and cell.lower().rstrip(": ") in _TOTALS else None


def _ends_with_sums(rows: Sequence[Row | BadRow]) -> bool:
    """Whether the last row is an unlabelled total below named tasks."""
    if len(rows) < 3 or not isinstance(last := rows[-1], Row) or last.name is not None:
        return False
    others = [row for row in rows[:-1] if isinstance(row, Row)]
    sums = sum([row.width for row in others]), sum([row.height for row in others])
    return (last.width, last.height) == sums and all(row.name for row in others)
