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
    """How one instance of a batch went. If only the saving failed, it has a result and an error.

    name: the name of the instance in the batch.
    result: its checked result, or None.
    error: what went wrong, or None.
    seconds: how long the solve took.
    resumed: whether an earlier run computed the result. `seconds` is then that run's.
    path: where the result is saved, or None.
    notes: what reading the file rounded, skipped or assumed.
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
