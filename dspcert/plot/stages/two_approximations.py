"""The stages of Corollary 7 and of Steinberg's packing."""

from dspcert.certificate import Result
from dspcert.certificate.lemmas.basic import BoxStep, SortedFillStep, StackStep
from dspcert.plot.numbers import counted, equation
from dspcert.plot.panel import ClassMap, Layer, Level, Panel
from dspcert.plot.stages.parts import bound, boxed, limit, loose, step_of
from dspcert.plot.style import BLUE, ORANGE


def stack_and_fill(result: Result) -> list[Panel | ClassMap]:
    instance = result.instance
    stack, fill = step_of(result, StackStep), step_of(result, SortedFillStep)
    wide = loose("wider than W/2", ORANGE, range(len(instance.tasks)), stack.starts)
    others = [task for task, start in enumerate(stack.starts) if start is None]
    levels = [bound(result.lower_bound, "bound"), limit(fill.limit, equation("π", fill.limit))]
    return [
        Panel(
            instance,
            "The wide tasks start in slot 0",
            f"{counted(len(wide.starts), 'task')}; the demand never rises, so it is sorted",
            [wide],
            levels,
        ),
        Panel(
            instance,
            "The others fill up from the left (Lemma 6)",
            f"{counted(len(others), 'task')}, under π = 2 max(tallest task, area / W)",
            [wide, loose("others", BLUE, others, fill.starts)],
            levels,
        ),
    ]


def box(result: Result) -> list[Panel | ClassMap]:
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
        Panel(
            instance,
            "The same starts, as a schedule",
            "sliced, the tasks sink into the gaps",
            [Layer(None, None, dict(enumerate(result.starts)), by_number=True)],
            [lower, Level(result.peak, equation("peak", result.peak), "peak")],
        ),
    ]
