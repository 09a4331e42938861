"""The pieces from which the panels of all algorithms are made."""

from collections.abc import Iterable
from fractions import Fraction
from itertools import accumulate
from typing import TypeVar

from dspcert.certificate import LemmaStep, Result
from dspcert.certificate.construction import Starts
from dspcert.model import Instance
from dspcert.paper.common.container_rules import Container
from dspcert.paper.theorem_21.steps import BoxStep
from dspcert.plot.numbers import equation
from dspcert.plot.panel import Box, Layer, Level

Step = TypeVar("Step", bound=LemmaStep)


def steps_of(result: Result, kind: type[Step]) -> list[Step]:
    return [step for step in result.certificate.lemma_steps if isinstance(step, kind)]


def step_of(result: Result, kind: type[Step]) -> Step:
    return steps_of(result, kind)[0]


def loose(name: str, colour: str, tasks: Iterable[int], starts: Starts) -> Layer:
    """Those of `tasks` that have a start."""
    return Layer(name, colour, {t: start for t in tasks if (start := starts[t]) is not None})


def contained(name: str, colour: str, instance: Instance, containers: Iterable[Container]) -> Layer:
    return Layer(name, colour, {}, [_box(instance, container) for container in containers])


def _box(instance: Instance, container: Container) -> Box:
    tasks, start = container.tasks, container.start
    if container.orientation == "vertical":
        slots = accumulate([instance.widths[task] for task in tasks], initial=start)
        members = [(task, slot, 0) for task, slot in zip(tasks, slots, strict=False)]
    else:
        lifts = accumulate([instance.heights[task] for task in tasks], initial=0)
        members = [(task, start, lift) for task, lift in zip(tasks, lifts, strict=False)]
    return Box(start, container.width, container.height, members)


def boxed(name: str | None, colour: str | None, step: BoxStep, floor: int) -> Layer:
    """Steinberg's box, as the geometric packing that it is."""
    members = [
        (task, start, lift)
        for task, lift in zip(step.tasks, step.floors, strict=True)
        if (start := step.starts[task]) is not None
    ]
    return Layer(name, colour, {}, [Box(step.left, int(step.width), step.height, members, floor)])


def bound(value: int, name: str = "T") -> Level:
    return Level(value, equation(name, value), "bound")


def limit(value: int | Fraction, name: str) -> Level:
    return Level(value, name, "limit")


def guide(value: int | Fraction, name: str) -> Level:
    return Level(value, name, "guide")
