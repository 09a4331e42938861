"""The one way from a reader's rows to an instance in whole slots and levels."""

from collections.abc import Sequence
from typing import Any, TypeVar

from attrs import evolve

from dspcert.formats.drafts import BadRow, Draft, Reading, Row
from dspcert.formats.limits import TOO_LARGE, TOO_MANY_DIGITS, require_task_count
from dspcert.formats.options import ReadOptions, in_unit
from dspcert.formats.quantities import Quantity, converted
from dspcert.formats.resolution import choose_height_unit, choose_time_step
from dspcert.formats.text import counted, quote
from dspcert.model import InputError, Instance, Original, Size, Task, Units
from dspcert.model.decimals import Number, number_text, unit_text
from dspcert.model.original import steps_down, steps_up
from dspcert.model.rounding import is_fixed_by_rounding, rounded

_SHOWN = 5
_SERIAL_DATES = 30_000
"""A spreadsheet counts the days since 1900, so its dates are numbers above this."""

Item = TypeVar("Item")


def build(draft: Draft, options: ReadOptions) -> Reading:
    """Round the rows. That only makes tasks harder, so a schedule fits the real ones too."""
    units = _named_units(draft, options)
    horizon, notes = _horizon(draft, options, units)
    rows, skipped = _good_rows(draft, options, horizon, units)
    base_load = [step for step in draft.base_load if step[0] < horizon]
    source = draft.source
    if options.base_load is not None:
        from dspcert.formats.tables.base_load import read_base_load

        base = read_base_load(
            options, units, horizon, draft.table.date_order if draft.table else None
        )
        base_load, units, source = (
            base.steps,
            base.units,
            "; ".join(filter(None, [source, base.source])),
        )
        notes += base.notes
    units, chosen = _with_sizes(units, rows, horizon, base_load, options)
    notes += skipped + chosen
    copies = [row for row in rows for _ in range(int(row.copies))]
    if not copies and draft.format != "python":
        notes.append("there are no tasks")
    if (
        units == Units()
        and not base_load
        and _are_whole(rows, horizon)
        and not _names_guessed(draft)
    ):
        whole: Sequence[Any] = rows
        tasks = [Task(row.width, row.height, row.name, row.release, row.deadline) for row in whole]
        instance = Instance(int(horizon), _repeated(tasks, rows))
    else:
        sizes = [Size(row.width, row.height, row.release, row.deadline) for row in rows]
        original = Original(horizon, _repeated(sizes, rows), units, base_load)
        instance = rounded(original, [row.name for row in copies])
        _require_short(instance)
        notes += _roundings(original, sizes, options)
    return Reading(
        instance,
        draft.format,
        units.time_step,
        units.height_unit,
        (*draft.notes, *notes),
        source,
        draft.table,
        [row.place for row in copies],
    )


def _repeated(items: Sequence[Item], rows: Sequence[Row]) -> list[Item]:
    return [item for item, row in zip(items, rows, strict=True) for _ in range(int(row.copies))]


def _names_guessed(draft: Draft) -> bool:
    """Such an instance keeps its original, so that a result without those names can match it."""
    if draft.table is None or "name" not in draft.table.columns:
        return False
    from dspcert.formats.tables.columns import usual_rank

    return usual_rank(draft.table.grid.header[draft.table.columns["name"]], "name") is None


def _are_whole(rows: Sequence[Row], horizon: Number) -> bool:
    numbers = (n for row in rows for n in (row.width, row.height, row.release, row.deadline))
    return horizon.denominator == 1 and all(n is None or type(n) is int for n in numbers)


def _named_units(draft: Draft, options: ReadOptions) -> Units:
    if options.has_period and not draft.is_placed:
        raise InputError(
            "a period needs a table with dates in its windows; name their columns with "
            "--release-column and --deadline-column"
        )
    if options.swap_axes and draft.units.origin is not None:
        raise InputError("--swap-axes cannot apply to clock times")
    units = Units() if options.swap_axes else draft.units
    return evolve(units, time_name=units.time_name or options.time_unit)


