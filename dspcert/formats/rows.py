"""What every reader produces, and the one way from there to an instance in whole units."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from math import lcm
from typing import NamedTuple

from attrs import field, frozen

from dspcert.formats.limits import TOO_LARGE, TOO_MANY_DIGITS, require_task_count
from dspcert.formats.options import ReadOptions
from dspcert.formats.text import counted, quote
from dspcert.model import InputError, Instance, Task
from dspcert.model.decimals import Number, number_text, unit_text

_SHOWN = 5


class Row(NamedTuple):
    """A task, or several copies of one, in the file's own units."""

    place: int
    width: Number
    height: Number
    name: str | None = None
    copies: Number = 1
    release: Number | None = None
    deadline: Number | None = None


class BadRow(NamedTuple):
    place: int
    reason: str


@frozen
class Draft:
    """A file's content. `place_word` is what its places are called, such as "line"."""

    format: str
    place_word: str
    horizon: Number | None
    rows: Sequence[Row | BadRow]
    notes: tuple[str, ...] = ()


@frozen
class Reading:
    """An instance, with what it takes to speak of it in the terms of its file.

    A slot lasts `time_step` and a level is `height_unit`, in the file's units. `notes` report
    whatever was rounded, skipped, ignored or guessed.
    """

    instance: Instance = field(repr=False)
    format: str
    time_step: Number = 1
    height_unit: Number = 1
    notes: tuple[str, ...] = ()


def build(draft: Draft, options: ReadOptions) -> Reading:
    """Scale the rows. Rounding only makes tasks harder, so a schedule fits the real ones too."""
    step, unit = options.time_step or 1, options.height_unit or 1
    rows = [row for row in draft.rows if isinstance(row, Row)]
    bad = [row for row in draft.rows if isinstance(row, BadRow)]
    if options.swap_axes:
        rows = [row._replace(width=row.height, height=row.width) for row in rows]
    require_task_count(sum([max(int(row.copies), 0) for row in rows]))
    horizon, notes = _horizon(draft, options)
    _require_units(rows, draft.place_word, options)

    tasks: list[Task] = []
    rounded: Counter[str] = Counter()
    for row in rows:
        task = Task(
            _up(row.width, step),
            _up(row.height, unit),
            row.name,
            None if row.release is None else _up(row.release, step),
            None if row.deadline is None else row.deadline // step,
        )
        if fault := _fault(row, task, horizon, step):
            bad.append(
                BadRow(row.place, fault + ("" if row.name is None else f" ({quote(row.name)})"))
            )
            continue
        tasks += [task] * int(row.copies)
        if options.time_step or options.height_unit:
            rounded.update(_roundings(row, step, unit))

    notes += _bad_rows(sorted(bad), len(draft.rows), draft.place_word, options)
    for role, way, size in (
        ("width", "up", step),
        ("height", "up", unit),
        ("release", "up", step),
        ("deadline", "down", step),
    ):
        if rounded[role]:
            how_many = counted(rounded[role], role)
            notes.append(f"rounded {how_many} {way} to a multiple of {unit_text(size)}")
    return Reading(Instance(horizon, tasks), draft.format, step, unit, (*draft.notes, *notes))


def _up(value: Number, unit: Number) -> int:
    return -(-value // unit)


def _roundings(row: Row, step: Number, unit: Number) -> list[str]:
    values = (
        ("width", row.width, step),
        ("height", row.height, unit),
        ("release", row.release, step),
        ("deadline", row.deadline, step),
    )
    return [role for role, value, size in values if value and value % size]


def _horizon(draft: Draft, options: ReadOptions) -> tuple[int, list[str]]:
    """The number of slots, and notes on it."""
    length = draft.horizon if options.horizon is None else options.horizon
    if length is None:
        raise InputError("the input has no horizon; give --horizon, in the unit of the widths")
    step, notes = options.time_step or 1, []
    slots = length // step
    if length % step and options.time_step is None:
        raise InputError(f"the horizon {number_text(length)} is not whole; give --time-step")
    if slots < 1:
        raise InputError(
            f"the horizon must be at least {unit_text(step)}, got {number_text(length)}"
        )
    if slots >= TOO_LARGE:
        raise InputError(f"the horizon {TOO_MANY_DIGITS}")
    if draft.horizon not in (None, length):
        notes.append(f"the horizon {number_text(length)} replaces the file's {draft.horizon}")
    if length % step:
        notes.append(f"rounded the horizon down to {number_text(slots * step)}")
    return slots, notes


def _require_units(rows: Sequence[Row], place_word: str, options: ReadOptions) -> None:
    """Nothing is rounded to a unit that the user has not chosen."""
    faults = []
    for option, unit, roles in (
        ("--time-step", options.time_step, ("width", "release", "deadline")),
        ("--height-unit", options.height_unit, ("height",)),
    ):
        if unit is not None:
            continue
        decimals = [
            (row.place, role, value)
            for role in roles
            for row in rows
            if (value := getattr(row, role)) and value.denominator > 1 and value > 0
        ]
        if decimals:
            place, role, value = min(decimals)
            exact = Fraction(1, lcm(*{value.denominator for _, _, value in decimals}))
            faults.append(
                f"{place_word} {place}: {role} {number_text(value)} is not whole; give {option} "
                f"({unit_text(exact)} keeps every value exact, a coarser one rounds up)"
            )
    if faults:
        raise InputError("\n  ".join(faults))


def _fault(row: Row, task: Task, horizon: int, step: Number) -> str | None:
    """What the model would refuse, in the file's units."""
    if row.copies < 0 or row.copies.denominator > 1:
        return f"copies must be a whole number of at least 0, got {number_text(row.copies)}"
    if row.width <= 0:
        return f"width must be above 0, got {number_text(row.width)}"
    if row.height < 0:
        return f"height must be at least 0, got {number_text(row.height)}"
    if task.height >= TOO_LARGE:
        return f"height {TOO_MANY_DIGITS}"
    if task.width > horizon:
        return f"width {number_text(row.width)} exceeds the horizon {number_text(horizon * step)}"
    if row.release is not None and row.release < 0:
        return f"release must be at least 0, got {number_text(row.release)}"
    first, end = task.release or 0, horizon if task.deadline is None else task.deadline
    if end > horizon:
        deadline, limit = number_text(row.deadline or 0), number_text(horizon * step)
        return f"deadline {deadline} lies past the horizon {limit}"
    if end - first < task.width:
        window = f"[{number_text(first * step)}, {number_text(end * step)})"
        fault = f"its window {window} is shorter than its width {number_text(task.width * step)}"
        return fault + ", after rounding to the time step" * bool(
            _roundings(row, step, row.height or 1)
        )
    return None


def _bad_rows(bad: list[BadRow], total: int, place_word: str, options: ReadOptions) -> list[str]:
    """Refuse the bad rows, or give the note that they were skipped."""
    if not bad:
        return []
    if options.skip_bad_rows and len(bad) < total:
        places = ", ".join(str(row.place) for row in bad[:_SHOWN]) + ", ..." * (len(bad) > _SHOWN)
        where = f"{place_word}{'s' * (len(bad) > 1)} {places}"
        return [f"skipped {counted(len(bad), 'bad row')} of {total:,}: {where}"]
    lines = [f"{place_word} {row.place}: {row.reason}" for row in bad[:_SHOWN]]
    if len(bad) > _SHOWN:
        lines.append(f"and {len(bad) - _SHOWN:,} more")
    if len(bad) < total:
        lines.append(f"give --skip-bad-rows to leave out {counted(len(bad), 'row')} of {total:,}")
    raise InputError("\n  ".join(lines))
