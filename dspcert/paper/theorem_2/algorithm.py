"""Theorem 2: a peak within 1 + ε of the optimum when all tasks are short."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import chain
from math import ceil, floor
from random import Random
from typing import Literal, get_args

from dspcert.certificate import LemmaStep, LowerBound, Result
from dspcert.model import InputError, Instance, Schedule
from dspcert.model.numbers import integer
from dspcert.paper.common.fill import partly_sorted_fill_step
from dspcert.paper.common.preconditions import positive, refuse_windows
from dspcert.paper.common.pushing import left_push
from dspcert.paper.common.steps import PushStep, doubled_bound
from dspcert.paper.common.stopping import Attempt
from dspcert.paper.common.timing import timed
from dspcert.paper.corollary_7.algorithm import stack_and_fill
from dspcert.paper.theorem_2.dual_bound import dual_bounds
from dspcert.paper.theorem_2.rounding import (
    round_deterministically,
    sample_by_offsets,
    sample_independently,
)
from dspcert.paper.theorem_2.shortness import (
    group_area,
    horizontal_tasks,
    least_target,
    lp_tolerance,
    narrow_height,
    narrow_width,
    short_delta,
    too_tall,
)
from dspcert.paper.theorem_2.start_lp import group_by_width, solve_start_lp
from dspcert.paper.theorem_2.steps import (
    LeftoverStep,
    RoundingStep,
    StartLpStep,
    altered,
    dropped_tasks,
    fractional_peak,
    part_of,
)
from dspcert.results import checked_result

Rounding = Literal["random", "deterministic"]

_ALTERATION_SHARES = (Fraction(1, 5), Fraction(1, 2), Fraction(1))
"""How much of ε the kept tasks may use, in the order tried. The paper has the first."""

_TOLERANCES = (Fraction(4), Fraction(2), Fraction(1, 2), Fraction(1, 8))
"""As multiples of `lp_tolerance`. The proof needs the third; the first nearly always does."""

_OFFSET_SAMPLES = 20


@timed
def short_tasks(
    instance: Instance,
    *,
    epsilon: Fraction | int | str = Fraction(1, 10),
    seed: int = 0,
    rounding: Rounding = "random",
    time_limit: float | None = None,
) -> Result:
    """Theorem 2: schedule tasks that are all short beside the optimum, within 1 + ε of it.

    instance: the tasks, in a horizon W and without time windows. With T the lower bound, they may
        be as tall as `short_delta(epsilon)` × T. Those no wider than εW / (4 + 2ε) may be as tall
        as εT/2.
    epsilon: ε > 0, as a Fraction or text such as "1/10".
    seed: decides the random rounding.
    rounding: "random", as in the paper, or "deterministic", in which the seed plays no part.
    time_limit: seconds. By default there is none.

    Returns a checked `Result` with peak ≤ (1 + ε) × lower_bound. If the time runs out, it is the
    best so far and has no `certificate.guarantee`.

    Raises PreconditionError for a time window, and for a task that is too tall; the message then
    gives an ε that would do. Raises InputError for a bad argument, and on Ctrl-C `Interrupted`.

    >>> from dspcert import Instance, Task
    >>> result = short_tasks(Instance(10, [Task(5, 1)] * 100), epsilon="1/2")
    >>> result.lower_bound, result.certificate.guarantee
    (50, Fraction(3, 2))
    """
    refuse_windows(instance, "short-tasks")
    share, seed = positive(epsilon, "epsilon"), integer(seed, "seed")
    if rounding not in get_args(Rounding):
        raise InputError(f"rounding must be random or deterministic, got {rounding!r:.40}")
    rng = Random(seed) if rounding == "random" else None
    attempt = Attempt(instance, time_limit)
    return attempt.run("short-tasks", lambda: _construct(attempt, share, rng))


def _construct(attempt: Attempt, epsilon: Fraction, rng: Random | None) -> Result | None:
    instance = attempt.instance
    for program in _programs(attempt, epsilon):
        for sample in _samples(instance, program, rng):
            attempt.stop_if_late()
            if placed := place_horizontal(sample, program):
                schedule, steps = add_narrow(placed[0], program)
                return checked_result(
                    "short-tasks",
                    schedule,
                    attempt.bound,
                    lemma_steps=[program, *placed[1], *steps],
                    guarantee=1 + epsilon,
                )
    return None


def _programs(attempt: Attempt, epsilon: Fraction) -> Iterator[StartLpStep]:
    """Ever better solutions and bounds, each with a target beside which the tasks are short."""
    instance, simple = attempt.instance, attempt.bound.value
    delta, needed = short_delta(epsilon), least_target(instance, epsilon)
    if needed > 2 * simple:  # By Corollary 7, no bound is that high.
        raise too_tall(instance, epsilon, simple, simple)
    area = group_area(epsilon) * delta * max(simple, 1) * instance.horizon
    groups = group_by_width(instance, horizontal_tasks(instance, epsilon), area)
    tolerances = [multiple * lp_tolerance(epsilon) for multiple in _TOLERANCES]
    widest_narrow = floor(narrow_width(epsilon) * instance.horizon)
    for solution in solve_start_lp(instance, groups, simple, tolerances, attempt.stop_if_late):
        load = fractional_peak(instance.horizon, solution.groups)
        if max(simple, ceil(load)) < needed:  # No dual is above the load.
            break
        tried = -1
        for bound in chain(dual_bounds(instance, solution.tables), [LowerBound()]):
            attempt.offer(bound)
            target = attempt.bound.value
            if target > tried and target >= needed and load <= (1 + epsilon) * target:
                tried = target
                yield StartLpStep(target, epsilon, delta, widest_narrow, load, solution.groups)
    if attempt.bound.value < needed:
        raise too_tall(instance, epsilon, attempt.bound.value, simple)


def _samples(instance: Instance, program: StartLpStep, rng: Random | None) -> Iterator[Schedule]:
    """The paper's independent sample comes first. The proof of δ rests on those that follow."""
    if rng is None:
        yield round_deterministically(instance, program.groups)
        return
    yield sample_independently(instance, program.groups, rng)
    # Where the LP leaves less room than the proof gives it, a better solution is the quicker way.
    roomy = program.load <= (1 + program.epsilon * 3 / 4) * program.target
    for _ in range(_OFFSET_SAMPLES if roomy else 1):
        yield sample_by_offsets(instance, program.groups, rng)


