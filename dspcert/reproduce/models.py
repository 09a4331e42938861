"""Slow and obvious models, slot by slot. They judge the package, so they use none of its logic."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations, pairwise, product

from dspcert.model import Instance, Schedule, Task
from dspcert.paper.common.container_rules import Container
from dspcert.reproduce.evidence import expect

Starts = Sequence[int | None]
Size = tuple[int, int]


def sizes_of(instance: Instance) -> list[Size]:
    return [(task.width, task.height) for task in instance.tasks]


def area_of(instance: Instance, tasks: Sequence[int] | None = None) -> int:
    chosen = instance.tasks if tasks is None else [instance.tasks[task] for task in tasks]
    return sum(task.width * task.height for task in chosen)


def loads(instance: Instance, starts: Starts) -> list[int]:
    """The demand in each slot."""
    demand = [0] * instance.horizon
    for (width, height), start in zip(sizes_of(instance), starts, strict=True):
        if start is not None:
            expect(0 <= start <= instance.horizon - width, f"the start {start} leaves the horizon")
            for slot in range(start, start + width):
                demand[slot] += height
    return demand


def loads_of(schedule: Schedule) -> list[int]:
    return loads(schedule.instance, schedule.starts)


def peak_of(schedule: Schedule) -> int:
    return max(loads_of(schedule))


def container_loads(horizon: int, containers: Sequence[Container]) -> list[int]:
    blocks = Instance(horizon, [Task(box.width, box.height) for box in containers])
    return loads(blocks, [box.start for box in containers])


def holds_tasks(box: Container, sizes: Sequence[Size]) -> bool:
    if box.orientation == "vertical":
        return sum(w for w, _ in sizes) <= box.width and all(h <= box.height for _, h in sizes)
    return sum(h for _, h in sizes) <= box.height and all(w <= box.width for w, _ in sizes)


def packed_tasks(instance: Instance, containers: Sequence[Container]) -> list[int]:
    """The tasks in the containers, none of which may be overfull or share a task."""
    sizes, tasks = sizes_of(instance), [task for box in containers for task in box.tasks]
    expect(len(set(tasks)) == len(tasks), "a task is in two containers")
    for box in containers:
        expect(holds_tasks(box, [sizes[task] for task in box.tasks]), f"{box} is overfull")
    return tasks


def sorted_nodes(demand: Sequence[int], level: int | Fraction) -> list[int]:
    """Every t* for which the demand is (level, t*)-sorted."""
    return [
        node
        for node in range(len(demand) + 1)
        if all(load >= level for load in demand[:node])
        and all(left >= right for left, right in pairwise(demand[node:]))
    ]


def allowed_starts(instance: Instance) -> list[range]:
    return [
        range(task.release or 0, (task.deadline or instance.horizon) - task.width + 1)
        for task in instance.tasks
    ]


def every_schedule(instance: Instance) -> Iterator[tuple[int, ...]]:
    """In lexicographic order."""
    return product(*allowed_starts(instance))


def optimal_starts(instance: Instance) -> tuple[int, ...]:
    """Try every start of every task, leaving a branch once it is no better than the best."""
    sizes, allowed = sizes_of(instance), allowed_starts(instance)
    order = sorted(range(len(sizes)), key=lambda task: -sizes[task][0] * sizes[task][1])
    starts = [choices[0] for choices in allowed]
    best, best_peak = tuple(starts), max(loads(instance, starts))

    def extend(placed: int, demand: list[int]) -> None:
        nonlocal best, best_peak
        if max(demand) >= best_peak:
            return
        if placed == len(order):
            best, best_peak = tuple(starts), max(demand)
            return
        task = order[placed]
        width, height = sizes[task]
        for start in allowed[task]:
            starts[task] = start
            raised = [load + height for load in demand[start : start + width]]
            extend(placed + 1, demand[:start] + raised + demand[start + width :])

    extend(0, [0] * instance.horizon)
    return best


def optimum(instance: Instance) -> int:
    return max(loads(instance, optimal_starts(instance)))


def subset_sums(numbers: Sequence[int]) -> set[int]:
    sums = {0}
    for number in numbers:
        sums |= {total + number for total in sums}
    return sums


def halving_parts(numbers: Sequence[int], *, balanced: bool) -> list[tuple[int, ...]]:
    """The places of every part with half the sum and, if `balanced`, half the count."""
    places = range(len(numbers))
    counts = [k for k in range(len(numbers) + 1) if not balanced or 2 * k == len(numbers)]
    parts = [part for count in counts for part in combinations(places, count)]
    return [part for part in parts if 2 * sum(numbers[place] for place in part) == sum(numbers)]


def expect_packing(
    sizes: Sequence[Size], corners: Sequence[Sequence[int | Fraction]], box: Size
) -> None:
    """The rectangles lie in the box, and no two overlap."""
    placed = [(x, y, x + w, y + h) for (w, h), (x, y) in zip(sizes, corners, strict=True)]
    for left, bottom, right, top in placed:
        inside = left >= 0 and bottom >= 0 and right <= box[0] and top <= box[1]
        expect(inside, f"the rectangle at ({left}, {bottom}) leaves the box")
    for a, b in combinations(placed, 2):
        apart = min(a[2], b[2]) <= max(a[0], b[0]) or min(a[3], b[3]) <= max(a[1], b[1])
        expect(apart, f"the rectangles at ({a[0]}, {a[1]}) and ({b[0]}, {b[1]}) overlap")


def can_tile(sizes: Sequence[Size], box: Size) -> bool:
    """Whether rectangles with the box's area fill it: some one covers the lowest empty cell."""
    width, height = box
    expect(sum(w * h for w, h in sizes) == width * height, "the rectangles' area is not the box's")

    def fill(tops: list[int], waiting: list[Size]) -> bool:
        level = min(tops)
        left = tops.index(level)
        for w, h in sorted(set(waiting)):
            if tops[left : left + w] == [level] * w and level + h <= height:
                rest = list(waiting)
                rest.remove((w, h))
                if fill([*tops[:left], *[level + h] * w, *tops[left + w :]], rest):
                    return True
        return not waiting

    return fill([0] * width, list(sizes))
