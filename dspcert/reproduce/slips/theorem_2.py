"""Slips in the proof of Theorem 2. Exponentials are enclosed between fractions."""

from collections.abc import Callable
from fractions import Fraction
from math import comb, factorial

from dspcert.model import Schedule
from dspcert.paper import fill_sorted, left_push, two_approx
from dspcert.reproduce import models
from dspcert.reproduce.cases import laid_out, make
from dspcert.reproduce.evidence import Contrast, Slip, expect

_EPSILON = Fraction(1, 10)
_LN_10 = (Fraction(2302, 1000), Fraction(2303, 1000))


def exp_between(x: Fraction) -> tuple[Fraction, Fraction]:
    """For 0 ≤ x ≤ 10: the series' first 40 terms, and those with twice the next."""
    head = sum((x**k / factorial(k) for k in range(40)), Fraction(0))
    return head, head + 2 * x**40 / factorial(40)


def binomial_tail(count: int, above: Fraction | int) -> Fraction:
    """The chance of more than `above` heads in `count` fair tosses."""
    heads = int(above) + 1
    ways, total = comb(count, heads), 0
    for k in range(heads, count + 1):
        total += ways
        ways = ways * (count - k) // (k + 1)
    return Fraction(total, 2**count)


def _start_set() -> Contrast:
    count, horizon, parts = 12, 150_000, 16
    widths = [10_000 + 2**power for power in range(count)]
    starts = [total for total in models.subset_sums(widths) if total < sum(widths)]
    return Contrast(
        f"W = {horizon}; the widths 10000 + 2^i for i < {count}; ε = 1/4, δ = 1/{parts}",
        f"there are {len(starts)} starts, more than n^(1/ε - 1) = {count**3}",
        parts * min(widths) > horizon >= sum(widths) and len(starts) > count**3,
        f"{len(starts)} ≤ n^(1/δ) = {count}^{parts}",
        len(starts) <= count**parts,
    )


def _small_mean() -> Contrast:
    def bound(delta: Fraction) -> Fraction:
        return 16 * (3 / (4 * delta)) * delta**2 / (1 + 4 * _EPSILON) ** 2

    printed, repaired = bound(_EPSILON / 4), bound(_EPSILON / 12)
    return Contrast(
        "ε = 1/10, μ = 3/(4δ), and the largest δ allowed",
        f"Chebyshev's bound is {printed} > ε",
        printed > _EPSILON,
        f"it is {repaired} ≤ ε",
        repaired <= _EPSILON,
    )


def _logarithm() -> Contrast:
    expect(exp_between(_LN_10[0])[1] < 10 < exp_between(_LN_10[1])[0], "ln 10 is not enclosed")
    square = (1 + 4 * _EPSILON) ** 2

    def exponent(delta: Fraction) -> Fraction:
        return Fraction(2, 9) * square / (12 * delta)

    printed = 1 / exp_between(exponent(square / 54 * _LN_10[0]))[1]
    repaired = 1 / exp_between(exponent(square / 54 / _LN_10[1]))[0]
    return Contrast(
        "ε = 1/10, and a δ just under the largest allowed",
        f"the tail bound is {float(printed):.2f} > ε",
        printed > _EPSILON,
        f"it is {float(repaired):.5f} ≤ ε",
        repaired <= _EPSILON,
    )


def _deviation() -> Contrast:
    def overflow(optimum: int) -> Fraction:
        return binomial_tail(2 * optimum, (1 + _EPSILON) * optimum)

    # The witness meets the printed ε/4, and the other bound with its logarithm put right.
    allowed = Fraction(1, 64) <= min(_EPSILON / 4, (1 + 4 * _EPSILON) ** 2 / 54 / _LN_10[1])
    printed, repaired = overflow(64), overflow(int(1 / _EPSILON**3))
    return Contrast(
        "ε = 1/10; 2/δ tasks (W/2, 1), each starting in slot 0 or W/2 by a fair toss",
        f"at δ = 1/64, slot 0 passes (1 + ε) OPT with the chance {float(printed):.3f} > ε",
        allowed and printed > _EPSILON,
        f"at δ = ε³ the chance is {float(repaired):.1e} ≤ ε",
        repaired <= _EPSILON,
    )


def _exponent_factor() -> Contrast:
    factor, least = 2 - (1 + _EPSILON) / Fraction(76, 100), (2 - 4 * _EPSILON) / 3
    return Contrast(
        "ε = 1/10, μδ = 0.76",
        f"1 - λ/√μ is {float(factor):.2f} < 2/3",
        factor < Fraction(2, 3),
        f"it is at least {least}",
        factor >= least,
    )


def _leftovers() -> Contrast:
    leftovers, optimum = make(100, [(51, 1)] * 39 + [(1, 1)] * 11), 100
    room, area = 4 * _EPSILON * optimum, models.area_of(leftovers)
    stack = Schedule(leftovers, [0] * 39 + [None] * 11)
    printed = models.peak_of(fill_sorted(stack, 2 * stack.peak))
    repaired = max(models.loads(leftovers, two_approx(leftovers).starts))
    return Contrast(
        "W = OPT = 100, ε = 1/10; the leftovers are 39 tasks (51, 1) and 11 tasks (1, 1)",
        f"Corollary 7 with π = 2M reaches the peak {printed} > {room}",
        area <= 2 * _EPSILON * 100 * optimum and printed > room,
        f"the peak is {repaired}",
        repaired <= room,
    )


def _sorted_level() -> Contrast:
    demand = models.loads_of(left_push(laid_out(2, [(0, 1, 2), (1, 1, 3)]), 4))
    printed, repaired = models.sorted_nodes(demand, 4), models.sorted_nodes(demand, 4 - 3)
    return Contrast(
        "W = 2; tasks (1, 2) and (1, 3) in this order; π = 4",
        f"the pushed demand {demand} is (4, t*)-sorted for {len(printed)} nodes t*",
        not printed,
        f"it is (1, t*)-sorted for t* in {repaired}",
        bool(repaired),
    )


def _slip(slip: str, repair: str, show: Callable[[], Contrast] | None = None) -> Slip:
    return Slip("Theorem 2", (2,), slip, repair, show)


SLIPS = (
    _slip(
        "The set of starts is said to have at most n^(1/ε - 1) members.",
        "it has at most n^(1/δ)",
        _start_set,
    ),
    _slip(
        "For a small mean, δ ≤ ε/4 does not bring Chebyshev's bound down to ε.",
        "δ ≤ ε/12",
        _small_mean,
    ),
    _slip(
        "δ ≤ (1 + 4ε)² ln(1/ε) / 54 does not bring the tail bound down to ε.",
        "divide by ln(1/ε)",
        _logarithm,
    ),
    _slip(
        "(1 + 4ε) / √(12δ) is the largest λ, not the least, so even that δ is too large.",
        "λ ≥ ε / √δ, so take a smaller δ; δ ≤ ε³ does by Chebyshev's inequality",
        _deviation,
    ),
    _slip(
        "For a large mean, 1 - λ/√μ is said to be at least 2/3.",
        "it is at least (2 - 4ε)/3",
        _exponent_factor,
    ),
    _slip(
        "Corollary 7 as stated can take the leftovers above 4ε OPT.",
        "Lemma 6 holds with π = 2 max(h_max, area / W), which sharpens Corollary 7",
        _leftovers,
    ),
    _slip(
        "The pushed schedule is said to be (π, t*)-sorted.",
        "it is (π - h_max, t*)-sorted, as Lemma 19 says",
        _sorted_level,
    ),
    _slip("The bound on the narrow tasks' width lacks a factor W.", "multiply it by W"),
)
