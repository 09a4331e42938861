"""A load that cannot move, from a table of time and level such as a meter exports."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from statistics import median_low
from typing import NamedTuple

from attrs import evolve

from dspcert.formats.clock.moments import (
    DAY,
    Moment,
    date_order,
    instant,
    is_moment,
    midnight,
    moment_of,
    offsets_at,
    origin_seconds,
    wall_clock,
)
from dspcert.formats.files import file_label, naming, read_bytes
from dspcert.formats.limits import MAX_INSTANCE_BYTES
from dspcert.formats.options import ReadOptions
from dspcert.formats.quantities import (
    Quantity,
    converted,
    demand_of,
    duration_of,
    hourly,
    is_energy,
)
from dspcert.formats.tables.columns import demand_unit_of, time_unit_of
from dspcert.formats.tables.grids import Grid, cell_at
from dspcert.formats.tables.meters import MeterColumns, is_meter_header, meter_table
from dspcert.formats.tables.sources import file_grid
from dspcert.model import InputError, Units
from dspcert.model.decimals import Number, simplest
from dspcert.model.units import SECONDS, time_zone

_MOST_DAYS = 400


class BaseLoad(NamedTuple):
    """`steps` are as in `Original.base_load`. `units` are the tasks', with what the meter adds."""

    steps: list[tuple[Number, Number]]
    units: Units
    notes: list[str]
    source: str


class _Stretch(NamedTuple):
    start: Number
    end: Number
    level: Quantity


def read_base_load(
    options: ReadOptions, units: Units, horizon: Number, order: str | None
) -> BaseLoad:
    """`order` is that of the tasks' dates, which serves where the meter's own leave it open."""
    source = options.base_load
    assert source is not None
    with naming("base load" if isinstance(source, Grid) else f"base load {file_label(source)}"):
        if isinstance(source, Grid):
            grid = source
        else:
            data = read_bytes(source, MAX_INSTANCE_BYTES)
            grid = file_grid(data, lambda row: is_meter_header(row, options), options.encoding)
        table, columns = meter_table(grid, options)
        notes: list[str] = []
        if is_moment(cell_at(table.records[0][1], columns.time)):
            if units.time_name is None:
                units = evolve(units, time_name="h")
                notes.append("times without a unit are in hours; if not, give --time-unit")
            stretches, units = _on_clock(table, columns, units, horizon, options, order, notes)
        else:
            stretches, units = _counted(table, columns, units, horizon, options)
        steps, units = _steps(stretches, units, horizon, notes)
    return BaseLoad(steps, units, notes, columns.text(table))


def _levels(table: Grid, columns: MeterColumns, mark: str) -> list[Quantity]:
    unit, levels = demand_unit_of(table.header[columns.level]), []
    for place, cells in table.records:
        with naming(f"{table.place_word} {place}"):
            if (cell := cell_at(cells, columns.level)) is None:
                raise InputError("the level is empty")
            number, own = demand_of(cell, mark)
            levels.append(Quantity(number, own or unit))
    return levels


def _stretches(
    table: Grid, columns: MeterColumns, times: Sequence[Number], levels: Sequence[Quantity]
) -> tuple[list[_Stretch], Number]:
    """Each level lasts until the next time, and the last for the usual interval, also given."""
    rows = sorted(zip(times, [place for place, _ in table.records], levels, strict=True))
    for (time, place, _), (later, other, _) in pairwise(rows):
        if time == later:
            raise InputError(
                f"{table.place_word}s {place} and {other} have the same time; "
                "if the clocks went back there, give --time-zone"
            )
    edges = [time for time, _, _ in rows]
    usual = median_low([b - a for a, b in pairwise(edges)] or [0])
    edges = [edges[0] - usual, *edges] if columns.is_end else [*edges, edges[-1] + usual]
    pairs = zip(pairwise(edges), rows, strict=True)
    return [_Stretch(start, end, level) for (start, end), (_, _, level) in pairs], usual


