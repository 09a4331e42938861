"""Slips in Sections 3 and 4."""

from fractions import Fraction

from dspcert.model import Schedule
from dspcert.paper import choose_thresholds, fill_partly_sorted, sort_tall_tasks
from dspcert.reproduce import models
from dspcert.reproduce.cases import laid_out, make
from dspcert.reproduce.evidence import Contrast, Slip


def _bands() -> Contrast:
    instance, epsilon = make(4, [(4, 3), (4, 3), (4, 2)]), Fraction(1, 2)
    optimum = models.optimum(instance)
    allowed = epsilon**2 * optimum * instance.horizon

    def area(low: Fraction, high: Fraction) -> int:
        sizes = models.sizes_of(instance)
        return sum(w * h for w, h in sizes if w > epsilon * instance.horizon and low < h <= high)

    first_band = [h for h in instance.heights if epsilon / 2 <= h < epsilon]
    printed = area(epsilon / 2 * optimum, epsilon * optimum)
    delta, mu = choose_thresholds(instance, optimum, epsilon, lambda x: x / 2)
    repaired = area(mu * optimum, delta * optimum)
    return Contrast(
        "W = 4; tasks (4, 3), (4, 3), (4, 2); ε = 1/2; f(x) = x/2",
        f"band 1 has {len(first_band)} tasks, yet the medium area is {printed} > {allowed}",
        not first_band and printed > allowed,
        f"δ = {delta} has the medium area {repaired} ≤ {allowed}",
        repaired <= allowed,
    )


def _torn_valley_task() -> Contrast:
    schedule = laid_out(4, [(0, 1, 7), (1, 1, 9), (2, 1, 8), (3, 1, 10), (0, 2, 1)])
    heights, optimum = schedule.instance.heights, models.optimum(schedule.instance)
    # Tall task k has slot k to itself, so sorting the tall tasks sorts the slots.
    new_order = sorted(range(4), key=lambda slot: -heights[slot])
    first, second = new_order.index(0), new_order.index(1)
    repaired = sort_tall_tasks(schedule)
    peak, in_order = models.peak_of(repaired), [repaired.starts[k] for k in new_order]
    return Contrast(
        "W = 4; tasks (1, 7), (1, 9), (1, 8), (1, 10) in this order, and (2, 1) in slot 0",
        f"the two slots of (2, 1) go to {first} and {second}",
        models.peak_of(schedule) == optimum and abs(first - second) != 1,
        f"the tall tasks are sorted, at the peak {peak} ≤ 5/3 × {optimum}",
        in_order == [0, 1, 2, 3] and 3 * peak <= 5 * optimum and None not in repaired.starts,
    )


def _area_right_of_pivot() -> Contrast:
    instance = make(4, [(4, 1), *[(1, 1)] * 4])
    schedule, optimum = Schedule(instance, [0, None, None, None, None]), models.optimum(instance)
    demand = models.loads_of(schedule)
    pivot = models.sorted_nodes(demand, 2 * optimum)[0]
    area = sum(demand[pivot:]) + models.area_of(instance, schedule.unplaced)
    printed, repaired = (4 * optimum - sum(part) for part in (demand, demand[:pivot]))
    peak = models.peak_of(fill_partly_sorted(schedule, 5, target=optimum, alpha=1))
    return Contrast(
        "W = 4; (4, 1) is placed, four tasks (1, 1) are not; α = 1, π = 5, t* = 0",
        f"the area from t* on is {area} > {printed}",
        area > printed,
        f"{area} ≤ {repaired}, and the fill has the peak {peak} ≤ 5",
        area <= repaired and peak <= 5,
    )


SLIPS = (
    Slip(
        "Theorem 1",
        (1,),
        "The proof needs the tall tasks sorted at the left, which Lemma 11 does not state.",
        "the proof of Lemma 11 gives it",
    ),
    Slip(
        "Lemma 6",
        (6,),
        'The proof says "two non-decreasing profiles".',
        'read "non-increasing"',
    ),
    Slip(
        "Lemma 8",
        (8,),
        "The bands lack the factor OPT, and are open at the other end from the medium class.",
        "take the heights in (y[j+1] OPT, y[j] OPT]",
        _bands,
    ),
    Slip(
        "Lemma 9",
        (9,),
        "A valley task may lie across two adjacent tall tasks, and sorting them tears it apart.",
        "count such a task as crossing; the bound of 2/3 OPT on those still holds",
        _torn_valley_task,
    ),
    Slip(
        "Lemma 10",
        (10,),
        "Unit slices form groups of height exactly ε OPT only if that is an integer.",
        "round the height up",
    ),
    Slip(
        "Lemma 10",
        (10,),
        "In f(x) = x/K, the number K of containers itself depends on δ = x.",
        "read x/K(x)",
    ),
    Slip(
        "Lemma 12",
        (12,),
        "The area from t* on is said to be at most OPT W less the area of all placed tasks.",
        "subtract only the area before t*",
        _area_right_of_pivot,
    ),
    Slip(
        "Lemma 12",
        (12,),
        "The proof makes a task for each slot from t* on, which can be exponentially many.",
        "work on the runs of the demand profile",
    ),
)
