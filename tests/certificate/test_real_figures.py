"""A result's figures in the user's units, for no original, an exact one and a rounded one."""

from fractions import Fraction

import pytest

from dspcert import Refutation, Result
from dspcert.certificate import Certificate, TallTaskStep
from dspcert.model import Original
from dspcert.model.rounding import rounded
from dspcert.model.units import Units
from tests.oracles import make

HALF = Fraction(1, 2)


def figures(instance, starts, peak, **real):
    result = Result(instance, "any", starts, peak, 1, Certificate(), **real)
    return (
        result.is_rounded,
        result.real_starts,
        result.real_peak,
        result.real_lower_bound,
        result.peak_on_arrival,
    )


def test_without_an_original_they_are_the_plain_figures():
    assert figures(make(4, (1, 2), (2, 3, 1, 4)), [2, 2], 5) == (False, (2, 2), 5, 1, 3)


def test_an_exact_original_only_scales_them():
    instance = rounded(Original(8, [(2, 20), (4, 30, 2, 8)], Units(2, 10)))
    assert figures(instance, [2, 2], 5) == (False, (4, 4), 50, 10, 30)


@pytest.mark.parametrize(("release", "on_arrival"), [(HALF, 5 * HALF), (None, 4)])
def test_a_rounded_original_has_figures_of_its_own(release, on_arrival):
    instance = rounded(Original(4, [(HALF, 3 * HALF), (2, 5 * HALF, release, 4)]))
    proof = Refutation(4, [TallTaskStep(1)])
    found = figures(instance, [2, 2], 5, real_refutation=proof)
    assert found == (True, (2, 2), 4, 5 * HALF, on_arrival)


def test_an_instance_has_the_units_and_the_tasks_of_its_original():
    plain, loaded = make(4, (1, 2)), rounded(Original(8, [(2, 20)], Units(2, 10), [(0, 10)]))
    assert (plain.units, plain.own_count) == (Units(), 1)
    assert (loaded.units, loaded.own_count, len(loaded.tasks)) == (Units(2, 10), 1, 2)
