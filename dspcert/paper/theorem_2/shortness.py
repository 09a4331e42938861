"""How short the tasks of Theorem 2 must be. docs/special-cases.md has the proof.

The functions that take `Any` are plain arithmetic, so that a solver can call them on its terms.
"""

from fractions import Fraction
from math import ceil, floor, isqrt
from typing import Any

from dspcert.model import Instance, PreconditionError
from dspcert.paper.common.preconditions import positive

_LN_2 = Fraction(694, 1000)


def narrow_height(epsilon: Any) -> Any:
    """The share of the target that a narrow task may reach. It is also Lemma 12's α."""
    return epsilon / 2


def narrow_width(epsilon: Any) -> Any:
    """γ = α / (2(1 + α)): a task of width at most γW is narrow, and any other is horizontal."""
    return epsilon / (2 * (2 + epsilon))


def lp_tolerance(epsilon: Any) -> Any:
    """The relative distance allowed between the LP's solution and the bound from its dual."""
    return epsilon / 10


def grouping_loss(group_area: Any, harmonic: Any) -> Any:
    """What rounding up the widths adds to the LP's value, in units of δT."""
    return 1 + group_area * (1 + harmonic)


def rounded_peak(epsilon: Any, target: Any, loss: Any, deviation: Any) -> Any:
    """The peak that at least half of all samples keep to, in the units of its arguments."""
    return (1 + lp_tolerance(epsilon)) * (target + loss) + deviation


def group_area(epsilon: Fraction) -> Fraction:
    """A ≈ 1/√ε: a group of widths has an area of about A·δT·W."""
    return Fraction(max(isqrt(ceil(16 / epsilon)), 1), 4)


def short_delta(epsilon: Fraction | int | str) -> Fraction:
    """Say how short the tasks must be for Theorem 2, as `short_tasks` runs it.

    epsilon: ε > 0, as a Fraction or text.

    Returns a δ such that the ratio 1 + ε is proved whenever no task is taller than δ times the
    lower bound. It is of the order ε^(3/2) / log(1/ε), and at least ε/100 for 1/20 ≤ ε ≤ 100.
    Raises InputError for a bad ε.
    """
    epsilon = positive(epsilon, "epsilon")
    area, slots = group_area(epsilon), floor(1 / narrow_width(epsilon))
    # Euler's constant and 1/(2m) bound the harmonic number's excess over the logarithm.
    loss = grouping_loss(area, _ln(slots) + Fraction(58, 100) + Fraction(1, 2 * slots))
    target = ceil(1 / narrow_height(epsilon))
    while True:
        groups = floor(target / area + _ln(slots + 1)) + 1
        variance = Fraction(groups, 3)
        deviation = Fraction(isqrt(ceil(200 * variance * _ln(2 * groups * slots))) + 1, 10)
        if rounded_peak(epsilon, target, loss, deviation) <= (1 + epsilon) * target:
            return Fraction(1, target)
        overhead = rounded_peak(epsilon, 0, loss, deviation)
        # The overshoot ends the approach to the fixed point after a few rounds.
        target = ceil(overhead / (epsilon - lp_tolerance(epsilon)) * Fraction(1001, 1000))


def _ln(number: int) -> Fraction:
    """An upper bound on the natural logarithm."""
    return _LN_2 * (number**16).bit_length() / 16


def horizontal_tasks(instance: Instance, epsilon: Fraction) -> list[int]:
    widest_narrow = floor(narrow_width(epsilon) * instance.horizon)
    return [task for task, width in enumerate(instance.widths) if width > widest_narrow]


def _worst_task(instance: Instance, epsilon: Fraction) -> tuple[int, Fraction] | None:
    """The task that is tallest for its kind, and the share of the target that it may reach."""
    horizontal = horizontal_tasks(instance, epsilon)
    kinds = (
        (horizontal, short_delta(epsilon)),
        (range(len(instance.tasks)), narrow_height(epsilon)),
    )
    heights = instance.heights
    tallest = [(max(tasks, key=heights.__getitem__), share) for tasks, share in kinds if tasks]
    return max(tallest, key=lambda pair: heights[pair[0]] / pair[1], default=None)


def least_target(instance: Instance, epsilon: Fraction) -> int:
    """The least lower bound beside which all tasks are short."""
    worst = _worst_task(instance, epsilon)
    return 0 if worst is None else ceil(instance.heights[worst[0]] / worst[1])


def too_tall(instance: Instance, epsilon: Fraction, target: int, simple: int) -> PreconditionError:
    """The refusal. Its advice rests on Proposition 4's bound, which does not depend on ε."""
    worst = _worst_task(instance, epsilon)
    assert worst is not None, "an instance without tasks is short"
    task, share = worst
    round_numbers = (
        digits * Fraction(10) ** exponent
        for exponent in range(-9, 1)
        for digits in (10, 12, 15, 20, 25, 30, 40, 50, 60, 80)
    )
    enough = next(e for e in round_numbers if e > epsilon and least_target(instance, e) <= simple)
    advice = "; two-approx and five-thirds take tasks of any height" if 3 * enough > 2 else ""
    return PreconditionError(
        f"{instance.label(task)} is too tall for short-tasks at epsilon = {epsilon}: its height "
        f"{instance.heights[task]} exceeds {share} of the lower bound {target}; "
        f"epsilon = {enough} would do{advice}"
    )
