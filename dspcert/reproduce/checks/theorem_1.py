"""Section 4: Theorem 1, and Lemmas 5 and 8 to 11 on which it rests."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate, product
from random import Random

from dspcert.instances import figure_1b
from dspcert.model import Instance, Profile, Schedule
from dspcert.paper import (
    Container,
    NonNarrowSchedule,
    classify,
    five_thirds,
    horizontal_containers,
    pack_containers,
    schedule_non_narrow,
    sort_tall_tasks,
    split_terrain,
)
from dspcert.paper.theorem_1.steps import ClassificationStep
from dspcert.reproduce import models
from dspcert.reproduce.cases import (
    any_schedule,
    five_classes,
    flat_schedule,
    make,
    optimal_schedule,
    small_instance,
)
from dspcert.reproduce.checks.results import PATIENCE, expect_ratio, outline
from dspcert.reproduce.evidence import MismatchError, Seen, certified, expect, tested

_RATIO = Fraction(5, 3)
SHOWCASE = "theorem-1-five-classes"


def _draw_planted(rng: Random) -> Schedule:
    """An optimal schedule that often has tasks of all five classes for ε = 1/7."""
    horizon, peak = rng.randint(28, 42), rng.randint(700, 1400)
    narrow, wide = (1, horizon // 7), (horizon // 7 + 1, horizon * 2 // 3)
    shapes = [((1, horizon // 5), (peak * 2 // 3 + 1, peak))] * rng.randint(0, 6)
    shapes += [(wide, (peak // 7 + 1, peak // 2))] * rng.randint(0, 8)
    shapes += [(wide, (peak // 300, peak // 40))] * rng.randint(0, 2)
    shapes += [(wide, (1, peak // 343))] * rng.choice([0, 20, 200])
    return flat_schedule(rng, horizon, peak, shapes, filler=(narrow[1], peak // 2))


def _expect_tall_in_a_row(instance: Instance, starts: models.Starts, target: int) -> int:
    """They stand side by side from slot 0, by falling height. Returns how many there are."""
    placed = zip(starts, models.sizes_of(instance), strict=True)
    row = sorted((s, w, h) for s, (w, h) in placed if 3 * h > 2 * target and s is not None)
    ends = list(accumulate([w for _, w, _ in row], initial=0))
    heights = [h for _, _, h in row]
    expect([s for s, _, _ in row] == ends[:-1], "the tall tasks do not stand side by side")
    expect(heights == sorted(heights, reverse=True), f"the tall tasks have the order {heights}")
    return len(row)


def _draw_theorem_1(rng: Random) -> tuple[Schedule, Fraction]:
    if rng.random() < 0.2:
        return _draw_planted(rng), rng.choice([Fraction(1), Fraction(1, 10)])
    return optimal_schedule(small_instance(rng)), Fraction(1, rng.choice([2, 10, 100]))


def _judge_theorem_1(optimal: Schedule, epsilon: Fraction) -> list[str]:
    instance = optimal.instance
    result = five_thirds(instance, epsilon=epsilon, time_limit=PATIENCE)
    expect_ratio(result, instance, _RATIO + epsilon, optimum=models.peak_of(optimal))
    first = result.certificate.lemma_steps[0]
    assert isinstance(first, ClassificationStep)
    _expect_tall_in_a_row(instance, result.starts, first.classification.target)
    return ["with all five classes"] * (len(set(first.classification.classes)) == 5)


def _certify_theorem_1() -> Seen:
    runs = (
        (SHOWCASE, "five classes", five_classes(), Fraction(1, 4)),
        ("theorem-1-weak-bound", "3 × (100, 100) in 299", make(299, [(100, 100)] * 3), None),
        ("theorem-1-figure-1b", "Figure 1(b)", figure_1b().instance, None),
    )
    results, details = {}, []
    for name, title, instance, chosen in runs:
        epsilon = chosen or Fraction(1, 100)
        results[name] = five_thirds(instance, epsilon=epsilon, time_limit=PATIENCE)
        expect_ratio(results[name], instance, _RATIO + epsilon)
        details.append(outline(f"{title}, ε = {epsilon}", results[name]))
    return Seen("; ".join(details), results)


def _draw_lemma_5(rng: Random) -> tuple[Instance, list[Container], Fraction]:
    sizes = [(rng.randint(1, 8), rng.randint(1, 8)) for _ in range(rng.randint(2, 6))]
    boxes = [
        Container(rng.choice(["vertical", "horizontal"]), rng.randint(4, 12), rng.randint(4, 12), 0)
        for _ in range(rng.randint(1, 2))
    ]
    return make(12, sizes), boxes, Fraction(1, rng.choice([4, 10, 50]))


def _judge_lemma_5(instance: Instance, boxes: Sequence[Container], epsilon: Fraction) -> list[str]:
    sizes, best = models.sizes_of(instance), 0
    for choice in product(range(-1, len(boxes)), repeat=len(sizes)):
        held = [
            [s for s, c in zip(sizes, choice, strict=True) if c == k] for k in range(len(boxes))
        ]
        if all(map(models.holds_tasks, boxes, held)):
            best = max(best, sum(w * h for contents in held for w, h in contents))
    packing = pack_containers(instance, range(len(sizes)), boxes, epsilon)
    shapes = [(box.orientation, box.width, box.height) for box in (*boxes, *packing.containers)]
    expect(shapes[: len(boxes)] == shapes[len(boxes) :], "the containers are changed")
    area = models.area_of(instance, models.packed_tasks(instance, packing.containers))
    expect(area >= (1 - epsilon) * best, f"the area {area} is packed, where {best} can be")
    return ["where all tasks fit"] * (best == models.area_of(instance))


def _draw_lemma_8(rng: Random) -> tuple[Schedule, Fraction, int]:
    horizon, peak = rng.randint(8, 24), 4096
    wide = (horizon // 2 + 1, horizon)
    tops = [peak >> rng.randint(1, 6) for _ in range(rng.randint(2, 14))]
    shapes = [(wide, (top // 2, top)) for top in tops]
    planted = flat_schedule(rng, horizon, peak, shapes, filler=(horizon // 2, peak))
    return planted, Fraction(1, rng.randint(2, 5)), rng.choice([2, 3, 10])


def _class_of(width: Fraction, height: Fraction, thresholds: Sequence[Fraction]) -> str:
    """For a width as a share of W, and a height as a share of OPT."""
    epsilon, delta, mu = thresholds
    if height > Fraction(2, 3):
        return "tall"
    if width <= epsilon:
        return "narrow"
    return "large" if height > delta else "medium" if height > mu else "horizontal"


def _judge_lemma_8(optimal: Schedule, epsilon: Fraction, divisor: int) -> list[str]:
    instance, optimum = optimal.instance, models.peak_of(optimal)
    found = classify(instance, optimum, epsilon, f=lambda x: x / divisor)
    candidates = [epsilon / divisor**j for j in range(int(2 / epsilon**2))]
    expect(found.delta in candidates and found.mu == found.delta / divisor, f"it gives {found}")
    classes = [
        _class_of(
            Fraction(w, instance.horizon), Fraction(h, optimum), (epsilon, found.delta, found.mu)
        )
        for w, h in models.sizes_of(instance)
    ]
    expect(list(found.classes) == classes, "the classes are not the paper's")
    area = models.area_of(instance, [task for task, name in enumerate(classes) if name == "medium"])
    expect(area <= epsilon**2 * optimum * instance.horizon, f"the medium area is {area}")
    return ["where the first δ fails"] * (found.delta < epsilon)


def _draw_lemma_9(rng: Random) -> tuple[Schedule]:
    horizon, peak = rng.randint(4, 24), 30
    shapes = [((1, 1 + horizon // 8), (21, 27))] * rng.randint(1, 10)
    shapes += [((2, horizon), (1, 9))] * rng.randint(0, 12)
    return (flat_schedule(rng, horizon, peak, shapes, filler=(horizon // 2, 20)),)


def _judge_lemma_9(optimal: Schedule) -> list[str]:
    optimum, rearranged = models.peak_of(optimal), sort_tall_tasks(optimal)
    expect(None not in rearranged.starts, "a task loses its start")
    peak = models.peak_of(rearranged)
    expect(peak <= _RATIO * optimum, f"the peak {peak} exceeds 5/3 of {optimum}")
    _expect_tall_in_a_row(optimal.instance, rearranged.starts, optimum)
    return ["with crossing tasks"] * bool(split_terrain(optimal).crossing)


def _draw_lemma_10(rng: Random) -> tuple[Schedule, list[int], int, Fraction]:
    """Horizontal tasks, a ceiling of three steps above them, and a target that their area meets."""
    horizon, parts = 6 * rng.randint(3, 8), rng.choice([4, 5, 6])
    tallest = rng.randint(1, 3)
    target = parts**3 * tallest
    sizes, room = [], horizon * target * rng.randint(5, 10) // 10
    while room >= horizon * tallest:
        sizes.append((rng.randint(horizon // parts + 1, horizon), rng.randint(1, tallest)))
        room -= sizes[-1][0] * sizes[-1][1]
    schedule, third = any_schedule(rng, make(horizon, sizes)), horizon // 3
    demand = models.loads_of(schedule)
    ceiling = [max(demand[slot // third * third :][:third]) for slot in range(horizon)]
    return schedule, ceiling, target, Fraction(1, parts)


def _judge_lemma_10(schedule: Schedule, ceiling: list[int], target: int, epsilon: Fraction) -> None:
    instance, roof = schedule.instance, Profile([(1, level) for level in ceiling])
    boxes = horizontal_containers(schedule, roof, target=target, epsilon=epsilon)
    expect(len(models.packed_tasks(instance, boxes)) == len(instance.tasks), "a task is left out")
    expect(all(box.orientation == "horizontal" for box in boxes), "a container is vertical")
    widths = {box.width for box in boxes}
    expect(len(widths) <= 1 / epsilon**2 + 1, f"the containers have {len(widths)} widths")
    demand = models.container_loads(instance.horizon, boxes)
    excess = max(load - level for load, level in zip(demand, ceiling, strict=True))
    expect(excess <= 4 * epsilon * target, f"the containers pass the ceiling by {excess}")


def _draw_lemma_11(rng: Random) -> tuple[Schedule, Fraction]:
    return _draw_planted(rng), Fraction(1, rng.choice([7, 7, 70]))


def _judge_lemma_11(optimal: Schedule, epsilon: Fraction) -> list[str]:
    instance, optimum = optimal.instance, models.peak_of(optimal)
    classes = classify(instance, optimum, epsilon)
    outcome = schedule_non_narrow(instance, classes, time_limit=PATIENCE)
    if not isinstance(outcome, NonNarrowSchedule):
        raise MismatchError(f"with the optimum for its target, it gives {outcome}")
    for (w, h), start in zip(models.sizes_of(instance), outcome.schedule.starts, strict=True):
        narrow = 3 * h <= 2 * optimum and w <= epsilon * instance.horizon
        expect((start is None) == narrow, f"the task ({w}, {h}) has the start {start}")
    peak = models.peak_of(outcome.schedule)
    expect(peak <= (_RATIO + 7 * epsilon) * optimum, f"the peak is {peak}")
    return ["with all five classes"] * (len(set(classes.classes)) == 5)


THEOREM_1 = (
    certified("five-thirds has peak ≤ (5/3 + ε) × bound", _certify_theorem_1),
    tested(
        "five-thirds keeps its ratio against brute-force and planted optima, tall tasks in a row",
        1000,
        _draw_theorem_1,
        _judge_theorem_1,
    ),
)
LEMMA_5 = (
    tested(
        "at least 1 - ε of the most area that brute force can pack is packed",
        400,
        _draw_lemma_5,
        _judge_lemma_5,
    ),
)
LEMMA_8 = (
    tested(
        "δ is one of the 2/ε² candidates, and the medium area is at most ε² OPT W",
        600,
        _draw_lemma_8,
        _judge_lemma_8,
    ),
)
LEMMA_9 = (
    tested(
        "in a rearranged optimal schedule the tall tasks stand sorted, at a peak ≤ 5/3 OPT",
        1000,
        _draw_lemma_9,
        _judge_lemma_9,
    ),
)
LEMMA_10 = (
    tested(
        "containers of few widths hold all tasks, at most 4ε OPT above the ceiling",
        400,
        _draw_lemma_10,
        _judge_lemma_10,
    ),
)
LEMMA_11 = (
    tested(
        "exactly the tasks that are not narrow are placed, at a peak ≤ (5/3 + 7ε) OPT",
        400,
        _draw_lemma_11,
        _judge_lemma_11,
    ),
)
