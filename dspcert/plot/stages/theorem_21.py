"""The stages of Steinberg's packing."""

from dspcert.certificate import Result
from dspcert.paper.theorem_21.steps import BoxStep
from dspcert.plot.numbers import equation
from dspcert.plot.panel import ClassMap, Layer, Level, Panel
from dspcert.plot.stages.parts import bound, boxed, step_of


def panels(result: Result) -> list[Panel | ClassMap]:
    instance, step = result.instance, step_of(result, BoxStep)
    lower = bound(result.lower_bound, "bound")
    return [
        Panel(
            instance,
            "A geometric packing",
            equation("in a box of height 2 max(tallest task, area / W)", step.height),
            [boxed(None, None, step, 0)],
            [lower],
        ),
        as_a_schedule(result),
    ]


def as_a_schedule(result: Result) -> Panel:
    return Panel(
        result.instance,
        "The same starts, as a schedule",
        "sliced, the tasks sink into the gaps",
        [Layer(None, None, dict(enumerate(result.starts)), by_number=True)],
        [
            bound(result.lower_bound, "bound"),
            Level(result.peak, equation("peak", result.peak), "peak"),
        ],
    )
