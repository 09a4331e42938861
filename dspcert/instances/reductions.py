"""Partition → Balanced Partition → Square-DSP (Theorems 15 and 13).

A solution of either partition problem is given as one of its two parts, by the places of its
numbers.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import accumulate
from math import ceil
from typing import Any

from attrs import frozen

from dspcert.model import InputError, Instance, PreconditionError, Schedule, Task
from dspcert.model.numbers import integer, integers, rational

Part = tuple[int, ...]

MAX_EPSILON = Fraction(1, 2)
"""Up to here `yes_peak` is less than `no_peak`."""


def yes_peak(padding: Any, largest: Any) -> Any:
    """2(C + a_max): two shelves. Like `no_peak`, it takes numbers or a solver's terms."""
    return 2 * (padding + largest)


def no_peak(padding: Any) -> Any:
    """3(C + 1): three squares in one slot."""
    return 3 * (padding + 1)


def _positive(numbers: Iterable[int]) -> tuple[int, ...]:
    return tuple([integer(a, f"number {place}", least=1) for place, a in enumerate(numbers)])


def _halves(numbers: Sequence[int], part: Iterable[int], *, balanced: bool) -> tuple[Part, Part]:
    """The part and its complement, if they are a solution."""
    places = integers(part, "a place in a part")
    chosen = set(places)
    if len(chosen) < len(places) or not chosen <= set(range(len(numbers))):
        raise InputError(f"a part lists distinct places from 0 to {len(numbers) - 1}")
    total = sum([numbers[place] for place in chosen])
    if 2 * total != sum(numbers):
        raise InputError(f"the part sums to {total}, which is not half of {sum(numbers)}")
    if balanced and 2 * len(chosen) != len(numbers):
        raise InputError(f"the part has {len(chosen)} numbers, not half of {len(numbers)}")
    return tuple(sorted(chosen)), tuple([p for p in range(len(numbers)) if p not in chosen])


@frozen
class BalancedReduction:
    """The Balanced Partition instance that asks for a part of `size` of the `original` numbers."""

    original: tuple[int, ...]
    size: int

    @property
    def numbers(self) -> tuple[int, ...]:
        """The n original numbers, one dummy of (n − 2k + 1)·C, and n − 2k + 1 dummies of C."""
        unit, dummies = sum(self.original) + 1, len(self.original) - 2 * self.size + 1
        return (*self.original, dummies * unit, *[unit] * dummies)

    def to_balanced(self, part: Iterable[int]) -> Part:
        """From a solution of Partition whose smaller part has `size` numbers."""
        smaller = min(_halves(self.original, part, balanced=False), key=len)
        if len(smaller) != self.size:
            raise InputError(
                f"the smaller part has {len(smaller)} numbers, "
                f"so it solves the instance of that size, not of size {self.size}"
            )
        return (*smaller, *range(len(self.original) + 1, len(self.numbers)))

    def to_partition(self, part: Iterable[int]) -> Part:
        """From a solution of this instance. The dummies of its two parts always weigh the same."""
        chosen, _ = _halves(self.numbers, part, balanced=True)
        return tuple([place for place in chosen if place < len(self.original)])


def partition_to_balanced(numbers: Iterable[int]) -> tuple[BalancedReduction, ...]:
    """Theorem 15: the positive `numbers` have a partition iff one of these has a balanced one.

    The instance for a smaller part of k numbers is at place k − 1.
    """
    original = _positive(numbers)
    if not original:
        raise InputError("Partition needs at least one number")
    return tuple([BalancedReduction(original, k) for k in range(1, len(original) // 2 + 1)])


@frozen
class SquareReduction:
    """A square of side `padding` + a for each number a, in a horizon of half their total width.

    The optimum is at most `yes_peak` if the numbers have a balanced partition, and at least
    `no_peak` if they have none.
    """

    numbers: tuple[int, ...]
    padding: int

    @property
    def instance(self) -> Instance:
        sides = [self.padding + number for number in self.numbers]
        return Instance(sum(sides) // 2, [Task(side, side) for side in sides])

    @property
    def yes_peak(self) -> int:
        return int(yes_peak(self.padding, max(self.numbers)))

    @property
    def no_peak(self) -> int:
        return int(no_peak(self.padding))

    def to_schedule(self, part: Iterable[int]) -> Schedule:
        """From a balanced partition: each part makes one shelf."""
        instance = self.instance
        starts: dict[int, int] = {}
        for shelf in _halves(self.numbers, part, balanced=True):
            ends = accumulate([instance.widths[task] for task in shelf], initial=0)
            starts.update(zip(shelf, ends, strict=False))
        return Schedule.empty(instance).placing(starts)

    def to_balanced(self, schedule: Schedule) -> Part:
        """From a schedule below `no_peak`, in which every slot carries exactly two squares."""
        instance = self.instance
        found = schedule.instance
        same = (found.horizon, found.widths, found.heights)
        if same != (instance.horizon, instance.widths, instance.heights) or schedule.unplaced:
            raise InputError("the schedule must place all the squares of this reduction")
        if schedule.peak >= self.no_peak:
            raise PreconditionError(
                f"only a peak below {self.no_peak} gives a partition, got {schedule.peak}"
            )
        starting_at = {start: task for task, start in enumerate(schedule.starts)}
        shelf, end = [], 0
        while end < instance.horizon:
            shelf.append(starting_at[end])
            end += instance.widths[shelf[-1]]
        return tuple(sorted(shelf))


def balanced_to_squares(
    numbers: Iterable[int], *, epsilon: Fraction | str = Fraction(1, 10)
) -> SquareReduction:
    """Theorem 13, for an even count of positive numbers: a gap of at least 3 / (2(1 + ε))."""
    values, share = _positive(numbers), rational(epsilon, "epsilon")
    if not 0 < share <= MAX_EPSILON:
        raise InputError(f"epsilon must be above 0 and at most {MAX_EPSILON}, got {share}")
    if not values or len(values) % 2:
        raise InputError(f"Balanced Partition needs 2, 4, 6, ... numbers, got {len(values)}")
    if len(values) == 2 and values[0] != values[1]:
        raise PreconditionError(
            "two unequal numbers have no partition, and the larger square would exceed the horizon"
        )
    return SquareReduction(values, ceil(sum(values) / share))
