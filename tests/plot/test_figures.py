import subprocess
import sys
import xml.etree.ElementTree as ET
from fractions import Fraction
from random import Random

import matplotlib
import numpy as np
import pytest
from attrs import evolve
from matplotlib.path import Path

import dspcert
from dspcert import (
    InputError,
    InputTypeError,
    Instance,
    MissingExtraError,
    Schedule,
    Task,
    certify,
    two_approx,
)
from dspcert.bounds.simple import simple_bound
from dspcert.plot import save_plot, schedule_figure, stages_figure
from dspcert.plot.notebook import notebook_svg
from dspcert.plot.raster import ROWS
from dspcert.results import checked_result
from tests.oracles import make, random_instance, slot_loads

pytestmark = pytest.mark.filterwarnings("error")

FOUR = make(7, (2, 3), (4, 1), (3, 2), (5, 2))
RESULT = checked_result("mine", Schedule(FOUR, [0, 0, 4, 0]), simple_bound(FOUR))


def texts(figure):
    return [text.get_text() for axes in figure.axes for text in axes.texts]


def svg_texts(svg):
    return ["".join(node.itertext()) for node in ET.fromstring(svg).iterfind(".//{*}text")]


def scattered(rng, instance):
    limits = zip(instance.earliest, instance.latest, strict=True)
    return Schedule(instance, [rng.randint(first, last) for first, last in limits])


@pytest.mark.parametrize("seed", range(20))
def test_the_shapes_tile_the_area_under_the_profile(seed):
    rng = Random(seed)
    schedule = scattered(rng, random_instance(rng, tasks=8, height=4, windows=True))
    instance, (axes,) = schedule.instance, schedule_figure(schedule).axes
    shapes = [Path(path.vertices) for layer in axes.collections for path in layer.get_paths()]
    cells = [(x + 0.5, y + 0.5) for x in range(instance.horizon) for y in range(schedule.peak + 1)]
    covered = [shape.contains_points(cells).reshape(instance.horizon, -1) for shape in shapes]

    loads = slot_loads(instance, schedule.starts)
    under = np.arange(schedule.peak + 1) < np.array(loads)[:, None]
    assert (sum(covered) == under).all()
    alone = [
        slot_loads(instance, [start if k == task else None for k in range(len(instance.tasks))])
        for task, start in enumerate(schedule.starts)
    ]
    assert sorted(cover.sum(axis=1).tolist() for cover in covered) == sorted(filter(any, alone))


def test_tasks_that_fit_as_rectangles_are_not_sliced():
    instance = make(5, (2, 1), (3, 3), (2, 2), (4, 1), (1, 1))
    (axes,) = schedule_figure(Schedule(instance, [0, 2, 0, 1, 0])).axes
    assert [len(set(path.vertices[:, 1])) for path in axes.collections[0].get_paths()] == [2] * 5


def test_peak_and_bound_are_drawn_at_their_levels_and_named():
    figure = schedule_figure(RESULT)
    levels = {line.get_ydata()[0] for line in figure.axes[0].lines if line.is_dashed()}
    assert levels == {RESULT.peak, RESULT.lower_bound} == {6, 4}
    assert {"peak\n6", "lower bound\n4", "Peak 6, at most 50.00% above the optimum"} <= set(
        texts(figure)
    )


def test_only_an_optimal_result_is_called_optimal():
    assert "Peak 2, proved optimal" in texts(schedule_figure(two_approx(make(3, (3, 2)))))
    assert not any("optimal" in text for text in texts(schedule_figure(RESULT)))


def test_a_partial_schedule_says_what_is_missing():
    figure = schedule_figure(RESULT.schedule.placing({0: None}))
    assert "4 tasks · horizon 7 · 1 not placed" in texts(figure)


def test_a_base_load_lies_at_the_bottom():
    instance = make(4, (4, 3), (1, 2, 0, 1))
    (axes,) = schedule_figure(certify(instance, [0, 0], work_limit=1)).axes
    assert axes.collections[0].get_paths()[0].get_extents().bounds == (0, 0, 1, 2)
    assert [text.get_text() for text in axes.get_legend().get_texts()] == ["fixed in time"]


