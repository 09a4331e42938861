"""The tools of Sections 2 and 3: bounds, left-pushing, the two fills and Steinberg's packing."""

from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from itertools import pairwise
from math import ceil
from random import Random

from dspcert.checker import check_refutation
from dspcert.model import Instance, Schedule, Task
from dspcert.paper import (
    fill_partly_sorted,
    fill_sorted,
    left_push,
    left_shift,
    pack_box,
    simple_bound,
    sorted_from,
    steinberg,
    two_approx,
)
from dspcert.reproduce import models
from dspcert.reproduce.cases import any_schedule, laid_out, make, small_instance
from dspcert.reproduce.checks.results import expect_ratio, expect_refusal, outline
from dspcert.reproduce.evidence import Seen, certified, expect, tested
from dspcert.reproduce.models import Size

_HAIR = Fraction(1, 1000)


def _draw_small(rng: Random) -> tuple[Instance]:
    return (small_instance(rng),)


def _judge_proposition_4(instance: Instance) -> list[str]:
    sizes, horizon = models.sizes_of(instance), instance.horizon
    stated = max(
        max(h for _, h in sizes),
        sum(h for w, h in sizes if 2 * w > horizon),
        ceil(Fraction(models.area_of(instance), horizon)),
    )
    bound, optimum = simple_bound(instance), models.optimum(instance)
    expect(stated <= optimum, f"the bound {stated} exceeds the optimum {optimum}")
    expect(bound.value == stated, f"the bound is {bound.value}, not {stated}")
    if bound.refutation is not None:
        check_refutation(instance, bound.refutation)
    return ["tight"] * (stated == optimum)


