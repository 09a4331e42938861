"""Admission of exact numbers: everything else is refused with advice."""

import operator
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any

from dspcert.model.errors import InputError, InputTypeError


def _is_integer(value: Any) -> bool:
    try:
        operator.index(value)
    except TypeError:
        return False
    # Before version 2.3, NumPy lets its truth values pass as indices too.
    return type(value).__name__ not in ("bool", "bool_")


def integer(value: Any, field: str, least: int | None = None) -> int:
    """`value` as a Python integer of at least `least`. NumPy integers are accepted."""
    if type(value) is not int:
        if not _is_integer(value):
            raise InputTypeError(
                f"{field} must be an integer, got {type(value).__name__} {value!r:.40}; "
                "choose a unit in which it is whole (1.5 kW is 1500 W)"
            )
        value = operator.index(value)
    number: int = value
    if least is not None and number < least:
        raise InputError(f"{field} must be at least {least}, got {number}")
    return number


def require_listed(values: Any, field: str) -> None:
    """Iterating over a mapping would quietly give its keys."""
    if isinstance(values, Mapping) or not isinstance(values, Iterable):
        raise InputTypeError(f"{field} must come in a list, got {type(values).__name__}")


def integers(values: Iterable[Any], field: str) -> tuple[int, ...]:
    """`values` as a tuple of Python integers."""
    if type(values) not in (list, tuple):
        require_listed(values, field)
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
    if not _is_integer(value):
        raise InputTypeError(
            f"{field} must be exact, got {type(value).__name__} {value!r:.40}; "
            "write Fraction(1, 10) or '0.1'"
        )
    return Fraction(operator.index(value))
