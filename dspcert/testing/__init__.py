"""Property tests for schedulers: Hypothesis strategies, and a contract to hold a function to."""

from importlib.util import find_spec

from dspcert.model import MissingExtraError

if find_spec("hypothesis") is None:
    raise MissingExtraError(
        'dspcert.testing needs Hypothesis; in a clone of dspcert, run pip install ".[testing]"'
    )

from dspcert.testing.contract import ContractReport, hold_to_contract
from dspcert.testing.failures import ContractUndecided, ContractViolation
from dspcert.testing.strategies import (
    instances,
    planted_instances,
    planted_schedules,
    schedules,
    short_instances,
    sorted_schedules,
    square_instances,
)
from dspcert.testing.survey import Coverage

__all__ = [
    "ContractReport",
    "ContractUndecided",
    "ContractViolation",
    "Coverage",
    "hold_to_contract",
    "instances",
    "planted_instances",
    "planted_schedules",
    "schedules",
    "short_instances",
    "sorted_schedules",
    "square_instances",
]
