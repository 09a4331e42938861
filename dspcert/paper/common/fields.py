"""The converters that the fields of lemma steps share."""

from collections.abc import Iterable
from fractions import Fraction
from typing import SupportsIndex

from dspcert.certificate.construction import Starts
from dspcert.model.numbers import integer, integers, rational

_FIELD = "a number in a lemma step"


def whole(value: SupportsIndex) -> int:
    return integer(value, _FIELD)


def wholes(values: Iterable[int]) -> tuple[int, ...]:
    return integers(values, _FIELD)


def exact(value: Fraction | int) -> Fraction:
    return rational(value, _FIELD)


def partial(values: Iterable[int | None]) -> Starts:
    return tuple([v if v is None or type(v) is int else whole(v) for v in values])