def test_the_axes_can_be_in_the_users_units():
    figure = schedule_figure(RESULT, time_step="0.25", height_unit=Fraction(1, 10))
    assert figure.axes[0].get_xlim() == (0, 1.75)
    assert {"peak\n0.6", "4 tasks · horizon 1.75 · mine"} <= set(texts(figure))
    with pytest.raises(InputError, match="height_unit must be positive, got 0"):
        schedule_figure(RESULT, height_unit=0)


def test_many_tasks_become_one_image_that_follows_the_profile(tmp_path):
    rng = Random(0)
    sizes = [(rng.randint(1, 60), rng.randint(1, 9)) for _ in range(10_000)]
    schedule = scattered(rng, make(500, *sizes))
    axes = schedule_figure(schedule).axes[0]
    (image,) = axes.images
    inked = (image.get_array()[:, 1::3, 3] > 0).sum(axis=0)
    expected = np.array(slot_loads(schedule.instance, schedule.starts)) / axes.get_ylim()[1] * ROWS
    assert np.abs(inked - expected).max() <= 1
    save_plot(schedule, tmp_path / "many.svg")
    assert (tmp_path / "many.svg").stat().st_size < 1_500_000


def test_a_peak_of_one_slot_among_a_trillion_is_still_drawn():
    rng = Random(0)
    schedule = scattered(rng, make(10**12, *[(10**7, 1)] * 2000, (1, 500)))
    axes = schedule_figure(schedule).axes[0]
    profile, marker = (line for line in axes.lines if not line.is_dashed())
    assert max(profile.get_ydata()) == marker.get_ydata()[0] == schedule.peak
    assert (axes.images[0].get_array()[:, :, 3] > 0).sum(axis=0).max() > 0.9 * ROWS


@pytest.mark.parametrize(
    ("instance", "shown"),
    [
        (make(3), "Peak 0, proved optimal"),
        (make(3, (2, 0)), "Peak 0, proved optimal"),
        (make(1, (1, 1)), "Peak 1, proved optimal"),
        (make(2**40, *[(2**39 + 1, 2**30)] * 2), "Peak 2,147,483,648, proved optimal"),
        (make(10**400, (10**400, 10**400), (1, 1)), "2 tasks · horizon ≈1.000×10⁴⁰⁰ · two-approx"),
        (make(10**5000, (1, 7 * 10**5000)), "Peak ≈7.000×10⁵⁰⁰⁰, proved optimal"),
        (make(10**400, *[(1, 1)] * 500, (10**400, 10**400)), "time (×10³⁹⁹)"),
    ],
    ids=["no tasks", "no height", "one slot", "2^40", "past floats", "past str", "crowded"],
)
def test_sizes_from_nothing_to_enormous(instance, shown):
    assert shown in svg_texts(notebook_svg(two_approx(instance)))


@pytest.mark.parametrize(
    ("name", "shown"),
    [
        ("$x^2$ and $\\broken{$", "$x^2$ and $\\broken{$"),
        ("<b>&amp;</b> --> ]]>", "<b>&amp;</b> --> ]]>"),
        ("a\x00b\r\n\x1b[31mc\u202ed", "a b [31mcd"),
        ("Schweißgerät сушилка", "Schweißgerät сушилка"),
        ("kiln \ud800\U0010fffe", "#0 kiln \ufffd\ufffd"),
        ("x" * 10**6, "x" * 60 + "…"),
        (" \n", "0"),
    ],
    ids=["mathtext", "markup", "control", "letters", "no glyph", "long", "blank"],
)
def test_names_stay_text(tmp_path, name, shown):
    result = two_approx(Instance(3, [Task(3, 2, name)]))
    assert shown in svg_texts(notebook_svg(result))
    save_plot(result, tmp_path / "name.png")


def test_any_script_draws_without_a_warning(tmp_path, caplog):
    names = ["窑炉", "🔥 oven", "فرن", "भट्ठी", "e\u0301\u0301", "\u0301"]
    result = two_approx(Instance(3, [Task(3, 2, name) for name in names]))
    for ending in ("svg", "png", "pdf"):
        save_plot(result, tmp_path / f"names.{ending}")
    assert [record for record in caplog.records if record.levelname == "WARNING"] == []


