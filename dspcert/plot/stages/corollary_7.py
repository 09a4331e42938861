"""The stages of Corollary 7."""

from dspcert.certificate import Result
from dspcert.paper.common.steps import SortedFillStep
from dspcert.paper.corollary_7.steps import StackStep
from dspcert.plot.numbers import counted, equation
from dspcert.plot.panel import ClassMap, Panel
from dspcert.plot.stages.parts import bound, limit, loose, step_of
from dspcert.plot.style import BLUE, ORANGE


def panels(result: Result) -> list[Panel | ClassMap]:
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
