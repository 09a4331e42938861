"""Numbers of any size, as short text and as coordinates."""

from decimal import MAX_EMAX, MIN_EMIN, Context
from fractions import Fraction
from typing import Self

from attrs import frozen

_SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_LONGEST_EXACT = 10**12
_SHORTEST_TICK = Fraction(1, 100)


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


def decimal(value: int | Fraction) -> str:
    """As a decimal, if that is exact and short."""
    if value < 0:
        return f"−{decimal(-value)}".replace("−≈", "≈−")
    millionths = value * 10**6
    if millionths.denominator != 1 or millionths >= _LONGEST_EXACT * 10**6:
        return number(value)
    whole, part = divmod(int(millionths), 10**6)
    return f"{whole:,}.{part:06}".rstrip("0").removesuffix(".")


def measured(count: int, unit: int | Fraction) -> str:
    """So many slots or levels in the user's unit."""
    return decimal(count * unit)


def equation(name: str, value: int | Fraction) -> str:
    return f"{name} = {number(value)}".replace("= ≈", "≈ ")


def counted(count: int, noun: str) -> str:
    plural = "es" if noun.endswith("x") else "s"
    return f"{count:,} {noun}{plural * (count != 1)}"


@frozen
class Scale:
    """An axis in the user's units times 10^exponent, so that its numbers stay short and finite.

    One unit along it is `slots` / `per` of the instance's slots or levels.
    """

    exponent: int
    slots: int
    per: int

    @classmethod
    def reaching(
        cls, largest: int | Fraction, unit: int | Fraction, *, longest: int = 10**5
    ) -> Self:
        plain = _SHORTEST_TICK <= largest * unit < longest
        exponent = 0 if plain else _leading_digits(largest * unit)[1] // 3 * 3
        return cls(exponent, *(Fraction(10) ** exponent / unit).as_integer_ratio())

    def __call__(self, value: int | Fraction) -> float:
        return float(value * self.per / self.slots)

    def caption(self, quantity: str, unit: str | None = None) -> str:
        parts = [f"×{_power_of_ten(self.exponent)}"] * bool(self.exponent) + [unit] * bool(unit)
        return f"{quantity} ({' '.join(map(str, parts))})" if parts else quantity
