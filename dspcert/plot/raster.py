"""Piles too large for a polygon a task, as an image whose size does not depend on the pile."""

import numpy as np
from numpy.typing import NDArray

from dspcert.plot.stacking import MAX_COLUMNS, Columns, Floats, Indices, Pile

ROWS = 720
_OUTLINED_FROM = 6
"""Pixels that a task needs in both directions to get a border."""


def pile_image(
    pile: Pile, colours: Floats, ground: Floats, columns: Columns, top: float
) -> NDArray[np.uint8]:
    """RGBA pixels from the bottom row up, for demands from 0 to `top`."""
    span = columns.edges[-1]
    centres = (np.arange(MAX_COLUMNS) + 0.5) * (span / MAX_COLUMNS)
    shown = np.searchsorted(columns.edges, centres) - 1
    owners = _owners(pile, ground, top)[:, shown]

    # The last entry of each table is for the pixels that no task owns.
    palette = np.vstack([np.column_stack([colours, np.ones(len(pile))]), [1, 1, 1, 0]])
    widths = (columns.edges[pile.ends] - columns.edges[pile.firsts]) * (MAX_COLUMNS / span)
    outlined = np.append(np.minimum(widths, pile.heights * (ROWS / top)) >= _OUTLINED_FROM, False)
    border = np.zeros(owners.shape, dtype=np.bool_)
    border[1:] = owners[1:] != owners[:-1]
    # A slice that is itself about as thin as a border gets none at its side.
    border[:, 1:-2] |= (owners[:, 1:-2] != owners[:, :-3]) & (owners[:, 1:-2] == owners[:, 3:])
    image: NDArray[np.uint8] = (palette * 255).astype(np.uint8)[owners]
    lit = border & outlined[owners]
    image[lit] = image[lit] // 3 + 170
    return image


def _owners(pile: Pile, ground: Floats, top: float) -> Indices:
    """For each row and column, the place in the pile of the task there, or −1."""
    demands = (np.arange(ROWS) + 0.5) * (top / ROWS)
    owners = np.empty((ROWS, len(ground)), dtype=np.int64)
    firsts, ends = pile.firsts.astype(np.int16), pile.ends.astype(np.int16)
    for column, base in enumerate(ground):
        running = np.flatnonzero((firsts <= column) & (column < ends))
        tops = base + np.cumsum(np.append(0.0, pile.heights[running]))
        owners[:, column] = np.concatenate([[-1], running, [-1]])[np.searchsorted(tops, demands)]
    return owners
