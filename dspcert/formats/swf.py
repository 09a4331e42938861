"""The Standard Workload Format of parallel job logs: run time by allocated processors."""

from collections.abc import Sequence

from dspcert.formats.numerals import exact_number, looks_numeric
from dspcert.formats.rows import BadRow, Draft, Row
from dspcert.model import InputError

_FIELDS = 18


def _is_job(line: str) -> bool:
    return line.lstrip()[:1] not in ("", ";", "#")


def is_swf(lines: Sequence[str]) -> bool:
    fields = next(filter(_is_job, lines), "").split()
    return len(fields) == _FIELDS and all(map(looks_numeric, fields))


def swf_draft(lines: Sequence[str]) -> Draft:
    rows = [_job(number, line.split()) for number, line in enumerate(lines, 1) if _is_job(line)]
    return Draft("swf", "line", None, rows)


def _job(line: int, fields: list[str]) -> Row | BadRow:
    if len(fields) != _FIELDS:
        return BadRow(line, f"a job has {_FIELDS} fields, not {len(fields)}")
    try:
        run_time, processors = exact_number(fields[3]), exact_number(fields[4])
    except InputError as error:
        return BadRow(line, str(error))
    if -1 in (run_time, processors):
        unknown = "run time" if run_time == -1 else "number of processors"
        return BadRow(line, f"the {unknown} is unknown (-1)")
    return Row(line, run_time, processors, f"job {fields[0]}")
