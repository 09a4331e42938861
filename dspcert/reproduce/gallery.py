"""The pictures of the report, drawn from the results that the checks produced."""

from collections.abc import Callable, Mapping

from attrs import frozen

from dspcert.certificate import Result
from dspcert.instances import geometric_optimum
from dspcert.model import MissingExtraError
from dspcert.plot import stages_figure
from dspcert.plot.panel import Box, Layer, Level, Panel
from dspcert.plot.rendering import house_style, render
from dspcert.reproduce.checks.theorem_1 import SHOWCASE
from dspcert.reproduce.evidence import explain

WITHOUT_MATPLOTLIB = (
    "Matplotlib is not installed, so the report has no pictures. "
    'In the dspcert folder, run: pip install ".[reproduce]"'
)

_FIGURE_1 = {"lemma-16-figure-1a": "(a)", "lemma-17-figure-1b": "(b)"}


@frozen
class Picture:
    title: str
    caption: str
    svg: bytes


def _gap_panels(label: str, result: Result) -> list[Panel]:
    instance, packing = result.instance, geometric_optimum(result.instance)
    members = [(task, x, y) for task, (x, y) in enumerate(packing.corners)]
    demand = Level(result.peak, f"demand\noptimum {result.peak}", "bound")
    return [
        Panel(
            instance,
            f"{label} Sliced: peak {result.peak}",
            "every slot is full, so this is optimal",
            [Layer(None, None, dict(enumerate(result.starts)), by_number=True)],
            [demand],
        ),
        Panel(
            instance,
            f"{label} As rectangles: height {packing.height}",
            "the lowest packing, by exhaustive search",
            [Layer(None, None, {}, [Box(0, instance.horizon, packing.height, members, 0)])],
            [demand, Level(packing.height, f"geometric\noptimum {packing.height}", "peak")],
        ),
    ]


def _figure_1(results: Mapping[str, Result]) -> Picture:
    panels = [
        panel
        for name, label in _FIGURE_1.items()
        if name in results
        for panel in _gap_panels(label, results[name])
    ]
    with house_style():
        from dspcert.plot.layout import Page, draw_panels

        # These proportions keep the squares of (b) square.
        figure = draw_panels(panels, Page(3.0, 3.18, across=2, scale_by_row=True))
    caption = (
        "A task may be sliced in demand strip packing, but not in geometric strip packing. "
        "The tasks have the paper's numbers (Lemmas 16 and 17)."
    )
    return Picture("Figure 1: slicing lowers the peak", caption, render(figure, "svg"))


def _theorem_1(results: Mapping[str, Result]) -> Picture:
    result = results[SHOWCASE]
    caption = (
        f"Drawn from the lemma steps in the certificate {SHOWCASE}: {len(result.starts):,} tasks, "
        f"for the ratio {result.certificate.guarantee}. The construction fills the horizon from "
        "the left up to its limit; it makes no attempt to do better than it promises."
    )
    return Picture("The stages of Theorem 1", caption, render(stages_figure(result), "svg"))


def draw_gallery(results: Mapping[str, Result]) -> tuple[list[Picture], list[str]]:
    """The pictures whose checks ran and passed, and a note for any that cannot be drawn."""
    painters: list[Callable[[Mapping[str, Result]], Picture]] = []
    painters += [_figure_1] * any(name in results for name in _FIGURE_1)
    painters += [_theorem_1] * (SHOWCASE in results)
    pictures, notes = [], []
    for painter in painters:
        try:
            pictures.append(painter(results))
        except MissingExtraError:
            return [], [WITHOUT_MATPLOTLIB]
        except Exception as error:
            notes.append(f"A picture could not be drawn: {explain(error)}")
    return pictures, notes
