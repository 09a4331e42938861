"""The steps that several algorithms share. `starts` is the partial schedule after the step."""

from collections.abc import Iterable
from fractions import Fraction
from typing import ClassVar, SupportsIndex

from attrs import field, frozen

from dspcert.certificate.lemmas.step import LemmaStep, Starts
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


@frozen
class StackStep(LemmaStep):
    """The tasks wider than half the horizon start in slot 0."""

    kind: ClassVar[str] = "wide-stack"
    statement: ClassVar[str] = "Corollary 7"
    starts: Starts = field(converter=partial, repr=False)


@frozen
class RowStep(LemmaStep):
    """`tasks` run one after the other, in this order, from the slot `first`."""

    kind: ClassVar[str] = "row"
    statement: ClassVar[str] = "Theorem 25"
    tasks: tuple[int, ...] = field(converter=wholes, repr=False)
    first: int = field(converter=whole)
    starts: Starts = field(converter=partial, repr=False)


@frozen
class PushStep(LemmaStep):
    """All tasks but the `pinned` move left until any further shift would pass `limit`."""

    kind: ClassVar[str] = "left-push"
    statement: ClassVar[str] = "Lemma 18"
    limit: Fraction = field(converter=exact)
    pinned: tuple[int, ...] = field(converter=wholes, repr=False)
    starts: Starts = field(converter=partial, repr=False)


@frozen
class SortedFillStep(LemmaStep):
    """The remaining tasks are added to a sorted schedule, at a peak of at most `limit`."""

    kind: ClassVar[str] = "sorted-fill"
    statement: ClassVar[str] = "Lemma 6"
    limit: Fraction = field(converter=exact)
    starts: Starts = field(converter=partial, repr=False)


@frozen
class PartlySortedFillStep(LemmaStep):
    """The same for a ((1 + alpha)·target, t*)-sorted schedule, with t* the `pivot`."""

    kind: ClassVar[str] = "partly-sorted-fill"
    statement: ClassVar[str] = "Lemma 12"
    limit: Fraction = field(converter=exact)
    target: Fraction = field(converter=exact)
    alpha: Fraction = field(converter=exact)
    pivot: int = field(converter=whole)
    starts: Starts = field(converter=partial, repr=False)


@frozen
class BoxStep(LemmaStep):
    """`tasks` lie apart, as rectangles, in a box of `width` × `height` that begins in slot `left`.

    `floors` has the level of each one's lower side in the box, in the order of `tasks`.
    """

    kind: ClassVar[str] = "box"
    statement: ClassVar[str] = "Theorem 21"
    tasks: tuple[int, ...] = field(converter=wholes, repr=False)
    left: int = field(converter=whole)
    width: Fraction = field(converter=exact)
    height: Fraction = field(converter=exact)
    floors: tuple[int, ...] = field(converter=wholes, repr=False)
    starts: Starts = field(converter=partial, repr=False)


STEP_TYPES: tuple[type[LemmaStep], ...] = (
    StackStep,
    RowStep,
    PushStep,
    SortedFillStep,
    PartlySortedFillStep,
    BoxStep,
)
