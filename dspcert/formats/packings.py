"""Packings of squares as JSON documents."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any, TypeVar

from dspcert.certificate import Refutation, Result
from dspcert.formats import limits
from dspcert.formats.codec import decode, describe, encode, key_fault
from dspcert.formats.documents import (
    PACKING_FORMAT,
    collector_paused,
    document_bytes,
    original_in,
    parse_json,
    require_version,
    require_within_limits,
    result_from_document,
    task_json,
)
from dspcert.formats.files import FilePath, file_label, naming, read_bytes, write_atomically
from dspcert.formats.text import decode_text
from dspcert.model import InputError, Instance
from dspcert.model.errors import require_type
from dspcert.paper.observation_24.packing import SquarePacking

Built = TypeVar("Built")

_FIELDS: dict[str, Any] = {
    "height": int,
    "lower_bound": int,
    "guarantee": Fraction | None,
    "corners": tuple[tuple[int, int], ...],
    "refutation": Refutation | None,
}
_KEYS = ("format", "version", *_FIELDS, "instance")


def is_packing(document: object) -> bool:
    """Whether parsed JSON says that it is a packing."""
    return isinstance(document, dict) and document.get("format") == PACKING_FORMAT


def packing_from_document(document: Any) -> SquarePacking:
    if not isinstance(document, dict):
        raise InputError(f"expected a packing, which is a JSON object, got {describe(document)}")
    require_version(document, PACKING_FORMAT)
    if fault := key_fault(document, _KEYS, (*_KEYS, "original")):
        raise InputError(f"not a dspcert packing: {fault}")
    if document["version"] == 1:
        raise InputError("format version 1 has no packings")
    instance = decode(Instance, document["instance"], "instance")
    require_within_limits(instance)
    claims = {key: decode(hint, document[key], key) for key, hint in _FIELDS.items()}
    return SquarePacking(instance.with_original(original_in(document)), **claims)


def packing_json(packing: SquarePacking) -> bytes:
    require_type(packing, SquarePacking, "packing")
    instance = packing.instance
    require_within_limits(instance)
    try:
        fields = {key: encode(getattr(packing, key)) for key in _FIELDS}
    except ValueError:
        raise InputError(
            f"a number of the packing has more than {limits.MAX_RESULT_DIGITS:,} digits"
        ) from None
    tasks = ",".join(map(task_json, instance.tasks))
    fields["instance"] = f'{{"horizon":{instance.horizon},"tasks":[{tasks}]}}'
    if instance.original is not None:
        fields["original"] = encode(instance.original)
    return document_bytes(PACKING_FORMAT, fields, limits.MAX_RESULT_BYTES)


def load_packing(path: FilePath) -> SquarePacking:
    """Read the packing saved at `path`, or on standard input if `path` is "-".

    Returns it with its instance. Its claims are not verified until you pass it to
    `check_packing`. Raises InputError if the file cannot be read, or is no packing.
    """
    return _loaded(path, packing_from_document)


def load_saved(path: FilePath) -> Result | SquarePacking:
    """A result or a packing, whichever the file says that it is."""

    def either(document: Any) -> Result | SquarePacking:
        return (packing_from_document if is_packing(document) else result_from_document)(document)

    return _loaded(path, either)


def _loaded(path: FilePath, build: Callable[[Any], Built]) -> Built:
    with naming(file_label(path)), collector_paused():
        text, _ = decode_text(read_bytes(path, limits.MAX_RESULT_BYTES))
        return build(parse_json(text))


def save_packing(packing: SquarePacking, path: FilePath) -> None:
    """Write `packing` to `path` as JSON, with its instance and the proof of its bound.

    The file is replaced atomically, and the same packing always gives the same bytes. Raises
    InputError if it cannot be written, or the packing exceeds the limits of the format.
    """
    write_atomically(path, packing_json(packing))
