"""Demand Strip Packing with certificates."""

from typing import TYPE_CHECKING

from dspcert.certificate import Certificate, Interrupted, LowerBound, Refutation, Result
from dspcert.checker import Proved, check, check_refutation
from dspcert.lazy import lazy_names
from dspcert.model import (
    CheckError,
    DspcertError,
    InputError,
    InputTypeError,
    Instance,
    MissingExtraError,
    Original,
    PreconditionError,
    Profile,
    Schedule,
    Task,
    Units,
)

if TYPE_CHECKING:
    from dspcert.formats import (
        load_instance,
        load_result,
        save_instance,
        save_result,
        to_instance,
    )
    from dspcert.paper import bounded_aspect, five_thirds, short_tasks, steinberg, two_approx
    from dspcert.search.progress import Progress
    from dspcert.search.queries import best_lower_bound, decide
    from dspcert.solving import ALGORITHMS, auto, certify, exact, solve
    from dspcert.verified import check_verified

__version__ = "0.1.0"

__all__ = [
    "ALGORITHMS",
    "Certificate",
    "CheckError",
    "DspcertError",
    "InputError",
    "InputTypeError",
    "Instance",
    "Interrupted",
    "LowerBound",
    "MissingExtraError",
    "Original",
    "PreconditionError",
    "Profile",
    "Progress",
    "Proved",
    "Refutation",
    "Result",
    "Schedule",
    "Task",
    "Units",
    "auto",
    "best_lower_bound",
    "bounded_aspect",
    "certify",
    "check",
    "check_refutation",
    "check_verified",
    "decide",
    "exact",
    "five_thirds",
    "load_instance",
    "load_result",
    "save_instance",
    "save_result",
    "short_tasks",
    "solve",
    "steinberg",
    "to_instance",
    "two_approx",
]

_LAZY = {
    "formats": ("load_instance", "load_result", "save_instance", "save_result", "to_instance"),
    "paper": ("bounded_aspect", "five_thirds", "short_tasks", "steinberg", "two_approx"),
    "search.progress": ("Progress",),
    "search.queries": ("best_lower_bound", "decide"),
    "verified": ("check_verified",),
    "solving": ("ALGORITHMS", "auto", "certify", "exact", "solve"),
}

if not TYPE_CHECKING:
    __getattr__ = lazy_names(__name__, _LAZY)

    def __dir__() -> list[str]:
        return list(__all__)
