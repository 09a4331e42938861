"""The panel of a finished result, or of any schedule."""

from dspcert.certificate import Result
from dspcert.certificate.summary import percent
from dspcert.model import Schedule
from dspcert.plot.numbers import counted, number
from dspcert.plot.panel import Layer, Level, Panel
from dspcert.plot.style import GREY


def schedule_panel(schedule: Schedule) -> Panel:
    peak = number(schedule.peak)
    note = _size(schedule)
    if schedule.unplaced:
        note += f" · {len(schedule.unplaced):,} not placed"
    levels = [Level(schedule.peak, f"peak\n{peak}", "peak")]
    return Panel(schedule.instance, f"Peak {peak}", note, _layers(schedule), levels)


def result_panel(result: Result) -> Panel:
    schedule = result.schedule
    peak, bound = number(result.peak), number(result.lower_bound)
    if result.is_optimal:
        levels = [Level(result.peak, f"peak = bound\n{peak}", "peak")]
    else:
        levels = [
            Level(result.peak, f"peak\n{peak}", "peak"),
            Level(result.lower_bound, f"lower bound\n{bound}", "bound"),
        ]
    note = f"{_size(schedule)} · {result.algorithm}"
    return Panel(
        result.instance, f"Peak {peak}, {verdict(result)}", note, _layers(schedule), levels
    )


def verdict(result: Result) -> str:
    if result.is_optimal:
        return "proved optimal"
    if result.gap > 100:
        return f"lower bound {number(result.lower_bound)}"
    return f"at most {percent(result.gap)} above the optimum"


def _size(schedule: Schedule) -> str:
    instance = schedule.instance
    return f"{counted(len(instance.tasks), 'task')} · horizon {number(instance.horizon)}"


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
