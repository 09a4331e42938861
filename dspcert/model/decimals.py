"""Exact numbers as decimal text."""

from fractions import Fraction

Number = int | Fraction
_MOST_PLACES_SHOWN = 6


def simplest(number: Number) -> Number:
    """An integer where `number` is whole, as arithmetic on integers is far quicker."""
    return number.numerator if number.denominator == 1 else number


def magnitude(number: Number) -> Number:
    """`abs`, which type checkers cannot follow through the union."""
    return -number if number < 0 else number


def decimal_places(number: Number) -> int | None:
    """How many decimals write `number` exactly; None if no number of them does."""
    rest, places = number.denominator, 0
    while rest % 2 == 0 or rest % 5 == 0:
        rest //= 10 if rest % 10 == 0 else 2 if rest % 2 == 0 else 5
        places += 1
    return places if rest == 1 else None


def _fixed(number: Number, places: int) -> str:
    whole, part = divmod(round(abs(number) * 10**places), 10**places)
    return f"{'-' * (number < 0)}{whole}.{part:0{places}}"


def number_text(number: Number) -> str:
    """Exact decimals, or for a number such as 1/3 enough of them to tell it from its neighbours."""
    if number.denominator == 1:
        return str(number)
    return _fixed(number, decimal_places(number) or 9 + len(str(number.denominator)))


def short_text(number: Number) -> str:
    """Exact decimals, or for a number such as 1/3 a few of them, marked as not exact."""
    if decimal_places(number) is not None:
        return number_text(number)
    return f"about {_fixed(number, _MOST_PLACES_SHOWN)}"


def unit_text(unit: Number) -> str:
    """As one would give it in an option: 0.25, or 1/60."""
    return str(unit) if decimal_places(unit) is None else number_text(unit)
