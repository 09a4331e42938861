"""Reading an instance from a file in any format."""

import re
import warnings
from typing import Unpack

from attrs import evolve

from dspcert.formats.documents import JSON_START, collector_paused
from dspcert.formats.drafts import Reading
from dspcert.formats.files import FilePath, file_label, is_workbook, naming, read_bytes
from dspcert.formats.json_instances import read_json
from dspcert.formats.limits import MAX_INSTANCE_BYTES
from dspcert.formats.options import (
    ReadKeywords,
    ReadOptions,
    errors_in_python_terms,
    in_python_terms,
)
from dspcert.formats.parts import chosen_part
from dspcert.formats.text import decode_text, quote
from dspcert.model import InputError, Instance

_JSON_AFTER_COMMENT = re.compile(r'\s*((?://|/\*|#|```)[^\n]*)\n\s*\{\s*"')


class InputWarning(UserWarning):
    """Something in the input was rounded, skipped, ignored or guessed."""


def load_instance(path: FilePath, **options: Unpack[ReadKeywords]) -> Instance:
    """Read an instance from a file: JSON, CSV, a workbook, a job log or a benchmark layout.

    path: the file, which may be gzipped, or "-" for standard input.
    format: a name from `dspcert.formats.FORMATS`. By default the content decides.
    horizon: the time available, such as 24 or "24h". A job log needs it, and so does a table
        without clock times.
    encoding: the encoding of a file that is not Unicode.
    sheet: the name of the sheet to read in a workbook.
    part: the name or the number, from 1, of one instance in a file of many.
    time_step, height_unit: the sizes of a slot and a level, such as "15min" and "0.1". By default
        they are the coarsest that keep every number exact, unless those would be absurdly fine.
    time_unit: the unit of times that name none: "ms", "s", "min", "h", "d" or "wk".
    width_column, height_column, energy_column: the columns of duration, demand and energy, of which
        a task needs two. A column is a heading, or a position counted from 1. By default the usual
        headings are recognised.
    release_column, deadline_column, latest_start_column: the columns of the time windows.
    name_column, copies_column: the columns of the tasks' names, and of how many a row stands for.
    decimal: "point" or "comma", where 1.234 could be either.
    date_order: "day-first" or "month-first", where 04/03/2031 could be either.
    time_zone: the zone of the clock times, such as "Europe/Amsterdam".
    day, since, until: take only the rows of a log that arrive on this day, or in this period.
    base_load: a demand that cannot move, as a file, (time, level) pairs, a series or a data frame.
    base_time_column, base_level_column: the columns of that base load.
    swap_axes: exchange each task's width and height.
    skip_bad_rows: leave out faulty rows and count them, instead of raising an error.

    Returns the instance in whole slots and levels. If the file has units or decimals, its own
    numbers are in `original`. An InputWarning reports what was rounded, skipped or assumed. Raises
    InputError, naming the place, for a file that cannot be read or could be read in two ways.

    >>> from pathlib import Path
    >>> _ = Path("tasks.csv").write_text("name,width,height\\nkiln,4,1\\nsaw,2,3")
    >>> load_instance("tasks.csv", horizon=7).widths
    (4, 2)
    """
    return instance_with_warnings(read_instance(path, **options))


def read_instance(path: FilePath, **options: Unpack[ReadKeywords]) -> Reading:
    """Read an instance from a file, and keep what is needed to write a plan back in its terms.

    path: the file, which may be gzipped, or "-" for standard input.
    format: a name from `dspcert.formats.FORMATS`. By default the content decides.
    horizon: the time available, such as 24 or "24h". A job log needs it, and so does a table
        without clock times.
    encoding: the encoding of a file that is not Unicode.
    sheet: the name of the sheet to read in a workbook.
    part: the name or the number, from 1, of one instance in a file of many.
    time_step, height_unit: the sizes of a slot and a level, such as "15min" and "0.1". By default
        they are the coarsest that keep every number exact, unless those would be absurdly fine.
    time_unit: the unit of times that name none: "ms", "s", "min", "h", "d" or "wk".
    width_column, height_column, energy_column: the columns of duration, demand and energy, of which
        a task needs two. A column is a heading, or a position counted from 1. By default the usual
        headings are recognised.
    release_column, deadline_column, latest_start_column: the columns of the time windows.
    name_column, copies_column: the columns of the tasks' names, and of how many a row stands for.
    decimal: "point" or "comma", where 1.234 could be either.
    date_order: "day-first" or "month-first", where 04/03/2031 could be either.
    time_zone: the zone of the clock times, such as "Europe/Amsterdam".
    day, since, until: take only the rows of a log that arrive on this day, or in this period.
    base_load: a demand that cannot move, as a file, (time, level) pairs, a series or a data frame.
    base_time_column, base_level_column: the columns of that base load.
    swap_axes: exchange each task's width and height.
    skip_bad_rows: leave out faulty rows and count them, instead of raising an error.

    Returns a `Reading`: the instance, its format, its table, and notes where `load_instance` would
    warn. Raises InputError, naming the place, for a file that cannot be read or could be read in
    two ways.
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
            from dspcert.formats.tabular import read_sheet

            return read_sheet(data, options)
        text, notes = decode_text(data, options.encoding)
        reading = _read_text(chosen_part(text, options.part), evolve(options, part=None))
        return evolve(reading, notes=notes + reading.notes)


def _read_text(text: str, options: ReadOptions) -> Reading:
    if not text or text.isspace():
        raise InputError("the file is empty")
    chosen = options.format
    if chosen in ("json", "or-json") or (chosen is None and JSON_START.match(text)):
        return read_json(text, options)
    if chosen is None and (fenced := _JSON_AFTER_COMMENT.match(text)):
        raise InputError(f"JSON allows no comments or fences; remove {quote(fenced[1].strip())}")
    from dspcert.formats.tabular import read_lines  # JSON is read without the code for tables.

    return read_lines(text, options)
