from fractions import Fraction
from functools import partial

import pytest
from attrs import evolve

from dspcert import (
    CheckError,
    InputTypeError,
    PreconditionError,
    bounded_aspect,
    certify,
    five_thirds,
    short_tasks,
    steinberg,
    two_approx,
)
from dspcert.instances import figure_1b, short, uniform
from dspcert.plot import save_plot, stages_figure
from dspcert.plot.panel import Panel
from dspcert.plot.stages import stages_of
from dspcert.reproduce.cases import five_classes
from tests.oracles import make

pytestmark = pytest.mark.filterwarnings("error")

SQUARES = figure_1b().instance
ALGORITHMS = [two_approx, steinberg, five_thirds, short_tasks, bounded_aspect]
RUNS = {
    "two-approx": (partial(two_approx, SQUARES), 2),
    "steinberg": (partial(steinberg, SQUARES), 2),
    "five-thirds": (partial(five_thirds, five_classes(), epsilon=Fraction(1, 4)), 6),
    "short-tasks": (partial(short_tasks, short(900, horizon=60), epsilon=Fraction(1, 2)), 6),
    "almost all": (partial(bounded_aspect, SQUARES), 6),
    "case 1": (partial(bounded_aspect, make(410, *[(2, 2)] * 400, *[(1, 1)] * 9)), 2),
    "case 2": (partial(bounded_aspect, make(410, *[(3, 3)] * 100, *[(1, 1)] * 300)), 2),
}


@pytest.mark.parametrize("name", RUNS)
def test_the_stages_lead_to_the_result_and_fit_their_axes(name):
    run, count = RUNS[name]
    result = run()
    _, panels = stages_of(result)
    instance = result.instance
    blocks = zip(result.starts, instance.widths, instance.heights, strict=True)
    assert sorted(panels[-1].blocks()) == sorted(blocks)

    figure = stages_figure(result)
    assert len(figure.axes) == len(panels) == count
    for axes, panel in zip(figure.axes, panels, strict=True):
        assert panel.title in [text.get_text() for text in axes.texts]
        if isinstance(panel, Panel):
            tops = [p.vertices[:, 1].max() for layer in axes.collections for p in layer.get_paths()]
            assert max(tops, default=0) < axes.get_ylim()[1]


def test_theorem_1_shows_the_classes_the_containers_and_t_star():
    result = RUNS["five-thirds"][0]()
    _, tall, large, horizontal, _, _, _, fill = result.certificate.lemma_steps
    _, panels = stages_of(result)
    counts = {group.name: len(group.tasks) for group in panels[0].classes}
    assert counts == {"tall": 5, "large": 5, "horizontal": 5000, "medium": 3, "narrow": 30}
    containers = tall.containers + large.containers + horizontal.containers
    drawn = [(box.start, box.width, box.height) for box in panels[2].boxes]
    assert drawn == [(box.start, box.width, box.height) for box in containers]
    assert panels[4].t_star == fill.pivot > 0
    lines = stages_figure(result).axes[4].lines
    assert [fill.pivot] * 2 in [list(line.get_xdata()) for line in lines]


def test_a_box_shows_its_rectangles_where_the_certificate_has_them():
    result = steinberg(SQUARES)
    (step,) = result.certificate.lemma_steps
    drawn = [
        path.get_extents().bounds
        for path in stages_figure(result).axes[0].collections[0].get_paths()
    ]
    assert drawn == list(
        zip(result.starts, step.floors, SQUARES.widths, SQUARES.heights, strict=True)
    )


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_stages_of_nothing(algorithm, tmp_path):
    save_plot(algorithm(make(3, (2, 0))), tmp_path / "none.svg", stages=True)
    assert "peak 0, lower bound 0" in (tmp_path / "none.svg").read_text(encoding="utf-8")


@pytest.mark.parametrize("algorithm", [steinberg, five_thirds, bounded_aspect])
def test_stages_past_the_range_of_floats(algorithm):
    result = algorithm(make(10**400, (10**400, 10**400), (10**399, 1), (1, 10**399)))
    assert "×10⁴⁰⁰" in stages_figure(result).texts[0].get_text()


def test_a_result_without_stages_is_refused_with_the_reason():
    with pytest.raises(PreconditionError, match=r"external takes no lemma steps.*five-thirds"):
        stages_figure(certify(SQUARES, figure_1b().starts, work_limit=1))
    result = two_approx(SQUARES)
    stopped = evolve(result, certificate=evolve(result.certificate, lemma_steps=(), guarantee=None))
    with pytest.raises(PreconditionError, match="two-approx was stopped"):
        stages_figure(stopped)
    with pytest.raises(InputTypeError, match="only a Result has stages, got Schedule"):
        stages_figure(result.schedule)


def test_false_steps_are_not_drawn():
    result = two_approx(SQUARES)
    steps = result.certificate.lemma_steps[::-1]
    with pytest.raises(CheckError, match="lemma step 0: expected wide-stack"):
        stages_figure(evolve(result, certificate=evolve(result.certificate, lemma_steps=steps)))


def test_thousands_of_sliced_containers_become_images():
    result = five_thirds(uniform(1500, horizon=10**9, max_height=3))
    containers = result.certificate.lemma_steps[2].containers
    axes = stages_figure(result).axes[1]
    assert len(containers) > 1000
    assert sum(len(layer.get_paths()) for layer in axes.collections) == 0
    inked = (axes.images[0].get_array()[:, :, 3] > 0).mean() * axes.get_ylim()[1] * 10**9
    assert inked == pytest.approx(sum(box.width * box.height for box in containers), rel=0.01)
