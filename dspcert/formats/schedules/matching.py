"""Which task each row of a table of starts is about."""

import unicodedata
from collections import Counter, defaultdict, deque
from collections.abc import Sequence
from functools import cache

from dspcert.formats.clock.moments import is_moment
from dspcert.formats.delimited import cell_text
from dspcert.formats.drafts import Reading
from dspcert.formats.numerals import exact_number
from dspcert.formats.tables.columns import named_column, normal, word_of
from dspcert.formats.tables.grids import Grid, cell_at, is_number
from dspcert.formats.tables.headers import NAMING_WORDS
from dspcert.formats.text import quote, spreadsheet_text
from dspcert.model import CheckError, InputError, Task

_NUMBERING = ("task", "index", "job", "id", "taskid", "jobid")
_NAMING = ("name", "taskname", "jobname", "label")
_MOST_COLUMNS = 100
_BY_ORDER = "the starts have no names or ids of tasks, so they are matched by their order"

Keys = list[str]
"""What a column says of each row, or of each task."""


def _name_key(name: object) -> str:
    """A name, whether or not it went through a spreadsheet."""
    text = "" if name is None else unicodedata.normalize("NFC", str(name))
    if not text or text.isalnum():
        return text
    text = spreadsheet_text(text).replace("'", "")
    return " ".join(filter(None, map(cell_text, text.split())))


def _value_key(cell: object, mark: str) -> str:
    """The same for 2, "2" and "2.0"."""
    try:
        return str(exact_number(cell, mark)) if is_number(cell) else _name_key(cell)
    except InputError:
        return _name_key(cell)


def tasks_of_rows(
    table: Grid, times: Sequence[int], reading: Reading, name_option: str | None, *, is_ours: bool
) -> tuple[list[int], list[str]]:
    """The task of each row, and notes. `times` are the columns of the start and the end.

    Rows find their tasks by the columns that they share with the instance's table and by name,
    else by a column of task numbers, else by their order.
    """
    tasks = reading.instance.tasks[: reading.instance.own_count]
    names = [_name_key(task.name) for task in tasks]
    free = [index for index in range(len(table.header[:_MOST_COLUMNS])) if index not in times]
    texts = {i: [_name_key(cell_at(cells, i)) for _, cells in table.records] for i in free}
    if is_ours:
        return _by_number(table, texts[0], texts[1], names), []
    if reading.format == "swf":
        names = [name.removeprefix("job ") for name in names]
        texts = {i: [key.removeprefix("job ") for key in keys] for i, keys in texts.items()}
    named = _name_column(table, texts, names, reading, name_option)
    shared, differing = _shared_columns(table, [i for i in free if i != named], reading)
    numbered = _column(table, [i for i in free if i != named], _NUMBERING)
    if numbered is not None and numbered not in shared and numbered not in differing:
        ids = texts[numbered]
        if all(text.isdecimal() and len(text) < 10 for text in ids):
            if named is None or not any(names) or max(map(int, ids), default=0) <= len(tasks):
                found = _by_number(table, ids, None if named is None else texts[named], names)
                _require_same(table, found, shared)
                what = quote(table.header[numbered])
                note = f"took {what} to count the instance's tasks in their order"
                return found, [note] * (named is None and word_of(table.header[numbered]) != "task")
        elif named is None:
            named = numbered
    if named is not None and not any(names):
        raise InputError(
            f"{quote(table.header[named])} names the tasks, but the instance has no names; "
            "give --name-column, or remove that column to match the rows by their order"
        )
    keys = ([] if named is None else [(texts[named], names)]) + list(shared.values())
    if not keys and len(table.records) != len(tasks):
        raise CheckError(f"{len(table.records)} starts for {len(tasks)} tasks")
    found, is_sure = _by_keys(table, keys, tasks, is_named=named is not None)
    headings = " and ".join(quote(table.header[index]) for index in differing)
    if differing and not is_sure:
        raise CheckError(f"the values of {headings} are not those of the instance's table")
    notes = [f"{headings} differs from the instance's table, which counts"] * bool(differing)
    if not is_sure:
        notes.append("rows that look alike are matched by their order" if keys else _BY_ORDER)
    return found, notes


def _column(table: Grid, among: Sequence[int], words: Sequence[str]) -> int | None:
    return next((i for word in words for i in among if word_of(table.header[i]) == word), None)


