"""A result as the commands print it."""

from dspcert.certificate import Result
from dspcert.formats import Reading
from dspcert.model.decimals import number_text, unit_text


def labelled(label: str, text: str) -> str:
    """A line in the style of a result's summary."""
    return f"{label:<12} {text}"


def summary(result: Result, reading: Reading | None) -> str:
    """The result's own summary counts slots and levels. Add what they are in the file's units."""
    lines = [str(result)]
    if reading is not None and (reading.time_step, reading.height_unit) != (1, 1):
        step, unit = reading.time_step, reading.height_unit
        peak, bound = number_text(result.peak * unit), number_text(result.lower_bound * unit)
        units = f"a slot is {unit_text(step)}, a level {unit_text(unit)}"
        lines.append(labelled("your units", f"peak {peak}, lower bound {bound} ({units})"))
    return "\n".join(lines)
