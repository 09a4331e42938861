"""Appendix D: Theorems 3 and 25, and Lemmas 26 to 28."""

from collections.abc import Iterable
from fractions import Fraction
from itertools import pairwise
from random import Random

from dspcert.certificate import Result
from dspcert.instances import figure_1b
from dspcert.model import Instance, Profile, Schedule
from dspcert.paper import (
    bounded_aspect,
    round_up_profile,
    schedule_almost_all,
    vertical_containers,
)
from dspcert.paper.theorem_25.steps import CaseStep
from dspcert.reproduce import models
from dspcert.reproduce.cases import any_schedule, flat_schedule, laid_out, make, optimal_schedule
from dspcert.reproduce.checks.results import PATIENCE, expect_ratio, outline
from dspcert.reproduce.evidence import Seen, certified, expect, tested

_RATIO = Fraction(3, 2)


_CASES = {"almost-all": "W ≤ 100 β OPT", "rows-and-box": "Case 1", "rows-and-fill": "Case 2"}


def _squares(horizon: int, sides: Iterable[int]) -> Instance:
    return make(horizon, [(side, side) for side in sides])


def _case_of(result: Result) -> str:
    first = result.certificate.lemma_steps[0]
    assert isinstance(first, CaseStep)
    return _CASES[first.case]


def _draw_theorem_3(rng: Random) -> tuple[Schedule]:
    horizon = rng.randint(2, 9)
    sides = [rng.randint(1, horizon) for _ in range(rng.randint(1, 6))]
    return (optimal_schedule(_squares(horizon, sides)),)


