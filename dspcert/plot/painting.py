"""The tasks and boxes of a panel, painted layer on layer."""

from collections.abc import Mapping, Sequence

import numpy as np
from attrs import frozen
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import LinearSegmentedColormap, to_rgb

from dspcert.model import Instance
from dspcert.plot.labels import label_task
from dspcert.plot.numbers import Scale
from dspcert.plot.panel import Box, Layer
from dspcert.plot.raster import pile_image
from dspcert.plot.stacking import (
    MAX_COLUMNS,
    Columns,
    Floats,
    Indices,
    Pile,
    Shape,
    least_sliced,
    stack,
)
from dspcert.plot.style import GREY, INK, TASK_COLOURS, WIDTH_COLOURS

MAX_POLYGONS = 400
"""Tasks of a layer that are drawn as vector shapes, and told apart by colour."""

_MAX_SLICES = 20_000
_MAX_SLICES_IN_BOXES = 300_000
_SLIVER = 2.0
BY_WIDTH = LinearSegmentedColormap.from_list("width", WIDTH_COLOURS)


@frozen(eq=False)
class Canvas:
    """Axes that reach the demand `top`, where one unit along each axis measures `points`."""

    axes: Axes
    instance: Instance
    columns: Columns
    time: Scale
    demand: Scale
    top: float
    points: tuple[float, float]
    levels: Sequence[float]


def width_range(instance: Instance, layer: Layer) -> tuple[int, int] | None:
    """The least and the greatest width, if the layer is so crowded that colour stands for width."""
    if layer.colour is not None or len(layer.starts) <= MAX_POLYGONS:
        return None
    widths = [instance.widths[task] for task in layer.starts]
    return min(widths), max(widths)


def paint_layer(canvas: Canvas, layer: Layer, ground: Floats) -> Floats:
    """Paint on `ground`, a level for each column, and return the ground for the next layer."""
    if layer.boxes:
        ground = _paint_boxes(canvas, layer.boxes, layer.colour, ground)
    pile = _pile_of(canvas, layer.starts)
    if layer.is_one_shape:
        edges, top = np.repeat(canvas.columns.edges, 2)[1:-1], ground + pile.load(len(ground))
        low, high = np.repeat(ground, 2), np.repeat(top, 2)
        canvas.axes.fill_between(edges, low, high, color=layer.colour, lw=0, zorder=2)
    elif len(pile):
        _paint_pile(canvas, layer, pile, ground)
    return ground + pile.load(len(ground))


def _pile_of(canvas: Canvas, starts: Mapping[int, int]) -> Pile:
    """By falling width."""
    instance, columns = canvas.instance, canvas.columns
    tasks = sorted(starts, key=instance.widths.__getitem__, reverse=True)
    return Pile(
        np.array(tasks, dtype=np.int64),
        columns.at([starts[task] for task in tasks]),
        columns.at([starts[task] + instance.widths[task] for task in tasks]),
        np.array([canvas.demand(instance.heights[task]) for task in tasks]),
    ).visible()


def _paint_pile(canvas: Canvas, layer: Layer, pile: Pile, ground: Floats) -> None:
    if len(layer.starts) <= MAX_POLYGONS:
        pile = least_sliced(pile, ground, canvas.columns)
        shapes = stack(pile, ground, canvas.columns)
        given = layer.colour is not None or layer.by_number
        colours = _shades(layer.colour, pile.tasks) if given else _unlike_neighbours(pile)
        if sum(len(shape.bottoms) for shape in shapes) <= _MAX_SLICES:
            _paint_shapes(canvas, pile.tasks.tolist(), shapes, colours)
            return
    elif layer.colour is None:
        colours = _by_width(canvas, pile)
    else:
        colours = _shades(layer.colour, pile.tasks)
    _paint_image(canvas, pile, colours, ground)


def _paint_image(canvas: Canvas, pile: Pile, colours: Floats, ground: Floats) -> None:
    canvas.axes.imshow(
        pile_image(pile, colours, ground, canvas.columns, canvas.top),
        extent=(0, canvas.columns.edges[-1], 0, canvas.top),
        origin="lower",
        aspect="auto",
        interpolation="antialiased",
        zorder=2,
    )


def _paint_boxes(
    canvas: Canvas, boxes: Sequence[Box], colour: str | None, ground: Floats
) -> Floats:
    columns, demand = canvas.columns, canvas.demand
    resting = sorted([box for box in boxes if box.floor is None], key=lambda box: -box.width)
    pile = Pile(
        np.arange(len(resting)),
        columns.at([box.start for box in resting]),
        columns.at([box.start + box.width for box in resting]),
        np.array([demand(box.height) for box in resting]),
    ).visible()
    frames = _frames(canvas, resting, pile, ground)
    if frames is None:
        # All the boxes' room, and in it all their tasks.
        tasks = _pile_of(canvas, {task: slot for box in resting for task, slot, _ in box.members})
        _paint_image(canvas, pile, np.tile(_tint(colour), (len(pile), 1)), ground)
        _paint_image(canvas, tasks, _shades(colour, tasks.tasks), ground)
        frames = []
    for box in boxes:
        if box.floor is not None and box.height:
            edges = np.array([canvas.time(box.start), canvas.time(box.start + box.width)])
            frames.append((box, Shape(edges, np.array([demand(box.floor)]), demand(box.height))))
    _paint_frames(canvas, frames, colour)
    return ground + pile.load(len(ground))


