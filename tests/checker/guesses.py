"""Random relaxations and steps, with numbers so small that many just hold or just fail."""

from itertools import pairwise

from dspcert import Profile, Refutation
from dspcert.certificate import CountStep, GapStep, MeasureStep, MirrorStep, OverloadStep, TwinStep
from tests.oracles import make, random_instance


def crowded_instance(rng):
    """Any small instance; narrow tasks; wide tasks with narrow ones; or tall with low ones."""
    if (roll := rng.random()) < 0.4:
        return random_instance(rng, tasks=5, horizon=7, height=5, windows=rng.random() < 0.6)
    horizon = rng.randint(3, 7)
    if roll < 0.6:
        horizon = rng.randint(3, 4)
        sizes = [(rng.choice([1, 1, 2]), rng.randint(2, 3)) for _ in range(rng.randint(3, 6))]
    elif roll < 0.85:
        sizes = [(horizon - rng.randint(1, 2), rng.randint(1, 3)) for _ in range(rng.randint(1, 3))]
        sizes += [(rng.randint(1, 2), rng.randint(2, 5)) for _ in range(rng.randint(1, 3))]
    else:
        sizes = [(rng.randint(1, 2), rng.randint(4, 7)) for _ in range(rng.randint(1, 3))]
        sizes += [(rng.randint(2, horizon), rng.randint(1, 2)) for _ in range(rng.randint(1, 3))]
    return make(horizon, *sizes)


def _pieces(rng, whole):
    """Positive numbers that add up to `whole`."""
    share = rng.random()
    cuts = [cut for cut in range(1, whole) if rng.random() < share]
    return [end - start for start, end in pairwise([0, *cuts, whole]) if end > start]


def guessed_relaxation(rng, instance, capacity):
    """A refutation with no steps. Its relaxation is mostly, but not always, allowed."""
    heights, count = instance.heights, len(instance.tasks)
    if (roll := rng.random()) < 0.4:
        return Refutation(capacity, ())
    tasks = rng.sample(range(count), count - (count > 0 and rng.random() < 0.2))
    tick, unit = (rng.choice([1, 1, 1, 1, 1, 2]) for _ in range(2))
    pinned, bundles = 0, []
    if 0.55 < roll < 0.85:
        tasks.sort(key=lambda task: 2 * heights[task] < capacity)
        pinned = rng.randint(1, max(sum(2 * heights[task] >= capacity for task in tasks), 1))
    if roll > 0.75:
        first = rng.randint(0, len(tasks))
        for size in _pieces(rng, len(tasks) - first):
            tallest = max(heights[task] for task in tasks[first : first + size]) // unit
            bundles.append((size, tallest + rng.choice([0, 0, 0, 0, 0, 1, -1])))
            first += size
    return Refutation(
        capacity, (), tasks=tasks, time_unit=tick, demand_unit=unit, pinned=pinned, bundles=bundles
    )


def _weights(rng, count):
    choices = rng.choice([(1,), (0, 1), (0, 0, 1), (0, 1, 2, 3)])
    return [rng.choice(choices) for _ in range(count)]


def _measure(rng, whole):
    if whole >= 3 and rng.random() < 0.25:  # A valley: the least mass is at neither end.
        left, right = sorted(rng.sample(range(1, whole), 2))
        return Profile([(left, 2), (right - left, rng.randint(0, 1)), (whole - right, 2)])
    lengths = _pieces(rng, whole)
    return Profile(zip(lengths, _weights(rng, len(lengths)), strict=True))


def _bounds(rng, problem):
    bounds = []
    for task, (first, last) in enumerate(zip(problem.earliest, problem.latest, strict=True)):
        if rng.random() < 0.3 and first <= last:
            bounds.append((task, *sorted([rng.randint(first, last) for _ in range(2)])))
    return bounds if rng.random() < 0.7 else []


def _count_step(rng, problem):
    horizon = problem.horizon
    ends = _pieces(rng, rng.randint(0, horizon // 2)) if rng.random() < 0.6 else []
    lengths = [*ends, *_pieces(rng, horizon - 2 * sum(ends)), *ends]
    widest = rng.choice([2, horizon])
    grouped = [
        i for i, width in enumerate(problem.widths) if width <= widest and rng.random() < 0.8
    ]
    rng.shuffle(grouped)
    groups = [[grouped.pop() for _ in range(size)] for size in _pieces(rng, len(grouped))]
    rates = _weights(rng, len(lengths)) if rng.random() < 0.5 else [0] * len(lengths)
    weights = [_weights(rng, len(lengths)) for _ in groups]
    return CountStep(lengths, rates, groups, weights, _bounds(rng, problem), len(ends))


def guessed_step(rng, problem):
    count, horizon = len(problem.widths), problem.horizon
    task, slot = rng.randint(0, max(count - 1, 0)), rng.randint(0, horizon)
    if (roll := rng.random()) < 0.45:
        return _count_step(rng, problem)
    if roll < 0.8:
        time, demand = _measure(rng, horizon), _measure(rng, problem.capacity)
        return MeasureStep(time, demand, _bounds(rng, problem))
    last = slot + rng.choice([0, 0, 1, -1])
    return rng.choice(
        [
            GapStep(task, slot, last),
            GapStep(task, slot, slot),
            OverloadStep(slot, last, rng.sample(range(count), rng.randint(0, count))),
            TwinStep(task, task + rng.randint(0, 2), slot),
            MirrorStep(),
        ]
    )
