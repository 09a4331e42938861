"""How annealing is set to work: the length and the heat of its runs, and its share of the time."""

from bisect import bisect_right
from fractions import Fraction
from math import inf
from random import Random

from dspcert.bounds.finder import Finder
from dspcert.model import Instance
from dspcert.search.anneal.finder import Annealing
from dspcert.search.anneal.state import Course
from dspcert.search.board import Board
from dspcert.search.budget import Budget
from dspcert.search.kernels.arrays import TICKS_PER_WORK
from dspcert.search.kernels.runner import Runner
from dspcert.search.lanes import Lane
from dspcert.search.repair.finder import count_giants, place_largest, repair_from

_FIRST_ANNEALING = ((8, 0.04), (200, 0.004))
"""The first run's work: so much, and so much for each task, whichever of the two is less."""
_ANNEALING_GROWTH = 2.0
"""One long run finds more than several short ones, but nothing until it ends."""
_REPAIR_AFTER_ANNEALING = 0.06
"""The repair's patience, as a part of the run. It removes the narrow spikes that a run leaves."""
_MARGIN = 0.85
"""The last run is planned for this part of what is left, as it must end to be of use."""
_SHORTEST_RUN = 0.1
"""As a part of the run before. It only uses up the last of the budget."""
_FOR_THE_GIANTS = 0.05
"""The patience for placing them, as a part of the run. They are few, so it is soon done."""
_MANY_TASKS, _HIGH = 1000, 4
"""Among so many, the runs after the first move only the tasks that can meet a high slot: one that
is within the gap over this of the peak. That gives each of them many more moves."""
_LEAST_TASKS = 45
"""With fewer, there are too few moves for annealing to beat the repair."""
_NEAR_THE_LEAD = Fraction(7, 5)
"""Annealing keeps its large share while its own gap is within this factor of the best."""
_LEADING_SHARE, _TRAILING_SHARE = 6.0, 0.7
"""The large one is about a whole core. The small one lets a later, longer run take the lead."""
_HOTTEST, _COLDEST, _FEW_TASKS = 0.015, 0.004, 60
"""The heats that serve best on so few tasks without windows."""
_MOST_COOLING = 50
"""A run that cools by a greater factor spends too long where nothing is settled."""
_SCATTER = ((-1, 0.6), (-0.5, 0.8), (-0.5, 1))
"""Instances differ, so each run scales its two heats and its sharpness by such powers of 2."""
_WINDOW_STIFFNESS = 5
"""With windows on all tasks, the heats are greater by so many times."""
_BLUNTEST, _SHARPEST = 1.5, 20
"""A blunt peak lets the tasks move, and a sharp one tells a spike from a hole."""


def _stiffness(instance: Instance) -> float:
    """Tasks in windows have few moves, so they freeze sooner, and leave more to repair."""
    return 1 + _WINDOW_STIFFNESS * len(instance.windowed) / len(instance.tasks)


def _course(board: Board, ticks: int, rng: Random) -> Course:
    """A run starts a little above the heat at which the tasks freeze, and ends well below it.

    Each task holds waste in proportion to the heat, so more tasks and a smaller gap need less.
    """
    instance, count = board.instance, len(board.instance.tasks)
    waste = Fraction((board.upper - board.lower) * instance.horizon, instance.area)
    stiffness = _stiffness(instance)
    coldest = _COLDEST * stiffness * (_FEW_TASKS / count) ** 0.5
    coldest = max(min(coldest, float(min(waste, Fraction(1))) * stiffness), 1e-9)
    colder, hotter, sharper = (2 ** rng.uniform(*powers) for powers in _SCATTER)
    coldest *= colder
    hottest = min(_HOTTEST * stiffness, _MOST_COOLING * coldest) * hotter
    sharpness = (_BLUNTEST, _SHARPEST * sharper)
    return Course(sharpness, (max(hottest, coldest), coldest), ticks)


def far_from_the_peak(board: Board) -> dict[int, int]:
    """The best starts of the tasks whose windows have no high slot."""
    instance, schedule, starts = board.instance, board.schedule, board.best[1]
    if not instance.windowed:
        return {}
    level = schedule.peak - max(schedule.peak - board.lower, 0) // _HIGH
    high = [(begin, end) for begin, end, load in schedule.profile.segments() if load >= level]
    ends, far = [end for _, end in high], {}
    windows = zip(instance.earliest, instance.latest, instance.widths, strict=True)
    for task, (first, last, width) in enumerate(windows):
        place = bisect_right(ends, first)
        if place == len(high) or high[place][0] >= last + width:
            far[task] = starts[task]
    return far


def annealing_lane(
    board: Board, budget: Budget, runner: Runner, rng: Random, is_capped: bool = False
) -> Lane:
    """Ever longer annealing runs, each with a short repair. The last is cut to fit the budget."""
    count, is_leading = len(board.instance.tasks), True

    def runs() -> Finder:
        nonlocal is_leading
        annealing = Annealing(board.instance, budget)
        work = min([fixed + each * count for fixed, each in _FIRST_ANNEALING])
        giants, is_first = count_giants(board.instance), True
        while annealing.movable_count > giants:
            before, ticks = budget.share_left(), int(work * TICKS_PER_WORK)
            course = (
                annealing.capped_course(board, ticks) if is_capped else _course(board, ticks, rng)
            )
            held: dict[int, int] = {}
            if giants:
                held = yield from place_largest(board, runner, rng, giants, _FOR_THE_GIANTS * work)
            elif not is_first and count >= _MANY_TASKS:
                held = far_from_the_peak(board)
            is_first = False
            starts = [held.get(task, start) for task, start in enumerate(board.best[1])]
            starts, peak = yield from annealing.run(
                board, starts, rng.getrandbits(31), course, held
            )
            patience = _REPAIR_AFTER_ANNEALING * _stiffness(board.instance) * work
            yield from repair_from(board, runner, rng, starts, patience)
            is_leading = peak - board.lower <= _NEAR_THE_LEAD * (board.upper - board.lower)
            left = budget.share_left()
            affordable = _MARGIN * left / (before - left) if left < before else inf
            has_time_for_two = affordable > _ANNEALING_GROWTH + _ANNEALING_GROWTH**2
            work *= _ANNEALING_GROWTH if has_time_for_two else max(affordable, _SHORTEST_RUN)

    def share() -> float:
        # The last unit is a matter of exact fits, which the shelves and the repair find sooner.
        is_promising = is_leading and count >= _LEAST_TASKS and board.upper > board.lower + 1
        return _LEADING_SHARE if is_promising else _TRAILING_SHARE

    return Lane(runs(), share)