def place_horizontal(
    sample: Schedule, program: StartLpStep
) -> tuple[Schedule, list[LemmaStep]] | None:
    """The alterations, and Corollary 7 for the leftovers; None if these do not fit on top."""
    for share in _ALTERATION_SHARES:
        limit = floor((1 + share * program.epsilon) * program.target)
        kept = altered(sample, limit)
        rounding = RoundingStep(limit, sample.starts, kept.starts)
        dropped = dropped_tasks(rounding)
        leftovers = part_of(sample.instance, dropped)
        height = doubled_bound(leftovers)
        if kept.peak + height <= (1 + program.epsilon) * program.target:
            on_top, _ = stack_and_fill(leftovers)
            schedule = kept.placing(dict(zip(dropped, on_top.starts, strict=True)))
            return schedule, [rounding, LeftoverStep(dropped, height, schedule.starts)]
    return None


def add_narrow(schedule: Schedule, program: StartLpStep) -> tuple[Schedule, list[LemmaStep]]:
    """Left-pushing makes the schedule ((1 + ε/2)T, t*)-sorted, which is what Lemma 12 needs."""
    limit = (1 + program.epsilon) * program.target
    pushed = left_push(schedule, limit)
    filled, fill = partly_sorted_fill_step(
        pushed, limit, target=program.target, alpha=narrow_height(program.epsilon)
    )
    return filled, [PushStep(limit, (), pushed.starts), fill]