def _draw_pushing(rng: Random) -> tuple[Schedule, int]:
    horizon = rng.randint(4, 30)
    sizes = [
        (rng.randint(1, max(1, horizon // rng.randint(1, 6))), rng.randint(0, 9))
        for _ in range(rng.randint(1, 12))
    ]
    schedule = any_schedule(rng, make(horizon, sizes))
    return schedule, models.peak_of(schedule) + rng.choice([0, 0, 1, 4])


def _draw_pinned(rng: Random) -> tuple[Schedule, int, list[int]]:
    schedule, limit = _draw_pushing(rng)
    share = rng.choice([0, 0.3])
    return schedule, limit, [task for task in range(len(schedule.starts)) if rng.random() < share]


def _judge_lemma_18(schedule: Schedule, limit: int, pinned: Sequence[int]) -> list[str]:
    pushed = left_push(schedule, limit, pinned=pinned)
    demand = models.loads_of(pushed)
    expect(max(demand) <= limit, f"pushing raises the peak to {max(demand)}")
    for task, (before, after) in enumerate(zip(schedule.starts, pushed.starts, strict=True)):
        assert before is not None
        if task in pinned or after is None or after > before:
            expect(after == before, f"task {task} moves from {before} to {after}")
        elif after > 0:
            shifted = left_shift(pushed, task).starts[task]
            expect(
                shifted == after - 1, f"a left-shift takes task {task} from {after} to {shifted}"
            )
            height = schedule.instance.tasks[task].height
            expect(demand[after - 1] + height > limit, f"task {task} can still shift from {after}")
    return ["with pinned tasks"] * bool(pinned)


def _judge_lemma_19(schedule: Schedule, limit: int) -> list[str]:
    pushed, sizes = left_push(schedule, limit), models.sizes_of(schedule.instance)
    level = limit - max(h for _, h in sizes)
    nodes = models.sorted_nodes(models.loads_of(pushed), level)
    expect(bool(nodes), f"the pushed schedule is not ({level}, t*)-sorted for any t*")
    expect(sorted_from(pushed, level) in nodes, f"t* is not one of {nodes}")
    unpushed = models.sorted_nodes(models.loads_of(schedule), level)
    found = sorted_from(schedule, level)
    expect(found in unpushed if unpushed else found is None, f"sortedness is misjudged: {found}")
    for task, start in enumerate(pushed.starts):
        others = [w for other, (w, _) in enumerate(sizes) if other != task]
        expect(start in models.subset_sums(others), f"the start {start} is no sum of widths")
    return ["with t* > 0"] * (nodes[0] > 0)


def _with_waiting(schedule: Schedule, sizes: Sequence[Size]) -> Schedule:
    instance = schedule.instance
    tasks = [*instance.tasks, *[Task(width, height) for width, height in sizes]]
    return Schedule(Instance(instance.horizon, tasks), [*schedule.starts, *[None] * len(sizes)])


def _draw_lemma_6(rng: Random) -> tuple[Schedule, Fraction]:
    """A staircase, tasks to add, and the least π that the three hypotheses allow."""
    horizon = rng.randint(2, 30)
    stairs = [(0, rng.randint(1, horizon), rng.randint(0, 6)) for _ in range(rng.randint(0, 4))]
    widest, tallest = rng.randint(1, horizon // 2), rng.randint(1, 9)
    sizes = [(rng.randint(1, widest), rng.randint(0, tallest)) for _ in range(rng.randint(1, 40))]
    schedule = _with_waiting(laid_out(horizon, stairs), sizes)
    w, h = map(max, zip(*sizes, strict=True))
    area = Fraction(models.area_of(schedule.instance))
    limit = max(h + max(area / horizon, h), h + (area - w * h) / (horizon - w))
    return schedule, Fraction(max(limit, models.peak_of(schedule)))


def _expect_filled(before: Schedule, after: Schedule, limit: Fraction) -> list[str]:
    expect(after.instance == before.instance, "the fill changes the instance")
    for task, (old, new) in enumerate(zip(before.starts, after.starts, strict=True)):
        expect(new is not None and old in (None, new), f"task {task} goes from {old} to {new}")
    peak = models.peak_of(after)
    expect(peak <= limit, f"the peak {peak} exceeds the limit {limit}")
    return ["that reach the limit"] * (peak + 1 > limit)


def _judge_lemma_6(schedule: Schedule, limit: Fraction) -> list[str]:
    expect_refusal(lambda: fill_sorted(schedule, limit - _HAIR), "a limit that is too low")
    return _expect_filled(schedule, fill_sorted(schedule, limit), limit)


def _draw_lemma_12(rng: Random) -> tuple[Schedule, Fraction, int, Fraction]:
    """A high and rough start, a staircase after it, and narrow tasks up to the area W·T."""
    alpha = rng.choice([Fraction(1, 4), Fraction(1, 2), Fraction(1), Fraction(3)])
    horizon, target = rng.randint(10, 40), rng.randint(4, 20)
    tallest, widest = rng.randint(1, target), int(alpha * horizon / (2 * (alpha + 1)))
    level = ceil((1 + alpha) * target)
    pivot = rng.randint(0, horizon * target // (level + tallest) * 2 // 3)
    blocks = [(slot, 1, level + rng.randint(0, tallest - 1)) for slot in range(pivot)]
    blocks += [(pivot, rng.randint(1, horizon - pivot), rng.randint(0, target // 8)) for _ in "ab"]
    room = horizon * target - sum(w * h for _, w, h in blocks) - tallest
    sizes = [(1, tallest)]
    while (size := (rng.randint(1, widest), rng.randint(1, tallest)))[0] * size[1] <= room:
        sizes.append(size)
        room -= size[0] * size[1]
    schedule = _with_waiting(laid_out(horizon, blocks), sizes)
    if room < 0:
        return _draw_lemma_12(rng)
    return schedule, (1 + alpha) * target + tallest, target, alpha


def _judge_lemma_12(schedule: Schedule, limit: Fraction, target: int, alpha: Fraction) -> list[str]:
    fill = partial(fill_partly_sorted, schedule, target=target, alpha=alpha)
    expect_refusal(lambda: fill(limit - _HAIR), "a limit that is too low")
    filled = fill(limit)
    rises = any(left < right for left, right in pairwise(models.loads_of(schedule)))
    return _expect_filled(schedule, filled, limit) + ["with t* > 0"] * rises


def _judge_corollary_7(instance: Instance) -> None:
    result = two_approx(instance)
    expect_ratio(result, instance, 2, optimum=models.optimum(instance))
    for task, start in zip(instance.tasks, result.starts, strict=True):
        expect(2 * task.width <= instance.horizon or start == 0, f"a wide task starts at {start}")


def _mixed_instance() -> Instance:
    rng = Random(7)
    sizes = [(rng.randint(1, rng.choice([12, 12, 25, 70])), rng.randint(1, 14)) for _ in range(48)]
    return make(100, sizes)


def _certify_corollary_7() -> Seen:
    instance = _mixed_instance()
    result = two_approx(instance)
    expect_ratio(result, instance, 2)
    return Seen(outline("48 mixed tasks", result), {"corollary-7": result})


def _draw_box(rng: Random) -> tuple[list[Size], Size]:
    """Rectangles, and the lowest box of some width that meets Steinberg's condition."""
    width, count = rng.randint(2, 60), rng.randint(1, 25)
    widest, tallest = rng.randint(1, width), rng.randint(1, 40)
    sizes = [(rng.randint(1, widest), rng.randint(1, tallest)) for _ in range(count)]
    w, h = map(max, zip(*sizes, strict=True))
    area = sum(a * b for a, b in sizes)
    height = max(h, 2 * area // width)
    while 2 * area + max(2 * h - height, 0) * max(2 * w - width, 0) > width * height:
        height += 1
    return sizes, (width, height)


def _judge_theorem_21(sizes: Sequence[Size], box: Size) -> None:
    expect_refusal(lambda: pack_box(sizes, box[0], box[1] - 1), "a box that is too low")
    models.expect_packing(sizes, pack_box(sizes, *box), box)


def _certify_theorem_21() -> Seen:
    instance = _mixed_instance()
    result = steinberg(instance)
    expect_ratio(result, instance, 2)
    return Seen(outline("48 mixed tasks", result), {"theorem-21": result})


PROPOSITION_4 = (
    tested(
        "the bound is the stated maximum, and at most the brute-force optimum",
        1000,
        _draw_small,
        _judge_proposition_4,
    ),
)
LEMMA_6 = (
    tested(
        "all tasks are added, at the least peak that the hypotheses allow",
        1500,
        _draw_lemma_6,
        _judge_lemma_6,
    ),
)
COROLLARY_7 = (
    certified("two-approx has peak ≤ 2 × bound", _certify_corollary_7),
    tested(
        "two-approx is within 2 of the brute-force optimum", 600, _draw_small, _judge_corollary_7
    ),
)
LEMMA_12 = (
    tested(
        "all narrow tasks are added, at the least peak that the hypotheses allow",
        1000,
        _draw_lemma_12,
        _judge_lemma_12,
    ),
)
LEMMA_18 = (
    tested(
        "tasks only move left, the limit holds, and no task can shift further",
        2000,
        _draw_pinned,
        _judge_lemma_18,
    ),
)
LEMMA_19 = (
    tested(
        "a pushed schedule is (limit - h_max, t*)-sorted, and its starts are sums of widths",
        2000,
        _draw_pushing,
        _judge_lemma_19,
    ),
)
THEOREM_21 = (
    certified("steinberg has peak ≤ 2 × bound", _certify_theorem_21),
    tested(
        "the rectangles lie apart in the lowest box that meets the condition",
        800,
        _draw_box,
        _judge_theorem_21,
    ),
)
