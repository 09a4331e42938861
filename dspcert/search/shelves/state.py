"""The arrays of the shelf search.

A *shelf* is as long as the horizon and a few tasks high. It is filled from left to right, and then
the next is begun. A *node* is a partial schedule: some full shelves, and one up to the node's time.
Its running tasks form *lanes*, one for each end before the horizon's. Level d has the nodes of d
tasks, and two levels are held at once. Equal tasks are one *kind*. Kinds are numbered by height.
"""

from collections.abc import Sequence
from typing import NamedTuple

from dspcert.search.kernels.arrays import Floats, Ints, overwrite
from dspcert.search.kernels.sums import SUM_WORDS

# The counters after the ticks. CURSOR is the next node to expand, BEST the history of the best of
# the deepest nodes, and SLACK the most waste that a node may have.
DEPTH, NODES, CURSOR, CHILDREN, BEST, RECORDS, SLACK, SALT, STAMP, NARROWEST = range(1, 11)

FINISHED = 1
NONE = -1

MOST_LANES = 24
"""A node with more is never among the best."""
COUNT_BITS = 20
"""A row's entry is a kind, and in so many low bits its number of waiting tasks."""
MARKS = 4096
"""Sizes that differ by a multiple of this share a mark, which only blurs a score."""


SHAPE_BITS = 8
SHAPE_ONE = 2**SHAPE_BITS


class Shape(NamedTuple):
    """How high a shelf is: the greater of `usual` and `over_tallest` times the tallest task left.

    The three factors are in units of one over SHAPE_ONE.
    """

    usual: int
    over_tallest: int
    jitter: int
    """Each node raises its shelf by a random part of at most this."""
    last: int
    """A shelf takes all the capacity left, if that is less than this many times its height."""


USUAL, OVER_TALLEST, JITTER, LAST = range(4)


class Level(NamedTuple):
    """What rules one depth. The costs are in the units of the bonuses."""

    breadth: int
    lane_cost: float
    waste_cost: float


class Shelving(NamedTuple):
    task_count: int
    kind_count: int
    horizon: int
    room: int  # The greatest breadth that the arrays hold.
    counters: Ints
    shape: Ints
    widths: Ints
    heights: Ints
    counts: Ints
    bonus: Floats  # What placing a task of each kind is worth,
    plenty: Floats  # and what is added if so many of them wait.
    breadths: Ints
    lane_costs: Floats
    waste_costs: Floats
    # About the waiting tasks of one node: their subset sums, and the stamps of their sizes.
    sums: Ints
    width_marks: Ints
    height_marks: Ints
    end_marks: Ints
    best_gain: Floats  # The most that one of them is worth.
    supply: Ints  # The area that fits behind each lane, and behind no later one.
    # The nodes, and after them one for scratch.
    rows: Ints
    kinds_left: Ints
    time: Ints
    shelf: Ints  # The height of the open shelf,
    spare: Ints  # its room at the node's time,
    above: Ints  # and the capacity above it.
    lanes: Ints
    ends: Ints  # The last end first.
    loads: Ints
    waste: Ints
    merit: Floats
    digest: Ints
    history: Ints
    # The best children so far.
    child_score: Floats
    child: Ints  # (node · kind_count + place in its row) · (MOST_LANES + 2) + ends passed
    seen: Ints
    # For each node made: its parent's history, the kind that it added, when and on which shelf.
    parent: Ints
    added: Ints
    added_at: Ints
    added_under: Ints


def new_shelving(
    horizon: int, kinds: Sequence[tuple[int, int, int]], room: int, records: int
) -> Shelving:
    """The kinds are (width, height, count). All levels together may have `records` nodes."""
    widths, heights, counts = map(list, zip(*kinds, strict=True))
    nodes, task_count = 2 * room + 1, sum(counts)
    return Shelving(
        task_count=task_count,
        kind_count=len(kinds),
        horizon=horizon,
        room=room,
        counters=[0] * (NARROWEST + 1),
        shape=[0] * len(Shape._fields),
        widths=widths,
        heights=heights,
        counts=counts,
        bonus=[0.0] * len(kinds),
        plenty=[0.0] * (max(counts) + 1),
        breadths=[0] * task_count,
        lane_costs=[0.0] * task_count,
        waste_costs=[0.0] * task_count,
        sums=[0] * (2 * SUM_WORDS),
        width_marks=[0] * MARKS,
        height_marks=[0] * MARKS,
        end_marks=[0] * MARKS,
        best_gain=[0.0],
        supply=[0] * (MOST_LANES + 1),
        rows=[0] * (nodes * len(kinds)),
        kinds_left=[0] * nodes,
        time=[0] * nodes,
        shelf=[0] * nodes,
        spare=[0] * nodes,
        above=[0] * nodes,
        lanes=[0] * nodes,
        ends=[0] * (nodes * MOST_LANES),
        loads=[0] * (nodes * MOST_LANES),
        waste=[0] * nodes,
        merit=[0.0] * nodes,
        digest=[0] * nodes,
        history=[0] * nodes,
        child_score=[0.0] * room,
        child=[0] * room,
        seen=[0] * (16 * room + 1),
        parent=[0] * records,
        added=[0] * records,
        added_at=[0] * records,
        added_under=[0] * records,
    )


def words_for(kind_count: int, room: int, records: int) -> int:
    """About the size of a state's arrays."""
    return room * (2 * kind_count + 4 * MOST_LANES + 40) + 4 * records


def restart(
    s: Shelving,
    capacity: int,
    slack: int,
    shape: Shape,
    levels: Sequence[Level],
    bonus: Sequence[float],
    plenty: Sequence[float],
) -> None:
    """Make the only node one that has just finished a shelf of no height."""
    salt = s.counters[SALT] + 1
    overwrite(s.counters, DEPTH, [0, 1, 0, 0, NONE, 0, slack, salt])
    overwrite(s.shape, 0, shape)
    overwrite(s.bonus, 0, bonus)
    overwrite(s.plenty, 0, plenty)
    for column, values in zip(
        (s.breadths, s.lane_costs, s.waste_costs), zip(*levels, strict=True), strict=True
    ):
        overwrite(column, 0, values)
    overwrite(s.rows, 0, [kind << COUNT_BITS | count for kind, count in enumerate(s.counts)])
    s.kinds_left[0], s.time[0], s.above[0] = s.kind_count, s.horizon, capacity
    s.shelf[0] = s.spare[0] = s.lanes[0] = s.waste[0] = 0
    s.digest[0], s.history[0], s.merit[0] = salt, NONE, 0.0


def placed_starts(s: Shelving) -> list[list[int]]:
    """For each kind, its starts in the best of the deepest nodes.

    Every second shelf is mirrored, so that the holes at the ends of two may add up to a level.
    """
    starts: list[list[int]] = [[] for _ in range(s.kind_count)]
    record, above, is_mirrored = s.counters[BEST], NONE, True
    while record != NONE:
        kind, start = s.added[record], s.added_at[record]
        is_mirrored ^= s.added_under[record] != above
        starts[kind].append(s.horizon - start - s.widths[kind] if is_mirrored else start)
        record, above = s.parent[record], s.added_under[record]
    return starts
