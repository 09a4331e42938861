"""The arrays of the annealing search.

The search lowers the sum of the slots' *prices*. In a plain run a price is exp(sharpness × load).
A task multiplies the prices of its slots by a factor, so running sums tell at once what a move
would cost. In a *capped* run only the load above a capacity has a price, so holes cost nothing.
The arrays have a place for each slot, so a long horizon is first made coarse.
"""

from collections.abc import Container, Sequence
from itertools import accumulate
from math import log
from typing import NamedTuple

from dspcert.model import Instance
from dspcert.search.kernels.arrays import Floats, Ints, random_state

# The counters after the ticks. BEST is the lowest peak in `best`, and FLOOR the known bound.
STAGE, STAGE_END, PEAK, BEST, FLOOR, CAPACITY, AIM, LAST_AIM = range(1, 9)

# The places in `levels`. The first two change by their factors from stage to stage.
SHARPNESS, HEAT, SHARPENING, COOLING, TOLERANCE = range(5)
STEEP, TOLL, GROWTH, MOST_GROWTH, FADING = range(5, 10)

FINISHED = 1
NONE = -1

MOST_MOVING = 5
BLOCK_BITS = 5
"""The running sums start afresh in each block of slots, so that a move changes few of them."""
DRAWS = 256

_STAGES, _CAPPED_STAGES = 128, 2000
"""A capped run has more, to adjust its weights, if each can last so long:"""
_STAGE_TICKS_PER_SLOT = 20
# The numbers below were fitted by a random search, on instances with windows.
_TOLL = 0.75
"""To exceed the capacity by the steep levels costs so many mean heights more."""
_GROWTH, _MOST_GROWTH, _FADING = 480, 720, 2.6
"""Over a whole run: what a slot's weight gains for each mean height of overload, and at most; and
how often it falls back to 1 by the factor e."""


class Cap(NamedTuple):
    """The first and the last capacity of a capped run, and how many levels above it are steep."""

    aim: int
    last_aim: int
    steep: float


class Course(NamedTuple):
    """How one run goes. Each pair is a first and a last value."""

    sharpness: tuple[float, float]
    """In units of one over the mean height."""
    heat: tuple[float, float]
    """The typical worsening that is accepted, as a share of a mean task's area."""
    ticks: int
    cap: Cap | None = None


class Annealer(NamedTuple):
    task_count: int
    horizon: int
    blocks: int
    is_capped: int
    stages: int
    stage_ticks: int
    counters: Ints
    random: Ints
    levels: Floats
    draws: Floats  # The quantiles of the exponential distribution.
    widths: Ints
    heights: Ints
    earliest: Ints
    latest: Ints
    movable: Ints  # By width and then height, so that neighbours are alike.
    narrower: Ints  # For each width, how many of those are narrower.
    starts: Ints
    best: Ints
    gain: Floats  # A task's factor less 1,
    loss: Floats  # and its inverse less 1.
    # For each slot, the tasks that start there, as a ring.
    head: Ints
    following: Ints
    preceding: Ints
    loads: Ints
    weights: Floats  # Of the overloads in a capped run.
    prices: Floats
    within: Floats  # The prices before a slot in its block,
    before: Floats  # and those before a block.
    block_totals: Floats
    block_peaks: Ints
    # One move, and in a capped run the times at which it changes the load, with the changes.
    moving: Ints
    targets: Ints
    edges: Ints
    changes: Ints


def new_annealer(
    instance: Instance,
    starts: Sequence[int],
    floor: int,
    seed: int,
    course: Course,
    held: Container[int] = (),
) -> Annealer:
    """A run from `starts`, in which the tasks that are `held` stay where they are."""
    widths, heights, horizon = instance.widths, instance.heights, instance.horizon
    count, blocks = len(widths), (horizon >> BLOCK_BITS) + 1
    movable = [
        task
        for task in range(count)
        if instance.earliest[task] < instance.latest[task] and task not in held
    ]
    movable.sort(key=lambda task: (widths[task], heights[task]))
    changes, by_width = [0] * (horizon + 1), [0] * (horizon + 1)
    for task in movable:
        by_width[widths[task]] += 1
    for start, width, height in zip(starts, widths, heights, strict=True):
        changes[start] += height
        changes[start + width] -= height
    mean_height = sum([heights[task] for task in movable]) / len(movable)
    area = mean_height * sum([widths[task] for task in movable]) / len(movable)
    most = _STAGES if course.cap is None else _CAPPED_STAGES
    stages = max(min(most, course.ticks // (_STAGE_TICKS_PER_SLOT * horizon)), _STAGES)
    aim, last_aim, steep = course.cap or Cap(0, 0, 1.0)
    weighing = [_GROWTH / mean_height / stages, _MOST_GROWTH / stages, _FADING / stages]
    firsts = [course.sharpness[0] / mean_height, course.heat[0] * area]
    factors = [(last / first) ** (1 / stages) for first, last in (course.sharpness, course.heat)]
    return Annealer(
        task_count=count,
        horizon=horizon,
        blocks=blocks,
        is_capped=int(course.cap is not None),
        stages=stages,
        stage_ticks=course.ticks // stages + 1,
        counters=[0, 0, 0, 0, sum(heights) + 1, floor, aim, aim, last_aim],
        random=random_state(seed),
        levels=[*firsts, *factors, 0.0, steep, _TOLL * mean_height / steep, *weighing],
        draws=[-log((draw + 0.5) / DRAWS) for draw in range(DRAWS)],
        widths=list(widths),
        heights=list(heights),
        earliest=list(instance.earliest),
        latest=list(instance.latest),
        movable=movable,
        narrower=list(accumulate(by_width, initial=0)),
        starts=list(starts),
        best=list(starts),
        gain=[0.0] * count,
        loss=[0.0] * count,
        head=[NONE] * (horizon + 1),
        following=[0] * count,
        preceding=[0] * count,
        loads=list(accumulate(changes)),
        weights=[1.0] * horizon,
        prices=[0.0] * (horizon + 1),
        within=[0.0] * (horizon + 1),
        before=[0.0] * (blocks + 1),
        block_totals=[0.0] * blocks,
        block_peaks=[0] * blocks,
        moving=[0] * MOST_MOVING,
        targets=[0] * MOST_MOVING,
        edges=[0] * (4 * MOST_MOVING),
        changes=[0] * (4 * MOST_MOVING),
    )
