"""An instance as the user gave it: exact sizes in their units, before any rounding."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import groupby
from math import gcd, lcm
from typing import NamedTuple

from attrs import field, frozen

from dspcert.model.decimals import Number, number_text, simplest
from dspcert.model.errors import InputError
from dspcert.model.profile import Profile
from dspcert.model.units import Units

_LARGEST_DENOMINATOR = 10**2000


class Size(NamedTuple):
    """A task in the user's units. Its times count from the start of the horizon."""

    width: Number
    height: Number
    release: Number | None = None
    deadline: Number | None = None


def steps_down(value: Number, unit: Number) -> int:
    """⌊value / unit⌋, without the cost of building a Fraction."""
    return value.numerator * unit.denominator // (value.denominator * unit.numerator)


def steps_up(value: Number, unit: Number) -> int:
    """⌈value / unit⌉."""
    return -(-value.numerator * unit.denominator // (value.denominator * unit.numerator))


def common_denominator(values: Iterable[Number], most: int = _LARGEST_DENOMINATOR) -> int | None:
    """The least one, or None if it exceeds `most`."""
    common = 1
    for value in values:
        if common % value.denominator and (common := lcm(common, value.denominator)) > most:
            return None
    return common


def common_unit(values: Sequence[Number], most: int = _LARGEST_DENOMINATOR) -> Number | None:
    """The largest number of which all are multiples, or None if its denominator exceeds `most`."""
    if (denominator := common_denominator(values, most)) is None:
        return None
    return simplest(Fraction(gcd(*[value.numerator for value in values]) or 1, denominator))


def _sizes(values: Iterable[Size]) -> tuple[Size, ...]:
    return tuple([value if type(value) is Size else Size(*value) for value in values])


def _steps(values: Iterable[tuple[Number, Number]]) -> tuple[tuple[Number, Number], ...]:
    return tuple([(time, level) for time, level in values])


@frozen
class Original:
    """The tasks before rounding. Each may start at any real time within its window.

    horizon: the time available, in the user's unit.
    sizes: a `Size` for each task.
    units: what the numbers measure, and the slots and levels to which they are rounded.
    base_load: (time, level) pairs with times that rise from 0. Each level, which may be negative,
        holds until the next time or the horizon.

    Raises InputError if a task does not fit its window, or the base load is not in order.
    """

    horizon: Number
    sizes: tuple[Size, ...] = field(converter=_sizes, repr=False)
    units: Units = field(factory=Units)
    base_load: tuple[tuple[Number, Number], ...] = field(default=(), converter=_steps, repr=False)

    def __attrs_post_init__(self) -> None:
        if self.horizon <= 0:
            raise InputError(f"the horizon must be above 0, got {number_text(self.horizon)}")
        for size in self._rows:
            if not self._fits(size):
                index = self.sizes.index(size)
                raise InputError(f"the sizes of task {index} are negative, or exceed its window")
        if self.base_load and (
            self.base_load[0][0] != 0 or any(start >= end for start, end, _ in self.base_segments())
        ):
            raise InputError("the times of the base load must rise from 0, within the horizon")
        # Sums of fractions would otherwise grow with the number of tasks.
        begins = [size.release or 0 for size in self._rows] + [time for time, _ in self.base_load]
        if common_denominator(self.demands()) is None or common_denominator(begins) is None:
            raise InputError("the numbers have no common denominator of up to 2,000 digits")

    @cached_property
    def _rows(self) -> list[Size]:
        """The sizes, with each run of equal ones once."""
        return [size for size, _ in groupby(self.sizes)]

    def _fits(self, size: Size) -> bool:
        release, deadline = self.window(size)
        is_sized = size.width > 0 and size.height >= 0
        return is_sized and release >= 0 and release + size.width <= deadline <= self.horizon

    def window(self, size: Size) -> tuple[Number, Number]:
        """Returns the release and the deadline of `size`; by default the ends of the horizon."""
        return size.release or 0, self.horizon if size.deadline is None else size.deadline

    def base_segments(self) -> Iterator[tuple[Number, Number, Number]]:
        """Yields the pieces of the base load, as (start, end, level)."""
        ends = [time for time, _ in self.base_load[1:]] + [self.horizon]
        for (start, level), end in zip(self.base_load, ends, strict=False):
            yield start, end, level

    def times(self) -> list[Number]:
        """Returns every length and point of time that the instance names."""
        times = [self.horizon, *[time for time, _ in self.base_load]]
        for width, _, release, deadline in self._rows:
            times += (width, release or 0, deadline or 0)
        return times

    def demands(self) -> list[Number]:
        """Returns every height, and every level of the base load."""
        return [size.height for size in self._rows] + [level for _, level in self.base_load]

    @cached_property
    def is_exact(self) -> bool:
        """Whether all sizes are whole slots and levels, so that rounding changes nothing."""
        return all(
            value.numerator * unit.denominator % (value.denominator * unit.numerator) == 0
            for values, unit in (
                (self.times(), self.units.time_step),
                (self.demands(), self.units.height_unit),
            )
            for value in values
        )

    @cached_property
    def floor(self) -> Number:
        """The demand at level 0. It is 0 unless the base load is negative somewhere."""
        lowest = min([0, *[level for _, level in self.base_load]])
        return steps_down(lowest, self.units.height_unit) * self.units.height_unit

    def demand_at(self, level: int) -> Number:
        """Returns a `level` of the rounded instance as a demand in the user's unit."""
        return simplest(level * self.units.height_unit + self.floor)

    def starts_at(self, slots: Sequence[int]) -> tuple[Number, ...]:
        """Returns when each task starts, given the start `slots` of the rounded instance.

        A task that is fixed on the slots that it touches starts at its release.
        """
        step = self.units.time_step
        pairs = zip(slots, self.sizes, strict=False)
        return tuple([simplest(max(slot * step, size.release or 0)) for slot, size in pairs])

    def peak(self, starts: Sequence[Number]) -> Number:
        """Returns the highest demand, base load included, for these allowed real `starts`."""
        blocks = [(s, size.width, size.height) for s, size in zip(starts, self.sizes, strict=True)]
        blocks += [(s, end - s, level - self.floor) for s, end, level in self.base_segments()]
        # The peak is reached at a start. With every start on a grid, rounding the widths up to
        # that grid adds no task to any of them.
        tick = Fraction(1, lcm(*[start.denominator for start, _, _ in blocks]))
        unit = Fraction(1, lcm(*[height.denominator for _, _, height in blocks]))
        whole = [(steps_up(s, tick), steps_up(w, tick), steps_up(h, unit)) for s, w, h in blocks]
        peak = Profile.of_blocks(steps_up(self.horizon, tick), whole).peak
        return simplest(peak * unit + self.floor)
