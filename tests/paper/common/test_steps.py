import random
from fractions import Fraction
from itertools import combinations

import pytest
from attrs import evolve

from dspcert import CheckError, Schedule, check
from dspcert.paper import steinberg, two_approx
from dspcert.paper.common.steps import (
    PartlySortedFillStep,
    PushStep,
    check_partly_sorted_fill,
    check_push,
)
from dspcert.paper.theorem_21.boxes import require_packing
from dspcert.paper.theorem_21.steps import BoxStep, check_box
from dspcert.paper.theorem_25.steps import RowStep, check_row
from tests.oracles import make

INSTANCE = make(8, (5, 2), (3, 4), (2, 3), (4, 1))


def with_steps(result, steps):
    return evolve(result, certificate=evolve(result.certificate, lemma_steps=steps))


def with_change(result, index, **changes):
    steps = list(result.certificate.lemma_steps)
    steps[index] = evolve(steps[index], **changes)
    return with_steps(result, steps)


@pytest.mark.parametrize(
    ("index", "changes", "reason"),
    [
        (0, {"starts": [1, None, None, None]}, r"0 \(wide-stack.*must have the start 0, not 1"),
        (0, {"starts": [0, 0, None, None]}, "task 1 must have the start None, not 0"),
        (0, {"starts": [0]}, "1 starts for 4 tasks"),
        (1, {"limit": 7}, r"step 1 \(sorted-fill, Lemma 6\): the limit 7 is below .* = 8"),
        (1, {"limit": 9}, "the limit is 9, not .* = 8"),
        (1, {"starts": [0, 0, 0, 0]}, "the peak 10 exceeds the limit 8"),
        (1, {"starts": [1, 2, 0, 0]}, "task 0 must keep the start 0, not 1"),
        (1, {"starts": [0, None, 0, 0]}, "task 1 is left without a start"),
        (1, {"starts": [0, 6, 0, 0]}, "task 1 starts at 6, but its allowed starts are 0 to 5"),
        (1, {"starts": [0, 5, 0, 0]}, "the lemma steps start task 1 at 5, but the result at 2"),
    ],
)
def test_a_false_step_of_two_approx(index, changes, reason):
    with pytest.raises(CheckError, match=reason):
        check(with_change(two_approx(INSTANCE), index, **changes))


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"height": 7}, r"\(box, Theorem 21\): Steinberg's condition needs a box of area 66"),
        ({"height": 9}, "the height is 9, not .* = 8"),
        ({"width": 9}, "leaves the horizon 8"),
        ({"left": -1}, "leaves the horizon 8"),
        ({"floors": [0, 0, 0, 0]}, "task 0 at .* and task . at .* overlap"),
        ({"floors": [7, 0, 0, 0]}, r"task 0, 5 x 2 at \(0, 7\), leaves the box"),
        ({"floors": [0]}, "1 floors for 4 tasks"),
        ({"tasks": [0, 1, 2, 2]}, "task 2 is listed twice"),
        ({"tasks": [0, 1, 2, 4]}, "there is no task 4"),
        ({"tasks": [0, 1, 2]}, "task 3 must keep the start None"),
    ],
)
def test_a_false_step_of_steinberg(changes, reason):
    with pytest.raises(CheckError, match=reason):
        check(with_change(steinberg(INSTANCE), 0, **changes))


def test_steps_must_be_those_of_the_algorithm():
    result = two_approx(INSTANCE)
    stack, fill = result.certificate.lemma_steps
    for steps, reason in [
        ([], "expected wide-stack, found nothing"),
        ([fill, stack], "expected wide-stack, found sorted-fill"),
        ([stack, fill, fill], "takes 2 lemma steps here, not 3"),
    ]:
        with pytest.raises(CheckError, match=reason):
            check(with_steps(result, steps))


@pytest.mark.parametrize(
    ("limit", "pinned", "starts", "reason"),
    [
        (4, [0], [1, 3, None], "task 1 can still shift left: slot 2 has demand 0"),
        (5, [0], [1, 2, None], "task 1 can still shift left: slot 1 has demand 3"),
        (4, [], [1, 2, None], "task 0 can still shift left"),
        (4, [0], [1, 0, None], "the peak 5 exceeds the limit 4"),
        (4, [0], [0, 1, None], "task 0 must keep the start 1, not 0"),
        (4, [0], [1, 2, 0], "task 2 must keep the start None, not 0"),
        (4, [0], [1, None, None], "task 1 must keep the start 4, not None"),
        (4, [0], [1, 5, None], "task 1 moves right, from 4 to 5"),
        (2, [0], [1, 2, None], "the peak 3 exceeds the limit 2"),
    ],
)
def test_a_false_push(limit, pinned, starts, reason):
    before = Schedule(make(8, (1, 3), (2, 2), (1, 1)), [1, 4, None])
    assert check_push(before, PushStep(4, [0], [1, 2, None])).starts == (1, 2, None)
    with pytest.raises(CheckError, match=reason):
        check_push(before, PushStep(limit, pinned, starts))


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"pivot": 0}, "rises from 8 to 9 in slot 2"),
        ({"pivot": 5}, r"slot 4, before t\* = 5, has demand 0 < 8"),
        ({"pivot": 21}, "lies outside the horizon"),
        ({"alpha": Fraction(9, 8)}, "has demand 8 < 17/2"),
        ({"target": 1}, "the target 1 is below"),
        ({"starts": [0, 2, 0]}, r"task 2 starts at 0, before t\* = 2"),
        ({"starts": [0, 2, 2]}, "the peak 11 exceeds the limit 10"),
    ],
)
def test_a_false_fill_of_lemma_12(changes, reason):
    before = Schedule(make(20, (2, 8), (2, 9), (3, 2)), [0, 2, None])
    step = PartlySortedFillStep(10, 4, 1, 2, [0, 2, 4])
    assert check_partly_sorted_fill(before, step).peak == 9
    with pytest.raises(CheckError, match=reason):
        check_partly_sorted_fill(before, evolve(step, **changes))


def test_rows():
    empty = Schedule.empty(INSTANCE)
    after = check_row(empty, RowStep([2, 1], 1, [None, 3, 1, None]))
    with pytest.raises(CheckError, match="task 1 starts at 4, but its place in the row is 3"):
        check_row(empty, RowStep([2, 1], 1, [None, 4, 1, None]))
    with pytest.raises(CheckError, match="task 1 is already placed"):
        check_row(after, RowStep([1], 3, after.starts))


def test_a_box_away_from_slot_0():
    empty, step = Schedule.empty(INSTANCE), BoxStep([2], 4, 4, 3, [0], [None, None, 4, None])
    assert check_box(empty, step).starts == step.starts
    with pytest.raises(CheckError, match=r"at \(-1, 0\), leaves the box"):
        check_box(empty, evolve(step, starts=[None, None, 3, None]))


def test_overlaps_are_found_exactly():
    rng, verdicts = random.Random(0), set()
    for _ in range(2000):
        sizes = [(rng.randint(1, 3), rng.randint(0, 3)) for _ in range(4)]
        corners = [(rng.randint(0, 5), rng.randint(0, 5)) for _ in sizes]
        cells = [
            {(x + i, y + j) for i in range(w) for j in range(h)}
            for (w, h), (x, y) in zip(sizes, corners, strict=True)
        ]
        overlap = any(a & b for a, b in combinations(cells, 2))
        verdicts.add(overlap)
        if overlap:
            with pytest.raises(CheckError, match="overlap"):
                require_packing(range(4), sizes, corners, 8, 8)
        else:
            require_packing(range(4), sizes, corners, 8, 8)
    assert verdicts == {True, False}
