"""A line for each of several solves: in a table, as JSON and as CSV."""

import json
from collections.abc import Sequence
from fractions import Fraction

from attrs import asdict, fields, frozen

from dspcert.batch import Outcome
from dspcert.certificate.summary import percent, real_gap, real_guarantee
from dspcert.cli.solver_options import is_promise_open
from dspcert.cli.terminal import print_table
from dspcert.formats.delimited import csv_bytes
from dspcert.formats.tables.grids import is_number
from dspcert.formats.text import spreadsheet_text
from dspcert.model import CheckError, DspcertError, PreconditionError
from dspcert.model.decimals import short_text


@frozen
class Line:
    """An outcome without its result, of which a large batch could not hold all.

    `peak` and `lower_bound` count levels. The rest is about the user's own numbers.
    """

    name: str
    status: str
    tasks: int | None = None
    peak: int | None = None
    lower_bound: int | None = None
    gap: str | None = None
    guarantee: str | None = None
    seconds: float | None = None
    resumed: bool = False
    result: str | None = None
    error: str | None = None
    real_peak: str | None = None
    real_lower_bound: str | None = None
    unit: str | None = None


def line_of(outcome: Outcome, target_ratio: Fraction | None = None) -> Line:
    result, error = outcome.result, outcome.error
    reason = None
    if error is not None:
        reason = (
            str(error) if isinstance(error, DspcertError) else f"{type(error).__name__}: {error}"
        )
    if result is None:
        kinds = {CheckError: "check failed", PreconditionError: "not applicable"}
        status = next((text for kind, text in kinds.items() if isinstance(error, kind)), "error")
        return Line(outcome.name, status, error=reason)
    if error is not None:
        status = "error"
    elif real_gap(result) == 0:
        status = "optimal"
    elif target_ratio is not None and real_guarantee(result) is None:
        status = "not proved"
    elif result.is_optimal:
        status = "optimal after rounding"
    else:
        status = "not proved" if is_promise_open(result, target_ratio) else "solved"
    guarantee, gap = real_guarantee(result), real_gap(result)
    return Line(
        outcome.name,
        status,
        result.instance.own_count,
        result.peak,
        result.lower_bound,
        None if gap is None else percent(gap),
        None if guarantee is None else str(guarantee),
        round(outcome.seconds, 3),
        outcome.resumed,
        None if outcome.path is None else str(outcome.path),
        reason,
        short_text(result.real_peak),
        short_text(result.real_lower_bound),
        result.instance.units.height_name,
    )


def print_lines(lines: Sequence[Line], first_heading: str, *, as_json: bool) -> None:
    if as_json:
        print(json.dumps([asdict(line) for line in lines], indent=2))
        return
    header = (
        first_heading,
        "tasks",
        "peak",
        "lower bound",
        "gap",
        "guarantee",
        "seconds",
        "status",
    )
    print_table(header, map(_cells, lines))


def _cells(line: Line) -> list[str]:
    seconds = None if line.seconds is None else f"{line.seconds:.2f}"
    peak, bound = (
        n and f"{n} {line.unit or ''}".rstrip() for n in (line.real_peak, line.real_lower_bound)
    )
    numbers = line.tasks, peak, bound, line.gap, line.guarantee, seconds
    status = line.status + " (resumed)" * line.resumed
    return [line.name, *("-" if number is None else str(number) for number in numbers), status]


def lines_csv(lines: Sequence[Line]) -> bytes:
    # A spreadsheet would take the guarantee 3/2 for a date.
    names = [field.name for field in fields(Line) if field.name != "guarantee"]
    rows = ([getattr(line, name) for name in names] for line in lines)
    safe = (
        [spreadsheet_text(c) if isinstance(c, str) and not is_number(c) else c for c in row]
        for row in rows
    )
    return csv_bytes([names, *safe])