def _frames(
    canvas: Canvas, boxes: Sequence[Box], pile: Pile, ground: Floats
) -> list[tuple[Box, Shape]] | None:
    """The shape of each box in the pile; None if they and their tasks have too many slices."""
    if (pile.ends - pile.firsts).sum() > MAX_POLYGONS * MAX_COLUMNS:
        return None
    if len(pile) <= MAX_POLYGONS:
        pile = least_sliced(pile, ground, canvas.columns)
    shapes, widths = stack(pile, ground, canvas.columns), canvas.instance.widths
    frames = list(zip([boxes[place] for place in pile.tasks], shapes, strict=True))
    slices = sum(
        len(frame.bottoms) * sum(widths[task] for task, _, _ in box.members) // box.width
        for box, frame in frames
    )
    return frames if slices <= _MAX_SLICES_IN_BOXES else None


def _tint(colour: str | None) -> Floats:
    return np.array([0.7 + 0.3 * part for part in to_rgb(colour or GREY)])


def _paint_frames(canvas: Canvas, frames: Sequence[tuple[Box, Shape]], colour: str | None) -> None:
    time, demand, instance = canvas.time, canvas.demand, canvas.instance
    tasks, shapes = [], []
    for box, frame in frames:
        for task, slot, lift in box.members:
            if height := instance.heights[task]:
                span = time(slot), time(slot + instance.widths[task])
                tasks.append(task)
                shapes.append(frame.inner(*span, demand(lift), demand(height)))
    _paint_shapes(canvas, tasks, shapes, _shades(colour, np.array(tasks, dtype=np.int64)))
    outlines = [frame.outline() for _, frame in frames]
    hue, thickness = np.array(to_rgb(colour or GREY)), _thickness(canvas, [f for _, f in frames])
    inside = PolyCollection(outlines, facecolors=[_tint(colour)], linewidths=0, zorder=1.8)
    # Dark lines around many thin boxes would run together, so theirs are light.
    lines = PolyCollection(
        outlines,
        facecolors="none",
        edgecolors=np.where(thickness[:, None] >= _SLIVER, to_rgb(INK), 0.75 * hue),
        linewidths=np.clip(thickness / 10, 0.1, 0.8).tolist(),
        zorder=3,
    )
    for polygons in (inside, lines):
        polygons.set_rasterized(len(outlines) > MAX_POLYGONS)
        canvas.axes.add_collection(polygons, autolim=False)


def _thickness(canvas: Canvas, shapes: Sequence[Shape]) -> Floats:
    """In points, as area over border, so that a shape cut into shreds counts as thin."""
    across, up = canvas.points
    widths = np.array([shape.edges[-1] - shape.edges[0] for shape in shapes]) * across
    heights = np.array([shape.height for shape in shapes]) * up
    cuts = [np.minimum(np.abs(np.diff(s.bottoms)), s.height).sum() * up for s in shapes]
    thickness: Floats = widths * heights / np.maximum(widths + heights + cuts, 1e-9)
    return thickness


def _paint_shapes(
    canvas: Canvas, tasks: Sequence[int], shapes: Sequence[Shape], colours: Floats
) -> None:
    sizes, up = _thickness(canvas, shapes), canvas.points[1]
    # A white border would swallow a sliver, so a sliver's border has its own colour.
    roomy = sizes >= _SLIVER
    polygons = PolyCollection(
        [shape.outline() for shape in shapes],
        facecolors=colours,
        edgecolors=np.where(roomy[:, None], 1.0, colours),
        linewidths=np.where(roomy, np.minimum(sizes / 9, 0.9), 0.1).tolist(),
        rasterized=len(shapes) > MAX_POLYGONS,
        zorder=2,
    )
    canvas.axes.add_collection(polygons, autolim=False)
    if len(shapes) <= MAX_POLYGONS:
        for task, shape, colour in zip(tasks, shapes, colours, strict=True):
            name = canvas.instance.tasks[task].name
            for label in label_task(canvas.axes, shape, task, name, canvas.points):
                # No level is to strike through a name.
                if any(abs(label.get_position()[1] - y) * up < 9 for y in canvas.levels):
                    label.set_bbox({"fc": tuple(colour), "lw": 0, "boxstyle": "square,pad=0.05"})


def _varied(colours: Floats, tasks: Indices) -> Floats:
    """Slightly darker by an amount that differs from task to task, so that equals stay apart."""
    brightness: Floats = 1 - 0.11 * (tasks * 0.6180339887 % 1)
    return colours * brightness[:, None]


def _shades(colour: str | None, tasks: Indices) -> Floats:
    if colour is None:
        return np.array([to_rgb(name) for name in TASK_COLOURS])[tasks % len(TASK_COLOURS)]
    return _varied(np.array([to_rgb(colour)]), tasks)


def _by_width(canvas: Canvas, pile: Pile) -> Floats:
    """Darker is wider. Each part of the colour scale gets an equal share of the ink."""
    widths = np.array([canvas.time(canvas.instance.widths[task]) for task in pile.tasks.tolist()])
    _, group = np.unique(widths, return_inverse=True)
    edges = canvas.columns.edges
    areas = np.bincount(group, (edges[pile.ends] - edges[pile.firsts]) * pile.heights)
    shares = (np.cumsum(areas) - areas / 2) / (areas.sum() or 1)
    return _varied(np.asarray(BY_WIDTH(shares[group]))[:, :3], pile.tasks)


def _unlike_neighbours(pile: Pile) -> Floats:
    """Give each task the colour that lies least below and beside it; of those, the least used."""
    count = len(TASK_COLOURS)
    uppermost = np.full(pile.ends.max() + 1, count)
    uses, chosen = np.zeros(count), []
    for first, end in zip(pile.firsts, pile.ends, strict=True):
        near = np.bincount(uppermost[max(first - 1, 0) : end + 1], minlength=count + 1)[:count]
        colour = int(np.lexsort((uses, near))[0])
        uppermost[first:end] = colour
        uses[colour] += 1
        chosen.append(colour)
    return _shades(None, np.array(chosen, dtype=np.int64))
