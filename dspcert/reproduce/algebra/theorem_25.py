"""The inequalities behind Theorem 25."""

from dspcert.paper.theorem_25.steps import CROWDED, RATIO, ROW_HEIGHT, WIDE_STRIP
from dspcert.reproduce.algebra.fills import lemma_6
from dspcert.reproduce.algebra.inequality import Implication, Real, behind


def _long_horizon(W: Real, T: Real, beta: Real) -> list[Real]:
    return [T > 0, beta >= 1, WIDE_STRIP * beta * T < W]


@behind(25, "on a long horizon, every task is narrow")
def tasks_are_narrow(W: Real, T: Real, beta: Real, w: Real, h: Real) -> Implication:
    return [*_long_horizon(W, T, beta), h <= T, w <= beta * h], [WIDE_STRIP * w < W]


@behind(25, "no three tasks of the rows share a slot, and those after the first row are low")
def row_tasks(T: Real, least: Real, shared: Real) -> Implication:
    # The tasks up to i2 + 1 are wider than W together, so two of them meet.
    hypotheses = [T > 0, least > ROW_HEIGHT * T, 2 * shared <= T]
    return hypotheses, [3 * least > T, T + shared <= RATIO * T]


@behind(25, "Case 1: what the rows leave meets Steinberg's condition in a box of T/2")
def rest_fits_the_box(W: Real, T: Real, w: Real, h: Real, rows: Real, rest: Real) -> Implication:
    box = (RATIO - 1) * T
    narrow = [T > 0, w > 0, WIDE_STRIP * w < W, 2 * h <= T]
    areas = [rows > CROWDED * W - 2 * w, rest >= 0, rest + rows * ROW_HEIGHT * T <= T * W]
    # As 2w ≤ W, the condition's correction term is 0.
    return [*narrow, *areas], [h <= box, 2 * w <= W, 2 * rest <= W * box]


@behind(25, "Case 2: the second row ends within the horizon")
def second_row_fits(W: Real, w: Real, first: Real, second: Real) -> Implication:
    hypotheses = [w > 0, WIDE_STRIP * w < W, first > W - w, first + second <= CROWDED * W]
    return hypotheses, [second <= W]


@behind(25, "Case 2: Lemma 6 adds the other tasks at the limit 3/2 T")
def rest_meets_lemma_6(W: Real, T: Real, area: Real, w: Real, h: Real) -> Implication:
    rest = [w > 0, WIDE_STRIP * w < W, h >= 0, h <= ROW_HEIGHT * T]
    hypotheses = [T > 0, area <= T * W, *rest]
    return hypotheses, [*lemma_6(W, area, RATIO * T, w, h), 2 * RATIO * T <= 3 * T]


@behind(25, "on a short horizon, the leftovers fit a box of 2 eps sqrt(beta) T")
def leftovers_fit_the_box(
    W: Real, T: Real, eps: Real, root: Real, h: Real, leftovers: Real
) -> Implication:
    # root is √β. A leftover of height h is at least as wide, so its area is at least h².
    short = [T > 0, W > 0, root >= 1, WIDE_STRIP * root * root * T >= W]
    small = [eps > 0, eps <= 1, h * h <= leftovers, WIDE_STRIP * leftovers <= eps * eps * W * T]
    box = 2 * eps * root * T
    return [*short, *small], [2 * h <= box, 2 * leftovers <= W * box]


def _short_horizon_peak(eps: Real, root: Real) -> list[Real]:
    return [eps * eps / WIDE_STRIP <= eps * root, 1 + 3 * eps * root <= RATIO]


@behind(25, "on a short horizon, eps <= 1 / (6 sqrt(beta)) gives the ratio 3/2")
def short_horizon(eps: Real, root: Real) -> Implication:
    return [root >= 1, eps > 0, 6 * root * eps <= 1], _short_horizon_peak(eps, root)


@behind(25, "on a short horizon, eps <= 1 / (4 beta) gives the ratio 3/2", misprint=True)
def printed_short_horizon(eps: Real, root: Real) -> Implication:
    return [root >= 1, eps > 0, 4 * root * root * eps <= 1], _short_horizon_peak(eps, root)
