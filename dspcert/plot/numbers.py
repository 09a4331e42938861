"""Numbers of any size, as short text and as coordinates."""

from decimal import MAX_EMAX, MIN_EMIN, Context
from fractions import Fraction
from typing import Self

from attrs import frozen

_SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_LONGEST_EXACT = 10**12
_LONGEST_TICK = 10**5


def _power_of_ten(exponent: int) -> str:
    return f"10{str(exponent).translate(_SUPERSCRIPT)}"


def _leading_digits(value: int | Fraction) -> tuple[str, int]:
    """d.ddd and e with value ≈ d.ddd × 10^e. `str` would refuse more than 4,300 digits."""
    context = Context(prec=4, Emin=MIN_EMIN, Emax=MAX_EMAX)
    mantissa, exponent = f"{context.divide(value.numerator, value.denominator):.3e}".split("e")
    return mantissa, int(exponent)


def number(value: int | Fraction) -> str:
    """Exact where that is short, else rounded and marked with ≈."""
    if value.denominator == 1 and value < _LONGEST_EXACT:
        return f"{int(value):,}"
    if value.denominator <= 100_000 and value < 2:
        return str(value)
    if 1 <= value < _LONGEST_EXACT:
        text = f"{float(value):,.1f}"
        return text if (value * 10).denominator == 1 else f"≈{text}"
    mantissa, exponent = _leading_digits(value)
    return f"≈{mantissa}×{_power_of_ten(exponent)}"


def equation(name: str, value: int | Fraction) -> str:
    return f"{name} = {number(value)}".replace("= ≈", "≈ ")


def counted(count: int, noun: str) -> str:
    plural = "es" if noun.endswith("x") else "s"
    return f"{count:,} {noun}{plural * (count != 1)}"


@frozen
class Scale:
    """An axis in units of 10^exponent, so that its coordinates fit a float and its ticks a line."""

    exponent: int
    unit: int

    @classmethod
    def reaching(cls, largest: int | Fraction) -> Self:
        exponent = 0 if largest < _LONGEST_TICK else _leading_digits(largest)[1] // 3 * 3
        return cls(exponent, 10**exponent)

    def __call__(self, value: int | Fraction) -> float:
        return float(value / self.unit)

    def caption(self, quantity: str) -> str:
        return f"{quantity} (×{_power_of_ten(self.exponent)})" if self.exponent else quantity
