"""Tables with clock times: picking a period, and counting the windows from an origin."""

from collections.abc import Sequence
from fractions import Fraction

from attrs import evolve

from dspcert.formats.clock.changes import clock_change_notes
from dspcert.formats.clock.moments import DAY, midnight
from dspcert.formats.clock.timeline import (
    Stay,
    Timeline,
    daily_timeline,
    dated_timeline,
    on_first_round,
    origin_text,
    span_of,
)
from dspcert.formats.clock.windows import Clock, period_of
from dspcert.formats.drafts import BadRow, Draft, Row
from dspcert.formats.options import MONTH_FIRST, ReadOptions, in_unit
from dspcert.formats.tables.columns import time_unit_of
from dspcert.formats.tables.grids import Grid, places_text
from dspcert.formats.tables.sizes import SizeReader
from dspcert.formats.text import counted
from dspcert.model import InputError
from dspcert.model.decimals import Number, simplest
from dspcert.model.units import SECONDS

_MOST_SLACK = 180
"""Seconds by which a rounded duration may exceed its window, beside the precision of the clock."""

_WEEK_IN_HOURS = 168


def rows_in_period(table: Grid, clock: Clock, options: ReadOptions) -> tuple[Grid, str]:
    """The rows that arrive in the period, with those that may, and a note."""
    if not clock.is_dated:
        raise InputError("a period needs dates, and the table's times have none")
    period = period_of(options, clock.order)
    arrivals = [clock.shown_at(cells) for _, cells in table.records]
    pairs = zip(table.records, arrivals, strict=True)
    records = [record for record, shown in pairs if shown is None or period.holds(shown)]
    known = [shown for shown in arrivals if shown is not None]
    if not any(map(period.holds, known)):
        days = ["{:04}-{:02}-{:02}".format(*pick(known)[0]) for pick in (min, max) if known]
        raise InputError(f"no row arrives {period.text}; the table runs from {' to '.join(days)}")
    note = f"took the {counted(len(records), 'row')} of {len(arrivals):,} that arrive {period.text}"
    return evolve(table, records=records), note


def is_long_log(table: Grid, clock: Clock, options: ReadOptions) -> bool:
    """Whether a horizon of a day or so was given for the arrivals of many weeks."""
    if not clock.is_dated or options.horizon is None or options.has_period:
        return False
    days = [shown[0] for _, cells in table.records if (shown := clock.shown_at(cells))]
    months = [12 * year + month for year, month, _ in days]
    span = (max(months, default=0) - min(months, default=0) - 1) * 30 * DAY
    unit = options.horizon.unit or time_unit_of(table.header[clock.columns.get("width", 0)]) or "h"
    return span > max(7 * options.horizon.number * SECONDS[unit], 30 * DAY)


