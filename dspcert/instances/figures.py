"""The two instances of the paper's Figure 1, on which slicing lowers the peak."""

from dspcert.model import Instance, Schedule, Task


def _drawn(horizon: int, *blocks: tuple[int, int, int]) -> Schedule:
    """From (start, width, height). The tasks are named by their numbers in the figure."""
    tasks = [Task(w, h, str(number)) for number, (_, w, h) in enumerate(blocks, start=1)]
    return Schedule(Instance(horizon, tasks), [start for start, _, _ in blocks])


def figure_1a() -> Schedule:
    """The paper's Figure 1(a), which shows Lemma 16.

    Returns a schedule of peak 4, whose tasks need a strip of height 5 as whole rectangles.
    """
    return _drawn(
        7, (0, 2, 3), (5, 2, 3), (0, 4, 1), (3, 4, 1), (2, 3, 1), (3, 1, 1), (4, 1, 2), (2, 1, 2)
    )


def figure_1b() -> Schedule:
    """The paper's Figure 1(b), which shows Lemma 17.

    Returns a schedule of peak 11, whose tasks need a strip of height 13 as whole squares.
    """
    starts = (0, 7, 0, 8, 5, 5, 6, 6, 6, 6, 6)
    sides = (6, 6, 5, 5, 3, 2, 2, 1, 1, 1, 1)
    return _drawn(13, *zip(starts, sides, sides, strict=True))
