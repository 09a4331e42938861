"""The paper's lemmas and algorithms, as pure functions that check their hypotheses."""

from dspcert.bounds.simple import simple_bound
from dspcert.paper.corollary_7 import two_approx
from dspcert.paper.fill import fill_partly_sorted, fill_sorted
from dspcert.paper.pushing import left_push, left_shift
from dspcert.paper.sortedness import sorted_from
from dspcert.paper.steinberg_packing import pack_box, steinberg

__all__ = [
    "fill_partly_sorted",
    "fill_sorted",
    "left_push",
    "left_shift",
    "pack_box",
    "simple_bound",
    "sorted_from",
    "steinberg",
    "two_approx",
]
