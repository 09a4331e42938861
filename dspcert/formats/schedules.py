"""Schedules as CSV for people, and the starts of schedules made elsewhere."""

from collections import defaultdict, deque
from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

from dspcert.certificate import Result
from dspcert.formats import limits
from dspcert.formats.codec import describe
from dspcert.formats.columns import headings_text, split_heading
from dspcert.formats.delimited import HEADER_WITHIN, Record, cell_text, csv_bytes, split_table
from dspcert.formats.documents import collector_paused, parse_json, result_from_document
from dspcert.formats.files import FilePath, file_label, naming, read_bytes, write_atomically
from dspcert.formats.loading import JSON_START
from dspcert.formats.numerals import (
    Number,
    decimal_mark,
    exact_number,
    looks_numeric,
    number_text,
)
from dspcert.formats.options import Amount, ReadOptions, errors_in_python_terms
from dspcert.formats.tables import cell_at, table_mark
from dspcert.formats.text import decode_text, quote, split_lines, spreadsheet_text
from dspcert.model import CheckError, InputError, Instance
from dspcert.model.decimals import decimal_places

_HEADER = ("task", "name", "start", "end", "width", "height")
_START_HEADINGS = ("start", "starts", "start time", "begin")


def save_schedule(
    result: Result, path: FilePath, *, time_step: Amount = 1, height_unit: Amount = 1
) -> None:
    """Write a CSV row for each task, with times and heights multiplied by the units."""
    with errors_in_python_terms():
        units = ReadOptions(time_step=time_step, height_unit=height_unit)
    rows = _schedule_rows(result, units.time_step or 1, units.height_unit or 1)
    write_atomically(path, csv_bytes(rows))


def _schedule_rows(result: Result, step: Number, unit: Number) -> Iterator[Sequence[object]]:
    yield _HEADER
    for index, (task, start) in enumerate(zip(result.instance.tasks, result.starts, strict=True)):
        amounts = start * step, (start + task.width) * step, task.width * step, task.height * unit
        yield index, spreadsheet_text(task.name or ""), *map(number_text, amounts)


def load_starts(
    path: FilePath, instance: Instance, *, time_step: Amount = 1, decimal: str | None = None
) -> tuple[int, ...]:
    """The start slots, in the order of the tasks, from a list or a table with a start column.

    The file's times are divided by `time_step`. Whether the starts are allowed is for `certify`.
    """
    with errors_in_python_terms():
        return read_starts(path, instance, ReadOptions(time_step=time_step, decimal=decimal))


def read_starts(path: FilePath, instance: Instance, options: ReadOptions) -> tuple[int, ...]:
    claims = read_claims(path, instance, options)
    return claims.starts if isinstance(claims, Result) else claims


def read_claims(
    path: FilePath, instance: Instance | None, options: ReadOptions
) -> Result | tuple[int, ...]:
    """A result, not yet checked, or else bare starts for `instance`."""
    with naming(file_label(path)), collector_paused():
        text, _ = decode_text(read_bytes(path, limits.MAX_RESULT_BYTES), options.encoding)
        if JSON_START.match(text) or not text.strip():
            document = parse_json(text)
            del text
            # A result that has lost some of its keys must not pass as a bare schedule.
            is_bare = isinstance(document, list) or (
                isinstance(document, dict) and document.keys() == {"starts"}
            )
            if not is_bare:
                return result_from_document(document)
            if instance is not None:
                return _json_starts(document, options.time_step or 1)
        elif instance is not None:
            return _text_starts(text, instance, options)
        raise InputError("this is not a result in JSON; if it holds starts, give --instance too")


def listed_starts(line: str, step: Number) -> tuple[int, ...] | None:
    """The starts in a line such as "0, 2, 5", or None if it is not one."""
    words = line.replace(",", " ").replace(";", " ").split()
    if "\n" in line or "\r" in line or not all(map(looks_numeric, words)):
        return None
    return tuple(_slot(word, ".", step, f"start {index}") for index, word in enumerate(words))


def _text_starts(text: str, instance: Instance, options: ReadOptions) -> tuple[int, ...]:
    step = options.time_step or 1
    if (starts := listed_starts(text.strip(), step)) is not None:
        return starts
    lines = split_lines(text)
    listed = [(f"line {n}", line.strip()) for n, line in enumerate(lines, 1) if line.strip()]
    if all(looks_numeric(cell) for _, cell in listed):
        mark = options.decimal or decimal_mark(p for p in listed if "." in p[1] or "," in p[1])
        return tuple(_slot(cell, mark, step, place) for place, cell in listed)
    return _table_starts(lines, instance, options)


def _json_starts(document: Any, step: Number) -> tuple[int, ...]:
    values = document.get("starts") if isinstance(document, dict) else document
    if not isinstance(values, list):
        raise InputError('expected a list of starts, or an object with one under "starts"')
    for index, value in enumerate(values):
        if type(value) not in (int, Decimal):
            raise InputError(f"starts[{index}]: expected a number, got {describe(value)}")
    return tuple(_slot(value, ".", step, f"starts[{i}]") for i, value in enumerate(values))


