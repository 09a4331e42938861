"""The panel of a finished result, or of any schedule."""

from fractions import Fraction

from dspcert.certificate import Result
from dspcert.certificate.summary import has_arrivals, percent, real_gap
from dspcert.model import Instance, Schedule
from dspcert.model.decimals import Number
from dspcert.plot.numbers import counted, decimal
from dspcert.plot.panel import Layer, Level, Panel
from dspcert.plot.style import GREY, SAND

_TALLEST_GUIDE = 2


def _demand(instance: Instance, demand: Number) -> str:
    return f"{decimal(demand)} {instance.units.height_name or ''}".rstrip()


def _level(instance: Instance, demand: Number) -> Fraction:
    floor = 0 if instance.original is None else instance.original.floor
    return Fraction(demand - floor, instance.units.height_unit)


def schedule_panel(schedule: Schedule) -> Panel:
    instance, original = schedule.instance, schedule.instance.original
    peak = _demand(instance, original.demand_at(schedule.peak) if original else schedule.peak)
    note = _size(instance)
    if schedule.unplaced:
        note += f" · {len(schedule.unplaced):,} not placed"
    title = f"Peak {peak}" + " after rounding" * bool(original and not original.is_exact)
    levels = [Level(schedule.peak, f"peak\n{peak}", "peak")]
    return Panel(instance, title, note, _layers(schedule), levels, in_units=True)


def result_panel(result: Result) -> Panel:
    """The tasks are drawn as rounded. The title and the levels are about the real ones."""
    instance, gap = result.instance, real_gap(result)
    peak, bound = (_demand(instance, each) for each in (result.real_peak, result.real_lower_bound))
    top = _level(instance, result.real_peak)
    if gap == 0:
        verdict, levels = "proved optimal", [Level(top, f"peak = bound\n{peak}", "peak")]
    else:
        verdict = f"bound {bound}"
        if gap is not None and result.real_lower_bound > 0 and gap <= 100:
            verdict = f"at most {percent(gap)} above the optimum"
        levels = [
            Level(_level(instance, result.real_lower_bound), f"lower bound\n{bound}", "bound"),
            Level(top, f"peak\n{peak}", "peak"),
        ]
    note = f"{_size(instance)} · {result.algorithm}"
    if has_arrivals(instance) and (before := result.peak_on_arrival) > result.real_peak:
        note += f" · {_demand(instance, before)} if all start on arrival"
        if (level := _level(instance, before)) <= _TALLEST_GUIDE * top:
            levels.append(Level(level, f"on arrival\n{_demand(instance, before)}", "guide"))
    note += " · drawn as rounded" * result.is_rounded
    layers = _layers(result.schedule)
    return Panel(instance, f"Peak {peak}, {verdict}", note, layers, levels, in_units=True)


def _size(instance: Instance) -> str:
    units = instance.units
    horizon = instance.horizon if instance.original is None else instance.original.horizon
    length = f"{decimal(horizon)} {units.time_name or ''}".rstrip()
    return f"{counted(instance.own_count, 'task')} · horizon {length}"


def _layers(schedule: Schedule) -> list[Layer]:
    """A base load lies at the bottom, and on it the tasks whose window leaves them one start."""
    instance = schedule.instance
    placed = {task: start for task, start in enumerate(schedule.starts) if start is not None}
    base = {task: placed.pop(task) for task in list(placed) if task >= instance.own_count}
    fixed = {
        task: placed.pop(task)
        for task in instance.windowed
        if task in placed and instance.earliest[task] == instance.latest[task]
    }
    below = [Layer("base load", SAND, base, is_one_shape=True), Layer("fixed in time", GREY, fixed)]
    return [*(layer for layer in below if layer.starts), Layer(None, None, placed)]
