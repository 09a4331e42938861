import random
from fractions import Fraction
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dspcert import InputError, PreconditionError
from dspcert.paper import pack_box
from dspcert.paper.theorem_21 import procedures


def least_height(sizes, width):
    """The lowest box of this width that meets Steinberg's condition."""
    a, b = max(w for w, _ in sizes), max(h for _, h in sizes)
    doubled, excess = 2 * sum(w * h for w, h in sizes), max(2 * a - width, 0)
    if Fraction(doubled, width) >= 2 * b:
        return Fraction(doubled, width)
    return max(b, Fraction(doubled + 2 * b * excess, width + excess))


def assert_packs(sizes, width, height):
    corners = pack_box(sizes, width, height)
    boxes = [(x, y, x + w, y + h) for (x, y), (w, h) in zip(corners, sizes, strict=True)]
    assert all(x >= 0 and y >= 0 and r <= width and t <= height for x, y, r, t in boxes)
    for a, b in combinations(boxes, 2):
        assert min(a[2], b[2]) <= max(a[0], b[0]) or min(a[3], b[3]) <= max(a[1], b[1])


@given(
    st.lists(st.tuples(st.integers(1, 30), st.integers(0, 30)), min_size=1, max_size=20),
    st.fractions(0, 100, max_denominator=7),
)
def test_the_tightest_box_is_packed(sizes, margin):
    width = max(w for w, _ in sizes) + margin
    assert_packs(sizes, width, least_height(sizes, width))


def test_tight_boxes_that_need_each_kind_of_procedure(monkeypatch):
    used = set()

    def spy(name):
        procedure = getattr(procedures._Packer, name)

        def recorded(self, box, axis):
            boxes = procedure(self, box, axis)
            if boxes:
                used.add((name, axis))
            return boxes

        monkeypatch.setattr(procedures._Packer, name, recorded)

    for name in ("_stack_long", "_split", "_stack_pair"):
        spy(name)
    rng = random.Random(0)
    for _ in range(1500):
        low = rng.choice([1, 20])
        sizes = [(rng.randint(low, 49), rng.randint(low, 49)) for _ in range(rng.randint(2, 9))]
        assert_packs(sizes, 100, least_height(sizes, 100))
    assert used >= {
        ("_stack_long", 0),
        ("_stack_long", 1),
        ("_split", 0),
        ("_split", 1),
        ("_stack_pair", 0),
    }


def test_a_deep_recursion():
    """Each of these thin items is taken by a procedure of its own, on alternate axes."""
    half = 10**6
    sizes = [size for k in range(1500) for size in ((half - k // 2, 1), (1, half - k // 2 - 1))]
    assert len(set(pack_box(sizes, 2 * half - 1, 2 * half))) == 3000


def test_an_empty_box():
    assert pack_box([], 0, 0) == ()


@pytest.mark.parametrize(
    ("sizes", "reason"),
    [
        ([(5, 1)], "smaller than the largest width 5"),
        ([(2, 2)] * 3, "needs a box of area 24, but 4 x 4 has 16"),
        ([(4, 1), (1, 4)], "needs a box of area 32"),
    ],
)
def test_the_condition_is_required(sizes, reason):
    with pytest.raises(PreconditionError, match=reason):
        pack_box(sizes, 4, 4)


def test_negative_sizes_are_refused():
    with pytest.raises(InputError, match="a width must be at least 0"):
        pack_box([(-1, 1)], 4, 4)
