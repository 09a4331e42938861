"""The panel of a finished result, or of any schedule."""

from dspcert.certificate import Result
from dspcert.certificate.summary import percent
from dspcert.model import Schedule
from dspcert.plot.numbers import counted, measured
from dspcert.plot.panel import Layer, Level, Panel, Units
from dspcert.plot.style import GREY


def schedule_panel(schedule: Schedule, units: Units) -> Panel:
    peak, note = measured(schedule.peak, units.demand), _size(schedule, units)
    if schedule.unplaced:
        note += f" · {len(schedule.unplaced):,} not placed"
    levels = [Level(schedule.peak, f"peak\n{peak}", "peak")]
    return Panel(schedule.instance, f"Peak {peak}", note, _layers(schedule), levels, units=units)


def result_panel(result: Result, units: Units) -> Panel:
    schedule = result.schedule
    peak, bound = (measured(value, units.demand) for value in (result.peak, result.lower_bound))
    if result.is_optimal:
        verdict, levels = "proved optimal", [Level(result.peak, f"peak = bound\n{peak}", "peak")]
    else:
        near = result.lower_bound > 0 and result.gap <= 100
        verdict = f"at most {percent(result.gap)} above the optimum" if near else f"bound {bound}"
        levels = [
            Level(result.lower_bound, f"lower bound\n{bound}", "bound"),
            Level(result.peak, f"peak\n{peak}", "peak"),
        ]
    title, note = f"Peak {peak}, {verdict}", f"{_size(schedule, units)} · {result.algorithm}"
    return Panel(result.instance, title, note, _layers(schedule), levels, units=units)


def _size(schedule: Schedule, units: Units) -> str:
    horizon = measured(schedule.instance.horizon, units.time)
    return f"{counted(len(schedule.starts), 'task')} · horizon {horizon}"


def _layers(schedule: Schedule) -> list[Layer]:
    """Tasks whose window leaves them one start are a base load, and lie at the bottom."""
    instance = schedule.instance
    placed = {task: start for task, start in enumerate(schedule.starts) if start is not None}
    fixed = {
        task: placed.pop(task)
        for task in instance.windowed
        if task in placed and instance.earliest[task] == instance.latest[task]
    }
    free = Layer(None, None, placed)
    return [Layer("fixed in time", GREY, fixed), free] if fixed else [free]
