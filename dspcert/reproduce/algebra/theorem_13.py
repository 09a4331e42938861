"""The inequalities behind Theorem 13."""

from dspcert.instances.reductions import MAX_EPSILON, no_peak, yes_peak
from dspcert.reproduce.algebra.inequality import Implication, Real, behind


def _padded(eps: Real, padding: Real, total: Real) -> list[Real]:
    return [eps > 0, eps <= MAX_EPSILON, total >= 1, padding * eps >= total]


@behind(13, "the peaks of no- and yes-instances differ by a factor of 3/2 - 3 eps/2 at least")
def gap(eps: Real, padding: Real, total: Real, largest: Real) -> Implication:
    yes, no = yes_peak(padding, largest), no_peak(padding)
    hypotheses = [*_padded(eps, padding, total), largest >= 1, largest <= total]
    return hypotheses, [yes < no, 2 * (1 + eps) * no >= 3 * yes, 2 * no >= 3 * (1 - eps) * yes]


@behind(13, "two squares stay within the yes-peak, and three reach the no-peak")
def two_or_three(padding: Real, largest: Real, a: Real, b: Real, c: Real) -> Implication:
    numbers = [padding > 0, a >= 1, b >= 1, c >= 1, a <= largest, b <= largest]
    two = (padding + a) + (padding + b)
    return numbers, [two <= yes_peak(padding, largest), two + padding + c >= no_peak(padding)]


@behind(13, "a shelf with more squares is wider, whatever the numbers")
def shelves_balance(
    eps: Real, padding: Real, total: Real, n: Real, k: Real, part: Real
) -> Implication:
    hypotheses = [*_padded(eps, padding, total), k >= 1, part >= 0, part <= total]
    return hypotheses, [(n + k) * padding + part > (n - k) * padding + total - part]
