"""The anytime solver: every finder, on one board, under one budget."""

import sys
import time
from collections.abc import Callable, Sequence
from fractions import Fraction

from attrs import frozen

from dspcert.bounds.lineup import program_bounds, quick_bounds
from dspcert.certificate import LowerBound
from dspcert.model import Instance, Schedule
from dspcert.search.board import Board
from dspcert.search.budget import Budget, usable_cores
from dspcert.search.construct import constructions
from dspcert.search.improve import improving_lanes
from dspcert.search.kernels import warm_up
from dspcert.search.kernels.runner import Runner
from dspcert.search.lanes import Lane, Scheduler
from dspcert.search.progress import Progress
from dspcert.search.prover import Prover
from dspcert.search.reduction import reduce

# Two openings, construction and then interpreted search, come before any library is loaded.
# Each is so much work, or so many seconds.
_CONSTRUCTION = (150, 0.15)
_INTERPRETED = (5, 0.35)

_FINITE_SHARE = 12.0
"""Constructions and bound finders come to an end, and the searches gain from their results."""
_SECONDS_TO_LOAD_HIGHS = 0.2
_REPORT_SECONDS = 0.25


@frozen(kw_only=True)
class Goal:
    """Stop at optimality, or earlier: at a `ratio`, a peak of `floor` or a bound of `ceiling`."""

    ratio: Fraction = Fraction(1)
    floor: int = 0
    ceiling: int | None = None


@frozen
class Outcome:
    schedule: Schedule
    bound: LowerBound
    was_interrupted: bool


def run_portfolio(
    instance: Instance,
    budget: Budget,
    goal: Goal,
    *,
    seed: int = 0,
    start: Sequence[int] | None = None,
    workers: int | None = None,
    on_progress: Callable[[Progress], object] | None = None,
) -> Outcome:
    """The best schedule and bound found. Ctrl-C ends the search, and is noted in the outcome."""
    warm_up()
    reduction = reduce(instance)
    unit = reduction.unit
    ceiling = None if goal.ceiling is None else -(-goal.ceiling // unit)
    board = Board(reduction.reduced, budget, goal.floor // unit, ceiling)
    if start is not None:
        board.offer_starts(reduction.reduce_starts(start))
    shown = Progress(-1, -1, 0)

    def report() -> bool:
        nonlocal shown
        now = Progress(board.best[0] * unit, board.proved * unit, time.monotonic() - budget.began)
        is_news = (now.peak, now.lower_bound) != (shown.peak, shown.lower_bound)
        if on_progress is not None and (is_news or now.seconds > shown.seconds + _REPORT_SECONDS):
            shown = now
            on_progress(now)
        return True

    def is_done() -> bool:
        return board.upper * goal.ratio.denominator <= board.lower * goal.ratio.numerator

    was_interrupted = False
    try:
        with budget:
            if not is_done():
                _search(board, budget, is_done, report, seed, workers or usable_cores())
        report()
    except KeyboardInterrupt:
        was_interrupted = True
    schedule, bound = reduction.schedule(board.best[1]), reduction.bound(board.refutation)
    return Outcome(schedule, bound, was_interrupted)


def _search(
    board: Board,
    budget: Budget,
    is_done: Callable[[], bool],
    report: Callable[[], bool],
    seed: int,
    workers: int,
) -> None:
    instance = board.instance
    scheduler = Scheduler(board, budget, is_done)
    building = constructions(instance, board)
    # One real schedule is owed even on no budget at all.
    for finding in building:
        if finding.starts is not None:
            board.offer_starts(finding.starts)
        if finding.work:
            break
    quick = quick_bounds(instance, board)
    lanes = [Lane(finder, lambda: _FINITE_SHARE) for finder in (building, quick)]

    def run_briefly(work: float, seconds: float) -> None:
        work_end, clock_end = budget.work + work, time.monotonic() + seconds

        def go_on() -> bool:
            in_time = budget.is_reproducible or time.monotonic() < clock_end
            return report() and budget.work < work_end and in_time

        scheduler.run(lanes, go_on)

    run_briefly(*_CONSTRUCTION)
    if scheduler.should_stop():
        return
    runner = Runner(instance, budget)
    lanes += Prover(board, budget, runner).lanes()
    lanes += improving_lanes(board, runner, seed, 1 if budget.is_reproducible else workers)
    run_briefly(*_INTERPRETED)
    if scheduler.should_stop():
        return
    runner.is_opening = False
    if "highspy" in sys.modules or budget.seconds_left() > _SECONDS_TO_LOAD_HIGHS:
        lanes.append(Lane(program_bounds(instance, board), lambda: _FINITE_SHARE))
    # The opening was interpreted, and its times say nothing about the compiled kernels.
    for lane in lanes:
        lane.spent = 0.0
    if budget.is_reproducible:
        scheduler.run(lanes, report)
    else:
        scheduler.run_in_threads(lanes, workers, report)
