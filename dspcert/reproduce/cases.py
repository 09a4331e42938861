"""Seeded instances and schedules for the checks."""

from collections.abc import Iterable
from random import Random

from dspcert.model import Instance, Schedule, Task
from dspcert.reproduce.models import Size, allowed_starts, optimal_starts


def make(horizon: int, sizes: Iterable[Size]) -> Instance:
    return Instance(horizon, [Task(width, height) for width, height in sizes])


def laid_out(horizon: int, blocks: Iterable[tuple[int, int, int]]) -> Schedule:
    """From (start, width, height)."""
    listed = list(blocks)
    return Schedule(make(horizon, [(w, h) for _, w, h in listed]), [s for s, _, _ in listed])


def small_instance(rng: Random, *, tasks: int = 6, horizon: int = 9, height: int = 12) -> Instance:
    """Small enough for brute force. Some tasks are equal, and some have no height."""
    length = rng.randint(2, horizon)
    sizes: list[Size] = []
    for _ in range(rng.randint(1, tasks)):
        widest = rng.choice([length, (length + 1) // 2])
        fresh = (rng.randint(1, widest), rng.randint(0, height))
        sizes.append(rng.choice(sizes) if sizes and rng.random() < 0.25 else fresh)
    return make(length, sizes)


def any_schedule(rng: Random, instance: Instance) -> Schedule:
    return Schedule(instance, [rng.choice(starts) for starts in allowed_starts(instance)])


def optimal_schedule(instance: Instance) -> Schedule:
    return Schedule(instance, optimal_starts(instance))


def flat_schedule(
    rng: Random, horizon: int, peak: int, shapes: Iterable[tuple[Size, Size]], *, filler: Size
) -> Schedule:
    """A schedule with `peak` in every slot, and therefore optimal.

    Each of `shapes` gives the (least, greatest) width and height of a task, which is dropped at a
    random start if it fits. Tasks no larger than `filler` then take up the rest.
    """
    free, blocks = [peak] * horizon, []

    def place(start: int, width: int, height: int) -> None:
        blocks.append((start, width, height))
        free[start : start + width] = [room - height for room in free[start : start + width]]

    for widths, heights in shapes:
        width, height = rng.randint(*widths), rng.randint(*heights)
        start = rng.randint(0, horizon - width)
        if min(free[start : start + width]) >= height:
            place(start, width, height)
    for start in range(horizon):
        while free[start]:
            room = free[start : start + rng.randint(1, filler[0])]
            room = room[: room.index(0)] if 0 in room else room
            place(start, len(room), min(*room, rng.randint((filler[1] + 1) // 2, filler[1])))
    rng.shuffle(blocks)
    return laid_out(horizon, blocks)


def five_classes() -> Instance:
    """Tasks of all five classes of Theorem 1 for the ratio 5/3 + 1/4, where ε is 1/28."""
    rng, horizon, target = Random(1), 280, 100_000
    sizes = [(14, 99_000), (20, 90_000), (12, 87_000), (24, 78_000), (18, 70_000)]
    sizes += [(110, 24_000), (84, 38_000), (70, 30_000), (60, 43_000), (96, 17_000)]
    sizes += [(11, 900), (12, 1_000), (13, 800)]
    sizes += [(rng.randint(50, 210), 4) for _ in range(5_000)]
    room = horizon * target - sum(width * height for width, height in sizes)
    while room > 0:
        sizes.append((rng.randint(6, 10), rng.randint(12_000, 40_000)))
        room -= sizes[-1][0] * sizes[-1][1]
    return make(horizon, sizes[:-1])
