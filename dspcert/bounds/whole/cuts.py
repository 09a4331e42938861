"""Inequalities that hold for the whole tasks in one slot, but not for all shares of them.

They come from mixed-integer rounding: count the heights and the room in units of a divisor, and
round down. Tasks that mostly run in the slot are counted by their absence. A cut only proposes
weights, so a wrong one can cost a proof, but cannot make one.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Reals = NDArray[np.float64]

_MOSTLY = np.array([0.2, 0.5, 0.8, 0.9999, 2.0])[:, None, None]
"""A task mostly runs in the slot if its share there is above one of these. Each is tried."""
_MOST_DIVISORS = 16
"""So many heights are tried, each also a little less and a little more."""
_NEAR = np.array([1.0, 0.985, 0.97, 1.015])[:, None]
_WHOLE = 1e-4
"""A share within this of 0 or 1 counts as that."""


class Cut(NamedTuple):
    """How a cut is made, which gives one for any room."""

    place: int
    divisor: float
    is_present: NDArray[np.bool_]


def _rounded(sizes: Reals, remainder: Reals) -> Reals:
    """A size is rounded down, unless its fraction is more than the room's."""
    whole = np.floor(sizes)
    return whole + np.maximum(sizes - whole - remainder, 0) / (1 - remainder)


def inequality(cut: Cut, heights: Reals, room: float) -> tuple[Reals, float]:
    """The weights of the tasks, and their most in the slot. Both are in the units of heights."""
    signs = np.where(cut.is_present, -1.0, 1.0)
    left = (room - heights @ cut.is_present) / cut.divisor
    weights = signs * _rounded(signs * heights / cut.divisor, left - np.floor(left))
    return cut.divisor * weights, cut.divisor * float(np.floor(left) + weights @ cut.is_present)


def deepest_cut(
    place: int, heights: Reals, shares: Reals, room: float, excess: float
) -> tuple[float, Cut] | None:
    """The cut that these shares break most, beyond the `excess` that every row is allowed."""
    is_running = (shares > _WHOLE) & (heights > 0)
    sizes, parts = heights[is_running], shares[is_running]
    split = sizes[parts < 1 - _WHOLE]
    if not len(split):
        return None
    units = np.unique(np.concatenate([sizes, split / 2, split / 3]))
    divisors = (units[:: -(-len(units) // _MOST_DIVISORS)] * _NEAR).reshape(-1, 1)
    is_present = parts > _MOSTLY
    left = (room - is_present @ sizes[:, None]) / divisors
    remainder = left - np.floor(left)
    weights = _rounded(np.where(is_present, -sizes, sizes) / divisors, remainder)
    used = (weights * np.where(is_present, 1 - parts, parts)).sum(axis=2, keepdims=True)
    # With a remainder near 1 the weights are steep, and the least change of shares meets them.
    depths = (divisors * (used - np.floor(left)) - excess) * np.sqrt(1 - remainder)
    mostly, divisor, _ = np.unravel_index(depths.argmax(), depths.shape)
    cut = Cut(place, float(divisors[divisor, 0]), shares > _MOSTLY[mostly, 0, 0])
    return float(depths.max()), cut
