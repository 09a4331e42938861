"""Appendices A and B: the reductions (13 to 15) and the two gaps of Figure 1 (16 and 17)."""

from collections.abc import Sequence
from fractions import Fraction
from random import Random

from dspcert.bounds.simple import simple_bound
from dspcert.checker import check
from dspcert.instances import (
    balanced_to_squares,
    figure_1a,
    figure_1b,
    geometric_optimum,
    partition_to_balanced,
)
from dspcert.model import InputError, Schedule
from dspcert.reproduce import models
from dspcert.reproduce.checks.results import PATIENCE, outline
from dspcert.reproduce.evidence import Seen, certified, expect, tested
from dspcert.results import checked_result
from dspcert.solving import exact


def _draw_numbers(rng: Random) -> tuple[list[int]]:
    return ([rng.randint(1, 9) for _ in range(rng.randint(1, 6))],)


def _judge_theorem_15(numbers: Sequence[int]) -> list[str]:
    parts = models.halving_parts(numbers, balanced=False)
    reductions = partition_to_balanced(numbers)
    solutions = [models.halving_parts(r.numbers, balanced=True) for r in reductions]
    expect(any(solutions) == bool(parts), "the reduction changes the answer")
    for part in parts[:2]:
        place = min(len(part), len(numbers) - len(part)) - 1
        mapped = tuple(sorted(reductions[place].to_balanced(part)))
        expect(mapped in solutions[place], f"the partition {part} maps to no balanced one")
    for reduction, balanced in zip(reductions, solutions, strict=True):
        for part in balanced[:2]:
            expect(reduction.to_partition(part) in parts, f"{part} maps to no partition")
    return ["yes" if parts else "no"]


def _draw_even_count(rng: Random) -> tuple[list[int]]:
    """Four or six numbers with an even sum, as the paper's B is taken to be whole."""
    numbers = [rng.randint(1, 7) for _ in range(rng.choice([4, 4, 6]))]
    numbers[0] += sum(numbers) % 2
    return (numbers,)


def _judge_definition_14(numbers: Sequence[int]) -> list[str]:
    reduction = balanced_to_squares(numbers)
    solutions = models.halving_parts(numbers, balanced=True)
    for mask in range(2 ** len(numbers)):
        part = tuple([place for place in range(len(numbers)) if mask >> place & 1])
        try:
            reduction.to_schedule(part)
        except InputError:
            expect(part not in solutions, f"the solution {part} is refused")
        else:
            expect(part in solutions, f"{part} is taken for a solution")
    return ["yes" if solutions else "no"]


def _judge_theorem_13(numbers: Sequence[int]) -> list[str]:
    epsilon = Fraction(1, 10)
    reduction = balanced_to_squares(numbers, epsilon=epsilon)
    instance, padding = reduction.instance, int(sum(numbers) / epsilon)
    sides = [(padding + number, padding + number) for number in numbers]
    expect(models.sizes_of(instance) == sides, "the tasks are not the squares C + a")
    parts = models.halving_parts(numbers, balanced=True)
    if parts:
        schedule = reduction.to_schedule(parts[0])
        peak = models.peak_of(schedule)
        expect(peak < 2 * padding * (1 + epsilon), f"two shelves have the peak {peak}")
        expect(reduction.to_balanced(schedule) in parts, "the shelves map to no partition")
        return ["yes"]
    # Squares of which no three share a slot make two rows, and one row has half the width or more.
    total, rows = sum(instance.widths), models.subset_sums(instance.widths)
    fits = any(total - instance.horizon <= row <= instance.horizon for row in rows)
    expect(not fits, "the squares fit in two rows, though the numbers have no partition")
    return ["no"]


def _certify_theorem_13() -> Seen:
    results = {}
    for name, numbers in (("yes", (1, 2, 3, 4, 5, 7)), ("no", (1, 1, 1, 2, 2, 7))):
        answer = bool(models.halving_parts(numbers, balanced=True))
        expect(answer == (name == "yes"), f"{numbers} is no {name}-instance")
        instance, padding = balanced_to_squares(numbers).instance, 10 * sum(numbers)
        result = results[f"theorem-13-{name}"] = exact(instance, time_limit=PATIENCE)
        check(result, instance=instance)
        if answer:
            peak = max(models.loads(instance, result.starts))
            expect(10 * peak < 22 * padding, f"the yes-instance has the peak {peak}")
        else:
            bound = result.lower_bound
            expect(bound >= 3 * (padding + 1), f"the no-instance has only the bound {bound}")
    yes, no = results.values()
    return Seen(
        f"{outline('1 2 3 4 5 7, C = 220', yes)}; {outline('1 1 1 2 2 7, C = 140', no)}", results
    )


def _certify_gap(name: str, drawn: Schedule, sizes: list[models.Size], peak: int) -> Seen:
    instance, box = drawn.instance, (drawn.instance.horizon, peak)
    expect(models.sizes_of(instance) == sizes, "these are not the paper's tasks")
    expect(models.loads_of(drawn) == [peak] * box[0], f"the schedule is not flat at {peak}")
    result = checked_result("external", drawn, simple_bound(instance))
    expect(result.lower_bound == result.peak == peak, f"the optimum is not certified at {peak}")
    expect(not models.can_tile(sizes, box), f"the rectangles tile a strip of height {peak}")
    packing = geometric_optimum(instance)
    models.expect_packing(sizes, packing.corners, (box[0], packing.height))
    expect(packing.height > peak, f"the geometric search gives {packing.height}")
    return Seen(
        f"demand optimum {peak}; no tiling of {box[0]} × {peak}, by exhaustive search; "
        f"geometric optimum {packing.height}",
        {name: result},
    )


def _certify_lemma_16() -> Seen:
    sizes = [(2, 3), (2, 3), (4, 1), (4, 1), (3, 1), (1, 1), (1, 2), (1, 2)]
    height = geometric_optimum(figure_1a().instance).height
    expect(height == 5, f"the geometric optimum is {height}, not 5")
    return _certify_gap("lemma-16-figure-1a", figure_1a(), sizes, 4)


def _certify_lemma_17() -> Seen:
    sizes = [(side, side) for side in (6, 6, 5, 5, 3, 2, 2, 1, 1, 1, 1)]
    return _certify_gap("lemma-17-figure-1b", figure_1b(), sizes, 11)


THEOREM_13 = (
    certified(
        "a yes-instance has a peak below 2.2 C, a no-instance none below 3 (C + 1)",
        _certify_theorem_13,
    ),
    tested(
        "the squares fit in two rows exactly if the numbers have a balanced partition",
        150,
        _draw_even_count,
        _judge_theorem_13,
    ),
)
DEFINITION_14 = (
    tested(
        "the reduction takes a part for a solution exactly if the definition does",
        100,
        _draw_even_count,
        _judge_definition_14,
    ),
)
THEOREM_15 = (
    tested(
        "the reduction from Partition keeps the answer, and maps solutions both ways",
        300,
        _draw_numbers,
        _judge_theorem_15,
    ),
)
LEMMA_16 = (certified("Figure 1(a)", _certify_lemma_16),)
LEMMA_17 = (certified("Figure 1(b)", _certify_lemma_17),)
