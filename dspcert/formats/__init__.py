"""Files and Python data in, files out. docs/formats.md describes the formats and their limits."""

from dspcert.formats.documents import load_result, save_instance, save_result
from dspcert.formats.drafts import Reading
from dspcert.formats.loading import InputWarning, load_instance, read_instance
from dspcert.formats.options import FORMATS
from dspcert.formats.packings import load_packing, save_packing
from dspcert.formats.python_data import to_instance
from dspcert.formats.schedules import load_starts, save_plan, save_schedule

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
