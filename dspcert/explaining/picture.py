"""The tasks of an explanation at their best, against the bound that they force."""

from typing import TYPE_CHECKING

from attrs import evolve

from dspcert.explaining.explanation import Explanation
from dspcert.explaining.wording import Wording
from dspcert.model import Instance
from dspcert.model.errors import require_type
from dspcert.plot.figures import given_axes
from dspcert.plot.numbers import Scale, counted
from dspcert.plot.panel import Layer, Level, Panel
from dspcert.plot.rendering import house_style
from dspcert.plot.style import BLUE, FAINT, GRID, SAND

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_MOST_WINDOWS = 24
_ROW_INCHES = 0.2


def explanation_figure(explanation: Explanation, *, ax: "Axes | None" = None) -> "Figure":
    """The lowest schedule found for the explanation's tasks alone, with the bound.

    explanation: what `explain` returned.
    ax: the axes to draw on. By default there is a new figure, which is not known to pyplot. It
        also shows how far each task can move, if there are time windows and up to 24 tasks.

    Returns the figure. Raises MissingExtraError without Matplotlib.
    """
    require_type(explanation, Explanation, "explanation")
    panel = _panel(explanation)
    with house_style():
        from dspcert.plot.layout import Page, draw_panels

        figure = draw_panels([panel], Page(7.2, 3.2), given=given_axes(ax, 1))
        own = len(explanation.tasks)
        has_windows = any(task < own for task in panel.instance.windowed)
        if ax is None and has_windows and own <= _MOST_WINDOWS:
            _add_windows(figure, explanation, panel.instance)
        return figure


def _panel(explanation: Explanation) -> Panel:
    alone, bound, own = explanation.alone, explanation.lower_bound, len(explanation.tasks)
    tasks = list(alone.instance.tasks)
    for place, number in enumerate(explanation.tasks):
        tasks[place] = evolve(tasks[place], name=tasks[place].name or str(number))
    named = Instance(alone.instance.horizon, tasks).with_original(alone.instance.original)
    starts = list(enumerate(alone.starts))
    layers = [Layer(None, None, dict(starts[:own]))]
    if starts[own:]:
        layers.insert(0, Layer("base load", SAND, dict(starts[own:]), is_one_shape=True))
    words = Wording(explanation.instance, ())
    levels = [Level(bound, f"lower bound\n{words.peak(bound)}", "bound")]
    if alone.peak > bound:
        levels.append(Level(alone.peak, f"peak\n{words.peak(alone.peak)}", "peak"))
    members = counted(own, "task") + " and some of the base load" * bool(starts[own:])
    how = "a lowest schedule" if alone.peak == alone.lower_bound else "the lowest schedule found"
    title = f"Why the peak cannot be below {words.peak(bound)}"
    return Panel(named, title, f"{members}, alone, in {how}", layers, levels, in_units=True)


def _add_windows(figure: "Figure", explanation: Explanation, named: Instance) -> None:
    """Under the schedule, a row for each task: its window, and where it runs in that schedule."""
    from dspcert.plot.labels import printable

    own, axes = len(explanation.tasks), figure.axes[0]
    (across, before), place = figure.get_size_inches(), axes.get_position()
    rows = own * _ROW_INCHES
    after = before + rows + 0.45
    figure.set_size_inches(across, after)
    share = before / after
    axes.set_position((place.x0, 1 - (1 - place.y0) * share, place.width, place.height * share))
    below = figure.add_axes((place.x0, 0.15 / after, place.width, rows / after))
    time = Scale.reaching(named.horizon, named.units.time_step)
    for task, start in enumerate(explanation.alone.starts[:own]):
        first, width = named.earliest[task], named.widths[task]
        below.barh(task, time(named.latest[task] + width - first), 0.8, time(first), color=GRID)
        below.barh(task, time(width), 0.8, time(start), color=BLUE)
        name = printable(named.tasks[task].name, explanation.tasks[task])[:40]
        below.text(time(start), task, f" {name}", size=8, va="center", parse_math=False)
    below.set(xlim=axes.get_xlim(), ylim=(own - 0.5, -0.5))
    below.set_axis_off()
    below.set_title("Each task in its time window", loc="left", size=8.5, color=FAINT, pad=3)
