"""The size of a slot and of a level, where the user has not chosen them."""

from collections.abc import Sequence
from fractions import Fraction
from statistics import median_low

from dspcert.model import Units
from dspcert.model.decimals import Number, decimal_places, magnitude, simplest
from dspcert.model.original import common_denominator, common_unit
from dspcert.model.units import SECONDS

_MOST_EXACT_SLOTS = 20_000
_MOST_EXACT_LEVELS = 10**6
_MOST_ROUNDED = 10**5
_SHORT_DECIMALS = 1000
_SLOTS_PER_TASK = 20
_ROUND_SECONDS = (60, 15, 5, 1)


def choose_time_step(points: Sequence[Number], widths: Sequence[Number], units: Units) -> Number:
    """The coarsest step that rounds no point of time and no width, unless that is absurdly fine."""
    times = [*points, *widths]
    horizon, second = max(times), Fraction(1, SECONDS[units.time_name or "s"])
    if units.origin is None:
        exact = _exact(times)
        if exact == 1 or (units.time_name is None and exact * _SHORT_DECIMALS >= 1):
            return exact
    else:  # On a clock, whole numbers of the file's unit are nothing special.
        exact = common_unit([*times, 1 if units.time_name in ("d", "wk") else 3600 * second]) or 0
    is_decimal = units.origin is None and decimal_places(exact) is not None
    if units.time_name is not None and exact % second and not is_decimal:
        exact = 0  # Nobody plans in 37ths of an hour.
    if exact * _MOST_EXACT_SLOTS >= horizon:
        return exact
    if units.origin is not None and any(point % (60 * second) for point in points):
        return simplest(max(second, exact))  # A log that counts seconds is planned in seconds.
    longest = Fraction(median_low(widths or [horizon]), _SLOTS_PER_TASK)
    if units.time_name is not None:
        for seconds in _ROUND_SECONDS:
            if seconds * second <= max(longest, exact):
                return simplest(max(seconds * second, exact))
    return max(exact, _power_of_ten(min(Fraction(10 * horizon, _MOST_ROUNDED), longest)))


def choose_height_unit(demands: Sequence[Number]) -> Number:
    """The coarsest unit that rounds none of `demands`, unless that is absurdly fine."""
    exact, largest = _exact(demands), max(map(magnitude, demands), default=0)
    if exact * _SHORT_DECIMALS >= 1 or exact * _MOST_EXACT_LEVELS >= largest:
        return exact
    return max(exact, _power_of_ten(Fraction(10 * largest, _MOST_ROUNDED)))


def _exact(values: Sequence[Number]) -> Number:
    """1 for whole numbers, and 0 if no unit is worth the name."""
    denominator = common_denominator(values)
    return simplest(Fraction(1, denominator)) if denominator else 0


def _power_of_ten(most: Number) -> Number:
    """The largest that is at most `most`, and at most 1."""
    power = 1
    while most * power < 1:
        power *= 10
    return simplest(Fraction(1, power))
