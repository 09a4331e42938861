"""The time in a cell of a table of starts, in the units of the instance."""

from fractions import Fraction

from attrs import frozen

from dspcert.formats.clock.moments import DAY, instant, is_moment, moment_of, origin_seconds
from dspcert.formats.quantities import Quantity, converted, duration_of, last_digit
from dspcert.formats.tables.grids import Unreadable
from dspcert.formats.text import quote
from dspcert.model import InputError, Units
from dspcert.model.decimals import Number, decimal_places, magnitude, simplest
from dspcert.model.units import SECONDS, time_zone


@frozen
class TimeReader:
    """`mark` is the decimal mark of the cells, and `order` that of their dates."""

    units: Units
    mark: str = "."
    order: str | None = None

    def time(self, cell: object, first: Number = 0, last: Number | None = None) -> Number:
        """A clock time without a date is the one from `first` to `last`, if there is one."""
        if isinstance(cell, Unreadable):
            raise InputError(f"the time is {cell}")
        units = self.units
        if units.origin is not None and (is_moment(cell) or hasattr(cell, "total_seconds")):
            return self._on_clock(cell, first, last)
        if is_moment(cell) and moment_of(cell, self.order).day is not None:
            raise InputError(f"{quote(cell)} has a date, and the instance's times have none")
        if (
            isinstance(cell, str)
            and is_moment(cell)
            and cell.rstrip(".")[-2:].lower() in ("am", "pm")
        ):
            quantity = Quantity(moment_of(cell, None).second or 0, "s")
        else:
            quantity = duration_of(cell, self.mark)
        if quantity.unit is not None:
            return converted(quantity, units.time_name or "h")
        # The multiples of a step such as 1/60 have no exact decimals.
        time, step = quantity.number, units.time_step
        for meant in round(Fraction(time, step)) * step, first:
            if decimal_places(meant) is None and magnitude(time - meant) * 10**6 < step:
                return meant
        return time

    def _on_clock(self, cell: object, first: Number, last: Number | None) -> Number:
        units, moment = self.units, moment_of(cell, self.order)
        unit, start = SECONDS[units.time_name or "h"], moment_of(units.moment(0), None)
        if moment.day is not None:
            if not units.is_dated:
                raise InputError(f"{quote(cell)} has a date, and the instance's times have none")
            if units.zone is None and (moment.offset is None) != (start.offset is None):
                raise InputError(
                    f"{quote(cell)} and the instance's times must both have an offset from UTC, "
                    "or neither; or else give --time-zone"
                )
            zone = None if units.zone is None else time_zone(units.zone)
            try:
                return simplest(Fraction(instant(moment, zone) - origin_seconds(units), unit))
            except InputError as error:
                raise InputError(f"the time {error}") from None
        shown = moment_of(units.moment(first), None)
        ahead = (moment.second or 0) - (shown.second or 0)
        time = first + Fraction(ahead if ahead >= DAY else ahead % DAY, unit)
        day = Fraction(DAY, unit)
        if units.is_dated and last is not None:
            if (
                time + day <= last
                or units.moment(last).utcoffset() != units.moment(first).utcoffset()
            ):
                raise InputError(f"{quote(cell)} needs a date, as its task's window leaves it open")
            if moment.offset not in (None, shown.offset):
                raise InputError(f"{quote(cell)} needs a date, as it has another offset")
        return simplest(
            time - day if last is not None and time > last and time >= day > ahead else time
        )

    def precision(self, cell: object) -> Number:
        """By how much the time in the cell may have been rounded."""
        if not is_moment(cell):
            return Fraction(last_digit(cell), 2)
        has_seconds = (moment_of(cell, self.order).second or 0) % 60 or str(cell).count(":") > 1
        return Fraction(1 if has_seconds else 59, SECONDS[self.units.time_name or "h"])
