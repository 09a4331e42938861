"""The anytime solver: every finder, on one board, under one budget."""

import sys
import time
from collections.abc import Callable, Sequence
from fractions import Fraction
from random import Random

from attrs import frozen

from dspcert.bounds.finder import Finder
from dspcert.bounds.lineup import program_bounds, quick_bounds
from dspcert.certificate import LowerBound
from dspcert.model import Instance, Schedule
from dspcert.search.arguments import Manner
from dspcert.search.board import Board
from dspcert.search.budget import Budget
from dspcert.search.construct import completion, constructions
from dspcert.search.diving import dives
from dspcert.search.improve import improving_lanes, plan_lane
from dspcert.search.kernels import warm_up
from dspcert.search.kernels.runner import Runner
from dspcert.search.lanes import Lane, Scheduler
from dspcert.search.progress import Progress
from dspcert.search.prover import Prover
from dspcert.search.reduction import reduce
from dspcert.search.wrapping_up import despite_ctrl_c

# Two openings, construction and then search, come before any thread or library.
# Each is so much work, or so many seconds.
_CONSTRUCTION = (150, 0.15)
_FIRST_SEARCH = (40, 0.06)
_OPENING_TASKS = 15_000
"""With more tasks the first opening grows in proportion, so that each order has its turn."""

_FINITE_SHARE = 12.0
"""Constructions and bound finders come to an end, and the searches gain from their results."""
_SLOW_BUILDING_SHARE = 2.0
"""With so many tasks the constructions would take all the time, and annealing does better."""
_DIVING_SHARE = 8.0
"""It runs for bin packing alone, where nothing else comes near it."""
_SECONDS_TO_LOAD_HIGHS = 0.25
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
    is_goal_reached: bool
    was_interrupted: bool


def run_portfolio(
    instance: Instance,
    budget: Budget,
    goal: Goal,
    manner: Manner,
    start: Sequence[int | None] | None = None,
) -> Outcome:
    """The best schedule and bound found. Ctrl-C ends the search, and is noted in the outcome."""
    warm_up()
    reduction = reduce(instance)
    unit = reduction.unit
    ceiling = None if goal.ceiling is None else -(-goal.ceiling // unit)
    board = Board(reduction.reduced, budget, goal.floor // unit, ceiling)
    runner, partial_plan = Runner(board.instance, budget), None
    if start is not None:
        plan = reduction.reduce_starts(start)
        if None in plan:
            partial_plan = plan
            _take_first(completion(board.instance, runner, board, plan), board)
        else:
            board.offer_starts([start for start in plan if start is not None])
    shown = Progress(-1, -1, 0)

    def report() -> bool:
        nonlocal shown
        now = Progress(board.best[0] * unit, board.proved * unit, time.monotonic() - budget.began)
        is_news = (now.peak, now.lower_bound) != (shown.peak, shown.lower_bound)
        if manner.on_progress and (is_news or now.seconds > shown.seconds + _REPORT_SECONDS):
            shown = now
            manner.on_progress(now)
        return True

    def is_done() -> bool:
        return board.upper * goal.ratio.denominator <= board.lower * goal.ratio.numerator

    def lifted() -> tuple[Schedule, LowerBound]:
        return reduction.schedule(board.schedule), reduction.bound(board.refutation)

    was_interrupted = False
    try:
        with budget:
            if not is_done():
                scheduler = Scheduler(board, budget, is_done)
                _search(board, budget, runner, scheduler, report, manner, partial_plan)
        report()
    except KeyboardInterrupt:
        was_interrupted = True
    (schedule, bound), was_pressed = despite_ctrl_c(lifted)
    return Outcome(schedule, bound, is_done(), was_interrupted or was_pressed)


def _take_first(finder: Finder, board: Board) -> None:
    """Run the finder, whatever the budget, until it has built one schedule."""
    for finding in finder:
        if finding.starts is not None:
            board.offer_starts(finding.starts)
        if finding.work:
            break


def _search(
    board: Board,
    budget: Budget,
    runner: Runner,
    scheduler: Scheduler,
    report: Callable[[], bool],
    manner: Manner,
    partial_plan: Sequence[int | None] | None,
) -> None:
    instance = board.instance
    building = constructions(instance, runner, board)
    _take_first(building, board)
    quick = quick_bounds(instance, board)
    building_share = _FINITE_SHARE if len(instance.tasks) < _OPENING_TASKS else _SLOW_BUILDING_SHARE
    lanes = [Lane(building, lambda: building_share), Lane(quick, lambda: _FINITE_SHARE)]
    if partial_plan is not None:
        lanes.insert(0, plan_lane(board, runner, manner.seed, partial_plan, _FINITE_SHARE))

    def run_briefly(work: float, seconds: float) -> None:
        work_end, clock_end = budget.work + work, time.monotonic() + seconds

        def go_on() -> bool:
            in_time = budget.is_reproducible or time.monotonic() < clock_end
            return report() and budget.work < work_end and in_time

        scheduler.run(lanes, go_on)

    run_briefly(*[each * max(1, len(instance.tasks) / _OPENING_TASKS) for each in _CONSTRUCTION])
    if scheduler.should_stop():
        return
    workers = 1 if budget.is_reproducible else manner.workers
    prover = Prover(board, budget, runner)
    lanes += prover.lanes()
    lanes += improving_lanes(board, budget, runner, manner.seed, workers)
    run_briefly(*_FIRST_SEARCH)
    if scheduler.should_stop():
        return
    runner.is_opening = False
    if "highspy" in sys.modules or budget.seconds_left() > _SECONDS_TO_LOAD_HIGHS:
        programs = Lane(program_bounds(instance, board), lambda: _FINITE_SHARE)
        lanes += [programs, *prover.program_lanes(programs)]
        lanes.append(Lane(dives(board, Random(manner.seed)), lambda: _DIVING_SHARE))
    # The lanes start level, so that the newcomer does not take all the time until it catches up.
    for lane in lanes:
        lane.spent = 0.0
    if budget.is_reproducible:
        scheduler.run(lanes, report)
    else:
        scheduler.run_in_threads(lanes, workers, report)
