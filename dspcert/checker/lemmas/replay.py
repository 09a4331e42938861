"""What the rules for lemma steps share."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TypeVar

from dspcert.certificate import LemmaStep, Result
from dspcert.model import CheckError, InputError, Schedule

Step = TypeVar("Step", bound=LemmaStep)

Construction = Callable[[Result], None]
"""Checks that the lemma steps of a result are those of one algorithm, and that each holds."""


def require(holds: bool, failure: str) -> None:
    if not holds:
        raise CheckError(failure)


@contextmanager
def step_at(steps: Sequence[LemmaStep], index: int, expected: type[Step]) -> Iterator[Step]:
    """Give the step at `index`, and put its name on any failure while it is checked."""
    step = steps[index] if index < len(steps) else None
    if not isinstance(step, expected):
        found = "nothing" if step is None else step.kind
        raise CheckError(f"lemma step {index}: expected {expected.kind}, found {found}")
    try:
        yield step
    except (CheckError, InputError) as error:
        raise CheckError(f"lemma step {index} ({step.kind}, {step.statement}): {error}") from None


def require_outcome(result: Result, count: int, schedule: Schedule) -> None:
    """The construction has `count` steps, and ends with the result's schedule."""
    steps = len(result.certificate.lemma_steps)
    require(steps == count, f"{result.algorithm} takes {count} lemma steps here, not {steps}")
    for index, (built, claimed) in enumerate(zip(schedule.starts, result.starts, strict=True)):
        if built != claimed:
            raise CheckError(
                f"the lemma steps start {result.instance.label(index)} at {built}, "
                f"but the result at {claimed}"
            )
