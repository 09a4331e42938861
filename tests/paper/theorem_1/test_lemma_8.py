from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dspcert import PreconditionError
from dspcert.paper import choose_thresholds, classify, simple_bound
from dspcert.testing import instances
from tests.oracles import make


@given(
    instances(max_tasks=25, max_horizon=30, max_height=1000),
    st.sampled_from([Fraction(1, 2), Fraction(1, 5), Fraction(1, 14)]),
    st.sampled_from([lambda x: x / 2, lambda x: x * x, lambda x: x * Fraction(9, 10)]),
)
def test_the_classes_follow_the_paper_and_few_are_medium(instance, epsilon, f):
    target, horizon = simple_bound(instance).value, instance.horizon
    found = classify(instance, target, epsilon, f=f)
    delta, mu = found.delta, found.mu
    assert (delta, mu) == choose_thresholds(instance, target, epsilon, f)
    assert mu == f(delta) < delta <= epsilon
    for task, name in zip(instance.tasks, found.classes, strict=True):
        wide, h = task.width > epsilon * horizon, task.height
        holds = {
            "tall": 3 * h > 2 * target,
            "large": wide and delta * target < h and 3 * h <= 2 * target,
            "horizontal": wide and h <= mu * target,
            "narrow": not wide and 3 * h <= 2 * target,
            "medium": wide and mu * target < h <= delta * target,
        }
        assert [other for other in holds if holds[other]] == [name]
    medium = [instance.tasks[task] for task in found.members("medium")]
    assert sum(t.width * t.height for t in medium) <= epsilon**2 * target * horizon
    assert sum(t.height for t in medium) <= epsilon * target


def test_a_heavy_band_is_passed_over():
    found = classify(make(10, *[(10, 10)] * 10), 100, Fraction(1, 10))
    assert (found.delta, found.mu) == (Fraction(1, 10**3), Fraction(1, 10**5))
    assert set(found.classes) == {"large"}


@pytest.mark.parametrize(
    ("target", "epsilon", "f", "reason"),
    [
        (4, "1/2", lambda x: x / 2, "the target 4 is below .* 5"),
        (5, 1, lambda x: x / 2, "between 0 and 1, got 1"),
        (5, "1/2", lambda x: x, r"f\(1/2\) = 1/2"),
    ],
)
def test_refusals(target, epsilon, f, reason):
    with pytest.raises(PreconditionError, match=reason):
        choose_thresholds(make(3, (1, 5)), target, epsilon, f)
