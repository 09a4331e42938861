"""The instances of a batch, each under a name that is safe for a file."""

import os
import re
from collections import Counter
from collections.abc import Iterable, Mapping
from hashlib import sha256
from pathlib import Path

from dspcert.formats.files import STANDARD_INPUT, FilePath, Part, as_path, beginning_of, read_bytes
from dspcert.formats.limits import MAX_INSTANCE_BYTES
from dspcert.formats.parts import may_hold_many, parts_of
from dspcert.formats.text import decode_text, quote
from dspcert.model import InputError, InputTypeError, Instance

Source = Instance | FilePath
Sources = Iterable[Source] | Mapping[str, Source]


def named_sources(sources: Sources) -> dict[str, Source]:
    """A file is named by its stem and an Instance by its position, unless a dict names them.

    A file of many instances stands for all of them.
    """
    if isinstance(sources, str | os.PathLike) or not isinstance(sources, Iterable):
        raise InputTypeError(f"expected a list of files or instances, got {type(sources).__name__}")
    if isinstance(sources, Mapping):
        for name in sources:
            if not isinstance(name, str) or not name or re.search(r"[/\\\0]", name):
                raise InputError(f"the name {quote(name)} cannot be that of a file")
        return _with_parts(sources)
    items = list(sources)
    candidates = [_candidates(index, item) for index, item in enumerate(items)]
    # Some file systems ignore case. A file given twice is solved once.
    uses = Counter(name.casefold() for names in set(candidates) for name in {*names})
    named: dict[str, Source] = {}
    for item, names in zip(items, candidates, strict=True):
        named.setdefault(next((n for n in names if uses[n.casefold()] == 1), names[-1]), item)
    return _with_parts(named)


def parts_in(source: Source) -> list[Part]:
    """The instances of a file that holds several. A fault in the file is left to its reader."""
    if isinstance(source, Instance | Part) or source == STANDARD_INPUT:
        return []
    try:
        if not may_hold_many(beginning_of(source)):
            return []
        parts = parts_of(decode_text(read_bytes(source, MAX_INSTANCE_BYTES))[0]) or {}
    except InputError:
        return []
    found = [Part(os.fspath(source), name, text.encode()) for name, text in parts.items()]
    return found if len(found) > 1 else []


def _with_parts(sources: Mapping[str, Source]) -> dict[str, Source]:
    named: dict[str, Source] = {}
    taken = {name.casefold() for name in sources}
    for name, source in sources.items():
        if not (parts := parts_in(source)):
            named[name] = source
        for part in parts:
            label = f"{name}-{part.name}"
            while label.casefold() in taken:
                label += "_"
            taken.add(label.casefold())
            named[label] = part
    return named


def _candidates(index: int, source: Source) -> tuple[str, ...]:
    if isinstance(source, Instance):
        return (f"instance-{index}",)
    path = as_path(source).absolute()
    stem = Path(path.name.removesuffix(".gz")).stem
    digest = sha256(os.fsencode(os.path.normpath(path))).hexdigest()[:8]
    return stem, path.name, f"{path.parent.name}-{stem}", f"{stem}-{digest}"