def _as_power(stretches: Sequence[_Stretch], hour: Number | None, usual: Number) -> list[_Stretch]:
    """A meter may give the energy of each interval."""
    if not any(is_energy(stretch.level.unit) for stretch in stretches):
        return list(stretches)
    if hour is None or not usual:
        raise InputError("its levels are energy, which needs several rows and a --time-unit")
    numbers = [stretch.level.number for stretch in stretches]
    if (
        len(numbers) > 8
        and all(a <= b for a, b in pairwise(numbers))
        and numbers[0] < numbers[1] < numbers[-1]
    ):
        raise InputError(
            "its energy only rises, like a meter's count; give each interval's energy or power"
        )
    powers = []
    for start, end, level in stretches:
        unit = hourly(level.unit or "")
        power = Fraction(converted(level, unit + "h") * hour, min(end - start, usual))
        powers.append(_Stretch(start, end, Quantity(simplest(power), unit)))
    return powers


def _counted(
    table: Grid, columns: MeterColumns, units: Units, horizon: Number, options: ReadOptions
) -> tuple[list[_Stretch], Units]:
    """Numbers count from the start of the horizon, or beside clock times from midnight."""
    own = time_unit_of(table.header[columns.time])
    units = evolve(units, time_name=units.time_name or own)
    mark, times = options.decimal or table.mark([columns.time, columns.level]), []
    for place, cells in table.records:
        with naming(f"{table.place_word} {place}"):
            number, unit = duration_of(cell_at(cells, columns.time), mark)
            times.append(converted(Quantity(number, unit or own), units.time_name))
    stretches, usual = _stretches(table, columns, times, _levels(table, columns, mark))
    hour = units.time_name and converted(Quantity(1, "h"), units.time_name)
    stretches = _as_power(stretches, hour or None, usual)
    if units.origin is not None:
        unit_seconds = SECONDS[units.time_name or "h"]
        daily = [_Stretch(a * unit_seconds, b * unit_seconds, level) for a, b, level in stretches]
        if daily[-1].start > DAY or daily[0].start < 0:
            raise InputError("beside tasks with clock times, its times must be those of one day")
        return _each_day(daily, units, horizon), units
    return [*stretches[:-1], stretches[-1]._replace(end=max(horizon, stretches[-1].end))], units


def _on_clock(
    table: Grid,
    columns: MeterColumns,
    units: Units,
    horizon: Number,
    options: ReadOptions,
    order: str | None,
    notes: list[str],
) -> tuple[list[_Stretch], Units]:
    dates = list(table.cells([columns.time, columns.date]))
    try:
        order = date_order(dates, options.date_order)
    except InputError:
        if order is None:
            raise
    moments: list[Moment] = []
    for place, cells in table.records:
        with naming(f"{table.place_word} {place}"):
            moment = moment_of(cell_at(cells, columns.time), order)
            if moment.day is None and columns.date is not None:
                moment = moment._replace(day=moment_of(cell_at(cells, columns.date), order).day)
            if moments and (moment.day is None) != (moments[0].day is None):
                raise InputError("only some of the times have a date")
            moments.append(moment)
    levels = _levels(table, columns, options.decimal or table.mark([columns.level]))
    if moments[0].day is None:
        times = [moment.second or 0 for moment in moments]
    else:
        times = _instants(table, moments, units)
    stretches, usual = _stretches(table, columns, times, levels)
    stretches = _as_power(stretches, 3600, usual)
    if moments[0].day is not None and not units.is_dated:
        span = stretches[-1].end - stretches[0].start
        if span > DAY + usual:
            raise InputError(
                "it spans more than a day, and the tasks have no dates; "
                "give them dates, or cut it to one day"
            )
        if units.origin is None:  # The tasks' times count from the meter's first.
            units = evolve(units, origin=wall_clock(stretches[0].start).isoformat())
    if moments[0].day is None or not units.is_dated:
        units = evolve(units, origin=units.origin or "00:00:00")
        return _each_day(stretches, units, horizon), units
    origin, unit = origin_seconds(units), SECONDS[units.time_name or "h"]
    placed = [
        _Stretch(Fraction(a - origin, unit), Fraction(b - origin, unit), y) for a, b, y in stretches
    ]
    if placed[0].start > 0 or placed[-1].end < horizon:
        has, needs = (
            " to ".join(map(units.time_text, ends))
            for ends in ((placed[0].start, placed[-1].end), (0, horizon))
        )
        raise InputError(f"it covers {has}, but the plan runs from {needs}")
    gaps = [
        s
        for s in placed
        if (s.end - s.start) * unit > 2 * usual and s.end > 0 and s.start < horizon
    ]
    if gaps:
        until = f"{units.time_text(gaps[0].start)} until {units.time_text(gaps[0].end)}"
        notes.append(f"the base load has no row for a while: its level holds from {until}")
    return placed, units


