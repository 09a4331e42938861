"""One annealing run on an instance of any size."""

from collections.abc import Container, Generator, Sequence
from operator import lt

from dspcert.bounds.finder import OPERATIONS_PER_WORK, Finding, Interval
from dspcert.model import Instance, Task
from dspcert.search.anneal.state import BEST, Cap, Course, new_annealer
from dspcert.search.budget import Budget
from dspcert.search.kernels.arrays import PAUSED
from dspcert.search.kernels.runner import Runner

_CELLS_PER_WIDTH = 512
"""A task of the mean width gets at most so many cells: a move takes a step for each."""
_MOST_CELLS = 2**16
_HEIGHT_BITS = 40
_AMBITION, _STEEP = 0.2, 0.28
"""As parts of the gap: how far below the best peak a capped run aims, and its steep levels."""
_CAPPED_HOTTEST, _CAPPED_COLDEST = 0.36, 0.37
"""Its first heat in mean areas, and its last in mean heights. All four were fitted on windows."""


class Annealing:
    """The instance in cells of `tick` slots, with widths rounded up and heights in few bits."""

    def __init__(self, instance: Instance, budget: Budget) -> None:
        widths, horizon = instance.widths, instance.horizon
        fine = sum(widths) // (len(widths) * _CELLS_PER_WIDTH)
        self._tick = tick = max(fine, horizon // _MOST_CELLS) + 1
        self._shift = shift = max(max(instance.heights).bit_length() - _HEIGHT_BITS, 0)
        self._instance = self._coarse = instance
        if tick > 1 or shift:
            tasks = []
            for task, first, last in zip(
                instance.tasks, instance.earliest, instance.latest, strict=True
            ):
                width = min(-(-task.width // tick), horizon // tick)
                end = max((last + task.width) // tick, width)
                release = min(-(-first // tick), end - width)
                tasks.append(Task(width, max(task.height >> shift, 1), None, release, end))
            self._coarse = Instance(horizon // tick, tasks)
        self._runner = Runner(self._coarse, budget)
        self._runner.is_opening = False
        self.movable_count = sum(map(lt, self._coarse.earliest, self._coarse.latest))

    def capped_course(self, known: Interval, ticks: int) -> Course:
        """It aims a little below the best peak: at a capacity out of reach it leaves spikes."""
        lower, upper = known.lower >> self._shift, known.upper >> self._shift
        gap, widths = upper - lower, self._coarse.widths
        aim = upper - 1 - int(gap * _AMBITION)
        cap = Cap(aim, upper - 1, max(_STEEP * gap, 1.0))
        coldest = _CAPPED_COLDEST * len(widths) / sum(widths)
        return Course((1, 1), (max(_CAPPED_HOTTEST, coldest), coldest), ticks, cap)

    def run(
        self,
        known: Interval,
        starts: Sequence[int],
        seed: int,
        course: Course,
        held: Container[int] = (),
    ) -> Generator[Finding, None, tuple[list[int], int]]:
        """Anneal from `starts`, and return the best starts of the run, with about their peak."""
        coarse, tick, shift = self._coarse, self._tick, self._shift
        cells = _within(coarse, [start // tick for start in starts])
        if all(t in held or coarse.earliest[t] == coarse.latest[t] for t in range(len(cells))):
            held = ()  # Those that are left have too little room to move by a cell.
        state = new_annealer(coarse, cells, known.lower >> shift, seed, course, held)
        yield Finding((300 + 3 * len(cells) + coarse.horizon) / OPERATIONS_PER_WORK)
        status, offered, idle = PAUSED, known.upper, 0.0
        while status == PAUSED:
            state, status, work = self._runner.advance("anneal", state)
            peak, idle = state.counters[BEST] << shift, idle + work
            # Judging a schedule costs time too, so that is done once in a while.
            if peak < min(offered, known.upper) and idle > len(cells) / 50:
                offered, idle = peak, 0.0
                yield Finding(work, starts=self._lifted(state.best))
            else:
                yield Finding(work)
        best = self._lifted(state.best)
        yield Finding(len(cells) / 1000, starts=best)
        return best, state.counters[BEST] << shift

    def _lifted(self, cells: Sequence[int]) -> list[int]:
        return _within(self._instance, [cell * self._tick for cell in cells])


def _within(instance: Instance, starts: Sequence[int]) -> list[int]:
    return list(map(max, instance.earliest, map(min, instance.latest, starts)))
