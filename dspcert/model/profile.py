"""Step functions on the integers, stored by runs so that their length costs nothing."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import accumulate
from operator import itemgetter
from typing import Self

from attrs import field, frozen

from dspcert.model.errors import InputError
from dspcert.model.numbers import integer


def _merged(runs: Iterable[tuple[int, int]]) -> tuple[tuple[int, int], ...]:
    merged: list[tuple[int, int]] = []
    for raw_length, raw_level in runs:
        length = integer(raw_length, "the length of a run", least=0)
        level = integer(raw_level, "the level (weight) of a run", least=0)
        if merged and merged[-1][1] == level:
            merged[-1] = (merged[-1][0] + length, level)
        elif length > 0:
            merged.append((length, level))
    return tuple(merged)


@frozen
class Profile:
    """A step function that gives each slot a level, such as the demand of a schedule.

    runs: (length, level) pairs, from slot 0 on. Empty runs are dropped and equal neighbours merged,
        so equal functions are equal profiles.

    Raises InputError for a negative length or level.
    """

    runs: tuple[tuple[int, int], ...] = field(converter=_merged)

    @classmethod
    def of_blocks(cls, length: int, blocks: Iterable[Sequence[int]]) -> Self:
        """Add up the heights of blocks.

        length: the number of slots.
        blocks: (start, width, height) triples.

        Returns the profile of their sum. Raises InputError if a block leaves the slots.
        """
        # A dict sums the changes quickest, but long integers can be made to collide in it.
        changes: dict[int, int] = dict()  # noqa: C408 (CrossHair cannot keep {} symbolic)
        events = [(length, 0)]
        is_short = length < 2**32
        for start, width, height in blocks:
            end = start + width
            if not 0 <= start <= end <= length:
                raise InputError(f"the block [{start}, {end}) leaves [0, {length})")
            if is_short:
                changes[start] = changes.get(start, 0) + height
                changes[end] = changes.get(end, 0) - height
            else:
                events += ((start, height), (end, -height))
        runs = []
        now = level = 0
        for time, change in sorted([*changes.items(), *events], key=itemgetter(0)):
            if time > now:
                runs.append((time - now, level))
                now = time
            level += change
        return cls(runs)

    @cached_property
    def edges(self) -> tuple[int, ...]:
        """Where each run begins, and at last where the profile ends."""
        return tuple(accumulate([length for length, _ in self.runs], initial=0))

    @cached_property
    def _areas(self) -> tuple[int, ...]:
        return tuple(accumulate([length * level for length, level in self.runs], initial=0))

    @property
    def length(self) -> int:
        """The number of slots."""
        return self.edges[-1]

    @cached_property
    def peak(self) -> int:
        """The highest level."""
        return max([level for _, level in self.runs], default=0)

    @property
    def area(self) -> int:
        """The sum of the levels of all slots."""
        return self._areas[-1]

    def segments(self) -> Iterator[tuple[int, int, int]]:
        """Yields the runs as (start, end, level)."""
        for start, (length, level) in zip(self.edges, self.runs, strict=False):
            yield start, start + length, level

    def level_at(self, slot: int) -> int:
        """Returns the level of `slot`. Raises InputError if there is no such slot."""
        if not 0 <= slot < self.length:
            raise InputError(f"slot {slot} lies outside [0, {self.length})")
        return self.runs[bisect_right(self.edges, slot) - 1][1]

    def area_before(self, end: int) -> int:
        """Returns the sum of the levels of the slots before `end`."""
        run = bisect_right(self.edges, end) - 1
        if run < 0:
            return 0
        if run == len(self.runs):
            return self._areas[run]
        return self._areas[run] + (end - self.edges[run]) * self.runs[run][1]
