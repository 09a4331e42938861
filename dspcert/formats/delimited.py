"""CSV and its relatives, as numbered rows of cells."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import islice

from dspcert.model import InputError

Record = tuple[int, Sequence[object]]
"""The number of a line or row, and its cells. An empty cell is None, and text is trimmed."""

HEADER_WITHIN = 100
_DELIMITERS = ",;\t| "
_INVISIBLE = "\ufeff\u200b\u200e\u200f\u2060"


def cell_text(text: str) -> str | None:
    return text.strip().strip(_INVISIBLE).strip() or None


def split_table(
    lines: Sequence[str],
    is_header: Callable[[Sequence[object]], bool],
    delimiter: str | None = None,
) -> list[Record]:
    """The rows that are not blank, split at the delimiter under which one of them is a header."""
    if declared := re.fullmatch(r'"?sep=(.)"?\W*', lines[0]):
        delimiter, lines = declared[1], ["", *lines[1:]]
    if delimiter is None or delimiter == '"':
        delimiter = max(_DELIMITERS, key=lambda candidate: _fit(lines, candidate, is_header))
    return list(_records(lines, delimiter))


def _fit(
    lines: Sequence[str], delimiter: str, is_header: Callable[[Sequence[object]], bool]
) -> tuple[bool, bool, int]:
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


def csv_bytes(rows: Iterable[Iterable[object]]) -> bytes:
    """UTF-8 CSV. Excel needs a byte-order mark to show anything but ASCII."""
    stream = io.StringIO()
    csv.writer(stream).writerows(rows)
    text = stream.getvalue()
    return text.encode("ascii" if text.isascii() else "utf-8-sig", errors="backslashreplace")
