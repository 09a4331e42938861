"""The arrays of the assembly.

A *block* is a rectangle that some tasks fill exactly, and a *node* is a row of blocks that has each
task once. A *join* makes one block of two that share a side, or of five that form a pinwheel.
Level d has the nodes of d joins, and two levels are held at once.
"""

from collections.abc import Sequence
from typing import NamedTuple

from dspcert.search.kernels.arrays import Floats, Ints

# The counters after the ticks. CURSOR is the next node to expand, and HISTORY that of the last
# node made. DROPPED says whether the breadth has shut a node out.
DEPTH, NODES, CURSOR, CHILDREN, HISTORY, DROPPED = range(1, 7)

ASSEMBLED, FAILED = 1, 2
NONE = -1

BUCKETS = 1021
"""Blocks are found by a side's remainder. A prime, as sides often share a factor."""

# A join is one number: its kind in the low bits, and above them its parts' places in the row.
# Those of a pinwheel are the bottom, the right, the left, the top and the hub.
STACK, ROW, PINWHEEL = range(3)
KIND_BITS, PLACE_BITS = 2, 9
JOIN_BITS = KIND_BITS + 5 * PLACE_BITS
MOST_TASKS = 2**PLACE_BITS


class Assembly(NamedTuple):
    task_count: int
    width: int
    height: int
    breadth: int
    counters: Ints
    # One over the usual side of a block, for each number of blocks.
    per_width: Floats
    per_height: Floats
    # The blocks of one node by their sides: the last in each bucket, and the one before each.
    last_by_width: Ints
    last_by_height: Ints
    before_by_width: Ints
    before_by_height: Ints
    parts: Ints  # The places of one join.
    # The nodes.
    blocks: Ints
    widths: Ints
    heights: Ints
    merit: Floats
    promise: Floats
    digest: Ints
    history: Ints
    # The best children so far.
    child_score: Floats
    child: Ints  # node << JOIN_BITS | join
    seen: Ints
    # For each node made: its parent's history, and its join.
    parent: Ints
    joins: Ints


def new_assembly(
    sizes: Sequence[tuple[int, int]], width: int, height: int, breadth: int
) -> Assembly:
    """A search for a block of this width and height, which must have the area of the sizes."""
    count, nodes = len(sizes), 2 * breadth
    widths, heights = map(list, zip(*sizes, strict=True))
    others = [0] * (count * (nodes - 1))
    return Assembly(
        task_count=count,
        width=width,
        height=height,
        breadth=breadth,
        counters=[0, 0, 1, 0, 0, NONE, 0],
        per_width=[blocks**0.5 / width for blocks in range(count + 1)],
        per_height=[blocks**0.5 / height for blocks in range(count + 1)],
        last_by_width=[NONE] * BUCKETS,
        last_by_height=[NONE] * BUCKETS,
        before_by_width=[0] * count,
        before_by_height=[0] * count,
        parts=[0] * 5,
        blocks=[count] * nodes,
        widths=widths + others,
        heights=heights + others,
        merit=[0.0] * nodes,
        promise=[0.0] * nodes,
        digest=[1] * nodes,
        history=[NONE] * nodes,
        child_score=[0.0] * breadth,
        child=[0] * breadth,
        seen=[0] * (16 * breadth + 1),
        parent=[0] * (count * breadth),
        joins=[0] * (count * breadth),
    )


def assembled_starts(s: Assembly, widths: Sequence[int]) -> list[int]:
    """The starts of the tasks, which have these widths, by the joins of the last node made."""
    joins, record = [], s.counters[HISTORY]
    while record != NONE:
        joins.append(s.joins[record])
        record = s.parent[record]
    starts, row = [0] * len(widths), [(width, [task]) for task, width in enumerate(widths)]
    for join in reversed(joins):
        kind = join % 2**KIND_BITS
        count = 5 if kind == PINWHEEL else 2
        places = [(join >> KIND_BITS + PLACE_BITS * part) % MOST_TASKS for part in range(count)]
        sides = [row[place][0] for place in places]
        offsets = [0, 0 if kind == STACK else sides[0]]
        offsets += [0, sides[2], sides[2]] if kind == PINWHEEL else []
        tasks = []
        for place, offset in zip(places, offsets, strict=True):
            tasks += row[place][1]
            for task in row[place][1]:
                starts[task] += offset
        row = [block for place, block in enumerate(row) if place not in places]
        row.append((offsets[1] + sides[1], tasks))
    return starts