def _slot(cell: object, mark: str, step: Number, place: str) -> int:
    if cell is None:
        raise CheckError(f"{place}: the start is empty")
    with naming(place):
        time = exact_number(cell, mark)
    slot, rest = divmod(time, step)
    if not rest:
        return slot
    # The multiples of a step such as 1/60 have no exact decimals.
    nearest = round(Fraction(time, step))
    if decimal_places(step) is None and abs(Fraction(time, step) - nearest) * 10**6 < 1:
        return nearest
    raise InputError(
        f"{place}: the start {number_text(time)} is not a multiple of the time step "
        f"{number_text(step)}; give a --time-step that divides it"
    )


def _column(header: Sequence[object], headings: Sequence[str]) -> int | None:
    bare = [split_heading(heading)[0] for heading in header]
    found = next((heading for heading in headings if heading in bare), None)
    if found is not None and bare.count(found) > 1:
        raise InputError(f"there are two columns named {found!r}")
    return None if found is None else bare.index(found)


def _is_header(cells: Sequence[object]) -> bool:
    return any(split_heading(cell)[0] in _START_HEADINGS for cell in cells)


def _table_starts(lines: list[str], instance: Instance, options: ReadOptions) -> tuple[int, ...]:
    records = split_table(lines, _is_header)
    at = next(
        (i for i, (_, cells) in enumerate(records[:HEADER_WITHIN]) if _is_header(cells)), None
    )
    if at is None:
        found = headings_text(records[0][1]) if records else "nothing"
        raise InputError(f"expected a list of starts or a column named start, found {found}")
    header, body = records[at][1], records[at + 1 :]
    for line, cells in body:
        if any(cell is not None for cell in cells[len(header) :]):
            raise InputError(f"line {line}: {len(cells)} cells under a header of {len(header)}")
    column = _column(header, _START_HEADINGS) or 0
    is_ours = lines[0] == ",".join(_HEADER) and not any(
        "," in str(cell_at(cells, column)) for _, cells in body
    )
    mark = options.decimal or ("." if is_ours else _mark(body, header, column))
    starts: dict[int, int] = {}
    for (line, cells), task in zip(body, _tasks_of_rows(header, body, instance), strict=True):
        if task in starts:
            raise CheckError(f"line {line}: {instance.label(task)} has a second start")
        starts[task] = _slot(cell_at(cells, column), mark, options.time_step or 1, f"line {line}")
    for task in range(len(instance.tasks)):
        if task not in starts:
            raise CheckError(f"{instance.label(task)} has no start")
    return tuple(starts[task] for task in sorted(starts))


def _mark(body: Sequence[Record], header: Sequence[object], column: int) -> str:
    others = [_column(header, [heading]) for heading in ("end", "width", "height")]
    return table_mark(body, [column, *[index for index in others if index is not None]], "line")


def _name_key(name: object) -> str:
    """A name, whether or not it went through a spreadsheet."""
    text = str(name or "")
    if not text or text.isalnum():
        return text
    text = spreadsheet_text(text).replace("'", "")
    return " ".join(filter(None, map(cell_text, text.split())))


def _tasks_of_rows(
    header: Sequence[object], body: Sequence[Record], instance: Instance
) -> list[int]:
    """Rows find their tasks by number, else by name, else by their order."""
    count, names = len(instance.tasks), [_name_key(task.name) for task in instance.tasks]
    id_column = _column(header, ("task", "index", "job", "id"))
    name_column = _column(header, ("name", "task name", "job name", "label"))
    if id_column is not None:
        ids = [_name_key(cell_at(cells, id_column)) for _, cells in body]
        if name_column is None and set(ids) <= set(names):
            name_column = id_column
        elif all(text.isdecimal() and len(text) < 10 for text in ids) and (
            name_column is None or not any(names) or max(map(int, ids), default=0) <= count
        ):
            numbers = [int(text) for text in ids]
            first = 1 if count in numbers and 0 not in numbers else 0
            return [
                _numbered(number - first, record, name_column, names)
                for number, record in zip(numbers, body, strict=True)
            ]
        elif name_column is None:
            name_column = id_column
    if name_column is None or not any(names):
        if len(body) != count:
            raise CheckError(f"{len(body)} starts for {count} tasks")
        return list(range(count))
    waiting: defaultdict[str, deque[int]] = defaultdict(deque)
    for task, name in enumerate(names):
        waiting[name].append(task)
    tasks = []
    for line, cells in body:
        name = _name_key(cell_at(cells, name_column))
        if not waiting[name]:
            raise CheckError(
                f"line {line}: no {'further ' * (name in names)}task is named {quote(name)}"
            )
        tasks.append(waiting[name].popleft())
    return tasks


def _numbered(task: int, record: Record, name_column: int | None, names: Sequence[str]) -> int:
    line, cells = record
    if task >= len(names):
        raise CheckError(f"line {line}: there is no task {task} among {len(names)}")
    name = _name_key(cell_at(cells, name_column))
    if name and names[task] and name != names[task]:
        raise CheckError(
            f"line {line}: task {task} is named {quote(names[task])}, not {quote(name)}"
        )
    return task