def _draw_theorem_25(rng: Random) -> tuple[Schedule]:
    """Columns of one or more equal tasks with h ≤ w ≤ 2h. Each column reaches the same peak."""
    peak = rng.choice([2, 4, 6])
    heights = [height for height in (1, 2, 3, 4, 6) if peak % height == 0]
    weights = [rng.choice([1, 1, 30]) if 2 * height == peak else 1 for height in heights]
    horizon, length = 0, rng.choice([3 * peak, 210 * peak, 210 * peak])
    blocks: list[tuple[int, int, int]] = []
    while horizon < length:
        height = rng.choices(heights, weights)[0]
        width = rng.randint(height, 2 * height)
        blocks += [(horizon, width, height)] * (peak // height)
        horizon += width
    rng.shuffle(blocks)
    return (laid_out(horizon, blocks),)


def _judge_bounded_aspect(optimal: Schedule) -> list[str]:
    result = bounded_aspect(optimal.instance, time_limit=PATIENCE)
    expect_ratio(result, optimal.instance, _RATIO, optimum=models.peak_of(optimal))
    return [f"under {_case_of(result)}"]


def _certify_bounded_aspect(*runs: tuple[str, str, Instance, str]) -> Seen:
    results, details = {}, []
    for name, title, instance, case in runs:
        result = results[name] = bounded_aspect(instance, time_limit=PATIENCE)
        expect_ratio(result, instance, _RATIO)
        expect(_case_of(result) == _CASES[case], f"{title} takes the case {_case_of(result)}")
        details.append(outline(f"{title} ({_CASES[case]})", result))
    return Seen("; ".join(details), results)


def _certify_theorem_3() -> Seen:
    return _certify_bounded_aspect(
        ("theorem-3-figure-1b", "Figure 1(b)", figure_1b().instance, "almost-all"),
        ("theorem-3-unit-squares", "200 unit squares", _squares(200, [1] * 200), "rows-and-fill"),
    )


def _certify_theorem_25() -> Seen:
    rng = Random(25)

    def tasks(count: int, least: int, greatest: int) -> list[models.Size]:
        heights = [rng.randint(least, greatest) for _ in range(count)]
        return [(rng.randint(height, 2 * height), height) for height in heights]

    mixed = make(200, tasks(6, 40, 60) + tasks(120, 1, 12))
    crowded = make(17_000, tasks(520, 40, 41) + tasks(340, 4, 14))
    sparse = make(4500, tasks(200, 10, 18) + tasks(900, 1, 8))
    return _certify_bounded_aspect(
        ("theorem-25-short-horizon", "126 tasks", mixed, "almost-all"),
        ("theorem-25-case-1", "860 tasks", crowded, "rows-and-box"),
        ("theorem-25-case-2", "1,100 tasks", sparse, "rows-and-fill"),
    )


def _draw_lemma_26(rng: Random) -> tuple[Schedule, Fraction]:
    horizon = peak = rng.choice([32, 48])
    broad, thin = (horizon // 4 + 1, horizon // 2), (1, horizon // 8)
    shapes = [(broad, broad)] * 3 + [(broad, thin)] * 12 + [(thin, broad)] * 8
    planted = flat_schedule(rng, horizon, peak, shapes, filler=(thin[1], thin[1]))
    return planted, rng.choice([Fraction(1, 2), Fraction(1, 3)])


def _judge_lemma_26(optimal: Schedule, epsilon: Fraction) -> list[str]:
    instance, optimum = optimal.instance, models.peak_of(optimal)
    outcome = schedule_almost_all(instance, epsilon)
    left_out = [task for task, start in enumerate(outcome.schedule.starts) if start is None]
    peak, area = models.peak_of(outcome.schedule), models.area_of(instance, left_out)
    expect(outcome.bound.value <= optimum, f"the bound {outcome.bound.value} is too high")
    expect(peak <= (1 + epsilon) * optimum, f"the peak is {peak}")
    expect(area <= epsilon * instance.horizon * optimum, f"the area {area} is left out")
    return ["that leave tasks out"] * bool(left_out)


def _jumps(demand: list[int]) -> int:
    return sum(left != right for left, right in pairwise(demand))


def _draw_lemma_27(rng: Random) -> tuple[Schedule, Fraction, Fraction]:
    horizon, parts = rng.randint(60, 200), rng.randint(2, 4)
    widths = [rng.randint(horizon // parts + 1, horizon) for _ in range(rng.randint(1, 80))]
    instance = make(horizon, [(width, rng.randint(1, 20)) for width in widths])
    return any_schedule(rng, instance), Fraction(1, rng.randint(2, 12)), Fraction(1, parts)


def _judge_lemma_27(schedule: Schedule, epsilon: Fraction, delta: Fraction) -> list[str]:
    demand, allowed = models.loads_of(schedule), 2 / (epsilon * delta) + 1 / delta
    runs = round_up_profile(schedule, epsilon=epsilon, delta=delta).runs
    rounded = [level for length, level in runs for _ in range(length)]
    for slot, (load, level) in enumerate(zip(demand, rounded, strict=True)):
        expect(0 <= level - load <= 2 * epsilon * max(demand), f"slot {slot} gets {level}")
    expect(_jumps(rounded) <= allowed, f"the profile has {_jumps(rounded)} jumps")
    return ["with too many jumps before"] * (_jumps(demand) > allowed)


def _draw_lemma_28(rng: Random) -> tuple[Schedule, int]:
    """Long tasks for OPT = 36 and δ = 1/3, in a horizon that is two boxes with the given border."""
    horizon = rng.randint(300, 600)
    blocks = []
    for _ in range(2):
        slot = rng.randint(0, 9)
        while slot + 5 <= horizon:
            blocks.append((slot, rng.randint(3, 5), rng.randint(13, 18)))
            slot += blocks[-1][1] + rng.choice([0, 0, 1])
    return laid_out(horizon, blocks), rng.randint(1, horizon - 1)


def _judge_lemma_28(schedule: Schedule, border: int) -> list[str]:
    instance, target, delta = schedule.instance, 36, Fraction(1, 3)
    horizon, sizes = instance.horizon, models.sizes_of(instance)
    base = Profile([(border, 1), (horizon - border, 2)])
    packing = vertical_containers(schedule, base, target=target, delta=delta)
    boxes = packing.containers
    packed = models.packed_tasks(instance, boxes)
    expect(sorted([*packed, *packing.leftovers]) == list(range(len(sizes))), "a task is lost")
    for box in boxes:
        inside = not box.start < border < box.start + box.width
        expect(inside and box.orientation == "vertical", f"{box} is not vertical within one box")
        expect(box.height % (delta**2 * target) == 0, f"the height {box.height} is not rounded")
    peak = max(models.container_loads(horizon, boxes))
    expect(peak <= (1 + delta) * target, f"the containers have the peak {peak}")
    # Two rounded heights make five configurations, with eight slices in all, in each of two boxes.
    most = 2 * 8
    expect(len(boxes) <= most, f"there are {len(boxes)} containers")
    area = models.area_of(instance, packing.leftovers)
    expect(area <= most * max(w * h for w, h in sizes), f"the area {area} is discarded")
    return ["that discard tasks"] * bool(area)


THEOREM_3 = (
    certified("bounded-aspect has peak ≤ 3/2 × bound on squares", _certify_theorem_3),
    tested(
        "bounded-aspect is within 3/2 of the brute-force optimum on squares",
        500,
        _draw_theorem_3,
        _judge_bounded_aspect,
    ),
)


THEOREM_25 = (
    certified(
        "bounded-aspect has peak ≤ 3/2 × bound in each case of the proof, at β = 2",
        _certify_theorem_25,
    ),
    tested(
        "bounded-aspect is within 3/2 of a planted optimum",
        200,
        _draw_theorem_25,
        _judge_bounded_aspect,
    ),
)


LEMMA_26 = (
    tested(
        "the peak is at most (1 + ε) OPT, and an area of at most ε W OPT is left out",
        300,
        _draw_lemma_26,
        _judge_lemma_26,
    ),
)


LEMMA_27 = (
    tested(
        "the rounded profile has few jumps, and lies at most 2ε OPT above the wide tasks",
        400,
        _draw_lemma_27,
        _judge_lemma_27,
    ),
)


LEMMA_28 = (
    tested(
        "few vertical containers inside the boxes hold all but a bounded area of long tasks",
        200,
        _draw_lemma_28,
        _judge_lemma_28,
    ),
)
