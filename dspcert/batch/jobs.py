"""One instance's work. A job holds all that it needs, so a worker needs no file system."""

from collections.abc import Mapping
from pathlib import Path
from time import monotonic
from typing import Any

from attrs import field, frozen

from dspcert.certificate import Result
from dspcert.checker import check
from dspcert.formats.documents import result_from_content
from dspcert.formats.loading import read_content
from dspcert.formats.options import ReadOptions
from dspcert.model import DspcertError, Instance
from dspcert.solving import solve


@frozen
class Outcome:
    """How one instance of a batch went: a checked `result`, an `error`, or both if saving failed.

    `path` is where the result is saved. If it is `resumed`, an earlier run computed it, in
    `seconds`. `notes` are those of reading the file.
    """

    name: str
    result: Result | None = None
    error: Exception | None = None
    seconds: float = 0.0
    resumed: bool = False
    path: Path | None = None
    notes: tuple[str, ...] = ()


@frozen
class Saved:
    """The result file of an earlier run with the same options."""

    content: bytes = field(repr=False)
    seconds: float


@frozen
class Job:
    name: str
    source: Instance | bytes = field(repr=False)
    reading: ReadOptions
    options: Mapping[str, Any]
    saved: Saved | None


def run(job: Job) -> Outcome:
    began = monotonic()
    instance, notes = job.source, tuple[str, ...]()
    try:
        if isinstance(instance, bytes):
            reading = read_content(instance, job.reading)
            instance, notes = reading.instance, reading.notes
        if job.saved and (result := _still_good(job.saved, instance)):
            return Outcome(job.name, result, seconds=job.saved.seconds, resumed=True, notes=notes)
        result = solve(instance, **job.options)
    except DspcertError as error:
        return Outcome(job.name, error=error.with_traceback(None), notes=notes)
    return Outcome(job.name, result, seconds=monotonic() - began, notes=notes)


def _still_good(saved: Saved, instance: Instance) -> Result | None:
    try:
        result = result_from_content(saved.content)
        check(result, instance=instance)
    except DspcertError:
        return None
    return result
