"""Slips in Appendices A and B."""

from dspcert.instances import balanced_to_squares, partition_to_balanced
from dspcert.reproduce import models
from dspcert.reproduce.evidence import Contrast, Slip


def _two_numbers() -> Contrast:
    numbers, padded = (1, 3), (1, 3, 4, 4)
    padding = 10 * sum(numbers)
    horizon, side = padding + sum(numbers) // 2, padding + max(numbers)
    instance = balanced_to_squares(padded).instance
    answers = [bool(models.halving_parts(given, balanced=True)) for given in (numbers, padded)]
    return Contrast(
        "the numbers 1, 3; ε = 1/10",
        f"a square of side {side} is wider than W = {horizon}",
        side > horizon,
        f"1, 3, 4, 4 has the same answer, and sides up to {max(instance.widths)} "
        f"in W = {instance.horizon}",
        answers[0] == answers[1] and max(instance.widths) <= instance.horizon,
    )


def _dummies() -> Contrast:
    numbers, n, k, unit = (1, 1), 2, 1, 3
    printed = (*numbers, (n - 2 * k + 1) * unit, *[unit] * (n - k + 1))
    repaired = partition_to_balanced(numbers)[k - 1].numbers
    return Contrast(
        "the yes-instance 1, 1; k = 1",
        f"{printed} has no balanced partition",
        not models.halving_parts(printed, balanced=True),
        f"{repaired} has one",
        bool(models.halving_parts(repaired, balanced=True)),
    )


SLIPS = (
    Slip(
        "Theorem 13",
        (13,),
        "For two unequal numbers, the larger square is wider than the horizon.",
        "assume four numbers or more, as adding two equal large ones keeps the answer",
        _two_numbers,
    ),
    Slip("Theorem 13", (13,), "For an odd sum, W is not an integer.", "round it down"),
    Slip(
        "Theorem 15",
        (15,),
        "The dummies of size C are once counted as n - k + 1.",
        "there are n - 2k + 1, as in the rest of the proof",
        _dummies,
    ),
    Slip("Lemma 17", (17,), "The proof says x1 ≤ x2 + 6.", "read x1 + 6 ≤ x2"),
)
