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
    from dspcert.comparing import Comparison, compare
    from dspcert.explaining import Explanation, explain
    from dspcert.formats import (
        load_instance,
        load_packing,
        load_result,
        save_instance,
        save_packing,
        save_result,
        to_instance,
    )
    from dspcert.paper import (
        SquarePacking,
        bounded_aspect,
        check_packing,
        ffdh,
        five_thirds,
        nfdh,
        pack_squares,
        short_tasks,
        steinberg,
        two_approx,
    )
    from dspcert.search.progress import Progress
    from dspcert.search.queries import best_lower_bound, decide
    from dspcert.solving import ALGORITHMS, IgnoredArgumentWarning, auto, certify, exact, solve
    from dspcert.verified import check_verified

__version__ = "0.1.0"

__all__ = [
    "ALGORITHMS",
    "Certificate",
    "CheckError",
    "Comparison",
    "DspcertError",
    "Explanation",
    "IgnoredArgumentWarning",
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
    "SquarePacking",
    "Task",
    "Units",
    "auto",
    "best_lower_bound",
    "bounded_aspect",
    "certify",
    "check",
    "check_packing",
    "check_refutation",
    "check_verified",
    "compare",
    "decide",
    "exact",
    "explain",
    "ffdh",
    "five_thirds",
    "load_instance",
    "load_packing",
    "load_result",
    "nfdh",
    "pack_squares",
    "save_instance",
    "save_packing",
    "save_result",
    "short_tasks",
    "solve",
    "steinberg",
    "to_instance",
    "two_approx",
]

_LAZY = {
    "comparing": ("Comparison", "compare"),
    "explaining": ("Explanation", "explain"),
    "formats": (
        "load_instance",
        "load_packing",
        "load_result",
        "save_instance",
        "save_packing",
        "save_result",
        "to_instance",
    ),
    "paper": (
        "SquarePacking",
        "bounded_aspect",
        "check_packing",
        "ffdh",
        "five_thirds",
        "nfdh",
        "pack_squares",
        "short_tasks",
        "steinberg",
        "two_approx",
    ),
    "search.progress": ("Progress",),
    "search.queries": ("best_lower_bound", "decide"),
    "verified": ("check_verified",),
    "solving": ("ALGORITHMS", "IgnoredArgumentWarning", "auto", "certify", "exact", "solve"),
}


def _picture_for_notebooks(result: Result) -> str | None:
    from dspcert.plot.notebook import notebook_svg

    return notebook_svg(result)


if not TYPE_CHECKING:
    # Joined here, above all layers, so that the trusted data need not know about pictures.
    Result._repr_svg_ = _picture_for_notebooks

    __getattr__ = lazy_names(__name__, _LAZY)

    def __dir__() -> list[str]:
        return list(__all__)
