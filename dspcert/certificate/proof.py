"""The data of lower-bound proofs. Each step states a nogood; docs/certificates.md has the rules."""

from collections.abc import Iterable
from typing import ClassVar, SupportsIndex

from attrs import field, frozen

from dspcert.model import Profile
from dspcert.model.errors import require_type
from dspcert.model.numbers import integer, integers

Bound = tuple[int, int, int]
"""(task, first, last): the task starts in first..last, both included."""

Nogood = tuple[Bound, ...]
"""Bounds that do not all hold."""


def _number(value: SupportsIndex) -> int:
    return integer(value, "a number in a proof")


def _numbers(values: Iterable[int]) -> tuple[int, ...]:
    return integers(values, "a number in a proof")


def _selection(values: Iterable[int] | None) -> tuple[int, ...] | None:
    return None if values is None else _numbers(values)


def _rows(values: Iterable[Iterable[int]]) -> tuple[tuple[int, ...], ...]:
    return tuple([_numbers(row) for row in values])


def _pairs(values: Iterable[tuple[int, int]]) -> tuple[tuple[int, int], ...]:
    return tuple([(_number(first), _number(second)) for first, second in values])


def _measure(value: Profile) -> Profile:
    require_type(value, Profile, "a measure")
    return value


def _bounds(values: Iterable[Bound]) -> Nogood:
    return tuple(
        [
            (task, first, last)
            if type(task) is type(first) is type(last) is int
            else (_number(task), _number(first), _number(last))
            for task, first, last in values
        ]
    )


@frozen
class TallTaskStep:
    """A task is taller than the capacity."""

    kind: ClassVar[str] = "tall-task"
    task: int = field(converter=_number)


@frozen
class MeasureStep:
    """Within `bounds`, the tasks need more weight than the slots and the demand levels have."""

    kind: ClassVar[str] = "measures"
    time: Profile = field(converter=_measure)
    demand: Profile = field(converter=_measure)
    bounds: Nogood = field(default=(), converter=_bounds)


@frozen
class CountStep:
    """Within `bounds`, the tasks weigh more than the slots can carry.

    `lengths` cuts the horizon into stretches. In a slot of stretch k, a task of `groups[g]` weighs
    `weights[g][k]`, and a task in no group weighs `rates[k]` times its height. The first `paired`
    stretches are judged together with the last, as a wide task runs in one or the other.
    """

    kind: ClassVar[str] = "count"
    lengths: tuple[int, ...] = field(converter=_numbers)
    rates: tuple[int, ...] = field(converter=_numbers)
    groups: tuple[tuple[int, ...], ...] = field(converter=_rows)
    weights: tuple[tuple[int, ...], ...] = field(converter=_rows)
    bounds: Nogood = field(default=(), converter=_bounds)
    paired: int = field(default=0, converter=_number)


@frozen
class OverloadStep:
    """The first of `tasks` cannot touch the slots first..last while the others cover them."""

    kind: ClassVar[str] = "overload"
    first: int = field(converter=_number)
    last: int = field(converter=_number)
    tasks: tuple[int, ...] = field(converter=_numbers)


@frozen
class PropagationStep:
    """Assuming `bounds`, the earlier steps named in `hints` lead in turn to a contradiction."""

    kind: ClassVar[str] = "propagation"
    bounds: Nogood = field(converter=_bounds)
    hints: tuple[int, ...] = field(converter=_numbers)


@frozen
class GapStep:
    """No left-pushed start lies in first..last, so `task` need not start there (Lemma 19)."""

    kind: ClassVar[str] = "gap"
    task: int = field(converter=_number)
    first: int = field(converter=_number)
    last: int = field(converter=_number)


@frozen
class TwinStep:
    """Of two equal tasks, `earlier` need not start after `slot` while `later` starts by it."""

    kind: ClassVar[str] = "twins"
    earlier: int = field(converter=_number)
    later: int = field(converter=_number)
    slot: int = field(converter=_number)


@frozen
class MirrorStep:
    """Time can be reversed, so task 0 need not start in the later half of its starts."""

    kind: ClassVar[str] = "mirror"


ProofStep = (
    TallTaskStep
    | MeasureStep
    | CountStep
    | OverloadStep
    | PropagationStep
    | GapStep
    | TwinStep
    | MirrorStep
)


def _steps(values: Iterable[ProofStep]) -> tuple[ProofStep, ...]:
    return tuple(values)


@frozen
class Refutation:
    """A proof that no schedule has a peak of `capacity` or less.

    The steps speak of a relaxation: the listed `tasks` (all, if None), numbered by their place
    in the list, with times and demands divided by the units and rounded down. The first
    `pinned` of them then stand in a row from slot 0 (Lemma 9), and the last ones are merged into
    equal blocks, by the (count, block height) of each of the `bundles`. Both raise the capacity
    that the steps must refute.
    """

    capacity: int = field(converter=_number)
    steps: tuple[ProofStep, ...] = field(converter=_steps, repr=lambda steps: f"<{len(steps)}>")
    tasks: tuple[int, ...] | None = field(default=None, converter=_selection, kw_only=True)
    time_unit: int = field(default=1, converter=_number, kw_only=True)
    demand_unit: int = field(default=1, converter=_number, kw_only=True)
    pinned: int = field(default=0, converter=_number, kw_only=True)
    bundles: tuple[tuple[int, int], ...] = field(default=(), converter=_pairs, kw_only=True)


@frozen
class LowerBound:
    """A bound on the optimum, given by the refutation of one less. The bound 0 needs none."""

    refutation: Refutation | None = None

    @property
    def value(self) -> int:
        return 0 if self.refutation is None else self.refutation.capacity + 1
