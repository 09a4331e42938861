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
    """A non-negative level for each slot from 0 on, as (length, level) runs.

    Runs are kept maximal and non-empty, so equal functions are equal profiles.
    """

    runs: tuple[tuple[int, int], ...] = field(converter=_merged)

    @classmethod
    def of_blocks(cls, length: int, blocks: Iterable[Sequence[int]]) -> Self:
        """The summed demand on [0, length) of (start, width, height) blocks that lie in it."""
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
        return self.edges[-1]

    @cached_property
    def peak(self) -> int:
        return max([level for _, level in self.runs], default=0)

    @property
    def area(self) -> int:
        return self._areas[-1]

    def segments(self) -> Iterator[tuple[int, int, int]]:
        """The runs as (start, end, level)."""
        for start, (length, level) in zip(self.edges, self.runs, strict=False):
            yield start, start + length, level

    def level_at(self, slot: int) -> int:
        if not 0 <= slot < self.length:
            raise InputError(f"slot {slot} lies outside [0, {self.length})")
        return self.runs[bisect_right(self.edges, slot) - 1][1]

    def area_before(self, end: int) -> int:
        """The sum of the levels of the slots before `end`."""
        run = bisect_right(self.edges, end) - 1
        if run < 0:
            return 0
        if run == len(self.runs):
            return self._areas[run]
        return self._areas[run] + (end - self.edges[run]) * self.runs[run][1]
