"""Rows that add up the others, and are no tasks."""

import re
from collections.abc import Mapping, Sequence
from fractions import Fraction

from dspcert.formats.quantities import demand_of, duration_of, last_digit
from dspcert.formats.tables.grids import Grid, cell_at
from dspcert.formats.text import quote
from dspcert.model import InputError
from dspcert.model.decimals import Number, magnitude

_WORDS = (
    r"(?:grand |sub ?-?)?totals?|sum|(?:gesamt|zwischen)?summe|gesamt|insgesamt|(?:sub)?totaal|"
    r"totale|totalt|somme|suma|soma|razem|celkem|yhteensä|итого|всего|合計|合计|总计|σ"
)
_LABEL = re.compile(rf"(?:{_WORDS})[:. ]*", re.I)
_MENTION = re.compile(rf"(?<![^\W_])(?:{_WORDS}|overall|all)(?![^\W_])", re.I)
_NAMES = re.compile(rf"^(?:{_WORDS})(?![^\W_])|(?<![^\W_])(?:{_WORDS})\W*$", re.I)


def is_total(cell: object) -> bool:
    """Whether the cell is the label of a total, where no name is expected."""
    return isinstance(cell, str) and _NAMES.search(cell) is not None


def total_rows(grid: Grid, columns: Mapping[str, int], mark: str) -> tuple[dict[int, str], str]:
    """Why each total row is one, by its place, and a note on a row that only may be one."""
    found = dict.fromkeys(grid.sums, "its formula adds up the rows above, so it is a total")
    records, name = grid.records, columns.get("name")
    mentions = {}
    for at, (place, cells) in enumerate(records):
        for index, cell in enumerate(cells):
            if type(cell) is str and not cell.isdecimal() and _MENTION.search(cell):
                mentions[at] = cell
                if index in (0, name) and _LABEL.fullmatch(cell):
                    found[place] = f"{quote(cell)} looks like a total, not a task"
                    break
    if len(records) < 2 or not (mentions or len(records) > 2):
        return found, ""
    sums = _Sums(grid, columns, mark)
    end = len(records) - 1
    if not mentions and not sums.may_end_with_total():
        return found, ""
    since = 0
    for at in sorted({*mentions, end}):
        place, label = records[at][0], mentions.get(at)
        above = max(sums.matches(at, since, at), sums.matches(at, 0, at))
        if at == 0:
            above = sums.matches(0, 1, end + 1)
        # A stale or rounded total no longer adds up, but is still last and labelled.
        is_last = at == end and len(mentions) == 1 and sums.is_largest(at)
        if label is not None and (above > 1 or ((above or is_last) and _NAMES.search(label))):
            found.setdefault(place, f"{quote(label)} looks like a total, not a task")
        elif at == end and above and _is_only_unnamed(grid, name, found) and (above > 1 or at > 2):
            found.setdefault(place, "it has no name and the sums of the rows above, like a total")
        elif at == end and above > 1 and at > 2 and place not in found:
            doubt = (
                f"{grid.place_word} {place} has the sums of the rows above, but is read as a task"
            )
            return found, doubt + "; if it is a total, remove it"
        if place in found:
            sums.leave_out(at)
            since = at + 1
    return found, ""


def _is_only_unnamed(grid: Grid, name: int | None, totals: Mapping[int, str]) -> bool:
    names = [cell_at(cells, name) for place, cells in grid.records if place not in totals]
    return len(names) > 2 and names[-1] is None and None not in names[:-1]


class _Sums:
    """Running sums of the size columns, plain and times the copies, read when first needed."""

    def __init__(self, grid: Grid, columns: Mapping[str, int], mark: str) -> None:
        self._records, self._mark, self._copies = grid.records, mark, columns.get("copies")
        self._columns = {r: columns[r] for r in ("height", "energy", "width") if r in columns}
        self._running: dict[str, list[tuple[Number, Number]]] = {role: [(0, 0)] for role in columns}
        self._left_out: set[int] = set()

    def _value(self, at: int, role: str) -> Number:
        cell = cell_at(self._records[at][1], self._columns.get(role, self._copies))
        try:
            return (duration_of if role == "width" else demand_of)(cell, self._mark).number
        except InputError:
            return int(role == "copies")

    def _before(self, end: int, role: str) -> tuple[Number, Number]:
        running = self._running[role]
        for at in range(len(running) - 1, end):
            value = 0 if at in self._left_out else self._value(at, role)
            copies = 1 if self._copies is None else self._value(at, "copies")
            running.append((running[-1][0] + value, running[-1][1] + value * copies))
        return running[end]

    def leave_out(self, at: int) -> None:
        self._left_out.add(at)
        for running in self._running.values():
            del running[at + 1 :]

    def _neighbours(self, at: int) -> Sequence[int]:
        return [other for other in range(max(at - 50, 0), at) if other not in self._left_out]

    def is_largest(self, at: int) -> bool:
        role = next(iter(self._columns))
        return all(self._value(at, role) > self._value(k, role) for k in self._neighbours(at))

    def may_end_with_total(self) -> bool:
        """A quick test that spares most tables the sums."""
        return self.is_largest(len(self._records) - 1)

    def matches(self, at: int, first: int, end: int) -> int:
        """In how many columns row `at` has the sum of the rows from `first` up to `end`.

        The demand, or else the energy, must be among them.
        """
        count = 0
        for role, column in self._columns.items():
            value = self._value(at, role)
            slack = Fraction(last_digit(cell_at(self._records[at][1], column)), 2)
            pairs = zip(self._before(first, role), self._before(end, role), strict=True)
            is_sum = value > 0 and any(
                magnitude(high - low - value) <= slack for low, high in pairs
            )
            if not is_sum and not count:
                return 0
            count += is_sum
        return count - (end - first < 2)  # Equal neighbours prove less.