def _instants(table: Grid, moments: Sequence[Moment], units: Units) -> list[Number]:
    """On the scale of the tasks' origin. A meter shows an hour twice when the clocks go back."""
    zone = None if units.zone is None else time_zone(units.zone)
    is_absolute = units.is_dated and units.moment(0).tzinfo is not None
    times: list[Number] = []
    for (place, _), moment in zip(table.records, moments, strict=True):
        with naming(f"{table.place_word} {place}"):
            shown = midnight(moment.day or (0, 0, 0)) + (moment.second or 0)
            if not units.is_dated:
                times.append(shown)
            elif zone is None and (moment.offset is not None) != is_absolute:
                which = "the tasks' times" if is_absolute else "these times"
                raise InputError(f"only {which} have offsets from UTC; give --time-zone")
            elif (
                zone is not None
                and moment.offset is None
                and len(both := offsets_at(shown, zone)) > 1
            ):
                times.append(shown - both[bool(times) and times[-1] >= shown - both[0]])
            else:
                times.append(instant(moment, zone))
    return times


def _each_day(stretches: Sequence[_Stretch], units: Units, horizon: Number) -> list[_Stretch]:
    """A day's profile in seconds, repeated over the horizon. Its end runs into its start."""
    unit, start = SECONDS[units.time_name or "h"], units.moment(0)
    if horizon * unit > _MOST_DAYS * DAY:
        raise InputError(f"a daily profile is repeated for at most {_MOST_DAYS} days")
    if start.utcoffset() != units.moment(horizon).utcoffset():
        raise InputError("the clocks change during the plan, so the base load needs dates")
    first = stretches[0].start
    day = [stretch for stretch in stretches if stretch.start < first + DAY]
    day[-1] = day[-1]._replace(end=first + DAY)
    shift = (first - (moment_of(start, None).second or 0)) % DAY - DAY - first
    return [
        _Stretch(Fraction(a + shift + k * DAY, unit), Fraction(b + shift + k * DAY, unit), level)
        for k in range(horizon * unit // DAY + 2)
        for a, b, level in day
    ]


def _steps(
    stretches: Sequence[_Stretch], units: Units, horizon: Number, notes: list[str]
) -> tuple[list[tuple[Number, Number]], Units]:
    own = next((stretch.level.unit for stretch in stretches if stretch.level.unit), None)
    if (own is None) != (units.height_name is None):
        notes.append(
            f"took the base load and the tasks to be in the same unit, {own or units.height_name}"
        )
    units = evolve(units, height_name=units.height_name or own)
    steps: list[tuple[Number, Number]] = []
    if stretches[0].start > 0:
        steps.append((0, 0))
        notes.append(
            f"the base load is 0 before its first row, at {units.time_text(stretches[0].start)}"
        )
    for start, end, quantity in stretches:
        if end > 0 and start < horizon:
            level = converted(quantity, units.height_name)
            if not steps or steps[-1][1] != level:
                steps.append((simplest(max(start, 0)), level))
    return steps, units
