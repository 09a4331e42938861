"""Theorem 2. Its tail bounds have exponentials, and are beyond Z3."""

from dspcert.paper.theorem_2.shortness import (
    lp_tolerance,
    narrow_height,
    narrow_width,
    rounded_peak,
)
from dspcert.reproduce.algebra.fills import lemma_12
from dspcert.reproduce.algebra.inequality import Implication, Real, behind


@behind(2, "after left-pushing to (1 + eps) T, Lemma 12 adds the narrow tasks")
def narrow_tasks_meet_lemma_12(W: Real, T: Real, eps: Real, w: Real, h: Real) -> Implication:
    alpha, limit = narrow_height(eps), (1 + eps) * T
    # Whatever eps, no task is taller than T.
    short = [h >= 0, h <= narrow_height(eps) * T, h <= T]
    hypotheses = [W > 0, T > 0, eps > 0, w > 0, w <= narrow_width(eps) * W, *short]
    return hypotheses, [limit - h >= (1 + alpha) * T, *lemma_12(W, T, alpha, limit, w, h)]


@behind(2, "a target large beside the rounding's losses keeps the peak within (1 + eps) T")
def losses_vanish(T: Real, eps: Real, loss: Real, deviation: Real) -> Implication:
    spare = eps - lp_tolerance(eps)
    large = T * spare >= rounded_peak(eps, 0, loss, deviation)
    hypotheses = [eps > 0, T > 0, loss >= 0, deviation >= 0, large]
    return hypotheses, [spare > 0, rounded_peak(eps, T, loss, deviation) <= (1 + eps) * T]


def _leftovers(W: Real, T: Real, eps: Real, area: Real, h: Real) -> list[Real]:
    return [W > 0, T > 0, eps > 0, area > 0, area <= 2 * eps * W * T, h > 0, h <= eps * T]


@behind(2, "the sharper Corollary 7 puts the leftovers within 4 eps T")
def leftovers_fit(W: Real, T: Real, eps: Real, area: Real, h: Real) -> Implication:
    return _leftovers(W, T, eps, area, h), [2 * h <= 4 * eps * T, 2 * area <= 4 * eps * T * W]


@behind(2, "Corollary 7 as stated puts the leftovers within 4 eps OPT", misprint=True)
def printed_leftovers(W: Real, T: Real, eps: Real, area: Real, h: Real, stack: Real) -> Implication:
    wide = [4 * eps <= 1, stack <= T, stack * W / 2 < area]
    return [*_leftovers(W, T, eps, area, h), *wide], [2 * stack <= 4 * eps * T]


def _chebyshev(eps: Real, delta: Real, mean: Real, divisor: int) -> Implication:
    small = [eps > 0, delta > 0, delta <= eps / divisor, mean >= 0, 4 * delta * mean <= 3]
    return small, [16 * mean * delta * delta <= eps * (1 + 4 * eps) * (1 + 4 * eps)]


@behind(2, "for a small mean, Chebyshev's bound is at most eps if delta <= eps / 12")
def small_mean(eps: Real, delta: Real, mean: Real) -> Implication:
    return _chebyshev(eps, delta, mean, 12)


@behind(2, "for a small mean, Chebyshev's bound is at most eps if delta <= eps / 4", misprint=True)
def printed_small_mean(eps: Real, delta: Real, mean: Real) -> Implication:
    return _chebyshev(eps, delta, mean, 4)


def _large_mean(eps: Real, delta: Real, mean: Real, least: Real) -> Implication:
    """λ² ≥ least / δ, where λ = (1 + ε − μδ) / (δ√μ)."""
    excess = 1 + eps - mean * delta
    large = [4 * eps <= 1, delta > 0, 12 * delta <= eps, 4 * delta * mean > 3, delta * mean <= 1]
    return large, [excess * excess >= least * delta * mean]


@behind(2, "for a large mean, lambda is at least eps / sqrt(delta)")
def large_mean(eps: Real, delta: Real, mean: Real) -> Implication:
    return _large_mean(eps, delta, mean, eps * eps)


@behind(2, "for a large mean, lambda is at least (1 + 4 eps) / sqrt(12 delta)", misprint=True)
def printed_large_mean(eps: Real, delta: Real, mean: Real) -> Implication:
    return _large_mean(eps, delta, mean, (1 + 4 * eps) * (1 + 4 * eps) / 12)
