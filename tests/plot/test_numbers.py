from fractions import Fraction

import pytest

from dspcert.plot.numbers import Scale, equation, measured, number


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (0, "0"),
        (10**12 - 1, "999,999,999,999"),
        (10**12 + 1, "≈1.000×10¹²"),
        (99_999 * 10**20, "≈1.000×10²⁵"),
        (Fraction(1, 28), "1/28"),
        (Fraction(7, 2), "3.5"),
        (Fraction(10, 3), "≈3.3"),
        (Fraction(1, 3 * 10**400), "≈3.333×10⁻⁴⁰¹"),
    ],
)
def test_a_number_is_exact_or_marked(value, text):
    assert number(value) == text


def test_an_equation_has_one_sign():
    assert [equation("π", 4), equation("π", Fraction(10, 3))] == ["π = 4", "π ≈ 3.3"]


def test_measured_values_are_decimals_where_those_are_exact():
    assert [measured(count, Fraction(1, 4)) for count in (0, 1, 4000)] == ["0", "0.25", "1,000"]
    assert measured(10, Fraction(1, 3)) == "≈3.3"


@pytest.mark.parametrize("unit", [Fraction(1), Fraction(1, 10**900), Fraction(10**900, 7)])
@pytest.mark.parametrize("largest", [1, 99_999, 100_000, 10**700])
def test_a_scale_keeps_coordinates_moderate_and_true(largest, unit):
    scale = Scale.reaching(largest, unit)
    assert 0.01 <= scale(largest) < 100_000
    assert scale(largest) == pytest.approx(float(largest * unit / Fraction(10) ** scale.exponent))
