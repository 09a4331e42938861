"""The problem as the contracts state it, without the code that they are about.

Conditions are joined by & and |, which do not branch, so they add no paths to explore.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar, cast

from crosshair import smt
from crosshair.libimpl.builtinslib import SymbolicBool, SymbolicInt
from crosshair.tracers import NoTracing

from dspcert.certificate.proof import Nogood
from dspcert.checker.relaxation import Relaxation
from dspcert.model import CheckError, Instance, Task

Two = tuple[int, int]
Three = tuple[int, int, int]
Four = tuple[int, int, int, int]
Numbers = Sequence[int]
Starts = Sequence[int | None]
Step = TypeVar("Step")


def every(conditions: Iterable[bool]) -> bool:
    holds = True
    for condition in conditions:
        holds = condition & holds
    return holds


def some(conditions: Iterable[bool]) -> bool:
    holds = False
    for condition in conditions:
        holds = condition | holds
    return holds


def when(condition: bool, value: int) -> int:
    """`value` if `condition` holds, and else 0. As a product it could make the solver hang."""
    with NoTracing():  # type: ignore[no-untyped-call]
        test: object = condition
        if not isinstance(test, SymbolicBool):
            return value if condition else 0
        term = smt.ite(test.var, SymbolicInt._coerce_to_smt_sort(value), smt.int_val(0))
        return cast(int, SymbolicInt(term))


def between(low: int, value: int, high: int) -> bool:
    return (low <= value) & (value <= high)


def at_least(low: int, values: Numbers) -> bool:
    return every([value >= low for value in values])


def at_most(high: int, values: Numbers) -> bool:
    return every([value <= high for value in values])


def plain(value: int, high: int) -> int:
    """`value`, which is in 0..high, as an ordinary integer: one path for each."""
    return next(number for number in range(high + 1) if value == number)


def sizes(horizon: int, widths: Numbers, heights: Numbers) -> bool:
    """The tasks are those of an instance."""
    return at_least(1, widths) & at_most(horizon, widths) & at_least(0, heights)


def inside(horizon: int, widths: Numbers, starts: Starts) -> bool:
    pairs = zip(starts, widths, strict=True)
    return every([between(0, s, horizon - w) for s, w in pairs if s is not None])


def scheduled(horizon: int, widths: Numbers, heights: Numbers, starts: Starts) -> bool:
    return sizes(horizon, widths, heights) & inside(horizon, widths, starts)


def allowed(earliest: Numbers, starts: Numbers, latest: Numbers) -> bool:
    return every(map(between, earliest, starts, latest))


def load(widths: Numbers, heights: Numbers, starts: Starts, slot: int) -> int:
    """The summed height of the tasks that run in `slot`."""
    total = 0
    for start, width, height in zip(starts, widths, heights, strict=True):
        if start is not None:
            total += when(between(start, slot, start + width - 1), height)
    return total


def meets(widths: Numbers, heights: Numbers, starts: Starts, capacity: int) -> bool:
    """No slot carries more than `capacity`. The load rises only where a task starts."""
    return every([load(widths, heights, starts, s) <= capacity for s in starts if s is not None])


def mass(lengths: Numbers, levels: Numbers, start: int, size: int) -> int:
    """The weight that runs of these lengths and levels put on [start, start + size)."""
    total = edge = 0
    for length, level in zip(lengths, levels, strict=True):
        left, right = _clamped(start - edge, length), _clamped(start + size - edge, length)
        total += level * (right - left)
        edge += length
    return total


def _clamped(value: int, high: int) -> int:
    return when(value > 0, value) - when(value > high, value - high)


def violates(starts: Numbers, nogood: Nogood) -> bool:
    """The starts lie within all bounds of the nogood."""
    return every([between(first, starts[task], last) for task, first, last in nogood])


def precedes(lesser: Numbers, greater: Numbers) -> bool:
    """The lexicographic order."""
    holds = False
    for left, right in zip(lesser[::-1], greater[::-1], strict=True):
        holds = (left < right) | ((left == right) & holds)
    return holds


def instance_of(horizon: int, widths: Numbers, heights: Numbers) -> Instance:
    return Instance(horizon, [Task(w, h) for w, h in zip(widths, heights, strict=True)])


def solves(problem: Relaxation, starts: Numbers) -> bool:
    return allowed(problem.earliest, starts, problem.latest) & meets(
        problem.widths, problem.heights, starts, problem.capacity
    )


def windows(horizon: int, widths: Numbers, earliest: Numbers, latest: Numbers) -> bool:
    """The first and last starts are those of time windows within the horizon."""
    return inside(horizon, widths, earliest) & inside(horizon, widths, latest)


def problem_of(horizon: int, capacity: int, widths: Numbers, heights: Numbers) -> Relaxation:
    latest = tuple([horizon - width for width in widths])
    return Relaxation(horizon, capacity, tuple(widths), tuple(heights), (0,) * len(widths), latest)


def excludes(
    rule: Callable[[Relaxation, Step], Nogood], problem: Relaxation, step: Step, starts: Numbers
) -> bool:
    """The rule accepts the step, and its nogood excludes `starts`."""
    try:
        return violates(starts, rule(problem, step))
    except CheckError:
        return False
