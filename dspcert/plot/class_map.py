"""The classes of tasks, as points between thresholds that may differ by orders of magnitude."""

from bisect import bisect_left
from collections.abc import Sequence
from fractions import Fraction
from math import floor, log

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb
from matplotlib.patches import Rectangle

from dspcert.plot.panel import ClassMap
from dspcert.plot.style import INK

_MOST_DOTS = 400
_HEADROOM = 0.3
"""The share of a row that is left free for the name of its class."""


def _places(sizes: Sequence[int], thresholds: Sequence[int | Fraction], room: float) -> list[float]:
    """Each band between two thresholds gets one unit, of which the sizes in it take `room`."""
    ends = [floor(threshold) for threshold in thresholds]
    places = []
    for size in sizes:
        band = min(bisect_left(ends, size), len(ends) - 1)
        low, high = log((ends[band - 1] if band else 0) + 1), log(max(ends[band], size, 1))
        share = (log(max(size, 1)) - low) / (high - low) if high > low else 0.5
        places.append(band + 0.06 + share * (room - 0.1))
    return places


def draw_class_map(axes: Axes, chart: ClassMap) -> None:
    instance = chart.instance
    for group in chart.classes:
        colour = np.array(to_rgb(group.colour))
        for cell in group.cells:
            axes.add_patch(Rectangle(cell, 1, 1, fc=tuple(0.55 + 0.45 * colour), lw=0))
        sizes = sorted({(instance.widths[task], instance.heights[task]) for task in group.tasks})
        axes.scatter(
            _places([w for w, _ in sizes], [value for _, value in chart.widths], 1),
            _places([h for _, h in sizes], [value for _, value in chart.heights], 1 - _HEADROOM),
            s=12 if len(sizes) <= _MOST_DOTS else 2,
            color=tuple(0.62 * colour),
            linewidths=0,
            rasterized=len(sizes) > _MOST_DOTS,
            zorder=3,
        )
        column, row = group.cells[0]
        label = f"{group.name}: {len(group.tasks):,}"
        axes.text(column + 0.03, row + 0.93, label, va="top", size=8.5, color=INK, zorder=4)
    for axis, thresholds in ((axes.xaxis, chart.widths), (axes.yaxis, chart.heights)):
        axis.set_ticks(range(len(thresholds) + 1), ["0", *[name for name, _ in thresholds]])
    axes.set(xlim=(0, len(chart.widths)), ylim=(0, len(chart.heights)), ylabel="height")
    axes.set_xlabel("width (logarithmic within each band)", labelpad=2)
