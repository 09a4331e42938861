"""Tasks, times and demands as the user knows them."""

from collections.abc import Sequence
from fractions import Fraction

from attrs import frozen

from dspcert.formats.text import printable
from dspcert.model import Instance
from dspcert.model.decimals import Number

_MOST_NAMED = 6
_LONGEST_NAME = 60
_NUMBERS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")


def spelled(count: int) -> str:
    return _NUMBERS[count] if count < len(_NUMBERS) else f"{count:,}"


def joined(parts: Sequence[str]) -> str:
    return parts[0] if len(parts) == 1 else f"{', '.join(parts[:-1])} and {parts[-1]}"


@frozen
class Wording:
    """Speaks of the `tasks` of `whole`, by their places in that list."""

    whole: Instance
    tasks: Sequence[int]

    def is_base_load(self, place: int) -> bool:
        return self.tasks[place] >= self.whole.own_count

    def name(self, place: int) -> str:
        number = self.tasks[place]
        if self.is_base_load(place):
            return f"the base load from {self.time(self.whole.earliest[number])}"
        if not (name := self.whole.tasks[number].name):
            return f"task {number}"
        shown = printable(name[:_LONGEST_NAME]) + "..." * (len(name) > _LONGEST_NAME)
        return f"task {number} ('{shown}')"

    def names(self, places: Sequence[int]) -> str:
        """All of them are "these three"; some are named, as far as a reader can follow."""
        if len(places) == len(self.tasks) > 1:
            return f"these {spelled(len(places))}"
        heights = [self.whole.heights[task] for task in self.tasks]
        least = min([heights[place] for place in places])
        if _MOST_NAMED < len(places) == sum([height >= least for height in heights]):
            return f"the {spelled(len(places))} of these that need at least {self.height(least)}"
        more = len(places) - _MOST_NAMED
        named = [self.name(place) for place in places[: _MOST_NAMED + (more == 1)]]
        return joined(named + [f"{more:,} more"] * (more > 1))

    def time(self, slot: int) -> str:
        units = self.whole.units
        moment = slot * units.time_step
        if units.origin is not None:
            return units.time_text(moment)
        return units.duration_text(moment) if units.time_name else f"time {units.time_text(moment)}"

    def span(self, first: int, end: int) -> str:
        return f"from {self.time(first)} to {self.time(end).removeprefix('time ')}"

    def window(self, first: int, end: int) -> str:
        return f"between {self.time(first)} and {self.time(end).removeprefix('time ')}"

    def duration(self, slots: int) -> str:
        return self.whole.units.duration_text(slots * self.whole.units.time_step)

    def height(self, levels: int | Fraction) -> str:
        """A demand that is added to others."""
        return self.whole.units.demand_text(levels * self.whole.units.height_unit)

    @property
    def floor(self) -> Number:
        return 0 if self.whole.original is None else self.whole.original.floor

    def peak(self, levels: int) -> str:
        """A total demand, which includes a base load below 0."""
        units = self.whole.units
        return units.demand_text(levels * units.height_unit + self.floor)
