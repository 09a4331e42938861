"""Results and schedules as Matplotlib figures and as files."""

from collections.abc import Iterable
from fractions import Fraction
from os import PathLike
from typing import TYPE_CHECKING, cast

from attrs import evolve

from dspcert.certificate import Result
from dspcert.checker import check
from dspcert.formats.files import write_atomically
from dspcert.model import InputError, InputTypeError, Schedule
from dspcert.model.decimals import Number
from dspcert.model.numbers import rational
from dspcert.model.rounding import with_scale
from dspcert.plot.overview import result_panel, schedule_panel
from dspcert.plot.rendering import house_style, picture_format, render

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


Unit = Fraction | int | str | None


def _unit(value: Unit, own: Number, field: str) -> Number:
    if (unit := own if value is None else rational(value, field)) <= 0:
        raise InputError(f"{field} must be positive, got {unit}")
    return unit


def given_axes(ax: "Axes | Iterable[Axes] | None", count: int) -> "list[Axes] | None":
    from matplotlib.axes import Axes

    if ax is None:
        return None
    given = list(getattr(ax, "flat", ax)) if isinstance(ax, Iterable) else [ax]
    if not all(isinstance(each, Axes) for each in given):
        raise InputTypeError(f"ax must be Matplotlib axes, got {type(ax).__name__}")
    if len(given) < count:
        raise InputError(f"this picture has {count} panels, so ax needs as many, not {len(given)}")
    return given


def schedule_figure(
    result: Result | Schedule,
    *,
    time_step: Unit = None,
    height_unit: Unit = None,
    ax: "Axes | None" = None,
) -> "Figure":
    """The tasks, stacked and sliced under the demand profile, with the peak and the lower bound.

    result: it is checked first, and drawn in the units and clock times that it was read with. A
        `Schedule`, whole or partial, is drawn without a bound.
    time_step, height_unit: what a slot and a level measure, for a result that does not know.
    ax: the axes to draw on. By default there is a new figure, which is not known to pyplot.

    Returns the figure. Raises CheckError if a claim of the result does not hold, and
    MissingExtraError without Matplotlib.

    >>> from dspcert import Instance, Task, solve
    >>> figure = schedule_figure(solve(Instance(4, [Task(2, 3)] * 2)))
    >>> figure.savefig("schedule.png")
    """
    if not isinstance(result, Result | Schedule):
        raise InputTypeError(f"a plot takes a Result or a Schedule, got {type(result).__name__}")
    units = result.instance.units
    step = _unit(time_step, units.time_step, "time_step")
    unit = _unit(height_unit, units.height_unit, "height_unit")
    with house_style():
        from dspcert.plot.layout import Page, draw_panels

        if isinstance(result, Result):
            check(result)  # The title says what is proved.
        if (step, unit) != (units.time_step, units.height_unit):
            result = evolve(result, instance=with_scale(result.instance, step, unit))
        panel = result_panel(result) if isinstance(result, Result) else schedule_panel(result)
        return draw_panels([panel], Page(7.2, 3.5), given=given_axes(ax, 1))


def stages_figure(result: Result, *, ax: "Iterable[Axes] | None" = None) -> "Figure":
    """A panel for each stage of a paper algorithm, in slots and levels.

    result: its lemma steps are checked, and then drawn.
    ax: axes to draw on, at least one for each stage, as `pyplot.subplots` gives them. By default
        there is a new figure, which is not known to pyplot.

    Returns the figure. Raises PreconditionError if the result has no lemma steps, and InputError,
    with the number of stages, if there are too few axes.
    """
    if not isinstance(result, Result):
        raise InputTypeError(f"only a Result has stages, got {type(result).__name__}")
    with house_style():
        from dspcert.plot.layout import Page, draw_panels
        from dspcert.plot.stages import stages_of

        heading, panels = stages_of(result)
        given = given_axes(ax, len(panels))
        return draw_panels(panels, Page(4.9, 2.6, across=2), heading=heading, given=given)


def save_plot(
    result: Result | Schedule,
    path: str | PathLike[str],
    *,
    stages: bool = False,
    time_step: Unit = None,
    height_unit: Unit = None,
) -> None:
    """Write a picture of `result` to `path`, atomically, as SVG, PNG or PDF by its ending.

    stages: draw `stages_figure` instead of `schedule_figure`.
    time_step, height_unit: as for `schedule_figure`.

    Raises what those functions raise, and InputError if the file cannot be written.
    """
    kind = picture_format(path)
    if stages:
        figure = stages_figure(cast(Result, result))
    else:
        figure = schedule_figure(result, time_step=time_step, height_unit=height_unit)
    write_atomically(path, render(figure, kind))
