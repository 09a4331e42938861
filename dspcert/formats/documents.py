"""dspcert's own JSON documents: instances and results, in format versions 1 and 2."""

import gc
import json
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from decimal import Decimal, InvalidOperation
from typing import Any

from dspcert.certificate import Certificate, Refutation, Result
from dspcert.formats import limits
from dspcert.formats.codec import decode, describe, encode, key_fault
from dspcert.formats.files import FilePath, file_label, naming, read_bytes, write_atomically
from dspcert.formats.text import decode_text, quote
from dspcert.model import InputError, InputTypeError, Instance, Original, Task

VERSION = 2
INSTANCE_FORMAT = "dspcert-instance"
RESULT_FORMAT = "dspcert-result"
PACKING_FORMAT = "dspcert-packing"
JSON_START = re.compile(r'\s*(\{|\[\s*([-\d\[\]{"]|$))')
_RESULT_FIELDS: dict[str, Any] = {
    "algorithm": str,
    "peak": int,
    "lower_bound": int,
    "starts": tuple[int, ...],
    "certificate": Certificate,
}
_RESULT_KEYS = ("format", "version", "instance", *_RESULT_FIELDS)
_OPTIONAL_KEYS = ("original", "real_refutation")


@contextmanager
def collector_paused() -> Iterator[None]:
    """Building millions of acyclic objects is twice as fast without the cycle collector."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def parse_json(text: str) -> Any:
    """Like json.loads, but decimals stay exact and a repeated key is an error."""
    if not text or text.isspace():
        raise InputError("the file is empty")
    try:
        return json.loads(text, parse_float=Decimal, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        cut = error.pos >= len(text.rstrip()) or not text.rstrip().endswith(("}", "]"))
        raise InputError(
            f"not valid JSON at line {error.lineno}, column {error.colno}: {error.msg}"
            + "; is the file cut short?" * (cut and error.pos > 0)
        ) from None
    except RecursionError:
        raise InputError(f"nested deeper than the limit of {limits.MAX_NESTING} levels") from None
    except InputError:
        raise
    except (ValueError, InvalidOperation):
        raise InputError(
            f"a number has more digits than the limit ({limits.MAX_INSTANCE_DIGITS:,} in an "
            f"instance, {limits.MAX_RESULT_DIGITS:,} elsewhere in a result)"
        ) from None


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields = dict(pairs)
    if len(fields) < len(pairs):
        seen = set()
        for key, _ in pairs:
            if key in seen:
                raise InputError(f"the key {quote(key)} appears twice in one object")
            seen.add(key)
    return fields


def require_version(document: Mapping[str, Any], format_name: str) -> None:
    if (found := document.get("format", format_name)) != format_name:
        raise InputError(f"format: expected {format_name!r}, got {describe(found)}")
    version = document.get("version", VERSION)
    if type(version) is not int or not 1 <= version <= VERSION:
        raise InputError(
            f"unknown format version: {describe(version)}; "
            f"this dspcert reads versions 1 to {VERSION}"
        )


def require_within_limits(instance: Instance) -> None:
    limits.require_task_count(len(instance.tasks))
    if max(instance.horizon, max(instance.heights, default=0)) >= limits.TOO_LARGE:
        raise InputError(f"a number of the instance {limits.TOO_MANY_DIGITS}")
    if instance.original is not None:
        _require_short(instance.original)


def _require_short(original: Original) -> None:
    units = original.units
    numbers = [units.time_step, units.height_unit, *original.times(), *original.demands()]
    if any(max(abs(n.numerator), n.denominator) > limits.TOO_LARGE for n in numbers):
        raise InputError(f"a number of the original {limits.TOO_MANY_DIGITS}")


def original_in(document: Mapping[str, Any]) -> Original | None:
    if document.get("original") is None:
        return None
    original: Original = decode(Original, document["original"], "original")
    _require_short(original)
    if original.units.origin is not None:
        with naming("original.units"):
            original.units.moment(original.horizon)
    return original


def plain_instance(horizon: object, tasks: object) -> Instance | None:
    """The fast way for a faultless document. None leaves it to a reader that names the fault."""
    if type(horizon) is not int or type(tasks) is not list:
        return None
    try:
        instance = Instance(horizon, [Task(**task) for task in tasks])
    except (TypeError, ValueError):
        return None
    require_within_limits(instance)
    return instance


def result_from_document(document: Any) -> Result:
    if not isinstance(document, dict):
        raise InputError(f"expected a result, which is a JSON object, got {describe(document)}")
    if "tasks" in document and "starts" not in document:
        raise InputError("this is an instance, not a result")
    if document.get("format") == PACKING_FORMAT:
        raise InputError("this is a packing, not a result")
    require_version(document, RESULT_FORMAT)
    optional = _OPTIONAL_KEYS if document.get("version") != 1 else ()
    if fault := key_fault(document, _RESULT_KEYS, (*_RESULT_KEYS, *optional)):
        raise InputError(f"not a dspcert result: {fault}")
    saved, instance = document["instance"], None
    if isinstance(saved, dict) and saved.keys() == {"horizon", "tasks"}:
        instance = plain_instance(saved["horizon"], saved["tasks"])
    if instance is None:
        instance = decode(Instance, saved, "instance")
        require_within_limits(instance)
    refutation = document.get("real_refutation")
    return Result(
        instance=instance.with_original(original_in(document)),
        real_refutation=decode(Refutation | None, refutation, "real_refutation"),
        **{key: decode(hint, document[key], key) for key, hint in _RESULT_FIELDS.items()},
    )


def load_result(path: FilePath) -> Result:
    """Read the result saved at `path`, or on standard input if `path` is "-".

    Returns it with its instance and units. Its claims are not verified until you pass it to
    `check`. Raises InputError if the file cannot be read, or is no result of version 1 or 2.
    """
    with naming(file_label(path)):
        return result_from_content(read_bytes(path, limits.MAX_RESULT_BYTES))


def result_from_content(data: bytes) -> Result:
    with collector_paused():
        return result_from_document(parse_json(decode_text(data)[0]))


def task_json(task: Task) -> str:
    text = f'{{"width":{task.width},"height":{task.height}'
    if task.name is not None:
        text += f',"name":{json.dumps(task.name)}'
    if task.release is not None:
        text += f',"release":{task.release}'
    if task.deadline is not None:
        text += f',"deadline":{task.deadline}'
    return text + "}"


def document_bytes(format_name: str, fields: Mapping[str, str], limit: int) -> bytes:
    """One key a line, so that `head` shows the claims."""
    fields = {"format": json.dumps(format_name), "version": str(VERSION), **fields}
    lines = ",\n".join(f'"{key}": {text}' for key, text in fields.items())
    if len(lines) + 5 > limit:
        raise InputError(f"the file would be larger than the limit of {limit // 2**20:,} MiB")
    return f"{{\n{lines}\n}}\n".encode("ascii")


def instance_json(instance: Instance) -> bytes:
    if not isinstance(instance, Instance):
        raise InputTypeError(f"expected an Instance, got {type(instance).__name__}")
    require_within_limits(instance)
    tasks = ",".join(["\n  " + task_json(task) for task in instance.tasks])
    fields = {"horizon": str(instance.horizon), "tasks": f"[{tasks}\n]"}
    if instance.original is not None:
        fields["original"] = encode(instance.original)
    return document_bytes(INSTANCE_FORMAT, fields, limits.MAX_INSTANCE_BYTES)


def result_json(result: Result) -> bytes:
    if not isinstance(result, Result):
        raise InputTypeError(f"expected a Result, got {type(result).__name__}")
    instance = result.instance
    require_within_limits(instance)
    try:
        fields = {key: encode(getattr(result, key)) for key in _RESULT_FIELDS}
        extras = zip(_OPTIONAL_KEYS, (instance.original, result.real_refutation), strict=True)
        optional = {key: encode(value) for key, value in extras if value is not None}
    except ValueError:
        raise InputError(
            f"a number of the result has more than the limit of {limits.MAX_RESULT_DIGITS:,} digits"
        ) from None
    tasks = ",".join(map(task_json, instance.tasks))
    fields["instance"] = f'{{"horizon":{instance.horizon},"tasks":[{tasks}]}}'
    fields["certificate"] = fields.pop("certificate")
    return document_bytes(RESULT_FORMAT, fields | optional, limits.MAX_RESULT_BYTES)


def save_instance(instance: Instance, path: FilePath) -> None:
    """Write `instance` to `path` as JSON, with its units and its sizes before rounding.

    The file is replaced atomically, and the same instance always gives the same bytes. Raises
    InputError if it cannot be written, or the instance exceeds the limits of the format.
    """
    write_atomically(path, instance_json(instance))


def save_result(result: Result, path: FilePath) -> None:
    """Write `result` to `path` as JSON, with its instance, units and sizes before rounding.

    The file is replaced atomically, and the same result always gives the same bytes. Raises
    InputError if it cannot be written, or the result exceeds the limits of the format.

    >>> from dspcert import Instance, Task, check, load_result, solve
    >>> save_result(solve(Instance(4, [Task(2, 3)] * 2)), "result.json")
    >>> check(load_result("result.json")).peak
    3
    """
    write_atomically(path, result_json(result))
