"""Excel workbooks (.xlsx), through openpyxl."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice, repeat
from typing import Any

import openpyxl
from openpyxl.utils import range_boundaries

from dspcert.formats import limits
from dspcert.formats.delimited import HEADER_WITHIN, Record, cell_text
from dspcert.formats.options import ReadOptions
from dspcert.formats.rows import Draft
from dspcert.formats.tables import Unreadable, header_index, table_draft
from dspcert.formats.text import quote
from dspcert.model import InputError

_EXCEL_ROWS = 2**20
_UNSAVED = Unreadable("a formula with no saved value; open the workbook and save it again")


def workbook_draft(data: bytes, options: ReadOptions) -> Draft:
    with _as_input_errors():
        archive = zipfile.ZipFile(io.BytesIO(data))
        if sum(member.file_size for member in archive.infolist()) > limits.MAX_INSTANCE_BYTES:
            limit = limits.MAX_INSTANCE_BYTES // 2**20
            raise InputError(f"unpacked, the workbook is larger than the limit of {limit} MiB")
        sheet = _choose(_open(data, values=True).worksheets, options)
        xml = archive.read(sheet._worksheet_path)
        has_formulas = re.search(rb"<(\w+:)?f[ >]", xml)
        formulas = _open(data, values=False)[sheet.title] if has_formulas else None
        rows = dict(_rows(sheet, formulas))
        _fill_merged(rows, xml)
    # Unlike in CSV, a cell to the right of the header cannot have shifted the others.
    length = max(map(len, rows.values()), default=0)
    records = [(number, cells + [None] * (length - len(cells))) for number, cells in rows.items()]
    return table_draft("xlsx", "row", records, options)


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


def _choose(sheets: list[Any], options: ReadOptions) -> Any:
    titles = ", ".join(quote(sheet.title) for sheet in sheets)
    if options.sheet is not None:
        for sheet in sheets:
            if sheet.title.casefold() == options.sheet.casefold():
                return sheet
        raise InputError(f"there is no sheet {quote(options.sheet)} among {titles}")
    tops: list[tuple[Any, list[Record]]] = [
        (sheet, list(islice(_rows(sheet, None), HEADER_WITHIN))) for sheet in sheets
    ]
    tables = [sheet for sheet, top in tops if header_index(top, options) is not None]
    if len(tables) > 1:
        titles = ", ".join(quote(sheet.title) for sheet in tables)
        raise InputError(f"the sheets {titles} all hold tasks; choose one with --sheet")
    return tables[0] if tables else max(tops, key=lambda pair: len(pair[1]))[0]


def _cells(sheet: Any) -> Iterator[Any]:
    sheet.reset_dimensions()  # Some programs declare a smaller sheet than they write.
    rows: Iterator[Any] = sheet.iter_rows()
    return rows


def _rows(sheet: Any, formulas: Any) -> Iterator[tuple[int, list[object]]]:
    written = repeat(()) if formulas is None else _cells(formulas)
    for number, (cells, sources) in enumerate(zip(_cells(sheet), written, strict=False), 1):
        if number > _EXCEL_ROWS:
            raise InputError(f"the sheet has more than Excel's {_EXCEL_ROWS:,} rows")
        values: list[object] = [
            cell_text(cell.value) if isinstance(cell.value, str) else cell.value for cell in cells
        ]
        for index, source in enumerate(sources):
            if source.data_type == "f" and values[index] is None and cells[index].data_type == "n":
                values[index] = _UNSAVED
        while values and values[-1] is None:
            values.pop()
        if values:
            yield number, values


def _fill_merged(rows: dict[int, list[object]], xml: bytes) -> None:
    """A cell merged downwards, such as a shared deadline, holds for each of its rows."""
    last_row = max(rows, default=0)
    for reference in re.findall(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"', xml):
        column, top, _, bottom = (bound or 0 for bound in range_boundaries(reference.decode()))
        if len(rows.get(top, ())) >= column:
            for number in range(top + 1, min(bottom, last_row) + 1):
                if cells := rows.get(number):
                    cells += [None] * (column - len(cells))
                    cells[column - 1] = rows[top][column - 1]
