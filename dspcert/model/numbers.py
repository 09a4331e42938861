"""Admission of exact numbers: everything else is refused with advice."""

import operator
from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from dspcert.model.errors import InputError, InputTypeError


def integer(value: Any, field: str, least: int | None = None) -> int:
    """`value` as a Python integer of at least `least`. NumPy integers are accepted."""
    if type(value) is not int:
        if isinstance(value, bool) or not hasattr(type(value), "__index__"):
            raise InputTypeError(
                f"{field} must be an integer, got {type(value).__name__} {value!r:.40}; "
                "choose a unit in which it is whole (1.5 kW is 1500 W)"
            )
        value = operator.index(value)
    number: int = value
    if least is not None and number < least:
        raise InputError(f"{field} must be at least {least}, got {number}")
    return number


def integers(values: Iterable[Any], field: str) -> tuple[int, ...]:
    """`values` as a tuple of Python integers."""
    return tuple([value if type(value) is int else integer(value, field) for value in values])


def rational(value: Any, field: str) -> Fraction:
    """`value` as a Fraction. Integers and text such as "3/2" or "0.1" are accepted."""
    if isinstance(value, Fraction):
        return value
    if isinstance(value, str):
        try:
            # An exponent could ask for a number that does not fit in memory.
            if len(value.lower().partition("e")[2]) <= 4:
                return Fraction(value)
        except (ValueError, ZeroDivisionError):
            pass
        raise InputError(f"{field} must be a number such as 3/2 or 0.1, got {value!r:.40}")
    if isinstance(value, bool) or not hasattr(type(value), "__index__"):
        raise InputTypeError(
            f"{field} must be exact, got {type(value).__name__} {value!r:.40}; "
            "write Fraction(1, 10) or '0.1'"
        )
    return Fraction(operator.index(value))
