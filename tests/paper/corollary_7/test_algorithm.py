from fractions import Fraction

import pytest
from hypothesis import given

from dspcert import InputTypeError, Instance, PreconditionError, Task, check
from dspcert.paper import five_thirds, simple_bound, steinberg, two_approx
from dspcert.testing import instances
from tests.oracles import brute_force_optimum, make, slot_loads

both = pytest.mark.parametrize("algorithm", [two_approx, steinberg])
all_three = pytest.mark.parametrize("algorithm", [two_approx, steinberg, five_thirds])


@both
@given(instance=instances(max_tasks=5, max_horizon=8))
def test_against_brute_force(algorithm, instance):
    result = algorithm(instance)
    assert result.peak == max(slot_loads(instance, result.starts))
    assert result.lower_bound == simple_bound(instance).value
    assert result.lower_bound <= brute_force_optimum(instance) <= result.peak
    assert result.peak <= 2 * result.lower_bound


@both
@given(instance=instances(max_tasks=30, max_horizon=10**12, max_height=10**12))
def test_the_sharper_bound(algorithm, instance):
    average = Fraction(instance.area, instance.horizon)
    assert algorithm(instance).peak <= 2 * max([average, *instance.heights])


@all_three
@pytest.mark.parametrize(
    ("instance", "optimum"),
    [
        (make(2**40, *[(2**39 + 1, 2**30)] * 2), 2**31),
        (make(2, (2, 2**62), (1, 2**62), (1, 1)), 2**63),
        (make(2, *[(1, h) for h in (2**55 + 3, 2**55 + 3, 2, 2, 2, 1)]), 2**55 + 7),
        (make(3, (2, 0), (2, 1)), 1),
        (make(3, (2, 0), (1, 0)), 0),
        (make(3), 0),
        (make(3, (3, 2)), 2),
        (make(1, (1, 1), (1, 2)), 3),
        (make(3 * 10**5000, *[(10**5000, 10**5000)] * 3), 10**5000),
    ],
    ids=range(9),
)
def test_edge_cases(algorithm, instance, optimum):
    proved = check(algorithm(instance))
    assert proved.lower_bound <= optimum <= proved.peak <= proved.guarantee * proved.lower_bound


@all_three
def test_time_windows_are_refused_by_name(algorithm):
    with pytest.raises(PreconditionError, match=r"task 1 \('kiln'\)"):
        algorithm(Instance(4, [Task(1, 1), Task(2, 3, name="kiln", deadline=3)]))


@all_three
def test_anything_but_an_instance_is_refused(algorithm):
    with pytest.raises(InputTypeError, match="takes an Instance, got list"):
        algorithm([(1, 1)])
