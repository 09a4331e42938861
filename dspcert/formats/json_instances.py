"""Instances in JSON: dspcert's own, and those of the OR-Datasets collection."""

from decimal import Decimal
from typing import Any

from attrs import evolve

from dspcert.formats import documents, limits
from dspcert.formats.codec import describe, key_fault
from dspcert.formats.numerals import Number, exact_number
from dspcert.formats.options import ReadOptions
from dspcert.formats.rows import BadRow, Draft, Reading, Row, build
from dspcert.model import InputError

_TASK_KEYS = ("width", "height", "name", "release", "deadline")
_REMARKS = ("name", "description", "comment")
_INSTANCE_KEYS = ("horizon", "tasks", "format", "version", *_REMARKS)


def read_json(text: str, options: ReadOptions) -> Reading:
    # Both tests come before the parser, which needs far more memory than the text.
    limits.require_task_count(text.count('"width"'))
    limits.require_task_count(text.count(",") // 8)
    return read_document(documents.parse_json(text), options)


def read_document(document: Any, options: ReadOptions) -> Reading:
    if isinstance(document, list):
        document = {"tasks": document}
    if not isinstance(document, dict):
        raise InputError(f"expected an object with horizon and tasks, got {describe(document)}")
    if options.format == "or-json" or (options.format is None and "Items" in document):
        return build(_or_dataset(document), options)
    if document.get("format") == documents.RESULT_FORMAT and "instance" in document:
        documents.require_version(document, documents.RESULT_FORMAT)
        document = document["instance"]
        if not isinstance(document, dict):
            raise InputError(f"instance: expected an object, got {describe(document)}")
    documents.require_version(document, documents.INSTANCE_FORMAT)
    if fault := key_fault(document, ["tasks"], _INSTANCE_KEYS):
        raise InputError(fault)
    for key in _REMARKS:
        if not isinstance(document.get(key), str | None):
            raise InputError(f"{key}: expected text, got {describe(document[key])}")
    horizon, tasks = document.get("horizon"), _list(document, "tasks")
    if evolve(options, format=None, encoding=None, skip_bad_rows=False) == ReadOptions() and (
        instance := documents.plain_instance(horizon, tasks)
    ):
        return Reading(instance, "json")
    rows = [_task(index, task) for index, task in enumerate(tasks)]
    length = None if horizon is None else _number(document, "horizon")
    return build(Draft("json", "task", length, rows), options)


def _list(fields: dict[str, Any], key: str) -> list[Any]:
    values = fields.get(key)
    if not isinstance(values, list):
        raise InputError(f"{key}: expected a list, got {describe(values)}")
    limits.require_task_count(len(values))
    return values


def _number(fields: object, key: str) -> Number:
    if not isinstance(fields, dict):
        raise InputError(f"expected an object, got {describe(fields)}")
    if key not in fields:
        raise InputError(f"the key {key!r} is missing")
    if type(fields[key]) not in (int, Decimal):
        raise InputError(f"{key} must be a number, got {describe(fields[key])}")
    try:
        return exact_number(fields[key])
    except InputError as error:
        raise InputError(f"{key} {error}") from None


def _task(index: int, task: Any) -> Row | BadRow:
    if not isinstance(task, dict):
        return BadRow(index, f"expected an object with width and height, got {describe(task)}")
    if fault := key_fault(task, _TASK_KEYS[:2], _TASK_KEYS):
        return BadRow(index, fault)
    if not isinstance(name := task.get("name"), str | None):
        return BadRow(index, f"name must be text, got {describe(name)}")
    try:
        window = [None if task.get(key) is None else _number(task, key) for key in _TASK_KEYS[3:]]
        return Row(index, _number(task, "width"), _number(task, "height"), name, 1, *window)
    except InputError as error:
        return BadRow(index, str(error))


def _or_dataset(document: dict[str, Any]) -> Draft:
    objects = _list(document, "Objects")
    try:
        lengths = {_number(stock, "Length") for stock in objects}
    except InputError as error:
        raise InputError(f"Objects: {error}") from None
    if len(lengths) != 1:
        raise InputError(f"Objects must give one Length, the horizon; it gives {len(lengths)}")
    rows: list[Row | BadRow] = []
    for index, item in enumerate(_list(document, "Items")):
        try:
            width, height, copies = (_number(item, key) for key in ("Length", "Height", "Demand"))
            rows.append(Row(index, width, height, copies=copies))
        except InputError as error:
            rows.append(BadRow(index, str(error)))
    return Draft("or-json", "item", lengths.pop(), rows)