def _horizon(draft: Draft, options: ReadOptions, units: Units) -> tuple[Number, list[str]]:
    length, notes = draft.horizon, []
    if options.horizon is not None and not draft.is_placed:
        length = in_unit(options.horizon, units.time_name, "--horizon")
        if draft.horizon is not None and draft.horizon != length:
            replaced = number_text(draft.horizon)
            notes.append(f"the horizon {number_text(length)} replaces the file's {replaced}")
    if length is None and not any(isinstance(row, Row) for row in draft.rows):
        bad = [row for row in draft.rows if isinstance(row, BadRow)]
        _bad_rows(bad, len(bad), draft.place_word, options)
    if length is None:
        unit = (
            "the unit of the widths" if units.time_name is None else f"{units.time_name}, or as 24h"
        )
        if not draft.rows:
            raise InputError("there are no tasks, and no --horizon")
        is_late = any(
            isinstance(row, Row) and (row.release or 0) > _SERIAL_DATES for row in draft.rows
        )
        advice = "; if its windows are dates saved as numbers, format them as dates" * is_late
        raise InputError(f"the input has no horizon; give --horizon, in {unit}{advice}")
    if length <= 0:
        raise InputError(f"the horizon must be at least 1, got {number_text(length)}")
    return length, notes


def _good_rows(
    draft: Draft, options: ReadOptions, horizon: Number, units: Units
) -> tuple[list[Row], list[str]]:
    """The rows that are tasks. The others are refused, or else skipped with a note."""
    step = options.time_step and in_unit(options.time_step, units.time_name, "--time-step")
    rows, bad = [], []
    for row in draft.rows:
        if isinstance(row, BadRow):
            bad.append(row)
            continue
        if options.swap_axes:
            row = row._replace(width=row.height, height=row.width)
        if (
            step
            and row.deadline
            and row.deadline > horizon
            and row.deadline // step == horizon // step
        ):
            row = row._replace(deadline=horizon)
        if fault := _fault(row, horizon, units):
            name = "" if row.name is None else f" ({quote(row.name)})"
            bad.append(BadRow(row.place, fault + name + _advice(row, horizon, units)))
        elif row.copies:
            rows.append(row)
    require_task_count(sum([int(row.copies) for row in rows]))
    return rows, _bad_rows(sorted(bad), len(draft.rows), draft.place_word, options)


def _fault(row: Row, horizon: Number, units: Units) -> str | None:
    """What the model would refuse, in the file's units."""
    length, time = units.duration_text, units.time_text
    if row.copies < 0 or row.copies.denominator > 1:
        return f"copies must be a whole number of at least 0, got {number_text(row.copies)}"
    if row.width <= 0:
        return f"width must be above 0, got {number_text(row.width)}"
    if row.height < 0:
        return f"height must be at least 0, got {number_text(row.height)}"
    first, end = row.release or 0, horizon if row.deadline is None else row.deadline
    if row.width > horizon and (units.origin is None or row.deadline is None):
        return f"width {length(row.width)} exceeds the horizon {length(horizon)}"
    if first < 0:
        return f"release must be at least 0, got {number_text(first)}"
    if end < first:
        return f"its window [{time(first)}, {time(end)}) ends before it begins"
    # On a clock, a window that is too short has had no say in the horizon.
    if end > horizon and (units.origin is None or end - first >= row.width):
        return f"deadline {time(end)} lies past the horizon {time(horizon)}"
    if end - first < row.width:
        return (
            f"its window [{time(first)}, {time(end)}) is shorter than its width {length(row.width)}"
        )
    return None


def _advice(row: Row, horizon: Number, units: Units) -> str:
    if row.release is None or row.deadline is None or row.width <= 0:
        return ""
    if units.origin is not None:
        if (
            units.time_name == "h"
            and 2 * (window := row.deadline - row.release) < row.width <= 60 * window
        ):
            return "; if durations are in minutes, give --time-unit min"
        return "; leave out --horizon, or pick a --day" * (
            units.is_dated and row.deadline > horizon and row.deadline - row.release >= row.width
        )
    day = 24 if units.time_name is None else converted(Quantity(24, "h"), units.time_name)
    if not 0 <= row.deadline < row.release <= day:
        return ""
    first, end = number_text(row.release), number_text(row.deadline + day)
    return (
        f"; if it crosses midnight, write {first} to {end} and give a --horizon of at least {end}, "
        "or write clock times such as 22:00"
    )


