"""How an inequality is stated."""

from collections.abc import Callable
from typing import Any

from attrs import frozen

Real = Any
"""A solver's term, or a Fraction."""

Implication = tuple[list[Any], list[Any]]
"""Hypotheses and conclusions."""


@frozen
class Inequality:
    """A step of statement `number`. `state` takes one real for each of its parameters."""

    number: int
    name: str
    state: Callable[..., Implication]
    misprint: bool = False


def behind(
    number: int, name: str, *, misprint: bool = False
) -> Callable[[Callable[..., Implication]], Inequality]:
    return lambda state: Inequality(number, name, state, misprint)