@pytest.mark.parametrize(
    ("name", "magic"), [("a.svg", b"<?xml"), ("a.PNG", b"\x89PNG"), ("a.pdf", b"%PDF")]
)
def test_each_format_gives_the_same_bytes_whatever_the_settings(tmp_path, name, magic):
    save_plot(RESULT, tmp_path / name)
    first = (tmp_path / name).read_bytes()
    with matplotlib.rc_context({"text.usetex": True, "font.size": 30, "savefig.dpi": 20}):
        settings = dict(matplotlib.rcParams.copy())
        save_plot(RESULT, str(tmp_path / name))
        assert dict(matplotlib.rcParams.copy()) == settings
    assert first.startswith(magic)
    assert (tmp_path / name).read_bytes() == first


def test_bad_arguments_are_named(tmp_path):
    with pytest.raises(InputError, match=r"must end in \.svg, \.png or \.pdf, got .*a\.jpg"):
        save_plot(RESULT, tmp_path / "a.jpg")
    with pytest.raises(InputError, match=r"cannot write .*a\.png.*folder does not exist"):
        save_plot(RESULT, tmp_path / "missing" / "a.png")
    with pytest.raises(InputTypeError, match="takes a Result or a Schedule, got Instance"):
        save_plot(RESULT.instance, tmp_path / "a.png")
    assert list(tmp_path.iterdir()) == []


def test_a_result_draws_itself_unless_its_starts_are_not_allowed():
    assert "lower bound" in svg_texts(RESULT._repr_svg_())
    assert evolve(RESULT, starts=[9, 9, 9, 9])._repr_svg_() is None


def test_without_matplotlib(monkeypatch, tmp_path):
    monkeypatch.setitem(sys.modules, "matplotlib.figure", None)
    assert notebook_svg(RESULT) is None
    with pytest.raises(MissingExtraError, match=r'pip install "\.\[plot\]"'):
        save_plot(RESULT, tmp_path / "a.png")


def test_matplotlib_is_loaded_late_and_pyplot_never(tmp_path):
    script = """
import sys
from dspcert import Instance, Schedule, Task
from dspcert.plot import save_plot
assert "matplotlib" not in sys.modules and "numpy" not in sys.modules
save_plot(Schedule(Instance(2, [Task(1, 1)]), [0]), "a.png")
assert "matplotlib" in sys.modules and "matplotlib.pyplot" not in sys.modules
"""
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, check=True)


def test_a_picture_is_drawn_on_given_axes():
    from matplotlib.figure import Figure

    figure, result = Figure(), dspcert.two_approx(dspcert.Instance(4, [dspcert.Task(2, 3)] * 3))
    left, right = figure.subplots(1, 2)
    assert schedule_figure(result, ax=right) is figure
    assert (left.has_data(), right.has_data(), len(figure.axes)) == (False, True, 2)
    with pytest.raises(dspcert.InputError, match="panels, so ax needs as many, not 1"):
        stages_figure(result, ax=[left])
    grid = (figure := Figure()).subplots(2, 2)
    assert stages_figure(result, ax=grid) is figure
    assert grid[0, 1].has_data()


def test_the_axes_show_clock_times_and_demand_below_zero():
    van = {"duration (h)": [2], "power (kW)": [11], "arrival": ["22:00"], "departure": ["06:00"]}
    meter = {"time": ["00:00", "12:00", "16:00"], "kW": [3, -10, 3]}
    instance = dspcert.to_instance(van, base_load=meter)
    (axes,) = schedule_figure(dspcert.solve(instance)).axes
    assert [label.get_text() for label in axes.get_xticklabels()][:2] == ["22:00", "00:00"]
    ticks = {label.get_text(): label.get_position()[1] for label in axes.get_yticklabels()}
    assert (ticks["\u221210"], ticks["0"], axes.get_ylabel()) == (0, 10, "demand (kW)")
