"""Files and Python data in, files out. docs/formats.md describes the formats and their limits."""

from typing import TYPE_CHECKING

from dspcert.lazy import lazy_names

if TYPE_CHECKING:
    from dspcert.formats.documents import load_result, save_instance, save_result
    from dspcert.formats.drafts import Reading
    from dspcert.formats.loading import InputWarning, load_instance, read_instance
    from dspcert.formats.options import FORMATS
    from dspcert.formats.packings import load_packing, save_packing
    from dspcert.formats.python_data import to_instance
    from dspcert.formats.schedules.plans import save_plan, save_schedule
    from dspcert.formats.schedules.starts import load_starts

__all__ = [
    "FORMATS",
    "InputWarning",
    "Reading",
    "load_instance",
    "load_packing",
    "load_result",
    "load_starts",
    "read_instance",
    "save_instance",
    "save_packing",
    "save_plan",
    "save_result",
    "save_schedule",
    "to_instance",
]

_LAZY = {
    "formats.documents": ("load_result", "save_instance", "save_result"),
    "formats.drafts": ("Reading",),
    "formats.loading": ("InputWarning", "load_instance", "read_instance"),
    "formats.options": ("FORMATS",),
    "formats.packings": ("load_packing", "save_packing"),
    "formats.python_data": ("to_instance",),
    "formats.schedules.plans": ("save_plan", "save_schedule"),
    "formats.schedules.starts": ("load_starts",),
}

if not TYPE_CHECKING:
    __getattr__ = lazy_names(__name__, _LAZY)

    def __dir__() -> list[str]:
        return list(__all__)
