"""The arrays of the tiling search.

A *node* is a packing whose upper outline is a list of *ledges*. A level has at most BREADTH nodes
with the same number of tiles, and two levels are held at once.
"""

from collections.abc import Sequence
from typing import NamedTuple

from dspcert.search.kernels.arrays import Floats, Ints, overwrite
from dspcert.search.kernels.sums import SUM_WORDS

# The counters after the ticks. CURSOR is the next node to expand, and BEST the history of a deepest
# node. DROPPED counts the children that were too many: if none was, the search was complete.
BREADTH, DEPTH, NODES, CURSOR, CHILDREN, BEST, DROPPED, SALT = range(1, 9)

FINISHED = 1
NONE = -1

MOST_LEDGES = 48
"""A more ragged outline is never among the best."""
EXACT_SUMS = 60
"""A node with at most so many tiles left has tables of subset sums of its own."""
ALL_TILES = 2 * SUM_WORDS


class Tiling(NamedTuple):
    tile_count: int
    width: int
    height: int
    room: int  # The greatest breadth that the arrays hold.
    counters: Ints
    widths: Ints  # Equal tiles are neighbours.
    heights: Ints
    bonus: Floats  # What placing each tile is worth, in ledges.
    sums: Ints
    # The nodes.
    waiting: Ints
    ledges: Ints
    lefts: Ints  # Where each ledge begins, and at last the width.
    tops: Ints
    valley: Ints  # The ledge that is built on next.
    slack: Ints  # The area that may still be wasted.
    digest: Ints
    history: Ints
    merit: Floats
    # The best children so far.
    child_score: Floats
    child: Ints  # node · count + place among its waiting tiles
    seen: Ints
    # For every node ever made: its parent's history, and the tile that it added, with its corner.
    parent: Ints
    added: Ints
    added_x: Ints
    added_y: Ints


def new_tiling(sizes: Sequence[tuple[int, int]], width: int, height: int, room: int) -> Tiling:
    count, nodes = len(sizes), 2 * room
    return Tiling(
        tile_count=count,
        width=width,
        height=height,
        room=room,
        counters=[0] * (SALT + 1),
        widths=[w for w, _ in sizes],
        heights=[h for _, h in sizes],
        bonus=[0.0] * count,
        sums=[0] * (4 * SUM_WORDS),
        waiting=[0] * (nodes * count),
        ledges=[0] * nodes,
        lefts=[0] * (nodes * (MOST_LEDGES + 2)),
        tops=[0] * (nodes * (MOST_LEDGES + 2)),
        valley=[0] * nodes,
        slack=[0] * nodes,
        digest=[0] * nodes,
        history=[0] * nodes,
        merit=[0.0] * nodes,
        child_score=[0.0] * room,
        child=[0] * room,
        seen=[0] * (16 * room + 1),
        parent=[0] * (room * count),
        added=[0] * (room * count),
        added_x=[0] * (room * count),
        added_y=[0] * (room * count),
    )


def restart(s: Tiling, breadth: int, bonus: Sequence[float]) -> None:
    """Make the empty rectangle the only node."""
    salt = s.counters[SALT] + 1
    overwrite(s.counters, BREADTH, [breadth, 0, 1, 0, 0, NONE, 0, salt])
    overwrite(s.bonus, 0, bonus)
    overwrite(s.waiting, 0, range(s.tile_count))
    overwrite(s.lefts, 0, [0, s.width])
    area = sum([w * h for w, h in zip(s.widths, s.heights, strict=True)])
    s.ledges[0], s.tops[0], s.slack[0] = 1, 0, s.width * s.height - area
    s.digest[0], s.history[0], s.merit[0] = salt, NONE, 0.0


def corners(s: Tiling) -> dict[int, tuple[int, int]]:
    """The lower left corners of the tiles in the best of the deepest nodes."""
    placed, record = {}, s.counters[BEST]
    while record != NONE:
        placed[s.added[record]] = (s.added_x[record], s.added_y[record])
        record = s.parent[record]
    return placed
