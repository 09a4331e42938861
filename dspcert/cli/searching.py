"""The solver's run within a command: its time limit and its live line."""

import sys
from typing import Any

from dspcert.certificate import Interrupted, Result
from dspcert.cli import arguments, signals
from dspcert.cli.live import live_line, progress_text
from dspcert.cli.solver_options import SEARCHES
from dspcert.formats import Reading
from dspcert.search.queries import default_limit
from dspcert.solving import solve


def run_solver(reading: Reading, keywords: dict[str, Any], began: float) -> Result:
    """Raises `Interrupted` after a signal. Signals are then held for `uninterrupted`."""
    watch = signals.current()
    algorithm, limit = keywords["algorithm"], keywords["time_limit"]
    if algorithm == "auto":
        limit = default_limit(limit, keywords["work_limit"])
    with live_line(f"solving with {algorithm}") as show:
        given = {**keywords, "stop": watch.hold()}
        if algorithm in SEARCHES and sys.stderr.isatty():
            given["on_progress"] = lambda now: show(progress_text(now, reading.instance))
        given["time_limit"] = None if limit is None else arguments.time_left(limit, began)
        result = solve(reading.instance, **given)
    if watch.take():
        raise Interrupted(result)
    return result
