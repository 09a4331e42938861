"""Slips in Appendix D."""

from fractions import Fraction
from itertools import accumulate

from dspcert.model import Profile
from dspcert.paper import bounded_aspect, vertical_containers
from dspcert.paper.theorem_25.lemma_26_steps import SizeClassesStep, size_classes
from dspcert.reproduce import models
from dspcert.reproduce.cases import laid_out, make
from dspcert.reproduce.checks.results import PATIENCE
from dspcert.reproduce.evidence import Contrast, Slip


def _epsilon_for_short_horizon() -> Contrast:
    printed, repaired = (1 + 3 * epsilon for epsilon in (Fraction(1, 4), Fraction(1, 6)))
    return Contrast(
        "β = 1, and the largest ε allowed",
        f"1 + 3ε √β is {printed} > 3/2",
        printed > Fraction(3, 2),
        f"it is {repaired}",
        repaired <= Fraction(3, 2),
    )


def _first_row() -> Contrast:
    instance = make(200, [(1, 1)] * 200)
    optimum = max(models.loads(instance, range(200)))
    i2 = sum(end < instance.horizon for end in accumulate(instance.widths))
    printed = max(models.loads(instance, [*range(i2), *range(200 - i2)]))
    repaired = max(models.loads(instance, bounded_aspect(instance, time_limit=PATIENCE).starts))
    return Contrast(
        f"W = 200; 200 unit squares, with OPT = {optimum}",
        f"i2 = {i2}, and Case 2 has the peak {printed}",
        2 * printed > 3 * optimum,
        f"the peak is {repaired}",
        2 * repaired <= 3 * optimum,
    )


def _classes_of(step: SizeClassesStep, task: int) -> list[str]:
    names = ("big", "wide", "long", "tiny", "intermediate")
    return [name for name in names if task in getattr(step, name)]


def _missing_class() -> Contrast:
    width, height, delta, mu = Fraction(1, 2), Fraction(1, 8), Fraction(1, 4), Fraction(1, 16)
    printed = [
        height > delta and width > delta,
        height <= mu and width > delta,
        height > delta and width <= mu,
        height <= mu and width <= mu,
        mu < height <= delta and mu < width <= delta,
    ]
    instance = make(16, [(int(16 * width), int(16 * height))])
    repaired = _classes_of(size_classes(instance, 16, delta, mu), 0)
    return Contrast(
        "a task (W/2, OPT/8); δ = 1/4, μ = 1/16",
        f"it is in {sum(printed)} of the five classes",
        not any(printed),
        f"it is {' and '.join(repaired)}",
        repaired == ["intermediate"],
    )


def _surplus_slices() -> Contrast:
    heights, unit = [8] * 3 + [4] * 4, 2
    containers = {height: heights.count(height) // unit * unit for height in (8, 4)}
    room = [height for height, width in containers.items() for _ in range(width)]
    misfits = [(tall, low) for tall, low in zip(heights, room, strict=False) if tall > low]
    schedule = laid_out(7, [(slot, 1, height) for slot, height in enumerate(heights)])
    packing = vertical_containers(
        schedule, Profile([(7, 0)]), target=8, delta=Fraction(1, 4), width_unit=unit
    )
    packed = models.packed_tasks(schedule.instance, packing.containers)
    return Contrast(
        "a box of width 7 with three slices of height 8 and four of height 4; widths in units of 2",
        ", ".join(f"a slice of height {a} lands in a container of height {b}" for a, b in misfits),
        bool(misfits),
        f"{len(packed)} slices fit, and {len(heights) - len(packed)} is discarded",
        len(heights) - len(packed) <= len(containers) * (unit - 1),
    )


SLIPS = (
    Slip(
        "Theorem 25",
        (25, 3),
        "Where W ≤ 100 β OPT and β < 9/4, ε ≤ 1/(4β) does not bring 1 + 3ε √β down to 3/2.",
        "ε ≤ 1/(6 √β)",
        _epsilon_for_short_horizon,
    ),
    Slip(
        "Theorem 25",
        (25, 3),
        "The first row ends where the total width is below W, so the next task can exceed OPT/2.",
        "let the total width be at most W",
        _first_row,
    ),
    Slip(
        "Theorem 25",
        (25, 3),
        "The definition of the aspect ratio has α in one place.",
        "read β for α",
    ),
    Slip(
        "Lemma 26",
        (26,),
        "The five classes miss the tasks with just one side in the middle band.",
        "a task is intermediate if either side is",
        _missing_class,
    ),
    Slip(
        "Lemma 28",
        (28,),
        "Once the widths are rounded down, surplus slices run on into lower containers.",
        "discard the surplus of each height, within the same bound on the area",
        _surplus_slices,
    ),
)
