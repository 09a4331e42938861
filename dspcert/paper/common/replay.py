"""What the rules for lemma steps share."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from fractions import Fraction
from typing import TypeVar

from dspcert.certificate import LemmaStep, Result
from dspcert.certificate.construction import Starts
from dspcert.model import CheckError, InputError, Instance, Schedule

Step = TypeVar("Step", bound=LemmaStep)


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


def require_no_windows(instance: Instance) -> None:
    if instance.windowed:
        raise CheckError(
            f"{instance.label(instance.windowed[0])} has a time window, "
            "and the paper's lemmas allow none"
        )


def require_tasks(instance: Instance, tasks: Iterable[int]) -> None:
    """`tasks` are distinct tasks of the instance."""
    seen = bytearray(len(instance.tasks))
    for task in tasks:
        if not 0 <= task < len(seen):
            raise CheckError(f"there is no task {task} among {len(seen)}")
        if seen[task]:
            raise CheckError(f"{instance.label(task)} is listed twice")
        seen[task] = True


def require_peak(schedule: Schedule, limit: Fraction | int) -> None:
    if schedule.peak > limit:
        raise CheckError(f"the peak {schedule.peak} exceeds the limit {limit}")


def require_starts(built: Schedule, recorded: Starts) -> None:
    """A step records the schedule that its other fields describe."""
    if len(recorded) != len(built.starts):
        raise CheckError(f"{len(recorded)} starts for {len(built.starts)} tasks")
    for task, (start, claimed) in enumerate(zip(built.starts, recorded, strict=True)):
        if start != claimed:
            raise CheckError(
                f"{built.instance.label(task)} must have the start {start}, not {claimed}"
            )


def extended(before: Schedule, starts: Starts, added: Sequence[int]) -> Schedule:
    """The schedule `starts`, which must be `before` with just the tasks `added` newly placed."""
    instance = before.instance
    after = Schedule(instance, starts)
    require_tasks(instance, added)
    expected = list(before.starts)
    for task in added:
        if expected[task] is not None:
            raise CheckError(f"{instance.label(task)} is already placed")
        if starts[task] is None:
            raise CheckError(f"{instance.label(task)} is left without a start")
        expected[task] = starts[task]
    for task, (kept, start) in enumerate(zip(expected, starts, strict=True)):
        if kept != start:
            raise CheckError(f"{instance.label(task)} must keep the start {kept}, not {start}")
    return after
