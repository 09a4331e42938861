"""The counting rule: an accepted nogood excludes no solution.

Either the weights or the heights are fixed, as a product of two unknowns can make Z3 hang.
"""

from itertools import product

from dspcert.certificate.proof import CountStep, Nogood
from dspcert.checker.counting import count_nogood, frontier_of
from dspcert.checker.relaxation import Relaxation
from proofs.contracts import specification as spec
from proofs.contracts.specification import Three, Two


def _rule(problem: Relaxation, step: CountStep) -> Nogood:
    return count_nogood(problem, step, spend=lambda _: None)


def the_frontier_beats_every_set(heights: Three, weights: Two, room: int) -> tuple[bool, bool]:
    """A group of two tasks and a group of one, of any heights and weights.

    pre: spec.at_least(0, (*heights, *weights, room))
    post: _[0]
    twin: _[1]
    """
    groups = [(weights[0], heights[:2]), (weights[1], heights[2:])]
    frontier = frontier_of(groups, room, rate=0, spend=lambda _: None)
    sets = [
        (a * heights[0] + b * heights[1] + c * heights[2], (a + b) * weights[0] + c * weights[1])
        for a, b, c in product((0, 1), repeat=3)
    ]

    def beats_all(limit: int) -> bool:
        return spec.every(
            (height > limit) | spec.some((h <= height) & (w >= weight) for h, w in frontier)
            for height, weight in sets
        )

    return beats_all(room), beats_all(room + 1)


def count_rule_is_sound_for_any_heights(
    capacity: int, widths: Three, heights: Three, starts: Three, rate: bool
) -> bool:
    """Three tasks in two slots: a group of two, and a task that may weigh its height.

    pre: spec.scheduled(2, widths, heights, starts) & (capacity >= 0)
    post: not (_ & spec.meets(widths, heights, starts, capacity))
    twin: not (_ & spec.meets(widths, heights, starts, capacity + 1))
    """
    problem = spec.problem_of(2, capacity, [spec.plain(w, 2) for w in widths], heights)
    return spec.excludes(_rule, problem, CountStep([2], [int(rate)], [[0, 1]], [[1]]), starts)


def count_rule_is_sound_for_any_weights(
    starts: Two, rates: Two, weights: Two, bound: Two, member: int
) -> bool:
    """Two tasks that cannot meet, in two slots, with any weights, any group of one and any bound.

    pre: spec.inside(2, (1, 1), starts)
    post: not (_ & (starts[0] != starts[1]))
    twin: not _
    """
    bounds = [(0, *bound), (1, 0, 0)]
    step = CountStep([1, 1], rates, [[member]], [weights], bounds)
    return spec.excludes(_rule, spec.problem_of(2, 2, (1, 1), (2, 1)), step, starts)


def count_rule_is_sound_for_paired_stretches(
    capacity: int, width: int, heights: Two, starts: Three, paired: int
) -> bool:
    """Three slots, a group of two equal tasks, and a third task that may span the outer slots.

    pre: spec.scheduled(3, (1, 1, width), heights, starts) & (capacity >= 0)
    post: not (_ & spec.meets((1, 1, width), (heights[0], *heights), starts, capacity))
    twin: not (_ & (paired == 1) & (width == 2) & spec.at_most(capacity, heights))
    """
    problem = spec.problem_of(3, capacity, (1, 1, spec.plain(width, 3)), (heights[0], *heights))
    step = CountStep([1, 1, 1], [0, 0, 0], [[0, 1]], [[1, 1, 1]], paired=paired)
    return spec.excludes(_rule, problem, step, starts)
