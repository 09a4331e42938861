"""The grid in a file that is known to hold a table."""

from attrs import evolve

from dspcert.formats.delimited import split_table
from dspcert.formats.files import is_workbook
from dspcert.formats.tables.grids import Grid, IsHeader
from dspcert.formats.text import decode_text, split_lines


def workbook_grid(data: bytes, is_header: IsHeader, sheet: str | None) -> Grid:
    from dspcert.formats.tables.workbook import read_workbook  # openpyxl is slow to import.

    return read_workbook(data, is_header, sheet)


def file_grid(data: bytes, is_header: IsHeader, encoding: str | None) -> Grid:
    if is_workbook(data):
        return workbook_grid(data, is_header, None)
    text, notes = decode_text(data, encoding)
    return evolve(split_table(split_lines(text), is_header), notes=notes)