def _bad_rows(bad: list[BadRow], total: int, place_word: str, options: ReadOptions) -> list[str]:
    """Refuse the bad rows, or give the note that they were skipped."""
    if not bad:
        return []
    if options.skip_bad_rows and len(bad) < total:
        from dspcert.formats.tables.grids import places_text

        where = places_text(place_word, [row.place for row in bad])
        return [f"skipped {counted(len(bad), 'bad row')} of {total:,}: {where}"]
    lines = [f"{place_word} {row.place}: {row.reason}" for row in bad[:_SHOWN]]
    if len(bad) > _SHOWN:
        lines.append(f"and {len(bad) - _SHOWN:,} more")
    if len(bad) < total:
        lines.append(f"give --skip-bad-rows to leave out {counted(len(bad), 'row')} of {total:,}")
    raise InputError("\n  ".join(lines))


def _with_sizes(
    units: Units,
    rows: Sequence[Row],
    horizon: Number,
    base_load: Sequence[tuple[Number, Number]],
    options: ReadOptions,
) -> tuple[Units, list[str]]:
    """The units with a slot and a level, and a note on those that the user has not chosen."""
    chosen = []
    if options.time_step is not None:
        step = in_unit(options.time_step, units.time_name, "--time-step")
        if horizon < step:
            least, given = unit_text(step), number_text(horizon)
            raise InputError(f"the horizon must be at least {least}, got {given}")
    else:
        widths = [row.width for row in rows]
        windows = [time for row in rows for time in (row.release, row.deadline) if time]
        times = [horizon, *windows, *[time for time, _ in base_load]]
        if (step := choose_time_step(times, widths, units)) != 1:
            chosen.append(f"slots of {units.duration_text(step)} (--time-step {unit_text(step)})")
    if options.height_unit is not None:
        unit = in_unit(options.height_unit, units.height_name, "--height-unit")
    else:
        unit = choose_height_unit([row.height for row in rows] + [level for _, level in base_load])
        if unit != 1:
            chosen.append(f"levels of {units.demand_text(unit)} (--height-unit {unit_text(unit)})")
    notes = [f"chose {' and '.join(chosen)}"] * bool(chosen)
    return evolve(units, time_step=step, height_unit=unit), notes


def _require_short(instance: Instance) -> None:
    if instance.horizon >= TOO_LARGE:
        raise InputError(f"the horizon {TOO_MANY_DIGITS}")
    if max(instance.heights, default=0) >= TOO_LARGE:
        raise InputError(f"a height {TOO_MANY_DIGITS}")


def _roundings(original: Original, sizes: Sequence[Size], options: ReadOptions) -> list[str]:
    """Notes on what was rounded. `sizes` has each row once."""
    if original.is_exact:
        return []
    units, notes = original.units, []
    step, unit = units.time_step, units.height_unit
    # An option is quoted as it was given.
    slot = unit_text(step) if options.time_step == Quantity(step) else units.duration_text(step)
    level = unit_text(unit) if options.height_unit == Quantity(unit) else units.demand_text(unit)
    if rest := original.horizon % step:
        notes.append(f"rounded the horizon down to {units.duration_text(original.horizon - rest)}")
    free = [size for size in sizes if not is_fixed_by_rounding(original, size)]
    for role, way, values, size, text in (
        ("width", "up", [size.width for size in free], step, slot),
        ("height", "up", [size.height for size in sizes], unit, level),
        ("release", "up", [size.release for size in free], step, slot),
        ("deadline", "down", [size.deadline for size in free], step, slot),
        ("base load level", "up", [level for _, level in original.base_load], unit, level),
    ):
        if count := sum(
            1 for value in values if value and steps_up(value, size) > steps_down(value, size)
        ):
            notes.append(f"rounded {counted(count, role)} {way} to a multiple of {text}")
    if fixed := len(sizes) - len(free):
        notes.append(
            f"kept {counted(fixed, 'task')} with no whole slot to spare as a fixed load "
            "on every slot touched"
        )
    if any(time % step for time, _ in original.base_load):
        notes.append("each slot has the highest base load that falls in it")
    return notes
