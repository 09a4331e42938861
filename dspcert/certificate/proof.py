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
    """A proof step: the `task` at this place in the relaxation is taller than the capacity."""

    kind: ClassVar[str] = "tall-task"
    task: int = field(converter=_number)


@frozen
class MeasureStep:
    """A proof step: the tasks need more weight than the slots and levels have (two-measure rule).

    time: a weight for each slot.
    demand: a weight for each level below the capacity.
    bounds: (task, first, last) ranges of starts. The step shows that they do not all hold.
    """

    kind: ClassVar[str] = "measures"
    time: Profile = field(converter=_measure)
    demand: Profile = field(converter=_measure)
    bounds: Nogood = field(default=(), converter=_bounds)


@frozen
class CountStep:
    """A proof step: the tasks weigh more than the slots can carry (the counting rule).

    lengths: cuts the horizon into stretches of these lengths.
    rates: in a slot of stretch k, a task in no group weighs `rates[k]` times its height.
    groups: lists of tasks.
    weights: in a slot of stretch k, a task of `groups[g]` weighs `weights[g][k]`.
    bounds: (task, first, last) ranges of starts. The step shows that they do not all hold.
    paired: so many of the first stretches are judged together with the last ones, because a wide
        task runs in one or the other.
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
    """A proof step: some tasks are together taller than the capacity, so they cannot all meet.

    first, last: a range of slots, both included.
    tasks: the first of them cannot touch that range while all the others cover it.
    """

    kind: ClassVar[str] = "overload"
    first: int = field(converter=_number)
    last: int = field(converter=_number)
    tasks: tuple[int, ...] = field(converter=_numbers)


@frozen
class PropagationStep:
    """A proof step: some assumptions lead to a contradiction, by way of earlier steps.

    bounds: the assumptions, as (task, first, last) ranges of starts.
    hints: the numbers of earlier steps. Each narrows one range, until one of them is violated.
    """

    kind: ClassVar[str] = "propagation"
    bounds: Nogood = field(converter=_bounds)
    hints: tuple[int, ...] = field(converter=_numbers)


@frozen
class GapStep:
    """A proof step: a task need not start in a range where no left-pushed task starts (Lemma 19).

    task: the task's place in the relaxation.
    first, last: the ends of the range, both included.
    """

    kind: ClassVar[str] = "gap"
    task: int = field(converter=_number)
    first: int = field(converter=_number)
    last: int = field(converter=_number)


@frozen
class TwinStep:
    """A proof step: two equal tasks can be exchanged, so they may be taken to start in order.

    earlier, later: their places in the relaxation.
    slot: `earlier` need not start after this slot while `later` starts in it or before.
    """

    kind: ClassVar[str] = "twins"
    earlier: int = field(converter=_number)
    later: int = field(converter=_number)
    slot: int = field(converter=_number)


@frozen
class MirrorStep:
    """A proof step: time can be reversed, so task 0 need not take the later half of its starts."""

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
"""Any step of a `Refutation`."""


def _steps(values: Iterable[ProofStep]) -> tuple[ProofStep, ...]:
    return tuple(values)


@frozen
class Refutation:
    """A proof that no schedule has a peak of `capacity` or less. `check_refutation` verifies it.

    The steps speak of an easier problem, the relaxation, which the other fields describe.
    docs/certificates.md gives the exact rules.

    capacity: the peak that cannot be reached, in levels.
    steps: the proof steps. Each rules out some starts, and the last rules out all.
    tasks: the tasks that the proof keeps, or None for all. The steps number them by their place in
        this list.
    time_unit, demand_unit: times and demands are divided by these, and rounded down.
    pinned: so many of the first tasks are fixed in a row from slot 0, by Lemma 9.
    bundles: the last tasks are merged into equal blocks, by these (count, block height) pairs.
        Pinning and bundling both raise the capacity that the steps must refute.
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
    """A lower bound on the optimal peak, with its proof.

    refutation: the proof that no schedule has a peak below `value`. The bound 0 needs none.
    """

    refutation: Refutation | None = None

    @property
    def value(self) -> int:
        """The bound, in levels: one more than the capacity that is refuted."""
        return 0 if self.refutation is None else self.refutation.capacity + 1
