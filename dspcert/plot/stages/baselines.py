"""The stages of NFDH and FFDH."""

from dspcert.certificate import Result
from dspcert.paper.baselines.steps import ShelvesStep
from dspcert.plot.numbers import equation
from dspcert.plot.panel import Box, ClassMap, Layer, Panel
from dspcert.plot.stages.parts import bound, step_of
from dspcert.plot.stages.theorem_21 import as_a_schedule


def panels(result: Result) -> list[Panel | ClassMap]:
    instance, step = result.instance, step_of(result, ShelvesStep)
    members = list(zip(range(len(step.floors)), result.starts, step.floors, strict=True))
    layer = Layer(None, None, {}, [Box(0, instance.horizon, step.height, members, 0)])
    note = equation("by falling height; their total height", step.height)
    levels = [bound(result.lower_bound, "bound")]
    return [Panel(instance, "The shelves", note, [layer], levels), as_a_schedule(result)]
