"""Property tests for schedulers: Hypothesis strategies, and a contract to hold a function to."""

from importlib.util import find_spec

from dspcert.model import MissingExtraError

if find_spec("hypothesis") is None:
    raise MissingExtraError(
        'dspcert.testing needs Hypothesis; in a clone of dspcert, run pip install ".[testing]"'
    )

from dspcert.testing.strategies import (
    instances,
    planted_instances,
    planted_schedules,
    schedules,
    short_instances,
    sorted_schedules,
    square_instances,
)

__all__ = [
    "instances",
    "planted_instances",
    "planted_schedules",
    "schedules",
    "short_instances",
    "sorted_schedules",
    "square_instances",
]
