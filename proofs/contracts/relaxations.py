"""The relaxations: each has a solution if the instance has a schedule within the capacity."""

from itertools import product

from attrs import evolve

from dspcert.certificate.proof import Refutation
from dspcert.checker.relaxation import relax
from dspcert.model import CheckError, Instance, Task
from proofs.contracts import specification as spec
from proofs.contracts.specification import Three, Two


def relaxation_keeps_every_schedule(
    horizon: int,
    capacity: int,
    widths: Two,
    heights: Two,
    window: Two,
    starts: Two,
    units: Two,
) -> tuple[bool, bool]:
    """Two tasks, one with a time window, and units up to 3. Starts are rounded down.

    pre: spec.scheduled(horizon, widths, heights, starts) & spec.at_most(3, units)
    pre: spec.between(0, window[0], starts[0])
    pre: spec.between(starts[0] + widths[0], window[1], horizon)
    post: _[1] and (_[0] or not spec.meets(widths, heights, starts, capacity))
    twin: _[0] or not spec.meets(widths, heights, starts, capacity + 1)
    """
    tasks = [Task(widths[0], heights[0], None, *window), Task(widths[1], heights[1])]
    # A unit that is a plain number keeps the divisions linear.
    tick, unit = (value if value < 1 else spec.plain(value, 3) for value in units)
    refutation = Refutation(capacity, (), time_unit=tick, demand_unit=unit)
    try:
        problem = relax(Instance(horizon, tasks), refutation)
    except CheckError:
        return True, True
    well_formed = spec.sizes(problem.horizon, problem.widths, problem.heights) & spec.windows(
        problem.horizon, problem.widths, problem.earliest, problem.latest
    )
    return spec.solves(problem, [start // tick for start in starts]), well_formed


def relaxation_counts_no_task_twice(heights: Three, tasks: Three, count: int) -> int:
    """Any list of up to three of three tasks.

    pre: spec.at_least(0, heights) & spec.between(0, count, 3)
    post: _ <= sum(heights)
    twin: _ in (0, sum(heights))
    """
    instance = spec.instance_of(1, (1, 1, 1), heights)
    try:
        return sum(relax(instance, Refutation(0, (), tasks=tasks[:count])).heights)
    except CheckError:
        return 0


def relaxation_keeps_the_windows_of_listed_tasks(
    horizon: int, widths: Two, earliest: Two, latest: Two, starts: Two, tasks: Two, count: int
) -> bool | None:
    """Two tasks with time windows, of which any are listed, in any order.

    pre: spec.sizes(horizon, widths, ()) & spec.windows(horizon, widths, earliest, latest)
    pre: spec.allowed(earliest, starts, latest) & spec.between(0, count, 2)
    post: _ is None or _
    twin: _ is None or tasks[0] == 0 or count == 0
    """
    windows = zip(widths, earliest, latest, strict=True)
    instance = Instance(horizon, [Task(w, 1, None, first, last + w) for w, first, last in windows])
    try:
        problem = relax(instance, Refutation(0, (), tasks=tasks[:count]))
    except CheckError:
        return None
    return spec.allowed(problem.earliest, [starts[task] for task in tasks[:count]], problem.latest)


def pinning_keeps_a_solution(
    horizon: int, capacity: int, widths: Three, heights: Three, starts: Three, pinned: int
) -> tuple[bool, int]:
    """Three tasks, of which one or two are pinned. Another stays, or moves with its slots.

    pre: spec.scheduled(horizon, widths, heights, starts) & spec.between(1, pinned, 2)
    pre: spec.meets(widths, heights, starts, capacity)
    post: _[0]
    twin: _[1] == 0
    """
    count = spec.plain(pinned, 2)
    try:
        instance = spec.instance_of(horizon, widths, heights)
        problem = relax(instance, Refutation(capacity, (), pinned=count))
    except CheckError:
        return True, 0
    row = problem.earliest[:count]
    choices = [
        [
            start,
            start + sum([spec.when(starts[j] > start, widths[j]) for j in range(count)]),
            *[start - starts[j] + row[j] for j in range(count)],
        ]
        for start in starts[count:]
    ]
    solved = spec.some(spec.solves(problem, [*row, *rest]) for rest in product(*choices))
    return solved, problem.capacity - capacity


def bundling_keeps_a_solution(
    horizon: int, capacity: int, widths: Three, heights: Three, starts: Three, block: int
) -> tuple[bool, bool]:
    """Three tasks, of which two make a bundle with blocks up to 3 high. They take their starts.

    pre: spec.scheduled(horizon, widths, heights, starts) & spec.between(0, block, 3)
    pre: spec.meets(widths, heights, starts, capacity)
    post: _[0]
    twin: _[1]
    """
    refutation = Refutation(capacity, (), bundles=[(2, spec.plain(block, 3))])
    try:
        problem = relax(spec.instance_of(horizon, widths, heights), refutation)
    except CheckError:
        return True, True
    choices = [[starts[0], *rest] for rest in product(starts[1:], repeat=len(problem.widths) - 1)]
    lower = evolve(problem, capacity=problem.capacity - 1)
    return (
        spec.some(spec.solves(problem, choice) for choice in choices),
        spec.some(spec.solves(lower, choice) for choice in choices) | (block == 1),
    )
