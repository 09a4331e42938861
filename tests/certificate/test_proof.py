from typing import get_args

import numpy as np
import pytest

from dspcert import InputTypeError, LowerBound, Profile, Refutation
from dspcert.certificate import (
    GapStep,
    MeasureStep,
    OverloadStep,
    ProofStep,
    PropagationStep,
    TallTaskStep,
    TwinStep,
)

EMPTY = Profile([])

# Each puts a number in one place of a proof.
PLACES = [
    TallTaskStep,
    lambda x: MeasureStep(EMPTY, EMPTY, [(x, 1, 1)]),
    lambda x: OverloadStep(x, 1, [1]),
    lambda x: OverloadStep(1, x, [1]),
    lambda x: OverloadStep(1, 1, [1, x]),
    lambda x: PropagationStep([(1, x, 1)], []),
    lambda x: PropagationStep([(1, 1, x)], []),
    lambda x: PropagationStep([(x, x, x)], []),
    lambda x: PropagationStep([(x, x, 1)], []),
    lambda x: PropagationStep([(1, x, x)], []),
    lambda x: PropagationStep([], [x]),
    lambda x: GapStep(x, 1, 1),
    lambda x: GapStep(1, x, 1),
    lambda x: GapStep(1, 1, x),
    lambda x: TwinStep(x, 1, 1),
    lambda x: TwinStep(1, x, 1),
    lambda x: TwinStep(1, 1, x),
    lambda x: Refutation(x, []),
    lambda x: Refutation(1, [], tasks=[x]),
    lambda x: Refutation(1, [], time_unit=x),
    lambda x: Refutation(1, [], demand_unit=x),
]


@pytest.mark.parametrize("place", PLACES)
def test_every_number_in_a_proof_is_a_python_integer(place):
    # A float could round, and a NumPy integer could overflow, inside the checker.
    assert repr(place(np.int64(3))) == repr(place(3))
    assert hash(place(3)) == hash(place(np.int64(3)))
    for value in (0.5, float("nan"), True):
        with pytest.raises(InputTypeError, match="a number in a proof must be an integer"):
            place(value)


def test_by_default_a_proof_is_about_the_whole_instance():
    assert Refutation(1, []) == Refutation(1, (), tasks=None, time_unit=1, demand_unit=1)


def test_each_step_has_a_kind_of_its_own():
    kinds = sorted(step.kind for step in get_args(ProofStep))
    assert kinds == [
        "count",
        "gap",
        "measures",
        "mirror",
        "overload",
        "propagation",
        "tall-task",
        "twins",
    ]


def test_a_bound_is_one_more_than_what_is_refuted():
    assert LowerBound().value == 0
    assert LowerBound(Refutation(6, [TallTaskStep(0)])).value == 7


@pytest.mark.parametrize("measures", [([(1, -1)], EMPTY), (EMPTY, [(1, -1)])])
def test_measures_are_profiles(measures):
    with pytest.raises(InputTypeError, match="a measure must be of type Profile, got list"):
        MeasureStep(*measures)
