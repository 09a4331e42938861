"""A result is for an instance only if they also agree before rounding."""

from itertools import permutations

import pytest
from attrs import evolve

from dspcert import Instance, Refutation, Result, Task, check
from dspcert.certificate import Certificate, TallTaskStep
from dspcert.checker.result import check_same_instance, check_same_original
from dspcert.model import Original
from dspcert.model.units import Units
from tests.checker.problems import rejected

UNITS = Units(1, 1, "h", "kW", "2031-03-04T18:00:00+01:00", "Europe/Paris")
ORIGINAL = Original(4, [(2, 3)], UNITS)
NAMELESS = Instance(4, [Task(2, 3)])
NAMED = Instance(4, [Task(2, 3, "oven")])


@pytest.mark.parametrize(
    ("change", "part"),
    [
        ({"horizon": 5}, "horizon"),
        ({"sizes": [(2, 4)]}, "sizes"),
        ({"base_load": [(0, 1)]}, "base load"),
        ({"units": evolve(UNITS, time_step=2)}, "time step"),
        ({"units": evolve(UNITS, zone="Europe/Rome")}, "zone"),
    ],
)
def test_originals_that_differ_in_either_direction(change, part):
    for found, expected in permutations([ORIGINAL, evolve(ORIGINAL, **change)]):
        with rejected(part):
            check_same_original(found, expected)


def test_an_original_on_one_side_only_is_no_difference():
    for found, expected in permutations([NAMED, NAMED.with_original(ORIGINAL)]):
        check_same_instance(found, expected)


def test_only_a_result_without_an_original_may_lack_the_names():
    expected = NAMED.with_original(ORIGINAL)
    check_same_instance(NAMELESS, expected)
    for found in (NAMELESS.with_original(ORIGINAL), Instance(4, [Task(2, 2)])):
        with rejected("its task 0 is"):
            check_same_instance(found, expected)


def test_a_real_bound_needs_an_original_that_was_rounded():
    result = Result(NAMELESS.with_original(ORIGINAL), "any", [0], 3, 0, Certificate())
    check(result)
    with rejected("nothing was rounded"):
        check(evolve(result, real_refutation=Refutation(2, [TallTaskStep(0)])))
    with pytest.raises(TypeError, match="original"):
        check(evolve(result, instance=NAMELESS.with_original("text")))
