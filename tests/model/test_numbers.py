from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from dspcert import InputError, InputTypeError
from dspcert.model.numbers import integer, integers, rational


@pytest.mark.parametrize("value", [7, np.int8(7), np.uint64(7), np.array(7)])
def test_integers_become_python_integers(value):
    for number in (integer(value, "x"), *integers([value], "x"), rational(value, "x").numerator):
        assert (type(number), number) == (int, 7)


@pytest.mark.parametrize(
    "value",
    [2.0, True, np.True_, np.float64(2), np.array([1, 2]), Decimal(2), Fraction(2), "2", None],
    ids=repr,
)
def test_other_values_are_refused_with_advice(value):
    with pytest.raises(InputTypeError, match=r"(?s)x must be an integer, got .*choose a unit"):
        integer(value, "x")
    with pytest.raises(TypeError, match="x must be an integer"):
        integers([1, value], "x")


def test_the_least_is_allowed():
    assert integer(0, "x", least=0) == 0
    assert integer(-5, "x") == -5
    with pytest.raises(InputError, match="x must be at least 0, got -1"):
        integer(-1, "x", least=0)


def test_any_sequence_will_do():
    assert integers(range(2), "x") == integers(np.arange(2), "x") == (0, 1)


@pytest.mark.parametrize("values", [{0: 5}, 5, None])
def test_only_lists_are_lists(values):
    with pytest.raises(InputTypeError, match="x must come in a list"):
        integers(values, "x")


@pytest.mark.parametrize("value", ["1/10", "0.1", "1e-1", "1E-001", Fraction(1, 10)])
def test_ratios_are_exact(value):
    assert rational(value, "x") == Fraction(1, 10)


@pytest.mark.parametrize("value", ["", "1/0", "nan", "inf", "half", "1e99999", "1E999999999999"])
def test_text_that_is_no_ratio_is_refused(value):
    with pytest.raises(InputError, match="x must be a number such as 3/2"):
        rational(value, "x")


@pytest.mark.parametrize("value", [0.1, True, None])
def test_inexact_ratios_are_refused_with_advice(value):
    with pytest.raises(InputTypeError, match=r"x must be exact, got .*Fraction\(1, 10\)"):
        rational(value, "x")
