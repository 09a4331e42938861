"""Lemmas 9 and 11, and Theorem 1. In the lemmas, eps is the inner ε."""

from dspcert.paper.theorem_1.constants import (
    LARGEST_EPSILON,
    RATIO,
    TALL,
    TARGET_GAIN,
    inner_epsilon,
    next_threshold,
    theorem_1_constants,
)
from dspcert.reproduce.algebra.fills import lemma_12
from dspcert.reproduce.algebra.inequality import Implication, Real, behind


@behind(9, "no two tall tasks share a slot")
def tall_tasks_are_apart(T: Real, one: Real, other: Real) -> Implication:
    return [T > 0, one > TALL * T, other > TALL * T], [one + other > T]


@behind(9, "the crossing tasks add at most 2/3 T to a peak of T")
def crossing_tasks_fit(
    T: Real, left_tall: Real, right_tall: Real, left: Real, right: Real, crossing: Real
) -> Implication:
    # A crossing task also runs beside the nearest tall task on the left or on the right.
    valleys = [left_tall > TALL * T, right_tall > TALL * T, left >= 0, right >= 0]
    beside = [left + left_tall <= T, right + right_tall <= T, crossing <= left + right]
    return [T > 0, *valleys, *beside], [crossing <= TALL * T, T + crossing <= RATIO * T]


@behind(11, "rounding the tall containers up stays within the peak of the guess")
def tall_containers_fit(T: Real, eps: Real, peak: Real, rounding: Real) -> Implication:
    hypotheses = [T > 0, eps > 0, peak <= RATIO * T, rounding <= eps * T]
    return hypotheses, [peak + rounding <= theorem_1_constants(eps).guess_peak * T]


@behind(11, "1 / eps^2 widths, each rounded by one horizontal task, cost at most eps T")
def horizontal_tasks_are_low(eps: Real, delta: Real, widths: Real) -> Implication:
    mu = next_threshold(eps, delta)
    hypotheses = [delta > 0, delta <= eps, eps < 1, widths > 0, widths * eps * eps <= 1]
    return hypotheses, [mu > 0, mu < delta, widths * mu <= eps]


@behind(11, "the brute force's capacity, blocks and roundings stay within the containers' peaks")
def blocks_add_up(T: Real, eps: Real, lowest: Real, blocks: Real, first: Real) -> Implication:
    constants, refuted = theorem_1_constants(eps), T + TARGET_GAIN * eps * T
    sizes = [lowest > TALL * T, blocks <= eps * T, first <= (eps + 2 * eps * eps * eps) * T]
    guess = 3 * refuted - 2 * lowest + blocks + eps * T
    return [T > 0, eps > 0, 2 * eps <= 1, *sizes], [
        2 * lowest > refuted,
        guess <= constants.large_peak * T,
        guess + eps * T + first <= constants.container_peak * T,
    ]


@behind(11, "the medium tasks, or the leftovers, stack within their container")
def small_area_stacks(W: Real, T: Real, eps: Real, stack: Real) -> Implication:
    constants = theorem_1_constants(eps)
    hypotheses = [W > 0, T > 0, eps > 0, stack * eps * W <= constants.small_area * T * W]
    return hypotheses, [stack <= constants.top_height * T]


@behind(11, "the guess, Lemma 10's 4 eps and the two top containers add up to 5/3 + 7 eps")
def containers_add_up(eps: Real) -> Implication:
    constants = theorem_1_constants(eps)
    return [eps > 0], [
        constants.guess_peak + 4 * eps <= constants.container_peak,
        constants.container_peak + 2 * constants.top_height <= constants.peak,
        3 * constants.peak <= 5 + 21 * eps,
    ]


@behind(1, "after left-pushing, Lemma 12 adds the narrow tasks")
def narrow_tasks_meet_lemma_12(W: Real, T: Real, epsilon: Real, w: Real, h: Real) -> Implication:
    eps = inner_epsilon(epsilon)
    constants = theorem_1_constants(eps)
    limit, alpha = constants.peak * T, constants.alpha
    narrow = [w > 0, w <= eps * W, h >= 0, h <= TALL * T]
    hypotheses = [W > 0, T > 0, epsilon > 0, epsilon <= LARGEST_EPSILON, *narrow]
    # A task that is not tall is stuck only behind a slot with more than limit - TALL T.
    return hypotheses, [limit - TALL * T >= (1 + alpha) * T, *lemma_12(W, T, alpha, limit, w, h)]


@behind(1, "with the inner eps, the peak is within 5/3 + epsilon of the optimum")
def ratio_is_kept(T: Real, optimum: Real, epsilon: Real, used: Real) -> Implication:
    peak = theorem_1_constants(inner_epsilon(used)).peak * T
    hypotheses = [T > 0, optimum >= T, used > 0, used <= epsilon]
    return hypotheses, [3 * peak <= (5 + 3 * epsilon) * optimum]
