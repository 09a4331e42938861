"""How the paper's functions refuse input, and hold their output to the checker's rules."""

from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction

from dspcert.model import CheckError, InputError, InputTypeError, Instance, PreconditionError
from dspcert.model.numbers import rational


def refuse_windows(instance: Instance, algorithm: str) -> None:
    """The paper has no time windows. The error names the first task with one."""
    if not isinstance(instance, Instance):
        raise InputTypeError(f"{algorithm} takes an Instance, got {type(instance).__name__}")
    if instance.windowed:
        raise PreconditionError(
            f"{algorithm} allows no time windows, but {instance.label(instance.windowed[0])} "
            "has one; the algorithms auto and exact honour them"
        )


def positive(value: Fraction | int | str, name: str) -> Fraction:
    number = rational(value, name)
    if number <= 0:
        raise InputError(f"{name} must be positive, got {number}")
    return number


@contextmanager
def hypotheses_of(statement: str) -> Iterator[None]:
    """A rule of the checker that fails in here is the caller's fault."""
    try:
        yield
    except CheckError as error:
        raise PreconditionError(f"{statement} does not apply: {error}") from None


@contextmanager
def conclusion_of(statement: str) -> Iterator[None]:
    """A rule of the checker that fails in here is the construction's fault."""
    try:
        yield
    except (CheckError, InputError) as error:
        raise CheckError(f"the conclusion of {statement} fails: {error}") from None
