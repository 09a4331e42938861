"""What moves on a terminal while a command works. Elsewhere it shows nothing."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from dspcert.cli.terminal import silence
from dspcert.formats.text import printable

if TYPE_CHECKING:
    from dspcert.model import Instance
    from dspcert.search.progress import Progress


class _Screen:
    """Standard error, for as long as it lasts. A terminal that hangs up must not end the work."""

    def __init__(self) -> None:
        self._stream = sys.stderr

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> None:
        try:
            self._stream.write(text)
            self._stream.flush()
        except OSError:
            silence(self._stream)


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

    screen: Any = _Screen()
    bar = [progress.BarColumn(), progress.MofNCompleteColumn()] if total is not None else []
    with progress.Progress(
        *bar,
        progress.TimeElapsedColumn(),
        progress.TextColumn("{task.description}", markup=False),
        console=Console(file=screen),
        transient=True,
        redirect_stdout=False,
        refresh_per_second=5,
    ) as display:
        task = display.add_task(printable(text), total=total)
        yield lambda text: display.update(task, description=printable(text), advance=1)


def progress_text(progress: "Progress", instance: "Instance") -> str:
    original, levels = instance.original, (progress.peak, progress.lower_bound)
    demands = levels if original is None else [original.demand_at(level) for level in levels]
    peak, bound = map(instance.units.demand_text, demands)
    return f"peak {peak}, lower bound {bound} (Ctrl-C stops and keeps the best)"
