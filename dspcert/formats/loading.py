"""Reading an instance from a file in any format."""

import re
import warnings
from collections.abc import Sequence
from itertools import islice
from typing import Unpack

from attrs import evolve

from dspcert.formats.delimited import split_table
from dspcert.formats.documents import collector_paused
from dspcert.formats.drafts import Reading
from dspcert.formats.files import FilePath, file_label, naming, read_bytes
from dspcert.formats.json_instances import read_json
from dspcert.formats.layouts import read_layout
from dspcert.formats.limits import MAX_INSTANCE_BYTES
from dspcert.formats.numerals import looks_numeric
from dspcert.formats.options import (
    LAYOUT_FORMATS,
    ReadKeywords,
    ReadOptions,
    errors_in_python_terms,
    in_python_terms,
)
from dspcert.formats.parts import chosen_part
from dspcert.formats.rows import build
from dspcert.formats.swf import are_fields, is_swf, swf_draft
from dspcert.formats.tables.columns import is_header
from dspcert.formats.tables.sources import is_workbook, workbook_grid
from dspcert.formats.tables.tasks import table_draft
from dspcert.formats.text import decode_text, quote, split_lines
from dspcert.model import InputError, Instance

JSON_START = re.compile(r'\s*(\{|\[\s*([-\d\[\]{"]|$))')
_JSON_AFTER_COMMENT = re.compile(r'\s*((?://|/\*|#|```)[^\n]*)\n\s*\{\s*"')
_NOT_READ = {
    r"(?:[ \t]*(?:%.*)?\n){0,50}[ \t]*(?!sep=)[A-Za-z]\w* ?= ?[-\d\[{]": (
        "these are MiniZinc data, which are not read; write the widths and heights as a CSV "
        "table under the header 'width,height', and give the strip's width as --horizon"
    ),
    r"\s*<[?!a-zA-Z]": "this is XML or HTML, which is not read; save the table as .xlsx or CSV",
}


class InputWarning(UserWarning):
    """Something in the input was rounded, skipped, ignored or guessed."""


def load_instance(path: FilePath, **options: Unpack[ReadKeywords]) -> Instance:
    """Read an instance from the file at `path`, or from standard input if `path` is "-".

    The content decides the format. The options, all explained in docs/formats.md, are:

    format, encoding, decimal, date_order, time_zone: settle what the file leaves open.
    sheet, part: choose a sheet of a workbook, or one instance of a file of many.
    width_column, height_column, energy_column, name_column, copies_column, release_column,
        deadline_column, latest_start_column: a heading, or a position counted from 1.
    horizon: the time available, for a table without clock times and for a job log.
    time_unit: the unit of times that name none, such as "min".
    time_step, height_unit: the sizes of a slot and a level. By default they are chosen.
    day, since, until: take only the rows of a log that arrive in this period.
    base_load, base_time_column, base_level_column: a load that cannot move, as a file, pairs of
        time and level, a series or a data frame.
    swap_axes, skip_bad_rows: exchange widths and heights; leave out rows that are faulty.

    Returns the instance in whole slots and levels, with the file's own numbers in its `original`.
    Whatever is rounded, skipped or guessed is reported by an InputWarning. Raises InputError,
    naming the place, for a file that cannot be read or could be read in two ways.
    """
    return instance_with_warnings(read_instance(path, **options))


def read_instance(path: FilePath, **options: Unpack[ReadKeywords]) -> Reading:
    """Read the file at `path` with the `options` of `load_instance`, and raise what it raises.

    Returns a `Reading`: the instance with its format, its table, and notes instead of warnings.
    """
    with errors_in_python_terms():
        reading = read_file(path, ReadOptions(**options))
    return evolve(reading, notes=tuple(map(in_python_terms, reading.notes)))


def instance_with_warnings(reading: Reading) -> Instance:
    for note in reading.notes:
        warnings.warn(note, InputWarning, stacklevel=3)
    return reading.instance


def read_file(path: FilePath, options: ReadOptions) -> Reading:
    with naming(file_label(path)):
        return read_content(read_bytes(path, MAX_INSTANCE_BYTES), options)


def read_content(data: bytes, options: ReadOptions) -> Reading:
    with collector_paused():
        if options.format == "xlsx" or is_workbook(data):
            if options.format not in (None, "xlsx"):
                raise InputError(f"this is a workbook or a zip archive, not {options.format}")
            grid = workbook_grid(data, lambda row: is_header(row, options.columns), options.sheet)
            return build(table_draft(grid, options), options)
        text, notes = decode_text(data, options.encoding)
        reading = _read_text(chosen_part(text, options.part), evolve(options, part=None))
        return evolve(reading, notes=notes + reading.notes)


def _read_text(text: str, options: ReadOptions) -> Reading:
    if not text or text.isspace():
        raise InputError("the file is empty")
    chosen, named = options.format, options.columns
    if chosen in ("json", "or-json") or (chosen is None and JSON_START.match(text)):
        return read_json(text, options)
    if chosen is None and (fenced := _JSON_AFTER_COMMENT.match(text)):
        raise InputError(f"JSON allows no comments or fences; remove {quote(fenced[1].strip())}")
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
