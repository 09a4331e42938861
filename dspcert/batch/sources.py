"""The instances of a batch, each under a name that is safe for a file."""

import os
import re
from collections import Counter
from collections.abc import Iterable, Mapping
from hashlib import sha256
from pathlib import Path

from dspcert.formats.files import FilePath, as_path
from dspcert.formats.text import quote
from dspcert.model import InputError, InputTypeError, Instance

Source = Instance | FilePath
Sources = Iterable[Source] | Mapping[str, Source]


def named_sources(sources: Sources) -> dict[str, Source]:
    """A file is named by its stem and an Instance by its position, unless a dict names them."""
    if isinstance(sources, str | os.PathLike) or not isinstance(sources, Iterable):
        raise InputTypeError(f"expected a list of files or instances, got {type(sources).__name__}")
    if isinstance(sources, Mapping):
        for name in sources:
            if not isinstance(name, str) or not name or re.search(r"[/\\\0]", name):
                raise InputError(f"the name {quote(name)} cannot be that of a file")
        return dict(sources)
    items = list(sources)
    candidates = [_candidates(index, item) for index, item in enumerate(items)]
    # Some file systems ignore case. A file given twice is solved once.
    uses = Counter(name.casefold() for names in set(candidates) for name in {*names})
    named: dict[str, Source] = {}
    for item, names in zip(items, candidates, strict=True):
        named.setdefault(next((n for n in names if uses[n.casefold()] == 1), names[-1]), item)
    return named


def _candidates(index: int, source: Source) -> tuple[str, ...]:
    if isinstance(source, Instance):
        return (f"instance-{index}",)
    path = as_path(source).absolute()
    stem = Path(path.name.removesuffix(".gz")).stem
    digest = sha256(os.fsencode(os.path.normpath(path))).hexdigest()[:8]
    return stem, path.name, f"{path.parent.name}-{stem}", f"{stem}-{digest}"
