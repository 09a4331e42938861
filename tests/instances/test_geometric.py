from itertools import combinations, count, product
from random import Random

import pytest

from dspcert import PreconditionError
from dspcert.instances import figure_1a, figure_1b, geometric_optimum, pack_strip
from tests.oracles import make, random_instance


def assert_is_packing(instance, packing):
    boxes = [
        (x, x + task.width, y, y + task.height)
        for task, (x, y) in zip(instance.tasks, packing.corners, strict=True)
    ]
    assert all(0 <= x < right <= instance.horizon and y >= 0 for x, right, y, _ in boxes)
    assert packing.height == max([top for *_, top in boxes], default=0)
    for a, b in combinations(boxes, 2):
        assert max(a[0], b[0]) >= min(a[1], b[1]) or max(a[2], b[2]) >= min(a[3], b[3])


def fits_by_brute_force(instance, height):
    tasks = sorted(instance.tasks, key=lambda task: -task.width * task.height)

    def extend(index, used):
        if index == len(tasks) or tasks[index].height == 0:
            return True
        w, h = tasks[index].width, tasks[index].height
        for x, y in product(range(instance.horizon - w + 1), range(height - h + 1)):
            cells = set(product(range(x, x + w), range(y, y + h)))
            if not cells & used and extend(index + 1, used | cells):
                return True
        return False

    return instance.area <= instance.horizon * height and extend(0, set())


@pytest.mark.parametrize(
    ("figure", "demand", "geometric"), [(figure_1a, 4, 5), (figure_1b, 11, 13)]
)
def test_slicing_lowers_the_peak_in_figure_1(figure, demand, geometric):
    schedule = figure()
    instance = schedule.instance
    assert schedule.peak == demand
    assert instance.area == demand * instance.horizon
    packing = geometric_optimum(instance)
    assert packing.height == geometric
    assert_is_packing(instance, packing)


def test_the_search_agrees_with_brute_force():
    rng = Random(5)
    for _ in range(400):
        instance = random_instance(rng, tasks=6, horizon=5, height=3)
        packing = geometric_optimum(instance)
        assert_is_packing(instance, packing)
        assert packing.height == next(h for h in count() if fits_by_brute_force(instance, h))


def test_a_pinwheel_of_huge_rectangles_is_found():
    unit = 10**20
    sizes = [(2, 1), (2, 1), (1, 2), (1, 2), (1, 1)]
    instance = make(3 * unit, *[(w * unit, h * unit) for w, h in sizes])
    assert_is_packing(instance, pack_strip(instance, 3 * unit))
    assert pack_strip(instance, 3 * unit - 1) is None


def test_windows_and_large_instances_are_refused():
    with pytest.raises(PreconditionError, match="no time windows, but task 0"):
        geometric_optimum(make(4, (1, 1, 1, 3)))
    with pytest.raises(PreconditionError, match="at most 20 tasks, got 21"):
        pack_strip(make(4, *[(1, 1)] * 21), 9)
