"""Which column of a table holds what, and in which unit."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from functools import lru_cache

from dspcert.formats.quantities import DEMAND_UNITS, TIME_UNITS, demand_unit, is_energy
from dspcert.formats.text import quote
from dspcert.model import InputError

_MOST_COLUMNS = 1_000


def _words(text: str) -> tuple[str, ...]:
    return tuple(text.split(", "))


# Each role has tiers of headings. The first tier that the table has decides, and two headings of
# one tier are an error.
_USUAL: dict[str, tuple[tuple[str, ...], ...]] = {
    "width": (
        _words("width, duration, w, length, run time, runtime, processing time"),
        _words("charge time, charging time, charging duration, cycle time, dauer, durée, duur"),
        ("elapsed raw",),
        ("elapsed",),
    ),
    "height": (
        _words("height, demand, power, h, load"),
        _words("max power, charging power, rated power, leistung, puissance, vermogen"),
        *((word,) for word in _words("alloc cpus, ncpus, cpus, cores, processors, req cpus")),
    ),
    "name": tuple(
        (word,) for word in _words("name, task name, job id, job name, label, task, job, id")
    ),
    "copies": (_words("copies, count, quantity, qty"),),
    "release": (
        _words("release, release time, release date, earliest start"),
        _words("arrival, arrival time, arrives, arrive, arrived, plug in, plug in time, "
               "plugged in, connection time, available from, not before, earliest, ankunft"),
        ("arrival date",),
    ),
    "deadline": (
        _words("deadline, due, due date, due time, latest end, latest finish"),
        _words("departure, departure time, departs, depart, departed, leaves, plug out, "
               "plug out time, unplugged, disconnect time, ready by, finish by, due by, abfahrt"),
        ("departure date",),
    ),
    "latest_start": (_words("latest start, start by, start no later than"),),
    "energy": (
        _words("energy, total energy, energy needed, energy required, energy delivered, "
               "kwh delivered, consumption, energie"),
    ),
}  # fmt: skip
_SQUEEZED = {
    role: [{word.replace(" ", "") for word in tier} for tier in tiers]
    for role, tiers in _USUAL.items()
}
_KNOWN = {word for tiers in _SQUEEZED.values() for tier in tiers for word in tier}
_SPELLINGS = "|".join([*TIME_UNITS, "slots", *DEMAND_UNITS])
_UNIT = re.compile(rf"(.+?) ?(?:[(\[](.*)[)\]]|(?: in | ?/ ?|,? )({_SPELLINGS}))")


@lru_cache(maxsize=4096)
def _normal_text(text: str) -> str:
    text = unicodedata.normalize("NFKC", text)
    return " ".join(re.sub(r"[_-]", " ", text).casefold().split()).lstrip("# ").rstrip(":*")


def normal(heading: object) -> str:
    """A heading without the differences of case and spacing."""
    return "" if heading is None else _normal_text(str(heading)[:200])


@lru_cache(maxsize=4096)
def _split(text: str) -> tuple[str, str]:
    match = _UNIT.fullmatch(text)
    return (match[1], (match[2] or match[3] or "").strip()) if match else (text, "")


def split_heading(heading: object) -> tuple[str, str]:
    """The word and the unit: "Power (kW)" and "power_kw" are both ("power", "kw")."""
    return _split(normal(heading))


def word_of(heading: object) -> str:
    """The heading without its unit and spaces, so that "ChargeTime" is "charge time"."""
    return split_heading(heading)[0].replace(" ", "")


def is_usual(heading: object) -> bool:
    return word_of(heading) in _KNOWN


def usual_rank(heading: object, role: str) -> int | None:
    """The tier of the role's usual headings that has this one."""
    word = word_of(heading)
    return next((rank for rank, tier in enumerate(_SQUEEZED[role]) if word in tier), None)


def time_unit_of(heading: object) -> str | None:
    """The unit of time that a heading names, as in "Stay (min)", "start (hour of day)", "Hours"."""
    word, unit = split_heading(heading)
    if word in ("elapsedraw", "elapsed raw"):
        return "s"
    if unit:
        words = [each for each in unit.split() if each not in ("in", "decimal")]
        return TIME_UNITS.get(words[0].rstrip(".,")) if words else None
    if word in TIME_UNITS:
        return TIME_UNITS[word] if len(word) > 1 or heading == "h" else None
    joined = re.search(r"[a-z](Hours|Minutes|Seconds|Days|Mins?|Secs?)$", str(heading)[:200])
    return TIME_UNITS[joined[1].lower()] if joined else None


def demand_unit_of(heading: object) -> str | None:
    """The unit of demand or energy that a heading names, as in "Pmax (W)", "kW", "kWh needed"."""
    word, unit = split_heading(heading)
    if not unit and len(word) == 1:
        return "W" if heading == "W" else None
    text = str(heading)[:200]
    if unit and "mW" in text:
        return demand_unit(unit.replace("mw", "mW"))
    inner = re.search(r"(?:^|[a-z _])([kM]Wh?)(?![a-z/])", text)
    return demand_unit(re.sub("[ ·*]", "", unit or word)) or (
        inner[1] if inner and not unit else None
    )


