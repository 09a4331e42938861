"""What a slot and a level are for the user, and when slot 0 begins."""

import re
from datetime import UTC, datetime, timedelta, tzinfo
from fractions import Fraction

from attrs import field, frozen

from dspcert.model.decimals import Number, decimal_places, short_text, simplest, unit_text
from dspcert.model.errors import InputError
from dspcert.model.numbers import rational

SECONDS: dict[str, Number] = {
    "ms": Fraction(1, 1000), "s": 1, "min": 60, "h": 3600, "d": 86_400, "wk": 604_800,
}  # fmt: skip
"""The units of time, by their names in `Units.time_name`."""

ANY_DAY = datetime(2001, 1, 1)
"""Where clock times without a date are placed."""

_ORIGIN = re.compile(r"(\d{4}-\d\d-\d\dT)?\d\d:\d\d:\d\d(\.\d{6})?(?(1)([-+]\d\d:\d\d)?)")


def time_zone(name: str) -> tzinfo:
    """The zone with this IANA name, or an InputError."""
    if name.upper() == "UTC":
        return UTC
    from zoneinfo import ZoneInfo

    try:
        return ZoneInfo(name)
    except (LookupError, ValueError, OSError):
        raise InputError(
            f"there is no time zone {name!r:.60}; write one such as Europe/Amsterdam, or UTC"
        ) from None


def _size(value: Number | str) -> Number:
    if (size := rational(value, "a unit")) <= 0:
        raise InputError(f"a unit must be above 0, got {size}")
    return simplest(size)


@frozen
class Units:
    """The user's units of time and demand.

    time_step: the length of a slot, in the user's unit of time.
    height_unit: the size of a level, in the user's unit of demand.
    time_name: that unit of time, if it is known: "ms", "s", "min", "h", "d" or "wk".
    height_name: that unit of demand, such as "kW", if it is known.
    origin: when slot 0 begins, if times are on a clock: "18:00:00", "2031-03-04T18:00:00", or
        that with an offset from UTC. It needs a `time_name`.
    zone: the IANA time zone whose clocks show the times. It needs an origin with an offset.

    Raises InputError if one of them is not of this form.
    """

    time_step: Number = field(default=1, converter=_size)
    height_unit: Number = field(default=1, converter=_size)
    time_name: str | None = None
    height_name: str | None = None
    origin: str | None = None
    zone: str | None = None

    def __attrs_post_init__(self) -> None:
        if self.time_name is not None and self.time_name not in SECONDS:
            raise InputError(f"time_name must be one of {', '.join(SECONDS)}")
        if self.height_name is not None and not re.fullmatch("[A-Za-z]{1,8}", self.height_name):
            raise InputError(f"height_name must be a unit such as kW, got {self.height_name!r:.40}")
        if self.origin is not None and (self.time_name is None or not self._has_valid_origin()):
            raise InputError(
                f"origin must be such as 2031-03-04T18:00:00, with a time_name, "
                f"got {self.origin!r:.60}"
            )
        if self.zone is not None and (self.origin is None or self._start().tzinfo is None):
            raise InputError("a zone needs an origin with an offset from UTC")

    def _has_valid_origin(self) -> bool:
        try:
            return bool(_ORIGIN.fullmatch(self.origin or "") and self._start())
        except ValueError:
            return False

    def _start(self) -> datetime:
        day = "" if self.is_dated else f"{ANY_DAY.date()}T"
        return datetime.fromisoformat(f"{day}{self.origin}")

    @property
    def is_dated(self) -> bool:
        """Whether the origin has a date."""
        return "T" in (self.origin or "")

    def moment(self, time: Number) -> datetime:
        """Returns what the clock shows `time` after the origin. Without a date, on `ANY_DAY`.

        Raises InputError if there is no origin, or the moment lies past the year 9999.
        """
        if self.origin is None or self.time_name is None:
            raise InputError("these times are numbers, and not on a clock")
        microseconds = round(time * SECONDS[self.time_name] * 10**6)
        try:
            moment = self._start() + timedelta(microseconds=microseconds)
            return moment if self.zone is None else moment.astimezone(time_zone(self.zone))
        except OverflowError:
            raise InputError("a time lies outside the years 1 to 9999") from None

    def time_text(self, time: Number) -> str:
        """Returns a `time` counted from the origin as text, by the clock if there is one."""
        if self.origin is None:
            return short_text(time)
        moment = self.moment(time)
        precision = "auto" if moment.second or moment.microsecond else "minutes"
        text = moment.isoformat(" ", precision)
        return text if self.is_dated else text.partition(" ")[2]

    def duration_text(self, length: Number) -> str:
        """Returns a `length` of time as text, in a smaller unit if that makes it exact."""
        if self.time_name is None:
            return unit_text(length)
        if decimal_places(length) is None:
            seconds = Fraction(length * SECONDS[self.time_name])
            for name in ("h", "min", "s"):
                if (seconds / SECONDS[name]).denominator == 1:
                    return f"{seconds / SECONDS[name]} {name}"
        return f"{short_text(length)} {self.time_name}"

    def demand_text(self, demand: Number) -> str:
        """Returns a `demand` as text, with its unit."""
        return f"{short_text(demand)} {self.height_name or ''}".rstrip()
