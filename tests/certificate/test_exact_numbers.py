"""A float in a counting step, a pin or a bundle would let rounding decide a claim."""

import pytest
from attrs import evolve

from dspcert import InputError, Refutation
from dspcert.certificate import CountStep

STEP, PROOF = CountStep([1], [0], [[0]], [[1]]), Refutation(0, ())


@pytest.mark.parametrize(
    ("value", "change"),
    [
        (STEP, {"lengths": [1.5]}),
        (STEP, {"rates": [1.5]}),
        (STEP, {"groups": [[1.5]]}),
        (STEP, {"weights": [[1.5]]}),
        (STEP, {"bounds": [(0, 0, 1.5)]}),
        (STEP, {"paired": 1.5}),
        (PROOF, {"pinned": 1.5}),
        (PROOF, {"bundles": [(1.5, 1)]}),
        (PROOF, {"bundles": [(1, 1.5)]}),
    ],
)
def test_only_integers_are_admitted(value, change):
    with pytest.raises(InputError, match="a number in a proof"):
        evolve(value, **change)


def test_by_default_nothing_is_paired_pinned_or_bundled():
    assert (STEP.paired, PROOF.pinned, PROOF.bundles) == (0, 0, ())
