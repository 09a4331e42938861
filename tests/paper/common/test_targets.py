import random

from hypothesis import given

from dspcert import check_refutation
from dspcert.paper import simple_bound
from dspcert.paper.common.targets import refutations
from dspcert.testing import instances
from tests.oracles import brute_force_optimum, make

SCALE = 10**12


def refute(instance, target):
    return next((report.found for report in refutations(instance, target) if report.found), None)


@given(instance=instances(min_tasks=1, max_tasks=5, max_horizon=8, min_height=1, max_height=999))
def test_only_targets_below_the_optimum_are_refuted(instance):
    target = simple_bound(instance).value
    refutation = refute(instance, target)
    assert refutation is None or target <= refutation.capacity < brute_force_optimum(instance)


def test_a_task_that_meets_a_whole_stack():
    instance = make(10, (2, 50), (9, 3), (10, 4), (8, 40))
    assert refute(instance, 56).capacity == 56
    assert refute(instance, 57) is None


def test_weights_on_rounded_sizes_refute_the_true_ones():
    rng = random.Random(0)
    tall = [
        (SCALE // 2000 + rng.randrange(10**6), SCALE - rng.randrange(10**6)) for _ in range(500)
    ]
    instance = make(SCALE, *tall, *[(SCALE * 85 // 100, SCALE * 45 // 100)] * 2)
    target = simple_bound(instance).value
    refutation = refute(instance, target)
    assert 10 * refutation.capacity > 12 * target
    check_refutation(instance, refutation)
