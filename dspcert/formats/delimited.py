"""CSV and its relatives, as numbered rows of cells."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import islice, pairwise

from dspcert.formats.tables.grids import HEADER_WITHIN, Grid, IsHeader, Record
from dspcert.model import InputError

_DELIMITERS = ",;\t| "
_RULE = re.compile(r" *-{2,}(?: +-{2,})+")
_INVISIBLE = "\ufeff\u200b\u200e\u200f\u2060"


def cell_text(text: str) -> str | None:
    return text.strip().strip(_INVISIBLE).strip() or None


def split_table(
    lines: Sequence[str],
    is_header: IsHeader,
    delimiter: str | None = None,
) -> Grid:
    """The rows that are not blank, split at the delimiter under which one of them is a header."""
    if declared := re.fullmatch(r'"?sep=(.)"?\W*', lines[0]):
        delimiter, lines = declared[1], ["", *lines[1:]]
    if delimiter is None and (fixed := _fixed_width(lines)):
        return Grid("csv", "line", fixed)
    if delimiter is None or delimiter == '"':
        delimiter = max(_DELIMITERS, key=lambda candidate: _fit(lines, candidate, is_header))
    return Grid("csv", "line", list(_records(lines, delimiter)), delimiter=delimiter)


def _fixed_width(lines: Sequence[str]) -> list[Record] | None:
    """Runs of dashes under the header, as `sacct` and SQL clients print, mark the columns."""
    rules = (n for n, line in enumerate(lines[:HEADER_WITHIN]) if _RULE.fullmatch(line.rstrip()))
    if not (rule := next(rules, None)):
        return None
    starts = [0, *[match.start() for match in re.finditer("-+", lines[rule])][1:]]
    if len(starts) > HEADER_WITHIN * 10:
        return None
    records: list[Record] = []
    for number, line in enumerate(lines[rule - 1 :], rule):
        reached = [start for start in starts if start < len(line)] if line else []
        if any(start and line[start - 1] != " " for start in reached):
            raise InputError(
                f"line {number} does not keep to the columns that line {rule + 1} marks"
            )
        cells = [cell_text(line[a:b]) for a, b in pairwise([*reached, len(line)])]
        if any(cells) and number != rule + 1:
            records.append((number, cells))
    return records


def _fit(lines: Sequence[str], delimiter: str, is_header: IsHeader) -> tuple[bool, bool, int]:
    sample: list[Record] = []
    with suppress(InputError):  # It is reported if this delimiter is chosen.
        sample.extend(islice(_records(lines, delimiter), HEADER_WITHIN))
    lengths = [len(cells) for _, cells in sample if len(cells) > 1]
    regular = max(map(lengths.count, lengths), default=0)
    # A title such as "Duration and power" splits at spaces, but the rows below it do not.
    has_header = any(is_header(cells) for _, cells in sample) and (
        delimiter != " " or 2 * regular >= len(sample)
    )
    return has_header, delimiter != " ", regular


def _records(lines: Sequence[str], delimiter: str) -> Iterator[Record]:
    if delimiter == " ":
        source = (line.replace("\t", " ").strip() + "\n" for line in lines)
    else:
        source = (line + "\n" for line in lines)
    reader = csv.reader(source, delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if reader.line_num > line:
                _require_closed(lines[line - 1 : reader.line_num], delimiter)
            texts = [cell_text(cell) for cell in cells]
            if any(texts):
                yield line, texts
            line = reader.line_num + 1
    except csv.Error:
        raise InputError(f"line {line}: a quotation mark is opened and not closed") from None


def _require_closed(lines: Sequence[str], delimiter: str) -> None:
    """A stray quotation mark would swallow the rows after it into one cell."""
    text = (line + "\n" for line in lines)
    list(csv.reader(text, delimiter=delimiter, skipinitialspace=True, strict=True))


def csv_bytes(rows: Iterable[Iterable[object]], delimiter: str = ",") -> bytes:
    """UTF-8 CSV. Excel needs a byte-order mark to show anything but ASCII."""
    stream = io.StringIO()
    csv.writer(stream, delimiter=delimiter).writerows(rows)
    text = stream.getvalue()
    return text.encode("ascii" if text.isascii() else "utf-8-sig", errors="backslashreplace")
