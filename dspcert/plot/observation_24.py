"""A packing of squares, drawn to scale."""

from fractions import Fraction
from typing import TYPE_CHECKING

from dspcert.paper.observation_24.packing import SquarePacking, check_packing
from dspcert.plot.figures import given_axes
from dspcert.plot.numbers import counted, measured
from dspcert.plot.panel import Box, Layer, Level, Panel
from dspcert.plot.rendering import house_style

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_LONGEST, _NARROWEST, _LOWEST, _HIGHEST = 7.2, 2.5, 0.9, 10
"""The sides of the axes, in inches."""


def packing_figure(packing: SquarePacking, *, ax: "Axes | None" = None) -> "Figure":
    """The squares in their strip, with the height and the lower bound.

    packing: it is checked first. The picture is to scale, unless the strip is very long.
    ax: the axes to draw on. By default there is a new figure, which is not known to pyplot.

    Returns the figure. Raises CheckError if a claim of the packing does not hold, and
    MissingExtraError without Matplotlib.
    """
    check_packing(packing)
    width = packing.instance.horizon
    shape = 1.06 * float(min(max(Fraction(packing.height, width), Fraction(1, 99)), Fraction(99)))
    across = min(_LONGEST, max(5.4 / shape, _NARROWEST))
    with house_style():
        from dspcert.plot.layout import Page, draw_panels

        page = Page(across, min(max(across * shape, _LOWEST), _HIGHEST))
        figure = draw_panels([_panel(packing)], page, given=given_axes(ax, 1))
        axes = ax or figure.axes[0]
        axes.set_xlabel(axes.get_xlabel().replace("time", "x"))
        axes.set_ylabel(axes.get_ylabel().replace("demand", "y"))
        return figure


def _panel(packing: SquarePacking) -> Panel:
    instance = packing.instance
    sizes = packing.height, packing.lower_bound, instance.horizon
    height, bound, width = (measured(size, instance.units.height_unit) for size in sizes)
    if packing.is_optimal:
        verdict, levels = "proved optimal", [Level(sizes[0], f"height = bound\n{height}", "peak")]
    else:
        verdict = f"lower bound {bound}"
        levels = [
            Level(packing.lower_bound, f"lower bound\n{bound}", "bound"),
            Level(packing.height, f"height\n{height}", "peak"),
        ]
    note = f"{counted(len(packing.corners), 'square')} · width {width}"
    if packing.guarantee is not None and not packing.is_optimal:
        note += f" · height ≤ {packing.guarantee} × bound"
    members = [(task, x, y) for task, (x, y) in enumerate(packing.corners)]
    layer = Layer(None, None, {}, [Box(0, instance.horizon, packing.height, members, floor=0)])
    return Panel(instance, f"Height {height}, {verdict}", note, [layer], levels, in_units=True)
