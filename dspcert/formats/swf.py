"""The Standard Workload Format of parallel job logs: run time by allocated processors."""

from collections.abc import Mapping, Sequence

from dspcert.formats.drafts import BadRow, Draft, Row
from dspcert.formats.numerals import exact_number, looks_numeric
from dspcert.formats.text import counted
from dspcert.model import InputError, Units

_FIELDS = 18
_STATUS = 10
_PARTIAL = ("2", "3", "4")
_POSITIONS = [str(position) for position in range(1, _FIELDS + 1)]


def _is_job(line: str) -> bool:
    return line.lstrip()[:1] not in ("", ";", "#")


def is_swf(lines: Sequence[str]) -> bool:
    """Some logs have fields of their own after the standard ones."""
    fields = next(filter(_is_job, lines), "").split()
    return len(fields) >= _FIELDS and all(map(looks_numeric, fields[:_FIELDS]))


def are_fields(columns: Mapping[str, str]) -> bool:
    """Whether the column options only choose other fields for the sizes."""
    return all(role in ("width", "height") and at in _POSITIONS for role, at in columns.items())


def swf_draft(lines: Sequence[str], columns: Mapping[str, str]) -> Draft:
    if not are_fields(columns):
        raise InputError("in a job log, only the width and the height can be chosen, as 1 to 18")
    sizes = int(columns.get("width", 4)) - 1, int(columns.get("height", 5)) - 1
    whole: list[Row | BadRow] = []
    parts: dict[str, list[Row | BadRow]] = {}
    summed, has_extras = set(), False
    for number, line in enumerate(lines, 1):
        if _is_job(line):
            fields = line.split()
            has_extras |= len(fields) > _FIELDS
            if len(fields) >= _FIELDS and fields[_STATUS] in _PARTIAL:
                parts.setdefault(fields[0], []).append(_job(number, fields, sizes))
            else:
                whole.append(_job(number, fields, sizes))
                summed.add(fields[0])
    notes = [f"ignored the fields after the first {_FIELDS}"] * has_extras
    if parts:
        whole += [_joined(runs) for job, runs in parts.items() if job not in summed]
        whole.sort(key=lambda row: row.place)
        runs = counted(sum(map(len, parts.values())), "line")
        notes.append(f"read {runs} of status 2 to 4 as parts of {counted(len(parts), 'job')}")
    return Draft("swf", "line", None, whole, tuple(notes), Units(time_name="s"))


def _joined(runs: Sequence[Row | BadRow]) -> Row | BadRow:
    """A job of which the log has only the partial runs."""
    good = [run for run in runs if isinstance(run, Row)]
    if len(good) < len(runs):
        return next(run for run in runs if isinstance(run, BadRow))
    width, height = sum([run.width for run in good]), max([run.height for run in good])
    return good[0]._replace(width=width, height=height)


def _job(line: int, fields: list[str], sizes: tuple[int, int]) -> Row | BadRow:
    if len(fields) < _FIELDS:
        return BadRow(line, f"a job has {_FIELDS} fields, not {len(fields)}")
    try:
        run_time, processors = exact_number(fields[sizes[0]]), exact_number(fields[sizes[1]])
    except InputError as error:
        return BadRow(line, str(error))
    if -1 in (run_time, processors):
        unknown = "run time" if run_time == -1 else "number of processors"
        return BadRow(line, f"the {unknown} is unknown (-1)")
    return Row(line, run_time, processors, f"job {fields[0]}")
