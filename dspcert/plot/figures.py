"""Results and schedules as Matplotlib figures and as files."""

from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, cast

from dspcert.certificate import Result
from dspcert.model import InputError, InputTypeError, Schedule
from dspcert.plot.overview import result_panel, schedule_panel
from dspcert.plot.rendering import house_style, picture_format, render

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def schedule_figure(result: Result | Schedule) -> "Figure":
    """The tasks, stacked and sliced under the demand profile, with the peak and the lower bound.

    A `Schedule`, whole or partial, is drawn without a bound. The figure is not known to pyplot.
    """
    if not isinstance(result, Result | Schedule):
        raise InputTypeError(f"a plot takes a Result or a Schedule, got {type(result).__name__}")
    with house_style():
        from dspcert.plot.layout import Page, draw_panels

        panel = result_panel(result) if isinstance(result, Result) else schedule_panel(result)
        return draw_panels([panel], Page(7.2, 3.5))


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
    result: Result | Schedule, path: str | PathLike[str], *, stages: bool = False
) -> None:
    """Write `schedule_figure`, or `stages_figure`, as SVG, PNG or PDF, by the ending of `path`."""
    kind = picture_format(path)
    picture = render(
        stages_figure(cast(Result, result)) if stages else schedule_figure(result), kind
    )
    try:
        Path(path).write_bytes(picture)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"cannot write the picture {str(path)!r}: {cause}") from None
