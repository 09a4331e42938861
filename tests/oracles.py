"""Slow and obvious models, against which the package is tested."""

import os
from pathlib import Path

import pytest

from dspcert import Instance, Task

PUBLIC = Path(
    os.environ.get("DSPCERT_INSTANCES", Path(__file__).parents[2] / "shared" / "instances")
)
needs_public_instances = pytest.mark.skipif(
    not PUBLIC.is_dir(), reason="the public instances are not here; set DSPCERT_INSTANCES"
)


def make(horizon, *sizes):
    """An instance from (width, height) or (width, height, release, deadline)."""
    return Instance(horizon, [Task(size[0], size[1], None, *size[2:]) for size in sizes])


def slot_loads(instance, starts):
    loads = [0] * instance.horizon
    for task, start in zip(instance.tasks, starts, strict=True):
        if start is not None:
            for slot in range(start, start + task.width):
                loads[slot] += task.height
    return loads


def brute_force_optimum(instance):
    """Try every start of every task, leaving a branch once it is no better than the best."""
    tasks = sorted(instance.tasks, key=lambda task: -task.width * task.height)
    best = sum(task.height for task in tasks)

    def extend(index, loads):
        nonlocal best
        if max(loads) >= best:
            return
        if index == len(tasks):
            best = max(loads)
            return
        task = tasks[index]
        deadline = instance.horizon if task.deadline is None else task.deadline
        for start in range(task.release or 0, deadline - task.width + 1):
            end = start + task.width
            raised = [load + task.height for load in loads[start:end]]
            extend(index + 1, loads[:start] + raised + loads[end:])

    extend(0, [0] * instance.horizon)
    return best


def random_instance(rng, *, tasks=6, horizon=8, height=9, windows=False):
    length = rng.randint(1, horizon)
    sizes = []
    for _ in range(rng.randint(0, tasks)):
        if sizes and rng.random() < 0.2:
            sizes.append(rng.choice(sizes))
            continue
        width = rng.randint(1, length)
        size = (width, rng.randint(0, height))
        if windows and rng.random() < 0.5:
            release = rng.randint(0, length - width)
            size += (release, rng.randint(release + width, length))
        sizes.append(size)
    return make(length, *sizes)


def cut_up(rng, count, side, pinwheels):
    """At least `count` sizes that tile a square. So many of the cuts are into five, not two."""
    sizes = [(side, side)]
    while len(sizes) < count:
        sizes.sort(key=min)
        w, h = sizes.pop(rng.randrange(3 * len(sizes) // 4, len(sizes)))
        (x, far), (y, high) = (sorted(rng.sample(range(1, each), 2)) for each in (w, h))
        if rng.random() < pinwheels:
            sizes += [(far, y), (w - far, high), (w - x, h - high), (x, h - y), (far - x, high - y)]
        else:
            sizes += [(x, h), (w - x, h)] if rng.random() < 0.5 else [(w, y), (w, h - y)]
    rng.shuffle(sizes)
    return sizes
