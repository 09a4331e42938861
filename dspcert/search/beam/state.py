"""The arrays of the beam search.

A *node* is a partial schedule whose tasks all start by its time. Level d has at most BREADTH nodes
of d tasks each, and two levels are held at once. Tasks are numbered by rising height here.
"""

from collections.abc import Sequence
from typing import NamedTuple

from dspcert.bounds.intervals import compulsory_profile
from dspcert.model import Instance
from dspcert.search.kernels.arrays import Floats, Ints, float_shift, overwrite, real
from dspcert.search.kernels.sums import SUM_WORDS

# The counters after the ticks. CURSOR is the next node to expand, BEST the fullest node's history.
CAPACITY, BREADTH, DEPTH, NODES, CURSOR, CHILDREN, BEST, FINAL_BREADTH, SALT = range(1, 10)

FINISHED = 1
NONE = -1

EXACT_SUMS = 40
"""A node with at most so many tasks left has tables of subset sums of its own."""
ALL_TASKS = 2 * SUM_WORDS


class Beam(NamedTuple):
    task_count: int
    horizon: int
    time_shift: int
    demand_shift: int
    room: int  # The greatest breadth that the arrays hold.
    counters: Ints
    fullest: Floats  # The area placed by the node at BEST.
    sums: Ints  # Of the widths and of the heights: for one node, and then for all tasks.
    widths: Ints
    heights: Ints
    earliest: Ints
    latest: Ints
    areas: Floats
    bonus: Floats  # What placing each task is worth, in wasted area.
    # The times at which a task is released or the fixed load changes, with that load.
    events: Ints
    fixed: Ints
    highest_fixed_after: Ints
    # The nodes. A row has the tasks left, then (end, height) of what runs, the last end first.
    rows: Ints
    time: Ints
    event: Ints
    load: Ints
    running: Ints
    digest: Ints
    history: Ints
    score: Floats  # Waste minus bonuses.
    area: Floats
    # The best children so far, as a heap with the worst on top.
    child_score: Floats
    child: Ints  # node · task_count + place in its row
    seen: Ints
    # For every node ever made: its parent's history, the task that it added, and when.
    parent: Ints
    added: Ints
    added_at: Ints
    # Scratch space: how the room above the node's time shrinks further on.
    drop_time: Ints
    drop_room: Ints
    supply: Floats  # The area that fits behind each running task, and behind no later one.


def movable_tasks(instance: Instance) -> list[int]:
    """The beam's tasks in its order. The others make up the fixed load."""
    shapes = list(
        zip(instance.heights, instance.widths, instance.earliest, instance.latest, strict=True)
    )
    tasks = [task for task, (_, _, first, last) in enumerate(shapes) if first < last]
    return sorted(tasks, key=shapes.__getitem__)


def real_sizes(instance: Instance, tasks: Sequence[int]) -> list[tuple[float, float]]:
    widths, heights = instance.widths, instance.heights
    time_shift, demand_shift = float_shift(instance.horizon), float_shift(sum(heights))
    return [(real(widths[task], time_shift), real(heights[task], demand_shift)) for task in tasks]


def new_beam(instance: Instance, tasks: Sequence[int], room: int) -> Beam:
    count, horizon = len(tasks), instance.horizon
    pinned = [instance.tasks[t] for t in sorted(set(range(len(instance.tasks))) - set(tasks))]
    base = compulsory_profile(Instance(horizon, pinned))
    events = sorted({*base.edges, *[instance.earliest[task] for task in tasks]})
    fixed = [base.level_at(time) for time in events[:-1]] + [0]
    highest = [0] * len(events)
    for index in reversed(range(len(events) - 1)):
        highest[index] = max(highest[index + 1], fixed[index + 1])
    return Beam(
        task_count=count,
        horizon=horizon,
        time_shift=float_shift(horizon),
        demand_shift=float_shift(sum(instance.heights)),
        room=room,
        counters=[0] * (SALT + 1),
        fullest=[0.0],
        sums=[0] * (4 * SUM_WORDS),
        widths=[instance.widths[task] for task in tasks],
        heights=[instance.heights[task] for task in tasks],
        earliest=[instance.earliest[task] for task in tasks],
        latest=[instance.latest[task] for task in tasks],
        areas=[w * h for w, h in real_sizes(instance, tasks)],
        bonus=[0.0] * count,
        events=events,
        fixed=fixed,
        highest_fixed_after=highest,
        rows=[0] * (2 * room * 2 * count),
        time=[0] * (2 * room),
        event=[0] * (2 * room),
        load=[0] * (2 * room),
        running=[0] * (2 * room),
        digest=[0] * (2 * room),
        history=[0] * (2 * room),
        score=[0.0] * (2 * room),
        area=[0.0] * (2 * room),
        child_score=[0.0] * room,
        child=[0] * room,
        seen=[0] * (16 * room + 1),
        parent=[0] * (room * count),
        added=[0] * (room * count),
        added_at=[0] * (room * count),
        supply=[0.0] * (count + 1),
        drop_time=[0] * (len(events) + 1),
        drop_room=[0] * (len(events) + 1),
    )


def restart(s: Beam, capacity: int, breadth: int, bonus: Sequence[float]) -> None:
    """Make the empty schedule the only node."""
    salt = s.counters[SALT] + 1
    overwrite(s.counters, CAPACITY, [capacity, 1, 0, 1, 0, 0, NONE, breadth, salt])
    overwrite(s.bonus, 0, bonus)
    overwrite(s.rows, 0, range(s.task_count))
    s.time[0] = s.event[0] = s.load[0] = s.running[0] = 0
    s.digest[0], s.history[0] = salt, NONE
    s.score[0] = s.area[0] = s.fullest[0] = 0.0


def fullest_starts(s: Beam) -> dict[int, int]:
    """The starts in the node that placed the most area."""
    starts, record = {}, s.counters[BEST]
    while record != NONE:
        starts[s.added[record]] = s.added_at[record]
        record = s.parent[record]
    return starts
