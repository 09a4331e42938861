"""The stages of Theorem 25, in each of its three cases."""

from dspcert.certificate import Result
from dspcert.model import Instance, Schedule
from dspcert.paper.common.steps import SortedFillStep
from dspcert.paper.theorem_21.steps import BoxStep
from dspcert.paper.theorem_25.lemma_26_steps import (
    BaseContainersStep,
    LongContainersStep,
    RoundedProfileStep,
    SizeClassesStep,
    TinyFillStep,
)
from dspcert.paper.theorem_25.steps import RATIO, CaseStep, RowStep
from dspcert.plot.numbers import counted, equation, number
from dspcert.plot.panel import ClassMap, Layer, Level, Panel, TaskClass
from dspcert.plot.stages.parts import (
    bound,
    boxed,
    contained,
    guide,
    limit,
    loose,
    step_of,
    steps_of,
)
from dspcert.plot.style import BLUE, GREEN, ORANGE, PURPLE, RED


def panels(result: Result) -> list[Panel | ClassMap]:
    choice = step_of(result, CaseStep)
    levels = [bound(choice.target), limit(RATIO * choice.target, "3T/2")]
    if choice.case == "almost-all":
        return _almost_all(result, choice, levels)
    return _two_rows(result, choice, levels)


def _box_on_top(result: Result, below: list[Layer], before: Schedule, levels: list[Level]) -> Panel:
    box = step_of(result, BoxStep)
    return Panel(
        result.instance,
        "The rest in a box on top (Theorem 21)",
        f"{counted(len(box.tasks), 'task')}, in a box of height {number(box.height)}",
        [*below, boxed("the rest", PURPLE, box, before.peak)],
        levels,
        box_name="box",
    )


def _two_rows(result: Result, choice: CaseStep, levels: list[Level]) -> list[Panel | ClassMap]:
    instance, (first, second) = result.instance, steps_of(result, RowStep)
    rows = [
        loose("first row", RED, first.tasks, second.starts),
        loose("second row", ORANGE, second.tasks, second.starts),
    ]
    before, crowded = Schedule(instance, second.starts), choice.case == "rows-and-box"
    opening = Panel(
        instance,
        f"The tallest tasks in two rows (Case {1 if crowded else 2})",
        f"{equation('β', choice.beta)}; the first row falls from the left, the second "
        + ("from the right" if crowded else "too"),
        rows,
        levels,
    )
    if crowded:
        return [opening, _box_on_top(result, rows, before, levels)]
    rest = loose("the rest", BLUE, before.unplaced, step_of(result, SortedFillStep).starts)
    title, note = "The rest fill up from the left (Lemma 6)", counted(len(rest.starts), "task")
    return [opening, Panel(instance, title, note, [*rows, rest], levels)]


def _class_map(instance: Instance, choice: CaseStep, sizes: SizeClassesStep) -> ClassMap:
    horizon, target = instance.horizon, sizes.target
    middle = [(1, 1), (0, 1), (2, 1), (1, 0), (1, 2)]
    return ClassMap(
        instance,
        "Five classes (Lemma 26)",
        f"{equation('β', choice.beta)}, {equation('δ', sizes.delta)}, {equation('μ', sizes.mu)}; "
        "T is a proved bound",
        [("μW", sizes.mu * horizon), ("δW", sizes.delta * horizon), ("W", horizon)],
        [("μT", sizes.mu * target), ("δT", sizes.delta * target), ("T", target)],
        [
            TaskClass("big", ORANGE, sizes.big, [(2, 2)]),
            TaskClass("wide", GREEN, sizes.wide, [(2, 0)]),
            TaskClass("long", RED, sizes.long, [(0, 2)]),
            TaskClass("tiny", BLUE, sizes.tiny, [(0, 0)]),
            TaskClass("intermediate", PURPLE, sizes.intermediate, middle),
        ],
    )


def _almost_all(result: Result, choice: CaseStep, levels: list[Level]) -> list[Panel | ClassMap]:
    instance, sizes = result.instance, step_of(result, SizeClassesStep)
    rounded, tiny = step_of(result, RoundedProfileStep), step_of(result, TinyFillStep)
    base = step_of(result, BaseContainersStep)
    long = step_of(result, LongContainersStep).containers
    ground = [
        contained("wide", GREEN, instance, base.wide),
        contained("big", ORANGE, instance, base.big),
    ]
    # The tiny tasks also go into the containers' free room, so from then on no container is drawn.
    filled = [
        loose("wide", GREEN, sizes.wide, tiny.starts),
        loose("big", ORANGE, sizes.big, tiny.starts),
        loose("long", RED, sizes.long, tiny.starts),
        loose("tiny", BLUE, sizes.tiny, tiny.starts),
    ]
    before = Schedule(instance, tiny.starts)
    inner_levels = [*levels, guide((1 + tiny.epsilon) * sizes.target, "(1 + ε) T")]
    return [
        _class_map(instance, choice, sizes),
        Panel(
            instance,
            "A profile with few jumps (Lemma 27)",
            f"{counted(len(rounded.profile.runs) - 1, 'jump')}, just above the guessed wide tasks",
            [loose("wide", GREEN, sizes.wide, rounded.guess)],
            inner_levels,
            ceiling=("rounded profile", rounded.profile),
        ),
        Panel(
            instance,
            "Containers for wide and big tasks",
            f"{len(base.wide):,} for the wide tasks, and {len(base.big):,} for the big ones",
            ground,
            inner_levels,
        ),
        Panel(
            instance,
            "Containers for long tasks (Lemma 28)",
            counted(len(long), "vertical container"),
            [*ground, contained("long", RED, instance, long)],
            inner_levels,
        ),
        Panel(
            instance,
            "The tiny tasks fill the gaps (Lemma 26)",
            f"up to (1 + ε) T, with {equation('ε', tiny.epsilon)}; "
            f"{counted(len(before.unplaced), 'task')} left out",
            filled,
            inner_levels,
        ),
        _box_on_top(result, filled, before, levels),
    ]
