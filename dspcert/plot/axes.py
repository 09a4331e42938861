"""The ticks and captions of a panel's axes: numbers, clock times, or demand from below 0."""

from datetime import datetime, timedelta
from fractions import Fraction

from matplotlib.ticker import FuncFormatter, MaxNLocator

from dspcert.model import Units
from dspcert.model.units import SECONDS
from dspcert.plot.painting import Canvas
from dspcert.plot.panel import Panel
from dspcert.plot.style import FAINT, GRID

_MINUTE, _HOUR, _DAY = 60, 3600, 86_400
_INTERVALS = (
    1, 5, 15, 30, *(n * _MINUTE for n in (1, 2, 5, 10, 15, 30)),
    *(n * _HOUR for n in (1, 2, 3, 6, 12)), *(n * _DAY for n in (1, 2, 7, 14, 28, 91, 364)),
)  # fmt: skip
_INCHES_PER_TICK = 0.55


def draw_axes(canvas: Canvas, panel: Panel) -> None:
    axes, units = canvas.axes, panel.units
    axes.set(xlim=(0, canvas.columns.edges[-1]), ylim=(0, canvas.top), axisbelow=True)
    axes.set_xlabel(canvas.time.caption("time", units.time_name), labelpad=2)
    axes.set_ylabel(canvas.demand.caption("demand", units.height_name))
    for axis, scale in ((axes.xaxis, canvas.time), (axes.yaxis, canvas.demand)):
        whole = scale.slots == 1
        axis.set_major_locator(MaxNLocator("auto", steps=[1, 2, 5, 10], integer=whole))
        axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:,.10g}"))
    if units.origin is not None:
        _clock_ticks(canvas, units)
    if panel.in_units and (original := panel.instance.original) and original.floor:
        _ticks_around(canvas, canvas.demand(Fraction(-original.floor, units.height_unit)))
    axes.grid(axis="y", color=GRID, lw=0.6)


def _ticks_around(canvas: Canvas, zero: float) -> None:
    """The stack stands on the lowest base load, so the demand 0 lies at the height `zero`."""
    values = MaxNLocator(8, steps=[1, 2, 5, 10]).tick_values(-zero, canvas.top - zero)
    shown = [float(value) for value in values if 0 <= value + zero <= canvas.top]
    labels = [f"{value + 0:,.10g}".replace("-", "−") for value in shown]
    canvas.axes.set_yticks([value + zero for value in shown], labels)
    canvas.axes.axhline(zero, color=FAINT, lw=0.8, zorder=3)


def _clock_ticks(canvas: Canvas, units: Units) -> None:
    """At round times of day. A tick at midnight shows its date."""
    slot = units.time_step * SECONDS[units.time_name or "h"]
    length, start = canvas.instance.horizon * slot, units.moment(0)
    most = canvas.columns.edges[-1] * canvas.points[0] / 72 / _INCHES_PER_TICK
    interval = next((each for each in _INTERVALS if length / each <= most), None)
    if interval is None:
        return
    past_midnight = start - start.replace(hour=0, minute=0, second=0, microsecond=0)
    first = -(past_midnight // timedelta(seconds=1)) % min(interval, _DAY)
    seconds = range(first, int(length) + 1, interval)
    moments = [units.moment(Fraction(each, SECONDS[units.time_name or "h"])) for each in seconds]
    labels = [_clock_label(moment, interval, is_dated=units.is_dated) for moment in moments]
    canvas.axes.set_xticks([canvas.time(Fraction(each, slot)) for each in seconds], labels)
    zone = units.zone or start.tzname()
    caption = f"time from {start.day} {start:%b %Y}" if units.is_dated else "time of day"
    canvas.axes.set_xlabel(caption + f" ({zone})" * bool(zone), labelpad=2)


def _clock_label(moment: datetime, interval: int, *, is_dated: bool) -> str:
    is_midnight = (moment.hour, moment.minute, moment.second) == (0, 0, 0)
    if is_dated and (interval >= _DAY or is_midnight):
        shown = moment + timedelta(hours=1)  # After the clocks go back, a day's tick is at 23:00.
        return f"{shown.day} {shown:%b}"
    return f"{moment:%H:%M:%S}" if interval < _MINUTE else f"{moment:%H:%M}"
