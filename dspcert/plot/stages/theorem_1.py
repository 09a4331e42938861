"""The stages of Theorem 1."""

from attrs import evolve

from dspcert.certificate import Result
from dspcert.certificate.construction import Starts
from dspcert.model import Instance
from dspcert.paper.common.steps import PartlySortedFillStep, PushStep
from dspcert.paper.theorem_1.classes import Classification
from dspcert.paper.theorem_1.classes import TaskClass as ClassName
from dspcert.paper.theorem_1.constants import TALL, theorem_1_constants
from dspcert.paper.theorem_1.lemma_11_steps import (
    AssignmentStep,
    HorizontalContainersStep,
    LargeContainersStep,
    TallContainersStep,
    TopContainersStep,
)
from dspcert.paper.theorem_1.steps import ClassificationStep
from dspcert.plot.numbers import counted, equation, number
from dspcert.plot.panel import ClassMap, Layer, Panel, TaskClass
from dspcert.plot.stages.parts import bound, contained, guide, limit, loose, step_of
from dspcert.plot.style import BLUE, GREEN, GREY, ORANGE, PURPLE, RED

# From the bottom of the picture up, each with its cells in the class map.
_CLASSES: dict[ClassName, tuple[str, list[tuple[int, int]]]] = {
    "tall": (RED, [(0, 3), (1, 3)]),
    "large": (ORANGE, [(1, 2)]),
    "horizontal": (GREEN, [(1, 0)]),
    "medium": (PURPLE, [(1, 1)]),
    "narrow": (BLUE, [(0, 2), (0, 1), (0, 0)]),
}


def _class_map(instance: Instance, classes: Classification) -> ClassMap:
    target, horizon = classes.target, instance.horizon
    return ClassMap(
        instance,
        "Five classes (Lemma 8)",
        ", ".join(map(equation, "εδμ", (classes.epsilon, classes.delta, classes.mu)))
        + "; T is a proved bound",
        [("εW", classes.epsilon * horizon), ("W", horizon)],
        [
            ("μT", classes.mu * target),
            ("δT", classes.delta * target),
            ("2T/3", TALL * target),
            ("T", target),
        ],
        [
            TaskClass(name, colour, classes.members(name), cells)
            for name, (colour, cells) in _CLASSES.items()
        ],
    )


def _by_class(classes: Classification, starts: Starts) -> list[Layer]:
    return [loose(name, hue, classes.members(name), starts) for name, (hue, _) in _CLASSES.items()]


def _container_panels(result: Result, classes: Classification) -> list[Panel]:
    instance, target = result.instance, classes.target
    constants, lower = theorem_1_constants(classes.epsilon), bound(target)
    tall = step_of(result, TallContainersStep).containers
    large = step_of(result, LargeContainersStep).containers
    empty = step_of(result, HorizontalContainersStep).containers
    assignment, top = (
        step_of(result, AssignmentStep),
        step_of(result, TopContainersStep),
    )
    filled = [evolve(box, tasks=held) for box, held in zip(empty, assignment.contents, strict=True)]
    ground = [contained("tall", RED, instance, tall), contained("large", ORANGE, instance, large)]
    upper = [
        contained("horizontal", GREEN, instance, filled),
        contained("medium", PURPLE, instance, [top.medium] * bool(top.medium.tasks)),
        contained("leftovers", GREY, instance, [top.leftovers] * bool(top.leftovers.tasks)),
    ]
    return [
        Panel(
            instance,
            "Tall and large containers (Lemma 9)",
            f"{counted(len(tall), 'tall container')} from slot 0 by falling height, "
            f"and {len(large):,} for the large tasks",
            ground,
            [lower, limit(constants.guess_peak * target, "(5/3 + ε) T")],
        ),
        Panel(
            instance,
            "Horizontal containers (Lemma 10)",
            f"{counted(len(empty), 'container')} of "
            f"{counted(len({box.width for box in empty}), 'width')}, still empty"
            if empty
            else "there are no horizontal tasks",
            [*ground, contained("horizontal", GREEN, instance, empty)],
            [lower, limit(constants.container_peak * target, "(5/3 + 5ε) T")],
        ),
        Panel(
            instance,
            "All but the narrow tasks (Lemmas 5, 11)",
            f"the horizontal tasks are assigned; {counted(len(top.medium.tasks), 'medium task')} "
            f"and {counted(len(top.leftovers.tasks), 'leftover')} go on top",
            ground + upper,
            [lower, limit(constants.peak * target, "(5/3 + 7ε) T")],
        ),
    ]


def panels(result: Result) -> list[Panel | ClassMap]:
    instance = result.instance
    classes = step_of(result, ClassificationStep).classification
    push, fill = step_of(result, PushStep), step_of(result, PartlySortedFillStep)
    levels = [
        bound(classes.target),
        guide((1 + fill.alpha) * fill.target, "(1 + 7ε) T"),
        limit(fill.limit, "(5/3 + 7ε) T"),
    ]
    return [
        _class_map(instance, classes),
        *_container_panels(result, classes),
        Panel(
            instance,
            "Left-pushing, tall tasks pinned (Lemma 18)",
            "before t* the demand is at least (1 + 7ε) T; after it, it never rises",
            _by_class(classes, push.starts),
            levels,
            fill.pivot,
        ),
        Panel(
            instance,
            "The narrow tasks fill up from t* (Lemma 12)",
            f"peak {number(result.peak)}, where (5/3 + 7ε) T is {number(fill.limit)}",
            _by_class(classes, fill.starts),
            levels,
            fill.pivot,
        ),
    ]
