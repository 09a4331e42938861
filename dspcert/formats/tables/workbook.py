"""Excel workbooks (.xlsx), through openpyxl."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import islice, repeat
from typing import Any

import openpyxl
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter, range_boundaries

from dspcert.formats import limits
from dspcert.formats.delimited import cell_text
from dspcert.formats.tables.grids import HEADER_WITHIN, Grid, IsHeader, Unreadable, cell_at
from dspcert.formats.text import quote, without_controls
from dspcert.model import InputError

_EXCEL_ROWS = 2**20
_UNSAVED = Unreadable("a formula with no saved value; open the workbook and save it again")
_SUM = re.compile(r"=\+?(?:SUM\(|SUBTOTAL\((?:10)?9, ?)\$?([A-Z]+)\$?\d+:\$?\1\$?\d+\)", re.I)
_HIDDEN_ROW = re.compile(rb'<(?:\w+:)?row (?=[^<>]*\bhidden="(?:1|true)")[^<>]*?\br="(\d{1,7})"')
_OTHER_ARCHIVES = {
    "content.xml": "an OpenDocument file (.ods); save it as .xlsx or CSV",
    "xl/workbook.bin": "a binary workbook (.xlsb); save it as .xlsx or CSV",
    "Index/Document.iwa": "a Numbers file; export it as .xlsx or CSV",
    "word/document.xml": "a Word document; copy its table into a workbook or a CSV file",
}


def read_workbook(data: bytes, is_header: IsHeader, title: str | None) -> Grid:
    """The sheet with this `title`, or else the one that is shown and has a header."""
    with _as_input_errors():
        archive = zipfile.ZipFile(io.BytesIO(data))
        _require_workbook(archive, len(data))
        most_cells = limits.most_unpacked(len(data)) // 2
        sheet = _choose(_open(data, values=True).worksheets, is_header, title, most_cells)
        xml = archive.read(sheet._worksheet_path)
        has_formulas = re.search(rb"<(\w+:)?f[ >]", xml)
        formulas = _open(data, values=False)[sheet.title] if has_formulas else None
        rows, sums = {}, set()
        for number, cells, is_sum in _rows(sheet, formulas, most_cells):
            rows[number] = cells
            sums.update([number] * is_sum)
        length = max(map(len, rows.values()), default=0)
        _require_cells(length * len(rows), most_cells)
        _fill_merged(rows, xml, most_cells)
    # Unlike in CSV, a cell to the right of the header cannot have shifted the others.
    records = [(number, cells + [None] * (length - len(cells))) for number, cells in rows.items()]
    hidden = frozenset(map(int, _HIDDEN_ROW.findall(xml)))
    return Grid("xlsx", "row", records, sheet=sheet.title, hidden=hidden, sums=frozenset(sums))


def _require_workbook(archive: zipfile.ZipFile, packed: int) -> None:
    names = archive.namelist()
    for member, what in _OTHER_ARCHIVES.items():
        if member in names:
            raise InputError(f"this is {what}")
    if "[Content_Types].xml" not in names:
        raise InputError("this is a zip archive, and no workbook; unpack it first")
    size = sum(member.file_size for member in archive.infolist())
    if size > limits.MAX_INSTANCE_BYTES:
        limit = limits.MAX_INSTANCE_BYTES // 2**20
        raise InputError(f"unpacked, the workbook is larger than the limit of {limit} MiB")
    if size > limits.most_unpacked(packed):
        raise InputError(f"{limits.TOO_PACKED}; save the sheet as CSV")


def _require_cells(count: int, most: int) -> None:
    if count > most:
        raise InputError(
            f"the sheet spans more than {most:,} cells, the limit for a workbook of this size; "
            "delete its empty rows and columns, or save it as CSV"
        )


@contextmanager
def _as_input_errors() -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # They are about styles and extensions.
            yield
    except (InputError, MemoryError):
        raise
    except Exception as error:  # openpyxl passes on whatever a damaged part provokes.
        raise InputError(f"this is not a readable xlsx workbook: {quote(error)}") from None


def _open(data: bytes, *, values: bool) -> Any:
    return openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=values)


def _choose(sheets: list[Any], is_header: IsHeader, title: str | None, most_cells: int) -> Any:
    if title is not None:
        for sheet in sheets:
            if sheet.title.casefold() == title.casefold():
                return sheet
        raise InputError(f"there is no sheet {quote(title)} among {_titles(sheets)}")
    tables, sizes = [], {}
    for sheet in sheets:
        top = list(islice(_rows(sheet, None, most_cells // len(sheets)), HEADER_WITHIN))
        sizes[sheet.title] = len(top)
        tables += [sheet] * any(is_header(cells) for _, cells, _ in top)
    shown = [sheet for sheet in sheets if sheet.sheet_state == "visible"] or sheets
    if len(found := [sheet for sheet in tables if sheet in shown]) > 1:
        raise InputError(f"the sheets {_titles(found)} all hold tasks; choose one with --sheet")
    if tables and not found:
        raise InputError(
            f"only the hidden sheet {_titles(tables)} has the columns; choose it with --sheet, "
            f"or name the columns of {_titles(shown)} with --width-column and --height-column"
        )
    return found[0] if found else max(shown, key=lambda sheet: sizes[sheet.title])


def _titles(sheets: list[Any]) -> str:
    return ", ".join(quote(sheet.title) for sheet in sheets)


def _cells(sheet: Any) -> Iterator[Any]:
    sheet.reset_dimensions()  # Some programs declare a smaller sheet than they write.
    rows: Iterator[Any] = sheet.iter_rows()
    return rows


def _rows(sheet: Any, formulas: Any, most_cells: int) -> Iterator[tuple[int, list[object], bool]]:
    """Each row's number and values, and whether it adds up one of its own columns."""
    written, count = repeat(()) if formulas is None else _cells(formulas), 0
    for number, (cells, sources) in enumerate(zip(_cells(sheet), written, strict=False), 1):
        if number > _EXCEL_ROWS:
            raise InputError(f"the sheet has more than Excel's {_EXCEL_ROWS:,} rows")
        _require_cells(count := count + len(cells) + 1, most_cells)
        values: list[object] = [
            cell_text(cell.value) if isinstance(cell.value, str) else cell.value for cell in cells
        ]
        is_sum = False
        for index, source in enumerate(sources):
            if source.data_type == "f":
                added = _SUM.fullmatch(str(source.value))
                is_sum |= added is not None and added[1].upper() == source.column_letter
                if values[index] is None and cells[index].data_type == "n":
                    values[index] = _UNSAVED
        while values and values[-1] is None:
            values.pop()
        if values:
            yield number, values, is_sum


