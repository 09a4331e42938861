"""Files of many instances: OR-Library's bin packing files, .2bp files, and lists in JSON."""

import json
import re
from collections.abc import Iterator

from dspcert.formats.text import quote, split_lines
from dspcert.model import InputError

_OR_LIBRARY = re.compile(
    r"\s*\d+[ \t\r]*\n\s*[A-Za-z][\w.-]*[ \t\r]*\n\s*[\d.]+[ \t]+\d+[ \t]+\d+\s"
)
_TWO_BP = re.compile(r"\s*\d+[ \t]+PROBLEM CLASS")
_JSON_LIST = re.compile(r'\s*\[\s*\{[^\[\]{}]*"(?:tasks|Objects|Items)"\s*:')
_JSON_LINES = re.compile(r'\s*\{[^\n]*\}[ \t\r]*\n\s*\{\s*"')

Lines = Iterator[tuple[int, list[str]]]


def may_hold_many(beginning: str) -> bool:
    patterns = _OR_LIBRARY, _TWO_BP, _JSON_LIST, _JSON_LINES
    return any(pattern.match(beginning) for pattern in patterns)


def parts_of(text: str) -> dict[str, str] | None:
    """The text of each instance, in a format for one, by its name. None for any other file."""
    if _OR_LIBRARY.match(text):
        found = list(_or_library(_words(text)))
    elif _TWO_BP.match(text):
        found = list(_two_bp(_words(text)))
    elif _JSON_LIST.match(text):
        found = list(_json_values(text, text.index("[") + 1, ","))
    elif _JSON_LINES.match(text) and '"tasks"' in text:
        found = list(_json_values(text, 0, ""))
    else:
        return None
    names = [name for name, _ in found]
    if not all(names) or len({name.casefold() for name in names}) < len(names):
        return {str(number): part for number, (_, part) in enumerate(found, 1)}
    return dict(found)


def chosen_part(text: str, part: str | int | None) -> str:
    """The text of the one instance that the file holds, or that `part` names or counts from 1."""
    if (parts := parts_of(text)) is None:
        if part is not None:
            raise InputError("--part is for a file of many instances, and this holds one")
        return text
    if part is None and len(parts) == 1:
        part = 1
    by_number = {str(number): content for number, content in enumerate(parts.values(), 1)}
    if (found := (by_number | parts).get(str(part))) is not None:
        return found
    names = ", ".join(map(quote, list(parts)[:3])) + ", ..." * (len(parts) > 3)
    raise InputError(
        f"this file holds {len(parts):,} instances ({names}); solve the file as a batch, "
        "or choose one by its name or number with --part"
    )


def _words(text: str) -> Lines:
    return ((n, line.split()) for n, line in enumerate(split_lines(text), 1) if line.strip())


def _take(lines: Lines, count: int, what: str) -> list[str]:
    """The first words of the next line."""
    number, words = next(lines, (0, []))
    if len(words) < count:
        place = f"line {number}: expected" if number else "the file ends before"
        raise InputError(f"{place} {what}")
    return words[:count]


def _count(word: str) -> int:
    if not word.isdecimal() or len(word) > 9:
        raise InputError(f"expected a count, got {quote(word)}")
    return int(word)


def _or_library(lines: Lines) -> Iterator[tuple[str, str]]:
    declared = _count(_take(lines, 1, "the number of instances")[0])
    for index in range(declared):
        (name,) = _take(lines, 1, f"instance {index + 1} of {declared}")
        capacity, count, _ = _take(lines, 3, f"the capacity, count and best value of {quote(name)}")
        sizes = [_take(lines, 1, f"a size of {quote(name)}")[0] for _ in range(_count(count))]
        yield re.sub(r"[^\w.-]", "_", name[:60]), "\n".join([count, capacity, *sizes])
    if rest := next(lines, None):
        raise InputError(f"line {rest[0]}: the file goes on after its {declared} instances")


def _two_bp(lines: Lines) -> Iterator[tuple[str, str]]:
    """These files give each height before its width."""
    for number, words in lines:
        if words[1:2] != ["PROBLEM"]:
            raise InputError(f"line {number}: expected the PROBLEM CLASS of the next instance")
        (count,) = _take(lines, 1, "the number of items")
        _take(lines, 2, "the numbers of the instance")
        rows = [_take(lines, 2, "a height and a width") for _ in range(_count(count) + 1)]
        yield "", "\n".join([count, *[f"{width} {height}" for height, width in rows]])


def _json_values(text: str, at: int, separator: str) -> Iterator[tuple[str, str]]:
    decoder, blank = json.JSONDecoder(parse_float=str, parse_int=str), re.compile(r"\s*")

    def after_blanks(position: int) -> int:
        match = blank.match(text, position)
        return match.end() if match else position

    while (at := after_blanks(at)) < len(text):
        try:
            _, end = decoder.raw_decode(text, at)
        except (ValueError, RecursionError) as error:
            raise InputError(f"not valid JSON: {error}") from None
        yield "", text[at:end]
        at = after_blanks(end)
        if separator and not text.startswith(separator, at):
            if text[at:].rstrip() != "]":
                raise InputError("not valid JSON: the list does not end; is the file cut short?")
            return
        at += len(separator)
