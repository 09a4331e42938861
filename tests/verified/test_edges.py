"""The two checkers agree at the edges of the rules, which random damage seldom reaches."""

from itertools import product

import pytest
from attrs import evolve

from dspcert import CheckError, Refutation
from dspcert.certificate import CountStep
from tests.oracles import make
from tests.verified.differential import check_refutation_with_both

STEP = CountStep([1, 1, 1], [0, 0, 0], [[0, 1]], [[1, 1, 1]], paired=1)


def is_accepted(instance, capacity, *steps, **relaxation):
    try:
        check_refutation_with_both(instance, Refutation(capacity, steps, **relaxation))
    except CheckError:
        return False
    return True


def test_pairs_at_every_capacity():
    verdicts = set()
    for copies, tall, a, b in product((2, 3, 4), (2, 3), (1, 3), (2, 3)):
        instance = make(3, *[(1, tall)] * copies, (2, a), (2, b))
        for capacity, row in product(range(3, 11), ([1, 1, 1], [1, 2, 2])):
            step = evolve(STEP, groups=[range(copies)], weights=[row])
            verdicts.add(is_accepted(instance, capacity, step))
    assert verdicts == {True, False}


@pytest.mark.parametrize(
    "change",
    [
        {"weights": [[1, 1, 1]] * 2},
        {"weights": [[1, 1, 1, 1]]},
        {"rates": [0, 0, 0, 0]},
        {"paired": 2},
        {"paired": 3},
        {"lengths": [2, 1], "rates": [0, 0], "weights": [[1, 1]]},
    ],
)
def test_a_malformed_count_is_rejected_even_if_its_claim_is_true(change):
    instance = make(3, (1, 1), (1, 1), (3, 9))
    assert is_accepted(instance, 5, STEP)
    assert not is_accepted(instance, 5, evolve(STEP, **change))


@pytest.mark.parametrize(
    ("height", "bound"),
    [
        pytest.param(1, (0, 1, 0), id="no start"),
        pytest.param(9, (2, 0, 0), id="no room"),
        pytest.param(2, (0, 0, 0), id="no way to share the spanning task"),
    ],
)
def test_a_count_that_holds_at_once_refutes_only_its_bounds(height, bound):
    instance = make(4, (1, 4), (1, 4, 3, 4), (3, height))
    step = CountStep([1, 2, 1], [0, 0, 0], [], [], [bound], paired=1)
    with pytest.raises(CheckError, match="does not end with the empty nogood"):
        check_refutation_with_both(instance, Refutation(5, [step]))