def _name_column(
    table: Grid, texts: dict[int, Keys], names: Keys, reading: Reading, option: str | None
) -> int | None:
    filled = [index for index, keys in texts.items() if any(keys)]
    headings = [option] if option and not option.isdecimal() else []
    if reading.table is not None and (at := reading.table.columns.get("name")) is not None:
        headings += [str(heading) for heading in [reading.table.grid.header[at]] if heading]
    for heading in headings:
        if found := [index for index in named_column(table.header, heading) if index in filled]:
            return found[0]
    known, wordy = set(names) - {""}, []
    for index in filled:
        cells = [cell_at(cells, index) for _, cells in table.records]
        if not all(cell is None or is_number(cell) or is_moment(cell) for cell in cells):
            wordy.append(index)
    labelled = [i for i in filled if word_of(table.header[i]) in (*_NAMING, *_NUMBERING)]
    for index in [*labelled, *wordy]:
        if known and set(texts[index]) - {""} <= known:
            return index
    overlapping = [index for index in wordy if not known.isdisjoint(texts[index])]
    likely = _column(table, filled, _NAMING), *overlapping, _column(table, wordy, NAMING_WORDS)
    found = [index for index in likely if index is not None]
    # A column of the instance's table is compared with that column instead.
    own = [] if reading.table is None else list(map(normal, reading.table.grid.header))
    return next((index for index in found if normal(table.header[index]) not in own), None)


def _shared_columns(
    table: Grid, among: Sequence[int], reading: Reading
) -> tuple[dict[int, tuple[Keys, Keys]], list[int]]:
    """The columns that the instance's table has too: those with its values, and the others."""
    if reading.table is None:
        return {}, []
    source, shared, differing = reading.table, {}, []
    headings, rows = list(map(normal, source.grid.header)), dict(source.grid.records)

    @cache
    def values(at: int) -> tuple[Keys, Counter[str]]:
        keys = [_value_key(cell_at(rows[place], at), source.mark) for place in reading.places]
        return keys, Counter(keys)

    for index in among:
        cells, heading = table.column(index), normal(table.header[index])
        theirs = [_value_key(cell, source.mark) for cell in cells]
        counts = Counter(theirs)
        if is_same := bool(heading) and heading in headings:
            candidates = [headings.index(heading)]
        elif len(counts) < len(theirs):
            continue
        else:  # Ids may stand under another heading. Numbers are ids only if a heading says so.
            is_text = not all(map(is_number, cells))
            columns = enumerate(headings[:_MOST_COLUMNS])
            candidates = [at for at, own in columns if is_text or (_is_id(own) and _is_id(heading))]
        if source.columns.get("copies") in candidates and is_same:
            continue
        if (found := next((at for at in candidates if values(at)[1] == counts), None)) is not None:
            shared[index] = theirs, values(found)[0]
        elif is_same:
            differing.append(index)
    return shared, differing


def _is_id(heading: str) -> bool:
    word = word_of(heading)
    return word in _NUMBERING or word.endswith(("id", "no", "no.", "nr", "number"))


def _by_keys(
    table: Grid, keys: Sequence[tuple[Keys, Keys]], tasks: Sequence[Task], *, is_named: bool
) -> tuple[list[int], bool]:
    """The task of each row, and whether the order of the rows made no difference."""
    waiting: defaultdict[tuple[str, ...], deque[int]] = defaultdict(deque)
    is_sure = True
    for index, task in enumerate(tasks):
        alike = waiting[tuple([ours[index] for _, ours in keys])]
        is_sure &= not alike or tasks[alike[0]] == task
        alike.append(index)
    found = []
    for at, (place, _) in enumerate(table.records):
        key = tuple([theirs[at] for theirs, _ in keys])
        if not waiting.get(key):
            where = f"{table.place_word} {place}"
            if not is_named:
                raise CheckError(f"{where}: no further row of the instance's table has these cells")
            if key not in waiting and key[0] in keys[0][1]:
                raise CheckError(
                    f"{where}: {quote(key[0])} has other cells in the instance's table"
                )
            further = "further " * (key in waiting)
            raise CheckError(f"{where}: no {further}task is named {quote(key[0])}")
        found.append(waiting[key].popleft())
    return found, is_sure and (bool(keys) or len(tasks) < 2)


def _by_number(table: Grid, ids: Keys, row_names: Keys | None, names: Keys) -> list[int]:
    """Tasks are counted from 0, or from 1 if no row has 0 and one has their number."""
    first = int(str(len(names)) in ids and "0" not in ids)
    found = []
    for at, (place, _) in enumerate(table.records):
        where = f"{table.place_word} {place}"
        if not ids[at].isdecimal() or len(ids[at]) > 9 or int(ids[at]) - first >= len(names):
            raise CheckError(f"{where}: there is no task {ids[at]:.20} among {len(names)}")
        task = int(ids[at]) - first
        if row_names and row_names[at] and names[task] and row_names[at] != names[task]:
            raise CheckError(
                f"{where}: task {task} is named {quote(names[task])}, not {quote(row_names[at])}"
            )
        found.append(task)
    return found


def _require_same(table: Grid, tasks: Sequence[int], shared: dict[int, tuple[Keys, Keys]]) -> None:
    for index, (theirs, ours) in shared.items():
        for (place, _), value, task in zip(table.records, theirs, tasks, strict=True):
            if value != ours[task]:
                raise CheckError(
                    f"{table.place_word} {place}: {quote(table.header[index])} is {quote(value)}, "
                    f"but {quote(ours[task])} for task {task}"
                )
