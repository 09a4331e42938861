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
    """One instance of Balanced Partition (Definition 14), as the proof of Theorem 15 builds it.

    It has a solution if and only if the numbers have a partition with a part of a given size. A
    solution is given by the places of the numbers in one of its two parts.

    original: the n numbers of the Partition instance.
    size: k, the count of numbers in the smaller part.
    """

    original: tuple[int, ...]
    size: int

    @property
    def numbers(self) -> tuple[int, ...]:
        """The n original numbers, a dummy of (n − 2k + 1)·C, and n − 2k + 1 dummies of C.

        C is one more than the sum of the original numbers.
        """
        unit, dummies = sum(self.original) + 1, len(self.original) - 2 * self.size + 1
        return (*self.original, dummies * unit, *[unit] * dummies)

    def to_balanced(self, part: Iterable[int]) -> Part:
        """Turn a solution of Partition into one of this instance.

        part: places in `original` whose numbers have half the sum.

        Returns places in `numbers`. Raises InputError if `part` is no solution, or the smaller part
        does not have `size` numbers.
        """
        smaller = min(_halves(self.original, part, balanced=False), key=len)
        if len(smaller) != self.size:
            raise InputError(
                f"the smaller part has {len(smaller)} numbers, "
                f"so it solves the instance of that size, not of size {self.size}"
            )
        return (*smaller, *range(len(self.original) + 1, len(self.numbers)))

    def to_partition(self, part: Iterable[int]) -> Part:
        """Turn a solution of this instance into one of Partition, by dropping the dummies.

        part: half of the places in `numbers`, with half the sum.

        Returns places in `original`. Raises InputError if `part` is no solution.
        """
        chosen, _ = _halves(self.numbers, part, balanced=True)
        return tuple([place for place in chosen if place < len(self.original)])


def partition_to_balanced(numbers: Iterable[int]) -> tuple[BalancedReduction, ...]:
    """Theorem 15: reduce Partition to several instances of Balanced Partition.

    numbers: one or more positive integers.

    Returns a `BalancedReduction` for each size k of the smaller part, at place k − 1. The numbers
    have a partition if and only if one of these has a balanced one. Raises InputError for bad
    numbers.
    """
    original = _positive(numbers)
    if not original:
        raise InputError("Partition needs at least one number")
    return tuple([BalancedReduction(original, k) for k in range(1, len(original) // 2 + 1)])


@frozen
class SquareReduction:
    """The squares of Theorem 13, whose optimal peak says whether a balanced partition exists.

    numbers: the instance of Balanced Partition.
    padding: each number a becomes a square of side `padding` + a.
    """

    numbers: tuple[int, ...]
    padding: int

    @property
    def instance(self) -> Instance:
        """The squares, in a horizon of half their total width."""
        sides = [self.padding + number for number in self.numbers]
        return Instance(sum(sides) // 2, [Task(side, side) for side in sides])

    @property
    def yes_peak(self) -> int:
        """The optimum is at most this if the numbers have a balanced partition."""
        return int(yes_peak(self.padding, max(self.numbers)))

    @property
    def no_peak(self) -> int:
        """The optimum is at least this if the numbers have no balanced partition."""
        return int(no_peak(self.padding))

    def to_schedule(self, part: Iterable[int]) -> Schedule:
        """Turn a balanced partition into a schedule, in which each part is one row of squares.

        part: half of the places in `numbers`, with half the sum.

        Returns a schedule within `yes_peak`. Raises InputError if `part` is no solution.
        """
        instance = self.instance
        starts: dict[int, int] = {}
        for shelf in _halves(self.numbers, part, balanced=True):
            ends = accumulate([instance.widths[task] for task in shelf], initial=0)
            starts.update(zip(shelf, ends, strict=False))
        return Schedule.empty(instance).placing(starts)

    def to_balanced(self, schedule: Schedule) -> Part:
        """Read a balanced partition off a low schedule, in which each slot carries two squares.

        schedule: all the squares of `instance`, with a peak below `no_peak`.

        Returns the places of one part. Raises InputError for a schedule of other tasks, and
        PreconditionError for one whose peak is too high.
        """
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
    """Theorem 13: reduce Balanced Partition to scheduling squares.

    numbers: an even count of positive integers.
    epsilon: ε, with 0 < ε ≤ 1/2.

    Returns a `SquareReduction` with no_peak / yes_peak ≥ 3 / (2 + 2ε). Raises InputError for a bad
    argument, and PreconditionError for just two unequal numbers, as the larger square would be
    wider than the horizon.
    """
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
