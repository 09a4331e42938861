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
    """A step in the proof of one of the paper's statements.

    number: that statement's number.
    name: what the step says, in words.
    state: takes one real for each of its parameters, and gives the hypotheses and conclusions.
    misprint: whether this is the step as printed, which is expected to be false.
    """

    number: int
    name: str
    state: Callable[..., Implication]
    misprint: bool = False


def behind(
    number: int, name: str, *, misprint: bool = False
) -> Callable[[Callable[..., Implication]], Inequality]:
    return lambda state: Inequality(number, name, state, misprint)
