"""Instances in JSON: dspcert's own, and those of the OR-Datasets collection."""

from decimal import Decimal
from typing import Any

from attrs import evolve

from dspcert.formats import documents, limits
from dspcert.formats.codec import describe, key_fault
from dspcert.formats.drafts import BadRow, Draft, Reading, Row
from dspcert.formats.numerals import Number, exact_number
from dspcert.formats.options import ReadOptions
from dspcert.formats.quantities import Quantity
from dspcert.formats.rows import build
from dspcert.model import InputError, Instance, Original
from dspcert.model.rounding import rounded

_TASK_KEYS = ("width", "height", "name", "release", "deadline")
_REMARKS = ("name", "description", "comment")
_INSTANCE_KEYS = ("horizon", "tasks", "format", "version", "original", *_REMARKS)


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
    if "_items" in document and "tasks" not in document:
        raise InputError(
            "these are charging sessions as ACN-Data gives them, which must first become a table: "
            "save them as CSV with the columns arrival, departure, duration and energy (kWh)"
        )
    original = documents.original_in(document)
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
    if original is not None:
        return _with_original(documents.plain_instance(horizon, tasks), original, options)
    if tasks and _is_as_saved(options) and (instance := documents.plain_instance(horizon, tasks)):
        return Reading(instance, "json")
    rows = [_task(index, task) for index, task in enumerate(tasks)]
    length = None if horizon is None else _number(document, "horizon")
    return build(Draft("json", "task", length, rows), options)


def _is_as_saved(options: ReadOptions) -> bool:
    return evolve(options, format=None, encoding=None, skip_bad_rows=False) == ReadOptions()


def _with_original(saved: Instance | None, original: Original, options: ReadOptions) -> Reading:
    """Options apply to the numbers before rounding."""
    names = [] if saved is None else [task.name for task in saved.tasks]
    if len(original.sizes) > len(names) or (instance := rounded(original, names)) != saved:
        raise InputError(
            "the horizon and the tasks are not those of 'original' after rounding; "
            "if you have changed them, remove that key"
        )
    units = original.units
    if _is_as_saved(options):
        return Reading(instance, "json", units.time_step, units.height_unit)
    rows = [
        Row(index, size.width, size.height, name, 1, size.release, size.deadline)
        for index, (size, name) in enumerate(zip(original.sizes, names, strict=False))
    ]
    options = evolve(
        options,
        time_step=options.time_step or Quantity(units.time_step),
        height_unit=options.height_unit or Quantity(units.height_unit),
    )
    draft = Draft("json", "task", original.horizon, rows, (), units, base_load=original.base_load)
    return build(draft, options)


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
    objects, items = _list({"Objects": []} | document, "Objects"), _list(document, "Items")
    try:
        lengths = [_number(stock, "Length") for stock in objects]
    except InputError as error:
        raise InputError(f"Objects: {error}") from None
    horizon = lengths[0] if lengths and min(lengths) == max(lengths) else None
    copies_key, notes = "Demand", tuple[str, ...]()
    if items and all(
        isinstance(i, dict) and not i.get("Demand") and i.get("DemandMax") for i in items
    ):
        copies_key, notes = "DemandMax", ("every Demand is 0, so DemandMax counts the copies",)
    rows: list[Row | BadRow] = []
    for index, item in enumerate(items):
        try:
            width, height, copies = (_number(item, key) for key in ("Length", "Height", copies_key))
            rows.append(Row(index, width, height, copies=copies))
        except InputError as error:
            rows.append(BadRow(index, str(error)))
    return Draft("or-json", "item", horizon, rows, notes)
