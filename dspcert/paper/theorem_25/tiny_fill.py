"""The end of Lemma 26: tiny tasks into the containers and into the boxes above them."""

from collections.abc import Iterable, Iterator, Sequence
from heapq import heapify, heappop, heappush

from dspcert.model import Instance, Schedule
from dspcert.paper.common.container_rules import Container, container_profile

Region = tuple[int, int, int, list[tuple[int, int]]]
"""(start, end, height, load). The load is a sum of (end, height) blocks from `start` on."""


def fill_boxes(
    schedule: Schedule, containers: Sequence[Container], tasks: Iterable[int], limit: int
) -> Schedule:
    """Add as many of `tasks` as Lemma 6's fill gets into the regions, one region after another.

    `schedule` is the one that the containers induce, and their own peak is at most `limit`. If a
    task is left, each region of w × h holds more than (w − w_max)(h − h_max).
    """
    instance = schedule.instance
    waiting = sorted(tasks, key=lambda task: -instance.heights[task])
    regions = sorted(_regions(instance, containers, limit), key=lambda r: (r[0] - r[1]) * r[2])
    starts = {}
    for cursor, end, room, running in regions:
        heapify(running)
        room -= sum([height for _, height in running])
        while waiting:
            width, height = instance.widths[waiting[-1]], instance.heights[waiting[-1]]
            while height > room and running:
                cursor, freed = heappop(running)
                room += freed
            if height > room or cursor + width > end:
                break
            starts[waiting.pop()] = cursor
            room -= height
            heappush(running, (cursor + width, height))
    return schedule.placing(starts)


def _regions(instance: Instance, containers: Sequence[Container], limit: int) -> Iterator[Region]:
    for start, end, level in container_profile(instance.horizon, containers).segments():
        yield start, end, limit - level, []
    for container in containers:
        sizes = [(instance.widths[task], instance.heights[task]) for task in container.tasks]
        start = end = container.start
        load = []
        if container.orientation == "horizontal":
            load = [(start + width, height) for width, height in sizes]
        else:
            # Each task of the row counts as high as the tallest from it on.
            end += sum([width for width, _ in sizes])
            level = 0
            for width, height in reversed(sizes):
                load.append((end, max(height - level, 0)))
                end, level = end - width, max(level, height)
        yield start, start + container.width, container.height, load
