"""What a file given to `check` holds: a result, a packing, or starts that are yet to be read."""

from typing import Any, NamedTuple

from dspcert.certificate import Result
from dspcert.formats import limits
from dspcert.formats.documents import JSON_START, collector_paused, parse_json, result_from_document
from dspcert.formats.files import FilePath, file_label, is_workbook, naming, read_bytes
from dspcert.formats.options import ReadOptions
from dspcert.formats.packings import is_packing, packing_from_document
from dspcert.formats.text import decode_text
from dspcert.model import InputError
from dspcert.paper.observation_24.packing import SquarePacking


class Saved(NamedTuple):
    """A result, not yet checked, and the version of its format."""

    result: Result
    version: int


Content = str | bytes | list[Any]
"""Text, a workbook or a JSON list, which holds starts."""


def read_claims(path: FilePath, options: ReadOptions) -> Saved | SquarePacking | Content:
    with naming(file_label(path)), collector_paused():
        data = read_bytes(path, limits.MAX_RESULT_BYTES)
        if is_workbook(data):
            return data
        text, _ = decode_text(data, options.encoding)
        del data
        if text.strip() and not JSON_START.match(text):
            return text
        document = parse_json(text)
        del text
        # A result that has lost some of its keys must not pass as a bare schedule.
        if isinstance(document, dict) and document.keys() == {"starts"}:
            document = document["starts"]
            if not isinstance(document, list):
                raise InputError('expected a list of starts, or an object with one under "starts"')
        if isinstance(document, list):
            return document
        if is_packing(document):
            return packing_from_document(document)
        return Saved(result_from_document(document), document["version"])
