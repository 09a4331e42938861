"""Reading an instance from a file in any format."""

import re
import warnings
from collections.abc import Sequence
from itertools import islice
from typing import Unpack

from attrs import evolve

from dspcert.formats.columns import is_header
from dspcert.formats.delimited import split_table
from dspcert.formats.documents import collector_paused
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
from dspcert.formats.rows import Reading, build
from dspcert.formats.swf import is_swf, swf_draft
from dspcert.formats.tables import table_draft
from dspcert.formats.text import decode_text, quote, split_lines
from dspcert.model import InputError, Instance

JSON_START = re.compile(r'\s*(\{|\[\s*([-\d\[\]{"]|$))')
_JSON_AFTER_COMMENT = re.compile(r'\s*((?://|/\*|#|```)[^\n]*)\n\s*\{\s*"')


class InputWarning(UserWarning):
    """Something in the input was rounded, skipped, ignored or guessed."""


def load_instance(path: FilePath, **options: Unpack[ReadKeywords]) -> Instance:
    """Read an instance from a file, or from standard input if `path` is "-".

    The content decides the format, unless `format` names it. Tables and job logs need a `horizon`,
    in the unit of their widths, and decimals need a `time_step` or a `height_unit`. Whatever is
    rounded or skipped is reported by an InputWarning. docs/formats.md has all the keywords.
    """
    return instance_with_warnings(read_instance(path, **options))


def read_instance(path: FilePath, **options: Unpack[ReadKeywords]) -> Reading:
    """Like `load_instance`, but also gives the format, the units, and notes instead of warnings."""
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
        if options.format == "xlsx" or data.startswith(b"PK\x03\x04"):
            from dspcert.formats.workbook import workbook_draft

            if options.format not in (None, "xlsx"):
                raise InputError(f"this is a workbook or a zip archive, not {options.format}")
            return build(workbook_draft(data, options), options)
        text, notes = decode_text(data, options.encoding)
        reading = _read_text(text, options)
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
    if chosen == "swf" or (chosen is None and not named and is_swf(lines)):
        return build(swf_draft(lines), options)
    if chosen in LAYOUT_FORMATS or (chosen is None and not named and _starts_with_counts(lines)):
        return read_layout(lines, options)
    delimiter = "\t" if chosen == "tsv" else None
    records = split_table(lines, lambda cells: is_header(cells, named), delimiter)
    return build(table_draft(chosen or "csv", "line", records, options), options)


def _starts_with_counts(lines: Sequence[str]) -> bool:
    """The first two lines are plain numbers, as in the packing layouts and in no table."""
    top = list(islice(filter(None, (line.partition("#")[0].split() for line in lines)), 2))
    return bool(top) and all(looks_numeric(w) and "," not in w for words in top for w in words)
