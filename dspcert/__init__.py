"""Demand Strip Packing with certificates."""

from importlib import import_module
from typing import TYPE_CHECKING

from dspcert.certificate import Certificate, Interrupted, LowerBound, Refutation, Result
from dspcert.checker import Proved, check, check_refutation
from dspcert.model import (
    CheckError,
    DspcertError,
    InputError,
    InputTypeError,
    Instance,
    MissingExtraError,
    PreconditionError,
    Profile,
    Schedule,
    Task,
)

if TYPE_CHECKING:
    from dspcert.formats import (
        load_instance,
        load_result,
        save_instance,
        save_result,
        to_instance,
    )
    from dspcert.paper.corollary_7 import two_approx
    from dspcert.paper.steinberg_packing import steinberg
    from dspcert.paper.theorem_1 import five_thirds
    from dspcert.paper.theorem_2 import short_tasks
    from dspcert.paper.theorem_25 import bounded_aspect
    from dspcert.search.progress import Progress
    from dspcert.search.queries import best_lower_bound, decide
    from dspcert.solving import ALGORITHMS, auto, certify, exact, solve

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
    "PreconditionError",
    "Profile",
    "Progress",
    "Proved",
    "Refutation",
    "Result",
    "Schedule",
    "Task",
    "auto",
    "best_lower_bound",
    "bounded_aspect",
    "certify",
    "check",
    "check_refutation",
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

# Loaded on first use, so that a process that only checks never imports a finder.
_LAZY = {
    "formats": ("load_instance", "load_result", "save_instance", "save_result", "to_instance"),
    "paper.theorem_25": ("bounded_aspect",),
    "paper.corollary_7": ("two_approx",),
    "paper.steinberg_packing": ("steinberg",),
    "paper.theorem_1": ("five_thirds",),
    "paper.theorem_2": ("short_tasks",),
    "search.progress": ("Progress",),
    "search.queries": ("best_lower_bound", "decide"),
    "solving": ("ALGORITHMS", "auto", "certify", "exact", "solve"),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for module, names in _LAZY.items():
            if name in names:
                return getattr(import_module(f"dspcert.{module}"), name)
        raise AttributeError(f"module 'dspcert' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return list(__all__)
