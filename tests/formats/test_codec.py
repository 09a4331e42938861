import json
from fractions import Fraction
from typing import Literal

import pytest
from attrs import frozen

from dspcert import InputError
from dspcert.formats.codec import decode, encode
from dspcert.paper.step_types import STEP_TYPES


@frozen
class Part:
    side: Literal["left", "right"]
    share: Fraction | None
    limit: int | Fraction
    pairs: tuple[tuple[int, bool], ...] = ()


@pytest.mark.parametrize(
    "part", [Part("left", None, 3), Part("right", Fraction(1, 3), Fraction(7, 2), ((1, True),))]
)
def test_field_types_drive_the_round_trip(part):
    assert decode(Part, json.loads(encode(part)), "part") == part


def test_a_literal_names_its_choices():
    with pytest.raises(InputError, match=r'part\.side: expected one of "left", "right"'):
        decode(Part, {"side": "up", "share": None, "limit": 1}, "part")


@pytest.mark.parametrize("step_type", STEP_TYPES)
def test_every_lemma_step_has_a_decoder_and_a_kind_of_its_own(step_type):
    assert [other.kind for other in STEP_TYPES].count(step_type.kind) == 1
    with pytest.raises(InputError, match="unknown key 'surplus'"):
        decode(step_type, {"kind": step_type.kind, "surplus": 1}, "step")
