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
from dspcert.model.original import Original, Size
from dspcert.model.profile import Profile
from dspcert.model.schedule import Schedule
from dspcert.model.units import Units

__all__ = [
    "CheckError",
    "DspcertError",
    "InputError",
    "InputTypeError",
    "Instance",
    "MissingExtraError",
    "Original",
    "PreconditionError",
    "Profile",
    "Schedule",
    "Size",
    "Task",
    "Units",
]
