"""Lemma 6, Corollary 7 and Lemma 12. w and h are the largest width and height to be added."""

from dspcert.model import Instance, Task
from dspcert.paper.common.steps import doubled_bound
from dspcert.reproduce.algebra.inequality import Implication, Real, behind


def lemma_6(W: Real, area: Real, limit: Real, w: Real, h: Real) -> list[Real]:
    """Its hypotheses on numbers."""
    room = (W - w) * (limit - h) + w * h
    return [limit >= 2 * h, (limit - h) * W >= area, 2 * w <= W, room >= area]


def lemma_12(W: Real, T: Real, alpha: Real, limit: Real, w: Real, h: Real) -> list[Real]:
    """Its hypotheses on numbers, apart from T ≥ area / W."""
    return [alpha > 0, h <= T, limit >= (1 + alpha) * T + h, 2 * (alpha + 1) * w <= alpha * W]


@behind(6, "the area that blocks a task is least for the widest and tallest")
def blocking_area_falls(
    W: Real, limit: Real, w: Real, h: Real, width: Real, height: Real
) -> Implication:
    task = [width > 0, width <= w, height >= 0, height <= h]
    blocking = (W - width) * (limit - height) + width * height
    return [*task, 2 * w <= W, limit >= 2 * h], [blocking >= (W - w) * (limit - h) + w * h]


@behind(6, "a task without a place implies more area than there is")
def no_task_is_left(
    W: Real, area: Real, limit: Real, w: Real, h: Real, width: Real, height: Real, placed: Real
) -> Implication:
    task = [width > 0, width <= w, height >= 0, height <= h]
    blocked = placed > (W - width) * (limit - height)
    return [*lemma_6(W, area, limit, w, h), *task, blocked], [placed + width * height > area]


def _doubled(bound: Real) -> Real:
    """The factor is read off the function that sets the limit."""
    return bound * doubled_bound(Instance(1, [Task(1, 1)]))


@behind(7, "Lemma 6 applies at the limit 2 max(h_max, area / W), which is at most 2 OPT")
def doubled_bound_suffices(
    W: Real, area: Real, w: Real, h: Real, bound: Real, optimum: Real
) -> Implication:
    tasks = [w > 0, 2 * w <= W, h >= 0, h <= bound, area <= bound * W, bound <= optimum]
    return tasks, [*lemma_6(W, area, _doubled(bound), w, h), _doubled(bound) <= 2 * optimum]


@behind(7, "the stack of the wide tasks stays within that limit")
def wide_stack_fits(W: Real, area: Real, bound: Real, stack: Real) -> Implication:
    return [W > 0, stack * W / 2 <= area, area <= bound * W], [stack <= _doubled(bound)]


@behind(12, "Lemma 6 applies to the slots from t* on")
def right_part_meets_lemma_6(
    W: Real, T: Real, alpha: Real, limit: Real, w: Real, h: Real, pivot: Real, rest: Real
) -> Implication:
    # `rest` is all area but that left of t*, where the demand is at least (1 + alpha) T.
    areas = [pivot >= 0, rest >= 0, rest <= T * W - pivot * (1 + alpha) * T]
    hypotheses = [*lemma_12(W, T, alpha, limit, w, h), T > 0, w > 0, h >= 0, *areas]
    return hypotheses, lemma_6(W - pivot, rest, limit, w, h)


@behind(12, "the area from t* on is at most OPT W less all the placed area", misprint=True)
def printed_area_of_right_part(
    W: Real, T: Real, left: Real, right: Real, unplaced: Real
) -> Implication:
    areas = [W > 0, T > 0, left > 0, right > 0, unplaced > 0, left + right + unplaced <= T * W]
    return areas, [right + unplaced <= T * W - (left + right)]
