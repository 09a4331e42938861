"""Capacities for the search to refute, and its nogoods as `measures` and `propagation` steps."""

from collections.abc import Sequence
from fractions import Fraction
from math import ceil
from typing import TYPE_CHECKING

from dspcert.bounds.branching.options import Option, options_of, points_of
from dspcert.bounds.finder import HEAVY_IMPORTS, OPERATIONS_PER_WORK, Finder, Finding, Interval
from dspcert.bounds.simple import uniform
from dspcert.certificate import MeasureStep, MirrorStep, ProofStep, PropagationStep, Refutation
from dspcert.checker.measures import least_masses
from dspcert.checker.relaxation import Relaxation, relax
from dspcert.model import Instance, Profile

if TYPE_CHECKING:
    from dspcert.bounds.branching.nogoods import Nogoods

_MOST_TASKS = 70
"""With more, one task decides too little."""
_LEAST_EXCESS = Fraction(102, 100)
"""Closer to the area than this factor, the program stays solvable on nearly every branch."""
_MOST_LAG = Fraction(998, 1000)
"""A program below this share of the known bound does not catch up."""
_PATIENCE, _PATIENCE_GROWTH = 150.0, 1.3
"""The programs after which a step of the bound is halved. The next gets more."""
_MOST_PROGRAMS = 20_000
"""For one capacity. A longer proof would be too slow to check."""
_VISITS_PER_WORK = 120
"""Leaves times tasks, which are weighed here and on the board."""


def _measure(horizon: int, points: Sequence[int], weights: Sequence[float]) -> Profile:
    runs, end = [], 0
    for point, weight in zip(points[1:], weights, strict=True):
        if weight:
            runs += [(point - 1 - end, 0), (1, int(weight))]
            end = point
    return Profile([*runs, (horizon - end, 0)])


def _proof(
    problem: Relaxation, points: list[int], options: list[Option], nogoods: "Nogoods", last: int
) -> tuple[int, list[ProofStep]]:
    """The steps up to the `last` nogood, and the greatest capacity that all their leaves refute."""
    needed, capacity = nogoods.needed_for(last), sum(problem.heights)
    ranges, times = {}, {}
    for number in needed:
        box, weights, _ = nogoods.all[number]
        ranges[number] = [
            (options[a].first, options[b - 1].last) for a, b in zip(*box, strict=True)
        ]
        if weights is not None:
            times[number] = time = _measure(problem.horizon, points, weights.tolist())
            windows = [(w, *span) for w, span in zip(problem.widths, ranges[number], strict=True)]
            masses = zip(problem.heights, least_masses(time, windows), strict=True)
            capacity = min(capacity, (sum([h * mass for h, mass in masses]) - 1) // time.area)
    steps, places = list[ProofStep](), {number: place for place, number in enumerate(needed)}
    demand, whole = (
        uniform(max(capacity, 0)),
        list(zip(problem.earliest, problem.latest, strict=True)),
    )
    for number in needed:
        bounds = [(i, *span) for i, span in enumerate(ranges[number]) if span != whole[i]]
        if number in times:
            steps.append(MeasureStep(times[number], demand, bounds))
        else:
            steps.append(PropagationStep(bounds, [places[p] for p in nogoods.all[number].parts]))
    if bounds:
        steps += [MirrorStep(), PropagationStep((), [len(steps), len(steps) - 1])]
    return capacity, steps


def branching_bounds(instance: Instance, known: Interval) -> Finder:
    """Raise the bound in steps that grow on success, and shrink when patience runs out."""
    horizon, widths, heights = instance.horizon, instance.widths, instance.heights
    if not 0 < len(widths) <= _MOST_TASKS or not instance.area:
        return
    if known.lower * horizon < _LEAST_EXCESS * instance.area:
        return
    # The mirror rule halves the starts of the first task, which should be large and free.
    order = sorted(
        range(len(widths)), key=lambda t: -heights[t] * min(widths[t], horizon - widths[t])
    )
    problem = relax(instance, Refutation(0, (), tasks=order))
    if (points := points_of(problem)) is None:
        return
    with HEAVY_IMPORTS:
        from dspcert.bounds.branching.program import FlowProgram
        from dspcert.bounds.branching.search import Search

    lasts = [problem.latest[0] // (1 if instance.windowed else 2), *problem.latest[1:]]
    options = [
        o for task, last in enumerate(lasts) for o in options_of(problem, points, task, last)
    ]
    top, starts = max(heights), [points[option.begin] for option in options]
    program = FlowProgram(options, [height / top for height in problem.heights], len(points))
    yield Finding(len(widths) * len(points) / OPERATIONS_PER_WORK)
    flow = yield from program.solved(program.whole)
    if flow is None or ceil(Fraction(flow.peak) * top) < _MOST_LAG * known.lower:
        return
    search = Search(program, [s / horizon for s in starts], [w / horizon for w in problem.widths])
    step, patience, holds = (known.upper - known.lower) // 4, _PATIENCE, known.upper
    while known.lower < (holds := min(holds, known.upper)) and patience < _MOST_PROGRAMS:
        step = min(step, holds - 1 - known.lower)
        capacity = known.lower + step
        last = yield from search.refute(capacity / top, patience)
        if last is not None:
            refuted, steps = _proof(problem, points, options, search.nogoods, last)
            proof = Refutation(refuted, steps, tasks=order) if refuted > 0 else None
            yield Finding(len(steps) * len(widths) / _VISITS_PER_WORK, proof)
            is_refuted = refuted >= capacity
            holds, step = (holds, step + step // 2 + 1) if is_refuted else (capacity, step // 2)
        elif search.solution is not None:
            found = sorted([(order[options[o].task], starts[o]) for o in search.solution])
            yield Finding(0, starts=[start for _, start in found])
            holds, step = capacity, step // 2
        else:
            step, patience = step // 2, patience * _PATIENCE_GROWTH
