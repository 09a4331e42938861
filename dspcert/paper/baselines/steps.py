"""The step of the shelf algorithms, and its rule."""

from typing import ClassVar

from attrs import field, frozen

from dspcert.certificate import LemmaStep, Result
from dspcert.model import Instance, Schedule
from dspcert.paper.baselines.shelves import (
    Layout,
    by_falling_height,
    first_fit,
    next_fit,
    shelved,
    top_of,
)
from dspcert.paper.common.fields import whole, wholes
from dspcert.paper.common.replay import require, require_no_windows, require_outcome, step_at


@frozen
class ShelvesStep(LemmaStep):
    """The tasks stand on shelves of this total `height`. `floors` has the level of each task's."""

    kind: ClassVar[str] = "shelves"
    statement: ClassVar[str] = "NFDH or FFDH"
    height: int = field(converter=whole)
    floors: tuple[int, ...] = field(converter=wholes, repr=False)

    def check_construction(self, result: Result) -> None:
        with step_at(result.certificate.lemma_steps, 0, ShelvesStep):
            require_no_windows(result.instance)
            schedule, step = shelves_step(result.instance, result.algorithm)
            require(self == step, f"these are not the shelves that {result.algorithm} builds")
        require_outcome(result, 1, schedule)


def shelves_step(instance: Instance, algorithm: str) -> tuple[Schedule, ShelvesStep]:
    """The algorithms leave no choice, so their definition is also the rule."""
    widths, heights = instance.widths, instance.heights
    fit = next_fit if algorithm == "nfdh" else first_fit
    shelves = fit(widths, by_falling_height(heights), instance.horizon)
    layout: Layout = shelved(widths, heights, shelves)
    corners = [layout[task] for task in range(len(widths))]
    step = ShelvesStep(top_of(heights, layout), [y for _, y in corners])
    return Schedule(instance, [x for x, _ in corners]), step
