"""What the commands say, and how they end."""

import os
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from enum import IntEnum
from typing import TextIO

from dspcert.cli.signals import uninterrupted as uninterrupted
from dspcert.formats.text import printable
from dspcert.model import CheckError


class Status(IntEnum):
    DONE = 0
    DOES_NOT_HOLD = 1
    BAD_INPUT = 2
    NOT_PROVED = 3
    INTERRUPTED = 130
    BROKEN_PIPE = 141


def status_of(error: Exception) -> Status:
    return Status.DOES_NOT_HOLD if isinstance(error, CheckError) else Status.BAD_INPUT


def complain(message: str) -> None:
    """Standard error gets everything that is not the answer. If it is gone, the work goes on."""
    try:
        print("dspcert:", "\n".join(map(printable, message.split("\n"))), file=sys.stderr)
    except OSError:
        silence(sys.stderr)


def silence(stream: TextIO) -> None:
    """Give up a stream that nobody reads. Otherwise Python tries again at exit, and fails."""
    with suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def print_notes(notes: Iterable[str]) -> None:
    for note in notes:
        complain(f"note: {note}")


def print_table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """Text in the first and the last column, numbers between. No cell is ever cut or wrapped."""
    from rich.cells import cell_len

    table = [header, *([printable(cell) for cell in row] for row in rows)]
    widths = [max(map(cell_len, column)) for column in zip(*table, strict=True)]
    for row in table:
        gaps = [" " * (width - cell_len(cell)) for cell, width in zip(row, widths, strict=True)]
        numbers = [gap + cell for gap, cell in zip(gaps[1:-1], row[1:-1], strict=True)]
        print("  ".join([row[0] + gaps[0], *numbers, row[-1]]).rstrip())


@contextmanager
def long_numbers() -> Iterator[None]:
    """A check's failure may quote a product of numbers, which is longer than Python prints."""
    previous = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(0)
    try:
        yield
    finally:
        sys.set_int_max_str_digits(previous)