def placed_draft(
    draft: Draft, table: Grid, clock: Clock, reader: SizeReader, options: ReadOptions
) -> Draft:
    """The draft with its windows, its origin and its horizon."""
    unit, notes = SECONDS[reader.time_name or "h"], list(draft.notes)
    cells_at = dict(table.records)
    bad = [row for row in draft.rows if isinstance(row, BadRow)]
    placed: list[tuple[Row, Stay]] = []
    filled = []
    for row in draft.rows:
        if isinstance(row, Row):
            try:
                stay = _stay(row, cells_at[row.place], clock, reader, unit)
            except InputError as error:
                bad.append(BadRow(row.place, str(error)))
                continue
            filled += [row.place] * (stay.length != row.width * unit)
            placed.append((row, stay))
    if filled:
        notes.append(
            f"in {counted(len(filled), 'row')} the duration fills the stay, to the precision "
            f"of the file, and is a fixed load: {places_text(draft.place_word, filled)}"
        )
    if clock.is_dated and not clock.has_times and "deadline" in clock.columns:
        notes.append("a task may still run on its due date")
    # A faulty row must not stretch the horizon.
    sound = [(row, stay) for row, stay in placed if 0 < stay.length <= stay.end - stay.first]
    sound = sound or [(row, stay._replace(length=0)) for row, stay in placed]
    if not sound:
        return evolve(draft, rows=bad, horizon=1, is_placed=True)
    stays = [stay for _, stay in sound]
    offset = None
    if clock.is_dated and clock.offset is not None and clock.zone is None:
        offset = clock.offset_of(
            cells_at[min(sound, key=lambda pair: (not pair[1].has_window, pair[1].first))[0].place]
        )
    timeline = _timeline(
        stays, clock, _horizon(stays, clock, reader, options, notes), offset, options
    )
    if clock.is_dated and clock.has_times and clock.offset is None and clock.zone is None:
        is_american = clock.order == MONTH_FIRST
        spans = [(stay.first, stay.end) for stay in stays if stay.has_window]
        notes += clock_change_notes(spans, is_american=is_american)

    def counted_from(time: Number | None, origin: Number = 0) -> Number | None:
        return None if time is None else simplest(Fraction(time - origin, unit))

    rows: list[Row | BadRow] = []
    for row, stay in placed:
        origin = timeline.origin
        if not clock.is_dated:
            stay, origin = on_first_round(stay, origin), 0
        release, deadline = counted_from(stay.release, origin), counted_from(stay.deadline, origin)
        if release is not None and release < 0:  # Only a faulty row begins before the origin.
            bad.append(
                BadRow(row.place, "its window is shorter than its width, or that is below 0")
            )
            continue
        rows.append(
            row._replace(width=counted_from(stay.length) or 0, release=release, deadline=deadline)
        )
    zone = clock.zone_name if clock.has_times else None
    units = evolve(
        draft.units,
        origin=origin_text(timeline.origin, offset, zone, is_dated=clock.is_dated),
        zone=zone,
    )
    assert draft.table is not None
    return evolve(
        draft,
        rows=[*rows, *bad],
        horizon=counted_from(max(timeline.length, 1)),
        is_placed=True,
        units=units,
        notes=(*notes, *timeline.notes),
        table=evolve(draft.table, notation=clock.notation, date_order=clock.order),
    )


def _stay(
    row: Row, cells: Sequence[object], clock: Clock, reader: SizeReader, unit: Number
) -> Stay:
    length = row.width * unit
    release, latest_start, deadline = clock.window(cells)
    if release is not None and deadline is not None and 0 < deadline - release < length:
        slack = min(reader.sizes(cells, with_slack=True).slack * unit, _MOST_SLACK)
        if length <= deadline - release + slack + (1 if clock.has_seconds else 60):
            length = deadline - release
    elif release is not None and release == deadline and length <= 60 and not clock.has_seconds:
        deadline += length  # It came and went within one minute.
    if length > 3_000_000 * DAY:
        raise InputError("its duration is longer than the calendar")
    if latest_start is not None and (deadline is None or latest_start + length < deadline):
        deadline = latest_start + length
    return Stay(length, release, deadline)


def _horizon(
    stays: Sequence[Stay], clock: Clock, reader: SizeReader, options: ReadOptions, notes: list[str]
) -> Number | None:
    """The option in seconds. A bare number is in the unit of the widths, unless that is absurd."""
    if options.horizon is None:
        return None
    name = reader.time_name or "h"
    length = in_unit(options.horizon, name, "--horizon") * SECONDS[name]
    number, unit = options.horizon
    if (
        unit is None
        and number <= _WEEK_IN_HOURS
        and length < span_of(stays, is_dated=clock.is_dated)
        and SECONDS[name] < 3600
    ):
        notes.append("took --horizon to be in hours")
        return number * 3600
    return length


def _timeline(
    stays: Sequence[Stay],
    clock: Clock,
    horizon: Number | None,
    offset: int | None,
    options: ReadOptions,
) -> Timeline:
    has_base_load = options.base_load is not None
    if not clock.is_dated:
        return daily_timeline(stays, horizon, is_whole_day=has_base_load)
    first, end = (
        side and clock.from_shown(midnight(side[0]) + side[1], offset)
        for side in period_of(options, clock.order)[:2]
    )
    shift = offset or 0
    if clock.zone is not None:
        shift = (
            int(stays[0].first - clock.from_shown(stays[0].first, None))
            if stays[0].has_window
            else 0
        )
    return dated_timeline(stays, horizon, (first, end), shift, is_tight=has_base_load)
