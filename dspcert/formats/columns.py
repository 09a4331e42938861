"""Which column of a table holds what."""

import re
import unicodedata
from collections.abc import Mapping, Sequence

from dspcert.formats.text import quote
from dspcert.model import InputError

# For the name, an earlier heading wins. For the others, two headings are an error.
_USUAL = {
    "width": ("width", "duration", "w", "length", "run time", "runtime", "processing time"),
    "height": ("height", "demand", "power", "h", "load"),
    "name": ("name", "task name", "job name", "label", "task", "job", "id"),
    "copies": ("copies", "count", "quantity", "qty"),
    "release": ("release", "release time", "release date", "earliest start"),
    "deadline": ("deadline", "due", "due date", "latest end", "latest finish"),
}
_TIME_UNITS = {
    spelling: spellings[-1]
    for spellings in (
        ("ms", "milliseconds"),
        ("s", "sec", "secs", "seconds"),
        ("m", "min", "mins", "minutes"),
        ("h", "hr", "hrs", "hour", "hours"),
        ("d", "day", "days"),
        ("slots",),
    )
    for spelling in spellings
}
_UNIT = re.compile(
    rf"(.+?) ?(?:[(\[](.*)[)\]]|(?: in | ?/ ?| )({'|'.join(_TIME_UNITS)}|[kmg]?w|k?va|a))"
)


def _normal(heading: object) -> str:
    text = unicodedata.normalize("NFKC", "" if heading is None else str(heading)[:200])
    return " ".join(re.sub(r"[_-]", " ", text).casefold().split()).lstrip("# ").rstrip(":*")


def split_heading(heading: object) -> tuple[str, str]:
    """The word and the unit: "Power (kW)" and "power_kw" are both ("power", "kw")."""
    text = _normal(heading)
    match = _UNIT.fullmatch(text)
    return (match[1], (match[2] or match[3] or "").strip()) if match else (text, "")


def _matches(header: Sequence[object], role: str, named: Mapping[str, str]) -> list[int]:
    bare = [split_heading(heading)[0] for heading in header]
    if role not in named:
        found = [index for usual in _USUAL[role] for index, h in enumerate(bare) if h == usual]
        return found[:1] if role == "name" else sorted(found)
    wanted = named[role]
    if not wanted:
        return []
    if wanted.isdecimal() and len(wanted) < 6 and 1 <= int(wanted) <= len(header):
        return [int(wanted) - 1]
    for headings, target in (
        (header, wanted),
        ([_normal(heading) for heading in header], _normal(wanted)),
        (bare, _normal(wanted)),
    ):
        if found := [index for index, heading in enumerate(headings) if heading == target]:
            return found
    return []


def is_header(cells: Sequence[object], named: Mapping[str, str]) -> bool:
    return all(_matches(cells, role, named) for role in ("width", "height"))


def headings_text(header: Sequence[object]) -> str:
    shown = [quote(heading) for heading in header if heading is not None]
    return ", ".join(shown[:20]) + ", ..." * (len(shown) > 20)


def find_columns(header: Sequence[object], named: Mapping[str, str]) -> dict[str, int]:
    """The position of the column for each role that has one."""
    columns: dict[str, int] = {}
    for role in sorted(_USUAL, key=lambda role: role not in named):
        found = _matches(header, role, named)
        if role not in named:
            found = [index for index in found if index not in columns.values()]
        if len(found) > 1:
            rivals = " and ".join(f"{quote(header[i])} (column {i + 1})" for i in found[:4])
            raise InputError(f"{rivals} could each be the {role}; choose with --{role}-column")
        if found:
            columns[role] = found[0]
        elif named.get(role) or role in ("width", "height"):
            wanted = quote(named[role]) if role in named else f"for the {role}"
            raise InputError(
                f"there is no column {wanted} among {headings_text(header)}; give --{role}-column"
            )
    _require_one_time_unit(header, columns)
    return columns


def _require_one_time_unit(header: Sequence[object], columns: Mapping[str, int]) -> None:
    times = [header[columns[role]] for role in ("width", "release", "deadline") if role in columns]
    by_unit = {_TIME_UNITS.get(split_heading(heading)[1]): heading for heading in times}
    by_unit.pop(None, None)
    if len(by_unit) > 1:
        mixed = " and ".join(f"{quote(heading)} is in {unit}" for unit, heading in by_unit.items())
        raise InputError(f"{mixed}; convert the times to one unit")
