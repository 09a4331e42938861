"""Instances from what a Python program already holds: pairs, arrays and data frames."""

from collections.abc import Iterable, Mapping, Sequence, Sized
from itertools import islice
from numbers import Real
from typing import Any, Unpack

import attrs

from dspcert.formats.columns import find_columns
from dspcert.formats.delimited import Record, cell_text
from dspcert.formats.documents import collector_paused
from dspcert.formats.limits import MAX_TASKS, require_task_count
from dspcert.formats.loading import instance_with_warnings
from dspcert.formats.numerals import looks_numeric
from dspcert.formats.options import (
    Amount,
    ReadOptions,
    TableKeywords,
    errors_in_python_terms,
    in_python_terms,
)
from dspcert.formats.rows import build
from dspcert.formats.tables import table_draft
from dspcert.model import InputError, InputTypeError, Instance, Task

Table = tuple[Sequence[object], Iterable[Iterable[object]]]


def to_instance(data: object, horizon: Amount, **options: Unpack[TableKeywords]) -> Instance:
    """An instance from (width, height) pairs, an n × 2 array, or a table with named columns.

    A table is a data frame, a structured array, a dict of columns, or a list of dicts or of Tasks.
    The keywords are those of `load_instance`. A float counts as the decimal that it shows, and
    NaN as an empty cell. Messages count the rows from 0.
    """
    with errors_in_python_terms(), collector_paused():
        header, rows = _table(data)
        settings = _by_label(ReadOptions(horizon=horizon, **options), header)
        records: list[Record] = [(-1, [_heading(label) for label in header])]
        records += [(index, [_cell(value) for value in row]) for index, row in enumerate(rows)]
        find_columns(records[0][1], settings.columns)
        reading = build(table_draft("python", "row", records, settings), settings)
    notes = [in_python_terms(note) for note in reading.notes]
    return instance_with_warnings(attrs.evolve(reading, notes=tuple(notes)))


def _heading(label: object) -> str:
    return f"column {label}" if looks_numeric(str(label)) else str(label)


def _by_label(settings: ReadOptions, header: Sequence[object]) -> ReadOptions:
    """Where a frame labels its columns with numbers, a number is a label and not a position."""
    labels = set(map(str, header))
    named: dict[str, Any] = {
        f"{role}_column": _heading(column)
        for role, column in settings.columns.items()
        if column in labels
    }
    return attrs.evolve(settings, **named)


def _cell(value: Any) -> object:
    if type(value) is int:
        return value
    if isinstance(value, str):
        return cell_text(value)
    is_nan = isinstance(value, Real) and value != value
    return None if is_nan or type(value).__name__ in ("NAType", "NaTType") else value


def _table(data: Any) -> Table:
    if isinstance(data, str | bytes) or not (
        isinstance(data, Iterable) or hasattr(data, "columns")
    ):
        raise InputTypeError(
            f"expected pairs, an array or a data frame, got {type(data).__name__}; "
            "load_instance reads files"
        )
    if hasattr(data, "columns"):
        if hasattr(data, "iloc"):  # By position, as pandas allows a heading twice.
            columns = [data.iloc[:, index].array for index in range(data.shape[1])]
        else:
            columns = [data[name] for name in data.columns]
        return _of_columns(list(data.columns), columns)
    if names := getattr(getattr(data, "dtype", None), "names", None):
        return _of_columns(names, [data[name] for name in names])
    if isinstance(data, Mapping):
        return _of_columns(list(data), list(data.values()))
    if getattr(getattr(data, "dtype", None), "kind", None) in ("i", "u") and data.ndim:
        data = data.tolist()
    rows = list(islice(data, MAX_TASKS + 1))
    require_task_count(len(rows))
    rows = [attrs.asdict(row) if isinstance(row, Task) else row for row in rows]
    if rows and all(isinstance(row, Mapping) for row in rows):
        keys = list(dict.fromkeys(key for row in rows for key in row))
        return keys, ([row.get(key) for key in keys] for row in rows)
    for index, row in enumerate(rows):
        if type(row) in (tuple, list) and len(row) == 2:
            continue
        if (
            isinstance(row, str | bytes | Mapping | set)
            or not isinstance(row, Sized)
            or len(row) != 2
        ):
            raise InputTypeError(f"row {index} must be a pair (width, height), got {row!r:.40}")
    return ("width", "height"), rows


def _of_columns(header: Sequence[object], columns: Sequence[Any]) -> Table:
    for heading, column in zip(header, columns, strict=True):
        if isinstance(column, str) or not isinstance(column, Sized):
            raise InputTypeError(f"the column {heading!r} must be a list, got {column!r:.40}")
    if len(lengths := sorted({len(column) for column in columns})) > 1:
        raise InputError(f"the columns differ in length, from {lengths[0]} to {lengths[-1]}")
    return header, zip(*columns, strict=True)
