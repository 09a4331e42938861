"""dspcert's own JSON documents: instances and results, in format version 1."""

import gc
import json
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from decimal import Decimal, InvalidOperation
from typing import Any

from dspcert.certificate import Certificate, Result
from dspcert.formats import limits
from dspcert.formats.codec import decode, describe, encode, key_fault
from dspcert.formats.files import FilePath, file_label, naming, read_bytes, write_atomically
from dspcert.formats.text import decode_text, quote
from dspcert.model import InputError, InputTypeError, Instance, Task

VERSION = 1
INSTANCE_FORMAT = "dspcert-instance"
RESULT_FORMAT = "dspcert-result"
_RESULT_FIELDS: dict[str, Any] = {
    "algorithm": str,
    "peak": int,
    "lower_bound": int,
    "starts": tuple[int, ...],
    "certificate": Certificate,
}
_RESULT_KEYS = ("format", "version", "instance", *_RESULT_FIELDS)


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
    if type(version) is not int or version != VERSION:
        raise InputError(
            f"unknown format version: {describe(version)}; this dspcert reads version {VERSION}"
        )


def _require_within_limits(instance: Instance) -> None:
    limits.require_task_count(len(instance.tasks))
    if max(instance.horizon, max(instance.heights, default=0)) >= limits.TOO_LARGE:
        raise InputError(f"a number of the instance {limits.TOO_MANY_DIGITS}")


def plain_instance(horizon: object, tasks: object) -> Instance | None:
    """The fast way for a faultless document. None leaves it to a reader that names the fault."""
    if type(horizon) is not int or type(tasks) is not list:
        return None
    try:
        instance = Instance(horizon, [Task(**task) for task in tasks])
    except (TypeError, ValueError):
        return None
    _require_within_limits(instance)
    return instance


def result_from_document(document: Any) -> Result:
    if not isinstance(document, dict):
        raise InputError(f"expected a result, which is a JSON object, got {describe(document)}")
    if "tasks" in document and "starts" not in document:
        raise InputError("this is an instance, not a result")
    require_version(document, RESULT_FORMAT)
    if fault := key_fault(document, _RESULT_KEYS, _RESULT_KEYS):
        raise InputError(f"not a dspcert result: {fault}")
    saved, instance = document["instance"], None
    if isinstance(saved, dict) and saved.keys() == {"horizon", "tasks"}:
        instance = plain_instance(saved["horizon"], saved["tasks"])
    return Result(
        instance=decode(Instance, saved, "instance") if instance is None else instance,
        **{key: decode(hint, document[key], key) for key, hint in _RESULT_FIELDS.items()},
    )


def load_result(path: FilePath) -> Result:
    """Read a saved result. Its claims are not verified until you pass it to `check`."""
    with naming(file_label(path)):
        return result_from_content(read_bytes(path, limits.MAX_RESULT_BYTES))


def result_from_content(data: bytes) -> Result:
    with collector_paused():
        return result_from_document(parse_json(decode_text(data)[0]))


def _task_json(task: Task) -> str:
    text = f'{{"width":{task.width},"height":{task.height}'
    if task.name is not None:
        text += f',"name":{json.dumps(task.name)}'
    if task.release is not None:
        text += f',"release":{task.release}'
    if task.deadline is not None:
        text += f',"deadline":{task.deadline}'
    return text + "}"


def _document(format_name: str, fields: Mapping[str, str], limit: int) -> bytes:
    """One key a line, so that `head` shows the claims."""
    fields = {"format": json.dumps(format_name), "version": str(VERSION), **fields}
    lines = ",\n".join(f'"{key}": {text}' for key, text in fields.items())
    if len(lines) + 5 > limit:
        raise InputError(f"the file would be larger than the limit of {limit // 2**20:,} MiB")
    return f"{{\n{lines}\n}}\n".encode("ascii")


def instance_json(instance: Instance) -> bytes:
    if not isinstance(instance, Instance):
        raise InputTypeError(f"expected an Instance, got {type(instance).__name__}")
    _require_within_limits(instance)
    tasks = ",".join(["\n  " + _task_json(task) for task in instance.tasks])
    fields = {"horizon": str(instance.horizon), "tasks": f"[{tasks}\n]"}
    return _document(INSTANCE_FORMAT, fields, limits.MAX_INSTANCE_BYTES)


def result_json(result: Result) -> bytes:
    if not isinstance(result, Result):
        raise InputTypeError(f"expected a Result, got {type(result).__name__}")
    instance = result.instance
    _require_within_limits(instance)
    try:
        fields = {key: encode(getattr(result, key)) for key in _RESULT_FIELDS}
    except ValueError:
        raise InputError(
            f"a number of the result has more than the limit of {limits.MAX_RESULT_DIGITS:,} digits"
        ) from None
    tasks = ",".join(map(_task_json, instance.tasks))
    fields["instance"] = f'{{"horizon":{instance.horizon},"tasks":[{tasks}]}}'
    fields["certificate"] = fields.pop("certificate")
    return _document(RESULT_FORMAT, fields, limits.MAX_RESULT_BYTES)


def save_instance(instance: Instance, path: FilePath) -> None:
    """Write `instance` as JSON, atomically. Equal instances give equal bytes."""
    write_atomically(path, instance_json(instance))


def save_result(result: Result, path: FilePath) -> None:
    """Write `result`, with its instance, as JSON, atomically. Equal results give equal bytes."""
    write_atomically(path, result_json(result))
