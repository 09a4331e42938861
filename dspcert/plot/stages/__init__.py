"""From the lemma steps of a result to the panels that show them."""

from collections.abc import Sequence

from attrs import evolve

from dspcert.certificate import Result
from dspcert.checker import check
from dspcert.model import PreconditionError
from dspcert.plot.numbers import number
from dspcert.plot.panel import ClassMap, Panel
from dspcert.plot.stages import baselines, corollary_7, theorem_1, theorem_2, theorem_21, theorem_25

_STORIES = {
    "two-approx": ("Corollary 7", corollary_7.panels),
    "steinberg": ("Theorem 21", theorem_21.panels),
    "five-thirds": ("Theorem 1", theorem_1.panels),
    "short-tasks": ("Theorem 2", theorem_2.panels),
    "bounded-aspect": ("Theorem 25", theorem_25.panels),
    "nfdh": ("Next Fit Decreasing Height", baselines.panels),
    "ffdh": ("First Fit Decreasing Height", baselines.panels),
}


def stages_of(result: Result) -> tuple[str, Sequence[Panel | ClassMap]]:
    """A heading and numbered panels. The check comes first, as they rely on the steps' order."""
    if result.algorithm not in _STORIES:
        raise PreconditionError(
            f"{result.algorithm} takes no lemma steps, so it has no stages to draw; "
            f"these do: {', '.join(_STORIES)}"
        )
    if not result.certificate.lemma_steps:
        raise PreconditionError(
            f"{result.algorithm} was stopped before it had finished, so it has no stages to draw"
        )
    check(result)
    statement, panels = _STORIES[result.algorithm]
    heading = (
        f"{result.algorithm} ({statement}): peak {number(result.peak)}, "
        f"lower bound {number(result.lower_bound)}"
    )
    numbered = enumerate(panels(result), start=1)
    return heading, [evolve(panel, title=f"{count}. {panel.title}") for count, panel in numbered]
