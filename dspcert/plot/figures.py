"""Results and schedules as Matplotlib figures and as files."""

from fractions import Fraction
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, cast

from dspcert.certificate import Result
from dspcert.checker import check
from dspcert.model import InputError, InputTypeError, Schedule
from dspcert.model.numbers import rational
from dspcert.plot.overview import result_panel, schedule_panel
from dspcert.plot.panel import Units
from dspcert.plot.rendering import house_style, picture_format, render

if TYPE_CHECKING:
    from matplotlib.figure import Figure


Unit = Fraction | int | str


def _unit(value: Unit, field: str) -> Fraction:
    if (unit := rational(value, field)) <= 0:
        raise InputError(f"{field} must be positive, got {unit}")
    return unit


def schedule_figure(
    result: Result | Schedule, *, time_step: Unit = 1, height_unit: Unit = 1
) -> "Figure":
    """The tasks, stacked and sliced under the demand profile, with the peak and the lower bound.

    A `Schedule`, whole or partial, is drawn without a bound. A slot is shown as `time_step` and a
    level of demand as `height_unit`. The figure is not known to pyplot.
    """
    if not isinstance(result, Result | Schedule):
        raise InputTypeError(f"a plot takes a Result or a Schedule, got {type(result).__name__}")
    units = Units(_unit(time_step, "time_step"), _unit(height_unit, "height_unit"))
    with house_style():
        from dspcert.plot.layout import Page, draw_panels

        if isinstance(result, Result):
            check(result)  # The title says what is proved.
            return draw_panels([result_panel(result, units)], Page(7.2, 3.5))
        return draw_panels([schedule_panel(result, units)], Page(7.2, 3.5))


def stages_figure(result: Result) -> "Figure":
    """A panel for each stage of a paper algorithm, drawn from the result's checked lemma steps."""
    if not isinstance(result, Result):
        raise InputTypeError(f"only a Result has stages, got {type(result).__name__}")
    with house_style():
        from dspcert.plot.layout import Page, draw_panels
        from dspcert.plot.stages import stages_of

        heading, panels = stages_of(result)
        return draw_panels(panels, Page(4.9, 2.6, across=2), heading=heading)


def save_plot(
    result: Result | Schedule,
    path: str | PathLike[str],
    *,
    stages: bool = False,
    time_step: Unit = 1,
    height_unit: Unit = 1,
) -> None:
    """Write `schedule_figure` or `stages_figure` as SVG, PNG or PDF, by the ending of `path`.

    The stages are always in slots and levels, as their certificate is.
    """
    kind = picture_format(path)
    if stages:
        figure = stages_figure(cast(Result, result))
    else:
        figure = schedule_figure(result, time_step=time_step, height_unit=height_unit)
    picture = render(figure, kind)
    try:
        Path(path).write_bytes(picture)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"cannot write the picture {str(path)!r}: {cause}") from None
