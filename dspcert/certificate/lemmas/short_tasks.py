"""The steps of Theorem 2. `starts` is the partial schedule after the step."""

from collections.abc import Iterable
from fractions import Fraction
from typing import ClassVar

from attrs import field, frozen

from dspcert.certificate.lemmas.basic import exact, partial, whole, wholes
from dspcert.certificate.lemmas.step import LemmaStep, Starts

MASS_SCALE = 2**20
"""The LP's shares count in units of 1 / MASS_SCALE of a unit of demand."""


def _shares(values: Iterable[tuple[int, int]]) -> tuple[tuple[int, int], ...]:
    return tuple([(whole(start), whole(mass)) for start, mass in values])


@frozen
class WidthGroup:
    """Horizontal `tasks` whose widths are rounded up to `width`.

    `shares` has (start, mass) by rising start: how much of their total height the LP starts where.
    """

    width: int = field(converter=whole)
    tasks: tuple[int, ...] = field(converter=wholes, repr=False)
    shares: tuple[tuple[int, int], ...] = field(converter=_shares)


def _groups(values: Iterable[WidthGroup]) -> tuple[WidthGroup, ...]:
    return tuple(values)


@frozen
class StartLpStep(LemmaStep):
    """The tasks wider than `widest_narrow` have a fractional schedule of peak `load`.

    None of them is taller than delta × target, and the run proves 1 + epsilon against `target`.
    """

    kind: ClassVar[str] = "start-lp"
    statement: ClassVar[str] = "Theorem 2"
    target: int = field(converter=whole)
    epsilon: Fraction = field(converter=exact)
    delta: Fraction = field(converter=exact)
    widest_narrow: int = field(converter=whole)
    load: Fraction = field(converter=exact)
    groups: tuple[WidthGroup, ...] = field(converter=_groups, repr=False)


@frozen
class RoundingStep(LemmaStep):
    """Each horizontal task has drawn one of its group's starts, as `sample` records.

    From left to right, a task is dropped if it would lift the peak above `limit`.
    """

    kind: ClassVar[str] = "rounding"
    statement: ClassVar[str] = "Theorem 2"
    limit: int = field(converter=whole)
    sample: Starts = field(converter=partial, repr=False)
    starts: Starts = field(converter=partial, repr=False)


@frozen
class LeftoverStep(LemmaStep):
    """The dropped `tasks` go on top, where alone they reach at most `height`.

    The height is 2·max(h_max, area / W), taken over these tasks.
    """

    kind: ClassVar[str] = "leftovers"
    statement: ClassVar[str] = "Corollary 7"
    tasks: tuple[int, ...] = field(converter=wholes, repr=False)
    height: Fraction = field(converter=exact)
    starts: Starts = field(converter=partial, repr=False)


STEP_TYPES: tuple[type[LemmaStep], ...] = (StartLpStep, RoundingStep, LeftoverStep)
