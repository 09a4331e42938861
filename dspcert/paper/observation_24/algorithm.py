"""Observation 24: squares in a strip at most 3/2 + ε times as high as the lowest."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import count
from math import ceil, floor

from attrs import define

from dspcert.bounds.simple import simple_bound
from dspcert.certificate import LowerBound, Refutation
from dspcert.model import Instance
from dspcert.paper.baselines.shelves import Layout, by_falling_height, first_fit, shelved, top_of
from dspcert.paper.common.preconditions import hypotheses_of, positive
from dspcert.paper.common.targets import refutations
from dspcert.paper.common.turns import PLACEMENTS_PER_MILLISECOND, Report, by_turns
from dspcert.paper.common.weighing import highest
from dspcert.paper.observation_24.long_strips import in_columns, in_rows, row_bound
from dspcert.paper.observation_24.middle import big_and_small, ever_lower, in_a_corner
from dspcert.paper.observation_24.packing import SquarePacking, check_packing, require_squares
from dspcert.search.arguments import require_instance
from dspcert.search.budget import Budget
from dspcert.search.parts import part_of
from dspcert.search.queries import decide

_LARGEST_EPSILON = Fraction(1, 2)
"""The proofs need no more slack than this, and assume no more."""

_LAST_EFFORT = 10_000 * PLACEMENTS_PER_MILLISECOND
"""The work that goes into the bound once the packing is known to be within the ratio."""


@define
class _Best:
    """The lowest layout and the highest bound of one run."""

    instance: Instance
    ratio: Fraction
    layout: Layout
    height: int
    bound: LowerBound

    def offer(self, found: Layout | Refutation | None) -> None:
        if isinstance(found, Refutation):
            self.bound = highest(self.bound, LowerBound(found))
        elif found is not None and (height := top_of(self.instance.widths, found)) < self.height:
            self.layout, self.height = found, height

    @property
    def bound_needed(self) -> int:
        return ceil(self.height / self.ratio)

    @property
    def is_proved(self) -> bool:
        return self.bound.value >= self.bound_needed


def pack_squares(
    instance: Instance,
    *,
    epsilon: Fraction | int | str = Fraction(1, 10),
    time_limit: float | None = None,
) -> SquarePacking:
    """Pack squares, unsliced, in a strip at most 3/2 + ε times as high as the lowest possible.

    instance: tasks with width = height and no time windows. The horizon is the strip's width.
    epsilon: the slack, as a Fraction or text.
    time_limit: seconds for the search, which few instances need. By default there is none, and
        the time is O(n log n + n/ε) plus a term that depends on ε alone.

    Returns a checked `SquarePacking`. Its `guarantee` is 3/2 + ε if its lower bound proves that
    ratio. It is None if the time ran out, or if no bound on schedules was found that is high
    enough, which is not known to happen; in that last case the packing is still within the ratio.

    Raises PreconditionError for a task that is no square or has a window, and InputError for a
    bad argument.

    >>> from dspcert import Instance, Task
    >>> packing = pack_squares(Instance(299, [Task(100, 100)] * 3), epsilon="1/4")
    >>> packing.corners, packing.height, packing.lower_bound
    (((0, 0), (100, 0), (0, 100)), 200, 200)
    """
    require_instance(instance)
    slack, budget = positive(epsilon, "epsilon"), Budget(time_limit)
    with hypotheses_of("Observation 24"):
        require_squares(instance)
    sides, ratio = instance.widths, Fraction(3, 2) + slack
    order = by_falling_height(sides)
    best = _swept(instance, order, ratio)
    if not best.is_proved:
        _search(best, order, min(slack, _LARGEST_EPSILON), budget)
    packing = SquarePacking(
        instance,
        [best.layout[task] for task in range(len(sides))],
        best.height,
        best.bound.value,
        best.bound.refutation,
        ratio if best.is_proved else None,
    )
    check_packing(packing)
    return packing


def _swept(instance: Instance, order: Sequence[int], ratio: Fraction) -> _Best:
    """The lowest of the sweeps. First-fit shelves prove nothing here, but are often lower."""
    sides = instance.widths
    shelves = shelved(sides, sides, first_fit(sides, order, instance.horizon))
    rows, weighed = in_rows(instance, order)
    bound = highest(simple_bound(instance), row_bound(instance, order), weighed)
    best = _Best(instance, ratio, shelves, top_of(sides, shelves), bound)
    best.offer(rows)
    best.offer(in_columns(instance, order, bound.value, floor(ratio * bound.value)))
    return best


def _search(best: _Best, order: Sequence[int], epsilon: Fraction, budget: Budget) -> None:
    """The middle regime: lower the big squares and raise the bound, by turns."""
    instance, target = best.instance, best.bound.value
    big, small = big_and_small(instance, order, target, epsilon)
    best.offer(in_a_corner(instance, big, small, target))
    is_packing = True

    def packings() -> Iterator[Report[Layout | Refutation]]:
        nonlocal is_packing
        yield from ever_lower(instance, big, small, max(floor(epsilon * target / 2), 1))
        is_packing = False

    reports = by_turns([packings(), _by_counting(best, big), _by_cases(best, big, budget)])
    effort = 0.0
    while not (best.is_proved or budget.is_spent() or effort > _LAST_EFFORT):
        if (report := next(reports, None)) is None:
            return
        best.offer(report.found)
        effort += 0 if is_packing else report.work + 1


def _by_counting(best: _Best, big: Sequence[int]) -> Iterator[Report[Refutation]]:
    """On the big squares alone, so that the time does not grow with the number of small ones."""
    part = part_of(best.instance, big)
    for report in refutations(part.reduced, best.bound.value):
        yield Report(report.work, part.bound(report.found).refutation)


def _by_cases(best: _Best, big: Sequence[int], budget: Budget) -> Iterator[Report[Refutation]]:
    """The solver on the 4, 8, 16, … largest squares, with ever more work."""
    for doublings in count(4):
        for size in [4 << k for k in range(doublings - 2) if k == 0 or 2 << k < len(big)]:
            part, work = part_of(best.instance, big[:size]), 2**doublings
            yield Report(work * PLACEMENTS_PER_MILLISECOND)
            seconds = max(budget.seconds_left(), 0.0)
            answer = decide(
                part.reduced, best.bound_needed - 1, time_limit=seconds, work_limit=work
            )
            if isinstance(answer, Refutation):
                yield Report(0, part.bound(answer).refutation)
