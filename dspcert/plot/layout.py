"""Panels on a page: axes, the demand profile, levels, t*, titles and legends."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from math import lcm
from typing import Any

import numpy as np
from attrs import frozen
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from dspcert.model import Profile
from dspcert.plot.axes import draw_axes
from dspcert.plot.class_map import draw_class_map
from dspcert.plot.labels import text_width
from dspcert.plot.numbers import Scale, measured
from dspcert.plot.painting import BY_WIDTH, Canvas, paint_layer, width_range
from dspcert.plot.panel import ClassMap, Level, Panel
from dspcert.plot.stacking import Columns
from dspcert.plot.style import BOUND, FAINT, INK, LIMIT, PEAK

_LINES = {
    "peak": (PEAK, (0, (5, 2))),
    "bound": (BOUND, (0, (1.5, 1.5))),
    "limit": (LIMIT, (0, (6, 2, 1.5, 2))),
    "guide": (FAINT, (0, (1, 3))),
}
_CEILING: dict[str, Any] = {"color": PEAK, "lw": 1.2}

# Margins around each panel, in inches. They are fixed so that labels can be fitted beforehand.
_LEFT, _ABOVE, _BELOW, _LEGEND, _HEADING = 0.9, 0.62, 0.5, 0.26, 0.45
_LABEL_SIZE = 8.5


@frozen
class Page:
    """The size in inches of each panel's axes, and how many panels stand side by side.

    All panels share one demand scale, so that they can be compared, or those of each row do.
    """

    width: float
    height: float
    across: int = 1
    scale_by_row: bool = False


def draw_panels(
    panels: Sequence[Panel | ClassMap],
    page: Page,
    *,
    heading: str | None = None,
    given: Sequence[Axes] | None = None,
) -> Figure:
    """On a new figure, or on the `given` axes, one for each panel, and then without the heading."""
    stacked = {place: panel for place, panel in enumerate(panels) if isinstance(panel, Panel)}
    profiles = {k: Profile.of_blocks(p.instance.horizon, p.blocks()) for k, p in stacked.items()}
    tops = {place: _highest(panel, profiles[place]) for place, panel in stacked.items()}
    labels = [level.label for panel in stacked.values() for level in panel.levels]
    right = max([text_width(label, _LABEL_SIZE) for label in labels], default=0) / 72 + 0.25
    below = _BELOW + _LEGEND * any(map(_has_key, stacked.values()))
    cell = (_LEFT + page.width + right, _ABOVE + page.height + below)
    rows = -(-len(panels) // page.across)
    size = (cell[0] * page.across, cell[1] * rows + _HEADING * (heading is not None))
    figure = Figure(figsize=size, dpi=150, facecolor="white") if given is None else _root(given[0])
    if heading is not None and given is None:
        figure.text(_LEFT / size[0], 1 - 0.32 / size[1], heading, size=13, weight="bold")
    for index, panel in enumerate(panels):
        row, column = divmod(index, page.across)
        left, bottom = cell[0] * column + _LEFT, cell[1] * (rows - 1 - row) + below
        place = (left / size[0], bottom / size[1], page.width / size[0], page.height / size[1])
        axes = figure.add_axes(place) if given is None else given[index]
        if isinstance(panel, Panel):
            peers = [k for k in tops if k // page.across == row or not page.scale_by_row]
            width, height = (side / figure.dpi for side in (axes.bbox.width, axes.bbox.height))
            room = page if given is None else Page(width, height)
            _draw_panel(axes, panel, profiles[index], max(1, *[tops[k] for k in peers]), room)
        else:
            draw_class_map(axes, panel)
        _write(axes, panel.title, (0, 1), (0, 22), size=11, weight="bold")
        _write(axes, panel.note, (0, 1), (0, 8), size=_LABEL_SIZE, color=FAINT)
    return figure


def _root(axes: Axes) -> Figure:
    figure = axes.figure
    while not isinstance(figure, Figure):  # A subfigure.
        figure = figure.figure
    return figure


def _highest(panel: Panel, profile: Profile) -> int | Fraction:
    """A bound on all that the panel draws. Boxes are counted whole, however empty."""
    widths, heights = panel.instance.widths, panel.instance.heights
    tops = [profile.peak, *[level.value for level in panel.levels]]
    tops += [box.floor + box.height for box in panel.boxes if box.floor is not None]
    if panel.ceiling is not None:
        tops.append(panel.ceiling[1].peak)
    if resting := [box for box in panel.boxes if box.floor is None]:
        parts = lcm(*{box.height.denominator for box in resting})
        blocks = [(box.start, box.width, int(box.height * parts)) for box in resting]
        for layer in panel.layers:
            blocks += [(start, widths[t], heights[t] * parts) for t, start in layer.starts.items()]
        tops.append(Fraction(Profile.of_blocks(profile.length, blocks).peak, parts))
    return max(tops)


def _draw_panel(
    axes: Axes, panel: Panel, profile: Profile, highest: int | Fraction, page: Page
) -> None:
    time = Scale.reaching(profile.length, panel.units.time_step)
    # Watts read better in full than as a multiple of 10³.
    longest = 10**5 if panel.units.height_name is None else 10**7
    demand = Scale.reaching(highest, panel.units.height_unit, longest=longest)
    span, top = time(profile.length), demand(highest) * 1.06
    boxes = panel.boxes
    spans = [block[:2] for block in panel.blocks()] + [(box.start, box.width) for box in boxes]
    events = [start for start, _ in spans] + [start + width for start, width in spans]
    columns = Columns.cut(profile, events, time)
    points = (page.width * 72 / span, page.height * 72 / top)
    levels = [demand(level.value) for level in panel.levels]
    canvas = Canvas(axes, panel.instance, columns, time, demand, top, points, levels)
    ground = np.zeros(len(columns.slots))
    for layer in panel.layers:
        ground = paint_layer(canvas, layer, ground)
    if not boxes:
        _draw_profile(canvas, profile)
        if any(level.role == "peak" for level in panel.levels):
            _mark_brief_peak(canvas, profile)
    if panel.ceiling is not None:
        ceiling = panel.ceiling[1]
        edges = np.repeat([time(edge) for edge in ceiling.edges], 2)[1:-1]
        axes.plot(edges, np.repeat([demand(y) for _, y in ceiling.runs], 2), zorder=5, **_CEILING)
    _draw_levels(canvas, panel.levels)
    if panel.t_star is not None:
        axes.axvline(time(panel.t_star), color=INK, lw=1.1, ls=(0, (4, 2)), zorder=5, clip_on=False)
        side = -1 if 2 * panel.t_star > profile.length else 1
        _write(axes, "t*", (time(panel.t_star) / span, 1), (7 * side, -6), ha="center", size=10)
    draw_axes(canvas, panel)
    _draw_key(axes, panel, page)


def _write(
    axes: Axes, text: str, anchor: tuple[float, float], offset: tuple[float, float], **font: object
) -> None:
    """Write at `offset` points from `anchor`, which is a share of the axes' width and height."""
    note = axes.annotate(text, anchor, offset, xycoords="axes fraction", textcoords="offset points")
    note.set(annotation_clip=False, zorder=7, **font)


