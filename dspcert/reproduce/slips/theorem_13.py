"""Misprints and small gaps in Appendices A and B."""

from dspcert.reproduce.evidence import Slip

SLIPS = (
    Slip(
        "Theorem 13",
        (13,),
        "For just two numbers, a square can be wider than W. Such inputs do not affect hardness.",
        "assume four numbers or more",
    ),
    Slip("Theorem 13", (13,), "For an odd sum, W is not an integer.", "round it down"),
    Slip(
        "Theorem 15",
        (15,),
        "The dummies are listed rightly, but one range of their index reads [n - k + 1].",
        "read [n - 2k + 1]",
    ),
    Slip("Lemma 17", (17,), "The proof says x1 ≤ x2 + 6.", "read x1 + 6 ≤ x2"),
)
