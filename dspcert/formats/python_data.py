"""Instances from what a Python program already holds: pairs, arrays and data frames."""

from collections.abc import Sequence
from typing import Any, Unpack

import attrs

from dspcert.formats.documents import collector_paused
from dspcert.formats.loading import instance_with_warnings
from dspcert.formats.options import (
    Amount,
    ReadOptions,
    TableKeywords,
    errors_in_python_terms,
    in_python_terms,
)
from dspcert.formats.rows import build
from dspcert.formats.tables.columns import find_columns
from dspcert.formats.tables.frames import label_heading, python_grid
from dspcert.formats.tables.tasks import table_draft
from dspcert.model import Instance


def to_instance(
    data: object, horizon: Amount | None = None, **options: Unpack[TableKeywords]
) -> Instance:
    """An instance from (width, height) pairs, an n × 2 array, or a table with named columns.

    data: a table is a data frame, a structured array, a dict of columns, or a list of dicts or of
        Tasks. A float counts as the decimal that it shows, and NaN as an empty cell. Times may be
        `datetime`, `time` and `timedelta` values.
    horizon: the time available. Windows in clock times make it optional.
    options: the keywords of `load_instance` for tables, such as `time_step` or `base_load`.

    Returns the instance in whole slots and levels, with the numbers as given in its `original`.
    Whatever is rounded, skipped or guessed is reported by an InputWarning. Raises InputError for
    bad data, counting the rows from 0.
    """
    with errors_in_python_terms(), collector_paused():
        grid = python_grid(data, ("width", "height"))
        header = grid.records[0][1]
        settings = _by_label(ReadOptions(horizon=horizon, **options), header)
        find_columns(header, settings.columns)
        reading = build(table_draft(grid, settings), settings)
    notes = [in_python_terms(note) for note in reading.notes]
    return instance_with_warnings(attrs.evolve(reading, notes=tuple(notes)))


def _by_label(settings: ReadOptions, header: Sequence[object]) -> ReadOptions:
    """Where a frame labels its columns with numbers, a number is a label and not a position."""
    named: dict[str, Any] = {
        f"{role}_column": label_heading(column)
        for role, column in settings.columns.items()
        if label_heading(column) in header
    }
    return attrs.evolve(settings, **named)
