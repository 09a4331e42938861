"""The stages of Theorem 2."""

from fractions import Fraction

from dspcert.certificate import Result
from dspcert.certificate.construction import Starts
from dspcert.paper.common.steps import PartlySortedFillStep, PushStep
from dspcert.paper.theorem_2.steps import MASS_SCALE, LeftoverStep, RoundingStep, StartLpStep
from dspcert.plot.numbers import counted, equation, number
from dspcert.plot.panel import Box, ClassMap, Layer, Panel, TaskClass
from dspcert.plot.stages.parts import bound, guide, limit, loose, step_of
from dspcert.plot.style import BLUE, GREEN, RED


def panels(result: Result) -> list[Panel | ClassMap]:
    instance = result.instance
    program, rounding = step_of(result, StartLpStep), step_of(result, RoundingStep)
    leftovers, push = step_of(result, LeftoverStep), step_of(result, PushStep)
    fill, target = step_of(result, PartlySortedFillStep), program.target
    horizontal = [task for group in program.groups for task in group.tasks]
    narrow = [task for task, width in enumerate(instance.widths) if width <= program.widest_narrow]
    kept = [task for task in horizontal if rounding.starts[task] is not None]
    shares = [
        Box(start, group.width, Fraction(mass, MASS_SCALE), ())
        for group in program.groups
        for start, mass in group.shares
    ]

    def layers(starts: Starts) -> list[Layer]:
        return [
            loose("horizontal", GREEN, kept, starts),
            loose("dropped", RED, leftovers.tasks, starts),
            loose("narrow", BLUE, narrow, starts),
        ]

    levels = [bound(target), limit(fill.limit, "(1 + ε) T")]
    sorted_levels = [*levels, guide((1 + fill.alpha) * target, "(1 + ε/2) T")]
    return [
        ClassMap(
            instance,
            "Two classes of short tasks",
            f"{equation('ε', program.epsilon)}, {equation('δ', program.delta)}; "
            f"narrow is a width up to {equation('γW', program.widest_narrow)}",
            [("γW", program.widest_narrow), ("W", instance.horizon)],
            [("δT", program.delta * target), ("εT/2", fill.alpha * target)],
            [
                TaskClass("horizontal", GREEN, horizontal, [(1, 0)]),
                TaskClass("narrow", BLUE, narrow, [(0, 1), (0, 0)]),
            ],
        ),
        Panel(
            instance,
            "A fractional schedule, by linear programming",
            f"{counted(len(program.groups), 'rounded width')} in {counted(len(shares), 'share')}, "
            f"with the peak {number(program.load)}",
            [Layer("horizontal", GREEN, {}, shares)],
            levels,
            box_name="share of one width at one start",
        ),
        Panel(
            instance,
            "Rounding with alterations",
            f"each task gets a start; {len(leftovers.tasks):,} dropped for passing the cut",
            layers(rounding.sample),
            [*levels, guide(rounding.limit, "cut")],
        ),
        Panel(
            instance,
            "The dropped tasks go on top (Corollary 7)",
            f"they add at most {number(leftovers.height)}" if leftovers.tasks else "there are none",
            layers(leftovers.starts),
            levels,
        ),
        Panel(
            instance,
            "Left-pushing (Lemma 18)",
            "before t* the demand is at least (1 + ε/2) T; after it, it never rises",
            layers(push.starts),
            sorted_levels,
            fill.pivot,
        ),
        Panel(
            instance,
            "The narrow tasks fill up from t* (Lemma 12)",
            f"peak {number(result.peak)}, where (1 + ε) T is {number(fill.limit)}",
            layers(fill.starts),
            sorted_levels,
            fill.pivot,
        ),
    ]