def _draw_profile(canvas: Canvas, profile: Profile) -> None:
    levels = [canvas.demand(profile.level_at(slot)) for slot in canvas.columns.slots]
    jagged = sum(before != after for before, after in pairwise(levels)) > 200
    canvas.axes.plot(
        np.repeat(canvas.columns.edges, 2),
        [0, *np.repeat(levels, 2), 0],
        color=INK,
        lw=0.5 if jagged else 1.3,
        solid_joinstyle="miter",
        zorder=4,
        clip_on=False,
    )


def _mark_brief_peak(canvas: Canvas, profile: Profile) -> None:
    """A peak that lasts for little more than the width of a line is easily missed."""
    summits = [(start, end) for start, end, level in profile.segments() if level == profile.peak]
    if 200 * sum(end - start for start, end in summits) < profile.length:
        place = canvas.time(summits[0][0]), canvas.demand(profile.peak)
        canvas.axes.plot(*place, marker="o", ms=4, color=PEAK, zorder=6, clip_on=False)


def _draw_levels(canvas: Canvas, levels: Sequence[Level]) -> None:
    """Labels stand in the right margin, each raised as far as it must be to clear the one below."""
    floor = -_LABEL_SIZE * 2
    for level in sorted(levels, key=lambda level: level.value):
        colour, dashes = _LINES[level.role]
        height = canvas.demand(level.value)
        canvas.axes.axhline(height, color=colour, ls=dashes, lw=1.1, zorder=5)
        room = _LABEL_SIZE * 1.25 * (level.label.count("\n") + 1)
        centre = max(height * canvas.points[1], floor + room / 2)
        floor = centre + room / 2
        font = {"size": _LABEL_SIZE, "color": colour, "va": "center"}
        _write(canvas.axes, level.label, (1, 0), (5, centre), **font)


def _has_key(panel: Panel) -> bool:
    return any(layer.name or width_range(panel.instance, layer) for layer in panel.layers)


def _draw_key(axes: Axes, panel: Panel, page: Page) -> None:
    """Under the axes: the named layers on the left, the scale of widths on the right."""
    level = -(_BELOW + _LEGEND / 2 - 0.04) / page.height
    named = {
        layer.name: layer.colour
        for layer in panel.layers
        if layer.name and (layer.starts or layer.boxes)
    }
    handles: list[Patch | Line2D] = [Patch(fc=colour, label=name) for name, colour in named.items()]
    if handles and panel.boxes:
        handles.append(Patch(fc="none", ec=INK, lw=0.8, label=panel.box_name))
    if panel.ceiling is not None:
        handles.append(Line2D([], [], label=panel.ceiling[0], **_CEILING))
    if handles:
        axes.legend(
            handles=handles,
            loc="center left",
            bbox_to_anchor=(0, level),
            ncols=len(handles),
            frameon=False,
            fontsize=8,
            borderpad=0,
            borderaxespad=0,
            handlelength=1.1,
            handletextpad=0.4,
            columnspacing=1.1,
        )
    for layer in panel.layers:
        widths = width_range(panel.instance, layer)
        if widths and widths[0] < widths[1]:
            bar = axes.inset_axes((0.68, level - 0.05 / page.height, 0.2, 0.1 / page.height))
            bar.imshow(np.linspace(0, 1, 64)[None], cmap=BY_WIDTH, aspect="auto")
            bar.set_axis_off()
            font = {"size": 8, "va": "center"}
            least, greatest = (measured(width, panel.units.time_step) for width in widths)
            _write(bar, f"task width  {least}", (0, 0.5), (-4, 0), ha="right", **font)
            _write(bar, greatest, (1, 0.5), (4, 0), **font)