def named_column(header: Sequence[object], wanted: str) -> list[int]:
    """The columns that an option means, by their heading or their position from 1."""
    if wanted.isdecimal() and len(wanted) < 6 and 1 <= int(wanted) <= len(header):
        return [int(wanted) - 1]
    header = header[:_MOST_COLUMNS]
    for headings, target in (
        (header, wanted),
        ([normal(heading) for heading in header], normal(wanted)),
        ([split_heading(heading)[0] for heading in header], normal(wanted)),
    ):
        if found := [index for index, heading in enumerate(headings) if heading == target]:
            return found
    return []


def _by_unit(heading: object, role: str) -> bool:
    """A column can be known by its unit alone."""
    if role == "width":
        return normal(heading) in TIME_UNITS and time_unit_of(heading) is not None
    unit = demand_unit_of(heading) if role in ("height", "energy") else None
    return unit is not None and is_energy(unit) == (role == "energy")


def _usual(header: Sequence[object], role: str, taken: Sequence[int]) -> list[int]:
    free = {i: h for i, h in enumerate(header[:_MOST_COLUMNS]) if i not in taken and h is not None}
    ranks = {i: rank for i, h in free.items() if (rank := usual_rank(h, role)) is not None}
    by_unit = [index for index, heading in free.items() if _by_unit(heading, role)]
    if role == "width":
        # "W" is watts where another column is the duration, such as a small "h" for hours.
        if by_unit or len(ranks) > 1:
            ranks = {index: rank for index, rank in ranks.items() if header[index] != "W"}
        if ranks or "W" not in header:
            by_unit = [index for index in by_unit if header[index] != "h" or _has_power(header)]
    if role == "height" and by_unit:
        # "Load" may be a name or a running number, and "Demand (kWh)" is the energy.
        is_plain = any(i in ranks or normal(header[i]) in DEMAND_UNITS for i in by_unit)
        ranks = {
            index: rank
            for index, rank in ranks.items()
            if not (is_plain and normal(header[index]) in ("load", "h"))
            and not is_energy(demand_unit_of(header[index]))
        }
    best = min(ranks.values(), default=None)
    found = [index for index, rank in ranks.items() if rank == best]
    # Beside "release time", "release date" only completes it.
    words = [word_of(header[index]) for index in found]
    found = [
        i
        for i, w in zip(found, words, strict=True)
        if not (w.endswith("date") and w[:-4] + "time" in words)
    ]
    return found[:1] if role == "name" else found or by_unit


def _has_power(header: Sequence[object]) -> bool:
    return any(_by_unit(heading, "height") for heading in header[:_MOST_COLUMNS])


def _candidates(header: Sequence[object], named: Mapping[str, str]) -> dict[str, list[int]]:
    found: dict[str, list[int]] = {}
    for role in sorted(_USUAL, key=lambda role: role not in named):
        taken = [indices[0] for indices in found.values() if len(indices) == 1]
        if role in named:
            found[role] = named_column(header, named[role]) if named[role] else []
        elif role == "energy" and found["width"] and found["height"]:
            found[role] = []
        else:
            found[role] = _usual(header, role, taken)
    return found


def is_header(cells: Sequence[object], named: Mapping[str, str]) -> bool:
    """Whether the cells name two of duration, demand and energy, and those that the user named."""
    found, sizes = _candidates(cells, named), ("width", "height", "energy")
    is_complete = all(found[role] for role in sizes[:2] if named.get(role))
    return is_complete and sum(bool(found[role]) for role in sizes) >= 2


def headings_text(header: Sequence[object]) -> str:
    shown = [quote(heading) for heading in header if heading is not None]
    return ", ".join(shown[:20]) + ", ..." * (len(shown) > 20)


def find_columns(header: Sequence[object], named: Mapping[str, str]) -> dict[str, int]:
    """The position of the column for each role that has one."""
    candidates = _candidates(header, named)
    columns = {role: found[0] for role, found in candidates.items() if found}
    for role, found in candidates.items():
        option, what = f"--{role.replace('_', '-')}-column", role.replace("_", " ")
        if len(found) > 1:
            rivals = " and ".join(f"{quote(header[i])} (column {i + 1})" for i in found[:4])
            raise InputError(f"{rivals} could each be the {what}; choose with {option}")
        is_needed = role in ("width", "height") and (
            len(columns.keys() & {"width", "height", "energy"}) < 2
        )
        if not found and (named.get(role) or is_needed):
            wanted = quote(named[role]) if named.get(role) else f"for the {what}"
            raise InputError(
                f"there is no column {wanted} among {headings_text(header)}; give {option}"
            )
    if "height" in columns and is_energy(demand_unit_of(header[columns["height"]])):
        if "width" not in columns:
            raise InputError(f"{quote(header[columns['height']])} is energy; give --height-column")
        columns["energy"] = columns.pop("height")
    elif "width" in columns and "height" in columns:
        columns.pop("energy", None)
    return columns
