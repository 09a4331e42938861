"""The cells of what a Python program already holds: pairs, arrays and data frames."""

from collections.abc import Iterable, Mapping, Sequence, Sized
from itertools import islice
from numbers import Real
from typing import Any

import attrs

from dspcert.formats.delimited import cell_text
from dspcert.formats.limits import MAX_TASKS, require_task_count
from dspcert.formats.numerals import looks_numeric
from dspcert.formats.tables.grids import Grid, Record
from dspcert.model import InputError, InputTypeError, Task

Table = tuple[Sequence[object], Iterable[Iterable[object]]]


def python_grid(data: object, pair: tuple[str, str]) -> Grid:
    """Its first record is the header. `pair` is the header of data that are bare pairs."""
    header, rows = _table(data, pair)
    records: list[Record] = [(-1, [label_heading(label) for label in header])]
    records += [(index, [_cell(value) for value in row]) for index, row in enumerate(rows)]
    return Grid("python", "row", records)


def label_heading(label: object) -> str:
    return f"column {label}" if looks_numeric(str(label)) else str(label)


def _cell(value: Any) -> object:
    if type(value) is int:
        return value
    if isinstance(value, str):
        return cell_text(value)
    is_nan = isinstance(value, Real) and value != value
    return None if is_nan or type(value).__name__ in ("NAType", "NaTType") else value


def _table(data: Any, pair: tuple[str, str]) -> Table:
    if isinstance(data, str | bytes) or not (
        isinstance(data, Iterable) or hasattr(data, "columns")
    ):
        raise InputTypeError(
            f"expected pairs, an array or a data frame, got {type(data).__name__}; "
            "load_instance reads files"
        )
    if (
        pair[0] == "time"
        and hasattr(data, "reset_index")
        and (not hasattr(data, "columns") or data.shape[1] == 1)
    ):
        data = data.reset_index()  # A series over time.
        data.columns = [pair[0], data.columns[-1] or pair[1]]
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
            raise InputTypeError(f"row {index} must be a pair ({', '.join(pair)}), got {row!r:.40}")
    return pair, rows


def _of_columns(header: Sequence[object], columns: Sequence[Any]) -> Table:
    for heading, column in zip(header, columns, strict=True):
        if isinstance(column, str) or not isinstance(column, Sized):
            raise InputTypeError(f"the column {heading!r} must be a list, got {column!r:.40}")
    if len(lengths := sorted({len(column) for column in columns})) > 1:
        raise InputError(f"the columns differ in length, from {lengths[0]} to {lengths[-1]}")
    return header, zip(*columns, strict=True)
