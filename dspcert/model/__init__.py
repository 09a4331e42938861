"""The problem: tasks, instances, schedules and demand profiles, in exact integers."""

from dspcert.model.errors import (
    CheckError,
    DspcertError,
    InputError,
    InputTypeError,
    MissingExtraError,
    PreconditionError,
)
from dspcert.model.instance import Instance, Task
from dspcert.model.profile import Profile
from dspcert.model.schedule import Schedule

__all__ = [
    "CheckError",
    "DspcertError",
    "InputError",
    "InputTypeError",
    "Instance",
    "MissingExtraError",
    "PreconditionError",
    "Profile",
    "Schedule",
    "Task",
]
