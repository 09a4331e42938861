import re
from itertools import groupby

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dspcert import InputError, InputTypeError, Profile


@given(st.lists(st.tuples(st.integers(0, 3), st.integers(0, 3)), max_size=6))
def test_a_profile_is_its_list_of_slots(runs):
    slots = [level for length, level in runs for _ in range(length)]
    profile = Profile(runs)
    assert profile.runs == tuple((len(list(run)), level) for level, run in groupby(slots))
    assert (profile.length, profile.area) == (len(slots), sum(slots))
    assert profile.peak == max(slots, default=0)
    assert [profile.level_at(slot) for slot in range(len(slots))] == slots
    assert [level for start, end, level in profile.segments() for _ in range(start, end)] == slots
    for end in range(-2, len(slots) + 3):
        assert profile.area_before(end) == sum(slots[: max(end, 0)])


def test_blocks_add_up():
    blocks = [(0, 2, 3), (1, 3, 1), (2, 2, 3), (3, 0, 9), (5, 1, 2)]
    assert Profile.of_blocks(6, blocks).runs == ((1, 3), (3, 4), (1, 0), (1, 2))
    assert Profile.of_blocks(2**80, []).runs == ((2**80, 0),)


@pytest.mark.parametrize(
    ("build", "reason"),
    [
        (lambda: Profile([(-1, 1)]), "the length of a run must be at least 0, got -1"),
        (lambda: Profile([(0, -1)]), "(weight) of a run must be at least 0, got -1"),
        (lambda: Profile([(3, 1)]).level_at(3), "slot 3 lies outside [0, 3)"),
        (lambda: Profile([(3, 1)]).level_at(-1), "slot -1 lies outside [0, 3)"),
        (lambda: Profile.of_blocks(3, [(2, 2, 1)]), "the block [2, 4) leaves [0, 3)"),
        (lambda: Profile.of_blocks(3, [(-1, 2, 1)]), "the block [-1, 1) leaves [0, 3)"),
        (lambda: Profile.of_blocks(3, [(2, -1, 1)]), "the block [2, 1) leaves [0, 3)"),
    ],
)
def test_bad_input(build, reason):
    with pytest.raises(InputError, match=re.escape(reason)):
        build()


@pytest.mark.parametrize("run", [(1, 0.5), (1.0, 1), (1, True)])
def test_weights_are_integers(run):
    with pytest.raises(InputTypeError, match="of a run must be an integer"):
        Profile([run])
