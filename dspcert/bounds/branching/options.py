"""As few starts and slots as decide the time-indexed program.

It weighs only the last slot before each *point*, a left-pushed start. A start between two points
then weighs no less than the point before it. Two more reductions lose nothing either. The horizon
is *shrunk* to the last start, as the load can only fall from there. And each width is *lifted* as
far as it can be without meeting a further weight: the starts that end between the same two points
are one *option*, for which the last point among them stands. A task that is too wide to have
another beside it is left with one option, and so is fixed.
"""

from bisect import bisect_right
from typing import NamedTuple

from dspcert.checker.relaxation import Relaxation

_MOST_POINTS = 400
"""With more, a program takes over 2 ms."""


class Option(NamedTuple):
    task: int
    first: int
    last: int
    """The starts that it stands for."""
    begin: int
    end: int
    """The places of the points at which the lightest of them begins, and by which it has ended."""


def points_of(problem: Relaxation) -> list[int] | None:
    """A width may be used again, so that each option ends at a point. None if too many."""
    points, last = set(problem.earliest), max(problem.latest)
    for width in problem.widths:
        new = points
        while new := {point + width for point in new if point + width <= last} - points:
            points |= new
            if len(points) > _MOST_POINTS:
                return None
    return [*sorted(points), last + 1]


def options_of(problem: Relaxation, points: list[int], task: int, last: int) -> list[Option]:
    """For the task's starts up to `last`, in their order."""
    options: list[Option] = []
    for begin, start in enumerate(points):
        if problem.earliest[task] <= start <= last:
            end = bisect_right(points, start + problem.widths[task]) - 1
            first = options.pop().first if options and options[-1].end == end else start
            options.append(Option(task, first, min(points[begin + 1] - 1, last), begin, end))
    return options