def _fill_merged(rows: dict[int, list[object]], xml: bytes, most_cells: int) -> None:
    """A cell merged downwards, such as a shared deadline, holds for each of its rows."""
    last_row, count = max(rows, default=0), 0
    for reference in re.findall(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"', xml):
        column, top, _, bottom = (bound or 0 for bound in range_boundaries(reference.decode()))
        if (value := cell_at(rows.get(top, ()), column - 1)) is not None:
            below = range(top + 1, min(bottom, last_row) + 1)
            _require_cells(count := count + len(below), most_cells)
            for number in below:
                if cells := rows.get(number):
                    cells += [None] * (column - len(cells))
                    cells[column - 1] = value


def workbook_bytes(rows: Iterable[Sequence[object]], title: str) -> bytes:
    """A workbook of one sheet, whose first row is the header. Text is never a formula."""
    book = openpyxl.Workbook()
    sheet = book.worksheets[0]
    sheet.title, sheet.freeze_panes = title, "A2"
    widths: dict[int, int] = {}
    for number, values in enumerate(rows, 1):
        if number > _EXCEL_ROWS:
            raise InputError(f"a sheet holds at most {_EXCEL_ROWS:,} rows; save the plan as CSV")
        for column, value in enumerate(values, 1):
            if value is None:
                continue
            cell: Any = sheet.cell(number, column)
            if isinstance(value, str):
                cell.value = without_controls(value)
                cell.data_type = "s"
            else:
                cell.value = value
            if number == 1:
                cell.font = Font(bold=True)
            widths[column] = max(widths.get(column, 0), len(str(value)))
    for column, width in widths.items():
        sheet.column_dimensions[get_column_letter(column)].width = min(width, 40) + 3
    book.save(stream := io.BytesIO())
    return stream.getvalue()
