"""Ever broader shelf searches below the best peak, each with a repair of what it left out."""

from collections.abc import Sequence
from random import Random

from dspcert.bounds.finder import OPERATIONS_PER_WORK, Finder, Finding
from dspcert.search.board import Board
from dspcert.search.kernels.arrays import MACHINE_LIMIT, PAUSED
from dspcert.search.kernels.runner import Runner
from dspcert.search.kinds import tasks_by_size, with_starts
from dspcert.search.repair.finder import repair_from
from dspcert.search.repair.state import UNPLACED
from dspcert.search.shelves import state as shelves
from dspcert.search.shelves.scoring import Scoring

_MOST_TASKS = 6000
"""A search takes time in the tasks times their kinds."""
_HEADROOM = 2**13
"""The kernel multiplies a width by a count of tasks, and a height by a factor of the shape."""
_MOST_WORDS = 2**23
"""Bounds the memory of one search to 64 MB."""
_BREADTH_GROWTH = 1.35
"""One broad search finds more than many narrow ones, but those teach it what is urgent."""
_URGENCY_GROWTH, _URGENCY_DECAY = 0.04, 0.99
"""A kind that one search leaves out is worth up to so much more to the next. That fades."""
_MOST_AMBITION, _RETREAT = 0.5, 0.6
"""A search aims at most this part of the gap below the best peak, and less after each failure."""
_OVERDRAFT = 2
"""A search may waste so many mean tasks too much. It then ends with few left, for the repair."""
_STRICT_SLACK = 0.1
"""With less slack than this part of a mean task a repair seldom helps, so most keep to it."""
_REPAIR, _REPAIR_AFTER_STRICT = 0.2, 0.05
"""The repair's patience, as a part of the search's work."""


def suits_shelves(board: Board) -> bool:
    instance = board.instance
    fits = _HEADROOM * instance.horizon * board.upper < MACHINE_LIMIT
    return fits and not instance.windowed and len(instance.tasks) <= _MOST_TASKS


class Shelves:
    """What the lanes of the shelf search learn together."""

    def __init__(self, board: Board, runner: Runner) -> None:
        instance = board.instance
        self._board, self._runner, self._scoring = board, runner, Scoring(instance)
        members = tasks_by_size(instance)
        self._members = [members[w, h] for w, h, _ in self._scoring.kinds]
        self._urgency = [1.0] * len(members)
        self._breadth, self._ambition, self._reached = 1.0, _MOST_AMBITION, 0
        trial = 1000
        words = shelves.words_for(len(members), trial, self._scoring.nodes_in(trial))
        self._broadest = _MOST_WORDS * trial // words

    @property
    def is_leading(self) -> bool:
        """Whether the best schedule is from here."""
        return self._reached == self._board.upper

    def searches(self, rng: Random) -> Finder:
        for finding in self._findings(rng):
            before = self._board.upper
            yield finding
            if finding.starts is not None and self._board.upper < before:
                self._reached = self._board.upper

    def _findings(self, rng: Random) -> Finder:
        board, scoring, state = self._board, self._scoring, None
        horizon, area, count = board.instance.horizon, board.instance.area, len(board.best[1])
        while True:
            breadth = int(self._breadth)
            if state is None or breadth > state.room:
                room, state = min(3 * breadth + 8, self._broadest), None
                state = shelves.new_shelving(horizon, scoring.kinds, room, scoring.nodes_in(room))
            gap = board.upper - 1 - board.lower
            capacity = board.upper - 1 - int(gap * self._ambition + rng.random() / 2)
            slack = capacity * horizon - area
            is_strict = slack * count < _STRICT_SLACK * area and rng.randrange(3) > 0
            slack += 0 if is_strict else _OVERDRAFT * area // count
            tactics = scoring.draw(capacity, breadth, self._urgency, rng)
            shelves.restart(state, capacity, slack, *tactics, scoring.plenty)
            yield Finding((100 + 4 * count) / OPERATIONS_PER_WORK)
            status, spent = PAUSED, 0.0
            while status == PAUSED and capacity < board.upper:
                state, status, work = self._runner.advance("shelves", state)
                spent += work
                yield Finding(work)
            if status == PAUSED:
                continue
            placed = shelves.placed_starts(state)
            starts = with_starts([UNPLACED] * count, self._members, placed)
            self._learn([len(times) for times in placed])
            if UNPLACED not in starts:
                yield Finding(0, starts=starts)
            patience = spent * (_REPAIR_AFTER_STRICT if is_strict else _REPAIR)
            yield from repair_from(board, self._runner, rng, starts, patience)

    def _learn(self, placed: Sequence[int]) -> None:
        """From how many tasks of each kind a search placed."""
        kinds = zip(self._scoring.kinds, placed, strict=True)
        missing = [w * h * (count - done) for (w, h, count), done in kinds]
        if not any(missing):
            self._ambition = min(self._ambition / _RETREAT**2 + 0.1, _MOST_AMBITION)
            return
        mean = sum(missing) / sum(map(bool, missing))
        self._urgency = [
            factor**_URGENCY_DECAY * (1 + _URGENCY_GROWTH * min(1, area / mean))
            for factor, area in zip(self._urgency, missing, strict=True)
        ]
        self._breadth = min(self._breadth * _BREADTH_GROWTH, self._broadest)
        self._ambition *= _RETREAT
