"""The two-measure rule and its special cases: an accepted nogood excludes no solution.

The fields of a step are arbitrary integers, as they are in a forged proof. Each contract returns
whether the rule accepts the step and its nogood excludes `starts`.
"""

from itertools import accumulate

from dspcert.certificate.proof import MeasureStep, OverloadStep, TallTaskStep
from dspcert.checker.measures import (
    least_window_mass,
    measure_nogood,
    overload_nogood,
    tall_task_nogood,
)
from dspcert.model import Profile
from proofs.contracts import specification as spec
from proofs.contracts.specification import Numbers, Three, Two


def _is_a_window_mass(
    value: int, lengths: Numbers, levels: Numbers, size: int, first: int, last: int
) -> bool:
    edges = list(accumulate(lengths))[:-1]
    starts = [first, last, *edges, *[edge - size for edge in edges]]
    return spec.some(
        spec.between(first, start, last) & (value == spec.mass(lengths, levels, start, size))
        for start in starts
    )


def least_window_mass_is_least_in_a_range(
    lengths: Two, levels: Two, size: int, first: int, last: int, start: int
) -> int:
    """Two runs, and any range of starts: no window has less, and some window has as much.

    pre: spec.at_least(1, lengths) & spec.at_least(0, (*levels, size, first))
    pre: spec.between(first, start, last) & (last + size <= sum(lengths))
    post: _ <= spec.mass(lengths, levels, start, size)
    post: _is_a_window_mass(_, lengths, levels, size, first, last)
    twin: _ == spec.mass(lengths, levels, start, size)
    """
    return least_window_mass(Profile(zip(lengths, levels, strict=True)), size, first, last)


def least_window_mass_is_least_over_three_runs(
    lengths: Three, levels: Three, size: int, start: int
) -> int:
    """Three runs, so that the least may lie in a valley, and all starts.

    pre: spec.at_least(1, (*lengths, size)) & spec.at_least(0, (*levels, start))
    pre: start + size <= sum(lengths)
    post: _ <= spec.mass(lengths, levels, start, size)
    twin: _ == min(spec.mass(lengths, levels, s, size) for s in (0, sum(lengths) - size))
    """
    measure = Profile(zip(lengths, levels, strict=True))
    return least_window_mass(measure, size, 0, measure.length - size)


def tall_task_rule_is_sound(
    horizon: int, capacity: int, widths: Three, heights: Three, starts: Three, task: int
) -> bool:
    """Three tasks.

    pre: spec.scheduled(horizon, widths, heights, starts)
    post: not (_ & spec.meets(widths, heights, starts, capacity))
    twin: not (_ & spec.meets(widths, heights, starts, capacity + 1))
    """
    problem = spec.problem_of(horizon, capacity, widths, heights)
    return spec.excludes(tall_task_nogood, problem, TallTaskStep(task), starts)


def overload_rule_is_sound(
    horizon: int,
    capacity: int,
    widths: Three,
    heights: Three,
    starts: Three,
    slots: Two,
    tasks: Three,
    count: int,
) -> bool:
    """Three tasks, and steps that list up to three.

    pre: spec.scheduled(horizon, widths, heights, starts)
    pre: (capacity >= 0) & spec.between(0, count, 3)
    post: not (_ & spec.meets(widths, heights, starts, capacity))
    twin: not (_ & spec.meets(widths, heights, starts, capacity + 1))
    """
    problem = spec.problem_of(horizon, capacity, widths, heights)
    return spec.excludes(overload_nogood, problem, OverloadStep(*slots, tasks[:count]), starts)


def measure_rule_is_sound_for_slot_weights(
    capacity: int, widths: Two, heights: Two, starts: Two, weights: Two, bound: Two
) -> bool:
    """Two tasks in two slots of any weight, a uniform demand measure, and a bound on one start.

    pre: spec.scheduled(2, widths, heights, starts) & spec.at_least(0, (*weights, *bound))
    pre: spec.at_most(capacity, (1, *heights))
    post: not (_ & spec.meets(widths, heights, starts, capacity))
    twin: not (_ & spec.meets(widths, heights, starts, capacity + 1))
    """
    time, demand = Profile([(1, weight) for weight in weights]), Profile([(capacity, 1)])
    problem = spec.problem_of(2, capacity, widths, heights)
    return spec.excludes(measure_nogood, problem, MeasureStep(time, demand, [(0, *bound)]), starts)


def measure_rule_is_sound_for_demand_weights(
    capacity: int, heights: Two, lengths: Two, weights: Two
) -> bool:
    """Two tasks in one slot, and any demand measure of two runs.

    pre: spec.at_least(0, (capacity, *heights, *lengths, *weights))
    post: not (_ & (sum(heights) <= capacity))
    twin: not (_ & (sum(heights) <= capacity + 1) & spec.at_most(capacity, heights))
    """
    step = MeasureStep(Profile([(1, 1)]), Profile(zip(lengths, weights, strict=True)))
    return spec.excludes(
        measure_nogood, spec.problem_of(1, capacity, (1, 1), heights), step, (0, 0)
    )


def measure_rule_is_sound_for_a_valley_in_time(starts: Three, weights: Three, last: int) -> bool:
    """Three unit tasks in three slots of any weight, so that the cheapest start may be the middle.

    pre: spec.inside(3, (1, 1, 1), starts) & spec.at_least(0, weights) & spec.between(0, last, 2)
    post: not (_ & spec.meets((1, 1, 1), (1, 1, 1), starts, 1))
    twin: not (_ & spec.meets((1, 1, 1), (1, 1, 1), starts, 2))
    """
    bounds = [(task, 0, spec.plain(last, 2)) for task in range(3)]
    step = MeasureStep(Profile([(1, weight) for weight in weights]), Profile([(1, 1)]), bounds)
    return spec.excludes(measure_nogood, spec.problem_of(3, 1, (1, 1, 1), (1, 1, 1)), step, starts)


def measure_rule_is_sound_for_a_valley_in_demand(height: int, weights: Three) -> bool:
    """Three tasks in one slot, and three levels of any weight. The middle one may be cheapest.

    pre: spec.at_least(0, weights) & spec.between(0, height, 3)
    post: not (_ & (height <= 1))
    twin: not (_ & (height <= 2))
    """
    step = MeasureStep(Profile([(1, 1)]), Profile([(1, weight) for weight in weights]))
    problem = spec.problem_of(1, 3, (1, 1, 1), (spec.plain(height, 3), 1, 1))
    return spec.excludes(measure_nogood, problem, step, (0, 0, 0))


def searched_measure_rule_is_sound(
    capacity: int, widths: Three, heights: Three, starts: Three, time: Three, demand: Three
) -> bool:
    """Three tasks, with weights on both axes at once.

    pre: spec.scheduled(3, widths, heights, starts) & spec.between(2, capacity, 6)
    pre: spec.at_least(0, time + demand) & spec.at_most(3, time + demand)
    pre: spec.at_most(capacity, heights)
    post: not (_ & spec.meets(widths, heights, starts, capacity))
    twin: not _
    """
    step = MeasureStep(
        Profile([(1, weight) for weight in time]),
        Profile(zip((1, capacity - 2, 1), demand, strict=True)),
    )
    return spec.excludes(
        measure_nogood, spec.problem_of(3, capacity, widths, heights), step, starts
    )
