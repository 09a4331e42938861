"""Reading an instance that is not JSON: a workbook, a table, a job log or a plain layout."""

import re
from collections.abc import Sequence
from itertools import islice

from attrs import evolve

from dspcert.formats.delimited import split_table
from dspcert.formats.drafts import Reading
from dspcert.formats.layouts import read_layout
from dspcert.formats.numerals import looks_numeric
from dspcert.formats.options import LAYOUT_FORMATS, ReadOptions
from dspcert.formats.rows import build
from dspcert.formats.swf import are_fields, is_swf, swf_draft
from dspcert.formats.tables.columns import is_header
from dspcert.formats.tables.sources import workbook_grid
from dspcert.formats.tables.tasks import table_draft
from dspcert.formats.text import split_lines
from dspcert.model import InputError

_NOT_READ = {
    r"(?:[ \t]*(?:%.*)?\n){0,50}[ \t]*(?!sep=)[A-Za-z]\w* ?= ?[-\d\[{]": (
        "these are MiniZinc data, which are not read; write the widths and heights as a CSV "
        "table under the header 'width,height', and give the strip's width as --horizon"
    ),
    r"\s*<[?!a-zA-Z]": "this is XML or HTML, which is not read; save the table as .xlsx or CSV",
}


def read_sheet(data: bytes, options: ReadOptions) -> Reading:
    if options.format not in (None, "xlsx"):
        raise InputError(f"this is a workbook or a zip archive, not {options.format}")
    grid = workbook_grid(data, lambda row: is_header(row, options.columns), options.sheet)
    return build(table_draft(grid, options), options)


def read_lines(text: str, options: ReadOptions) -> Reading:
    chosen, named = options.format, options.columns
    lines = split_lines(text)
    is_log = chosen is None and is_swf(lines)
    if chosen == "swf" or (is_log and are_fields(named)):
        return build(swf_draft(lines, named), options)
    if chosen in LAYOUT_FORMATS or (chosen is None and not named and _starts_with_counts(lines)):
        return read_layout(lines, options)
    delimiter = "\t" if chosen == "tsv" else " " if is_log else None
    grid = split_table(lines, lambda cells: is_header(cells, named), delimiter)
    for start, advice in _NOT_READ.items():
        is_foreign = re.match(start, "\n".join(lines[:60])[:5000])
        if is_foreign and grid.header_index(lambda cells: is_header(cells, named)) is None:
            raise InputError(advice)
    return build(table_draft(evolve(grid, format=chosen or "csv"), options), options)


def _starts_with_counts(lines: Sequence[str]) -> bool:
    """The first two lines are plain numbers, as in the packing layouts and in no table."""
    top = list(islice(filter(None, (line.partition("#")[0].split() for line in lines)), 2))
    return bool(top) and all(looks_numeric(w) and "," not in w for words in top for w in words)
