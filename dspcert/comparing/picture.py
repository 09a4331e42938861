"""The ratios of a comparison, as dots or as a performance profile."""

from fractions import Fraction
from itertools import cycle
from typing import TYPE_CHECKING, Literal

from dspcert.comparing.comparison import Comparison, mean
from dspcert.model import InputError
from dspcert.model.errors import require_type
from dspcert.plot.figures import given_axes
from dspcert.plot.numbers import counted
from dspcert.plot.rendering import house_style
from dspcert.plot.style import BOUND, GRID, INK, LIMIT, PEAK

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_MOST_AS_DOTS = 9
_HIGHEST_SHOWN = Fraction(10**9)
_COLOURS = (BOUND, PEAK, "#26803b", LIMIT, "#d9820b", "#0e8f8f", INK)
_DASHES = ("-", (0, (5, 1.5)), (0, (1.5, 1.2)))


def comparison_figure(
    comparison: Comparison,
    *,
    kind: Literal["dots", "profile"] | None = None,
    ax: "Axes | None" = None,
) -> "Figure":
    """Each algorithm's peaks over the best proved lower bounds.

    comparison: what `compare` returned.
    kind: "dots" has a row for each algorithm, with a dot for each instance and a bar at the mean.
        "profile" has a curve for each: the share of all instances that it solved within a ratio.
        By default, up to nine instances are drawn as dots.
    ax: the axes to draw on. By default there is a new figure, which is not known to pyplot.

    Returns the figure. Raises InputError for another kind, and MissingExtraError without
    Matplotlib.
    """
    require_type(comparison, Comparison, "comparison")
    count = len(comparison.instances)
    kind = kind or ("dots" if count <= _MOST_AS_DOTS else "profile")
    if kind not in ("dots", "profile"):
        raise InputError(f"kind must be dots or profile, got {kind!r:.40}")
    with house_style():
        from matplotlib.figure import Figure

        from dspcert.plot.labels import printable

        height = 1.3 + 0.3 * len(comparison.algorithms) if kind == "dots" else 4.2
        if (given := given_axes(ax, 1)) is None:
            given = [Figure((7.6, height), 150, layout="constrained").add_subplot()]
        axes = given[0]
        series = []
        for place, name in enumerate(comparison.algorithms):
            ratios = sorted([min(ratio, _HIGHEST_SHOWN) for ratio in comparison.ratios(name)])
            some = f" ({len(ratios):,} of {count:,})" * (len(ratios) < count)
            series.append((printable(name, place) + some, ratios))
        highest = float(max([ratios[-1] for _, ratios in series if ratios], default=1))
        margin = max(highest - 1, 0.01) * 0.03
        axes.set(xlim=(1 - margin, highest + margin), axisbelow=True)
        if kind == "dots":
            _draw_dots(axes, series)
        else:
            _draw_profile(axes, series, count)
        axes.grid(color=GRID, lw=0.6)
        axes.set_xlabel("peak / best proved lower bound")
        axes.set_title(f"Peaks on {counted(count, 'instance')}", loc="left", weight="bold")
        return axes.figure.figure


def _draw_dots(axes: "Axes", series: list[tuple[str, list[Fraction]]]) -> None:
    for row, (_, ratios) in enumerate(series):
        axes.plot([*map(float, ratios)], [row] * len(ratios), "o", color=BOUND, ms=5, alpha=0.55)
        if len(ratios) > 1:
            axes.plot(float(mean(ratios) or 1), row, "|", color=PEAK, ms=14, mew=1.6)
    axes.set_yticks(range(len(series)), [name for name, _ in series], parse_math=False, color=INK)
    axes.set_ylim(len(series) - 0.5, -0.5)


def _draw_profile(axes: "Axes", series: list[tuple[str, list[Fraction]]], count: int) -> None:
    lines = []
    for (_, ratios), colour, dashes in zip(series, cycle(_COLOURS), cycle(_DASHES)):
        shares = [100 * solved / count for solved in range(len(ratios) + 1)]
        places = [1.0, *map(float, ratios), axes.get_xlim()[1]]
        lines += axes.step(places, [*shares, shares[-1]], where="post", color=colour, ls=dashes)
    axes.set(ylim=(0, 102), ylabel="instances within that ratio (%)")
    # The names are set afterwards, as a legend leaves out those that begin with an underscore.
    blanks = ["name"] * len(lines)
    legend = axes.legend(lines, blanks, loc="center left", bbox_to_anchor=(1, 0.5), frameon=False)
    for text, (name, _) in zip(legend.get_texts(), series, strict=True):
        text.set(text=name, parse_math=False)
