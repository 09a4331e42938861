"""What moves on a terminal while a command works. Elsewhere it shows nothing."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from dspcert.formats.numerals import Number, number_text
from dspcert.formats.text import printable

if TYPE_CHECKING:
    from dspcert.search.progress import Progress


@contextmanager
def live_line(text: str, *, total: int | None = None) -> Iterator[Callable[[str], None]]:
    """A line with a running clock, and a bar if there is a `total`.

    Gives a function that replaces the text and moves the bar on by one.
    """
    if not sys.stderr.isatty():
        yield lambda _: None
        return
    from rich import progress
    from rich.console import Console

    bar = [progress.BarColumn(), progress.MofNCompleteColumn()] if total is not None else []
    with progress.Progress(
        *bar,
        progress.TimeElapsedColumn(),
        progress.TextColumn("{task.description}", markup=False),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
        refresh_per_second=5,
    ) as display:
        task = display.add_task(printable(text), total=total)
        yield lambda text: display.update(task, description=printable(text), advance=1)


def progress_text(progress: "Progress", height_unit: Number) -> str:
    peak, bound = (number_text(n * height_unit) for n in (progress.peak, progress.lower_bound))
    return f"peak {peak}, lower bound {bound} (Ctrl-C stops and keeps the best)"
