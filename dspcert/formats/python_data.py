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
    """Make an instance from (width, height) pairs, an n × 2 array, or a table with named columns.

    data: a table is a data frame, a structured array, a dict of columns, or a list of dicts or of
        Tasks. A float counts as the decimal that it shows, and NaN as an empty cell. Times may be
        `datetime`, `time` and `timedelta` values.
    horizon: the time available. Windows in clock times make it optional.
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

    Returns the instance in whole slots and levels. If there are units or decimals, the numbers as
    given are in `original`. An InputWarning reports what was rounded, skipped or assumed. Raises
    InputError for bad data, counting the rows from 0.

    >>> to_instance([(2, 3), (4, 1)], horizon=7).heights
    (3, 1)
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
