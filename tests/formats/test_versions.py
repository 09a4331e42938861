"""Files of every format version must open and check for ever. Add fixtures; never rewrite them."""

import json
from fractions import Fraction
from pathlib import Path
from typing import get_args

import pytest

from dspcert import ALGORITHMS, InputError, Task, check, load_instance, load_result
from dspcert.certificate import ProofStep
from dspcert.formats import load_packing
from dspcert.model import Units
from dspcert.paper.observation_24.packing import check_packing
from dspcert.paper.step_types import STEP_TYPES

FIXTURES = Path(__file__).parents[1] / "fixtures"
FOLDER, SECOND = FIXTURES / "version-1", FIXTURES / "version-2"
RESULTS = sorted(FIXTURES.glob("*/*.result.json"))


def test_the_instance_opens():
    instance = load_instance(FOLDER / "instance.json")
    assert (instance.horizon, instance.tasks[0]) == (4, Task(2, 3, "Küche"))
    assert instance.tasks[3] == Task(1, 4, "base", release=3, deadline=4)
    assert check(load_result(FOLDER / "auto.result.json"), instance=instance).lower_bound == 6


@pytest.mark.parametrize("path", RESULTS, ids=lambda path: f"{path.parent.name}-{path.name}")
def test_a_result_opens_and_checks(path):
    proved, claimed = check(load_result(path)), json.loads(path.read_text())
    assert (proved.peak, proved.lower_bound) == (claimed["peak"], claimed["lower_bound"])


def test_the_fixtures_cover_every_algorithm_and_every_kind_of_step():
    results = [load_result(path) for path in RESULTS]
    assert {result.algorithm for result in results} >= {*ALGORITHMS, "external"}
    certificates = [result.certificate for result in results]
    proof_steps = {type(step) for each in certificates for step in each.refutation.steps}
    lemma_steps = {type(step) for each in certificates for step in each.lemma_steps}
    assert (proof_steps, lemma_steps) == (set(get_args(ProofStep)), set(STEP_TYPES))
    assert any(each.refutation.pinned for each in certificates)
    assert any(each.refutation.bundles for each in certificates)


def test_a_result_keeps_its_units_and_its_sizes_before_rounding():
    instance = load_instance(SECOND / "rounded.json")
    result = load_result(SECOND / "rounded.result.json")
    check(result, instance=instance)
    assert result.instance.original == instance.original
    assert instance.units == Units(
        Fraction(1, 2), 2, "h", "kW", "2031-03-29T22:00:00+01:00", "Europe/Amsterdam"
    )
    assert instance.original.sizes[0] == (Fraction(11, 10), Fraction(37, 5), Fraction(1, 6), 7)
    assert instance.original.base_load == ((0, Fraction(7, 2)), (2, -1))
    assert (result.real_peak, result.real_lower_bound) == (10, 10)


def test_options_apply_to_a_saved_instance_before_rounding():
    instance = load_instance(SECOND / "rounded.json", time_step="1min", height_unit="0.1")
    assert (instance.original.is_exact, instance.tasks[0]) == (True, Task(66, 74, "van", 10, 420))


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [
        ('"11/10"', '"31/10"', "are not those of 'original' after rounding"),
        ('"11/10"', '"-1"', "original: the sizes of task 0 are negative"),
        ('"kW"', '"\\u001b[2J"', "original.units: height_name must be a unit"),
        ("Europe/Amsterdam", "../zone", "original.units: there is no time zone"),
        ("2031-03-29", "9999-12-31", "outside the years 1 to 9999"),
    ],
)
def test_a_changed_original_is_refused(tmp_path, old, new, reason):
    (path := tmp_path / "a.json").write_text(
        (SECOND / "rounded.json").read_text().replace(old, new)
    )
    with pytest.raises(InputError, match=reason):
        load_instance(path)


def test_a_packing_opens_and_checks():
    check_packing(packing := load_packing(SECOND / "squares.packing.json"))
    assert packing.height == 5
