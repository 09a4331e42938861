"""Admitting the arguments that all ways to search have in common."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import Any

from attrs import field, frozen

from dspcert.model import InputError, InputTypeError, Instance, Schedule
from dspcert.model.numbers import integer, integers, rational, require_listed
from dspcert.search.budget import usable_cores
from dspcert.search.progress import Progress

DEFAULT_SECONDS = 10

Ratio = Fraction | int | str
OnProgress = Callable[[Progress], object]


def require_instance(instance: Instance) -> None:
    if not isinstance(instance, Instance):
        raise InputTypeError(
            f"instance must be an Instance, got {type(instance).__name__}; "
            "use dspcert.load_instance for files and dspcert.to_instance for tables"
        )


def default_limit(time_limit: float | None, work_limit: int | None) -> float | None:
    return DEFAULT_SECONDS if time_limit is None and work_limit is None else time_limit


def target(value: Ratio | None) -> Fraction | None:
    ratio = None if value is None else rational(value, "target_ratio")
    if ratio is not None and ratio < 1:
        raise InputError(f"target_ratio must be at least 1, got {ratio}")
    return ratio


def _listed(starts: Schedule | Iterable[Any]) -> Iterable[Any]:
    if not isinstance(starts, Schedule | Iterable):
        raise InputError(f"the starts must be a list of integers, got {type(starts).__name__}")
    return starts.starts if isinstance(starts, Schedule) else starts


def whole_starts(starts: Schedule | Iterable[int]) -> tuple[int, ...]:
    return integers(_listed(starts), "a start")


def plan(instance: Instance, start: Schedule | Iterable[int | None]) -> Schedule:
    """`start` as a schedule, in which the tasks past its end are unplaced."""
    listed = _listed(start)
    require_listed(listed, "the starts")
    starts = [None if value is None else integer(value, "a start") for value in listed]
    return Schedule(instance, starts + [None] * (len(instance.tasks) - len(starts)))


def _seed(value: int) -> int:
    return integer(value, "seed")


def _workers(value: int | None) -> int:
    return usable_cores() if value is None else integer(value, "workers", least=1)


def _on_progress(value: OnProgress | None) -> OnProgress | None:
    if value is not None and not callable(value):
        raise InputTypeError(f"on_progress must be a function, got {type(value).__name__}")
    return value


@frozen
class Manner:
    """How a search runs, whatever it looks for."""

    seed: int = field(default=0, converter=_seed)
    workers: int = field(default=None, converter=_workers)
    on_progress: OnProgress | None = field(default=None, converter=_on_progress)
