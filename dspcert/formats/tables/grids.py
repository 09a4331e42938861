"""The cells of a table, wherever they came from, and the header among them."""

from collections.abc import Callable, Iterable, Sequence

from attrs import evolve, field, frozen

from dspcert.formats.numerals import decimal_mark, looks_numeric
from dspcert.formats.quantities import number_part

Record = tuple[int, Sequence[object]]
"""The number of a line or row, and its cells. An empty cell is None, and text is trimmed."""

IsHeader = Callable[[Sequence[object]], bool]
HEADER_WITHIN = 100
_NOT_GIVEN = {"na", "n/a", "nan", "none", "null", "unknown", "-", "–", "—"}


@frozen
class Unreadable:
    """A cell that is not empty, but has no value."""

    reason: str

    def __str__(self) -> str:
        return self.reason


@frozen
class Grid:
    """Rows that are not blank, below a `header` once that is found.

    `place_word` is what their numbers count, such as "line". Of a workbook, `hidden` are the
    rows that it does not show, and `sums` those with a formula that adds up its column.
    """

    format: str
    place_word: str
    records: Sequence[Record] = field(repr=False)
    header: Sequence[object] = ()
    delimiter: str | None = None
    sheet: str | None = None
    hidden: frozenset[int] = frozenset()
    sums: frozenset[int] = frozenset()
    notes: tuple[str, ...] = ()

    def header_index(self, is_header: IsHeader) -> int | None:
        rows = enumerate(self.records[:HEADER_WITHIN])
        return next((index for index, (_, cells) in rows if is_header(cells)), None)

    def below(self, index: int) -> "Grid":
        """The table whose header is the record `index`."""
        return evolve(self, header=self.records[index][1], records=self.records[index + 1 :])

    def column(self, index: int) -> list[object]:
        return [cells[index] if index < len(cells) else None for _, cells in self.records]

    def cells(self, columns: Iterable[int | None]) -> Iterable[tuple[str, object]]:
        """The cells of these columns that hold something, each after its place."""
        indices = [index for index in columns if index is not None]
        for place, cells in self.records:
            for index in indices:
                if is_given(cell := cell_at(cells, index)):
                    yield f"{self.place_word} {place}", cell

    def mark(self, columns: Iterable[int | None]) -> str:
        """The decimal mark of these columns."""
        indices = [index for index in columns if index is not None]
        return decimal_mark(
            (f"{self.place_word} {place}", number_part(cell))
            for place, cells in self.records
            for index in indices
            if isinstance(cell := cell_at(cells, index), str) and ("." in cell or "," in cell)
        )


def cell_at(cells: Sequence[object], index: int | None) -> object:
    return cells[index] if index is not None and index < len(cells) else None


def is_given(cell: object) -> bool:
    return cell is not None and not (isinstance(cell, str) and cell.lower() in _NOT_GIVEN)


def is_number(cell: object) -> bool:
    return looks_numeric(cell) if isinstance(cell, str) else isinstance(cell, int | float)


def places_text(place_word: str, places: Sequence[int]) -> str:
    """Such as "lines 2, 4, 5"."""
    shown = ", ".join(map(str, places[:5])) + ", ..." * (len(places) > 5)
    return f"{place_word}{'s' * (len(places) > 1)} {shown}"
