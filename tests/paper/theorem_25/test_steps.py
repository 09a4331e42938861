"""The checker rejects a false step of each kind that Theorem 25 takes, and says why."""

from fractions import Fraction
from functools import cache

import pytest

from dspcert import (
    Profile,
    bounded_aspect,
)
from tests.oracles import make
from tests.paper.false_steps import assert_rejected, assert_saved_and_all_needed, first, moved


@cache
def run(name):
    if name == "almost-all":
        sizes = [(500, 400), *[(400, 10)] * 50, *[(10, 400)] * 50, *[(20, 20)] * 900, (200, 200)]
        return bounded_aspect(make(1000, *sizes))
    count = {"rows-and-box": 790, "rows-and-fill": 600}[name]
    return bounded_aspect(make(20_000, *[(50, 50)] * count, *[(7, 7)] * 50))


def shifted(profile, change):
    return Profile([(length, max(level + change, 0)) for length, level in profile.runs])


def ragged(profile):
    return Profile([(1, profile.level_at(slot) + slot % 2) for slot in range(profile.length)])


def tiny_stacked(step):
    return (*step.starts[:101], *[0] * 900, None)


FALSE_STEPS = [
    ("rows-and-box", 0, lambda s: {"beta": 2}, "have beta = 1"),
    ("rows-and-box", 0, lambda s: {"case": "rows-and-fill"}, "is rows-and-box"),
    ("rows-and-box", 0, lambda s: {"target": s.target + 1}, "not between 0 and the lower bound"),
    ("rows-and-box", 0, lambda s: {"starts": moved(s.starts, 0, 0)}, "must have the start None"),
    ("rows-and-box", 1, lambda s: {"tasks": s.tasks[:-1]}, "not the proof's row"),
    ("rows-and-box", 2, lambda s: {"first": 0}, "not the proof's row"),
    ("rows-and-box", 3, lambda s: {"height": s.height + 1}, "exceeds 3/2 of the target"),
    ("rows-and-fill", 3, lambda s: {"limit": s.limit + 1}, "not 3/2 of the target"),
    ("almost-all", 1, lambda s: {"mu": s.delta}, "0 < mu < delta < 1 fails"),
    ("almost-all", 1, lambda s: {"big": (), "wide": s.big + s.wide}, "not the classes"),
    ("almost-all", 2, lambda s: {"profile": shifted(s.profile, -200)}, "has demand"),
    ("almost-all", 2, lambda s: {"profile": shifted(s.profile, 200)}, "has demand"),
    ("almost-all", 2, lambda s: {"profile": ragged(s.profile), "epsilon": 1}, "jumps, more than"),
    ("almost-all", 2, lambda s: {"peak": 1}, "exceeds the limit 1"),
    ("almost-all", 2, lambda s: {"epsilon": 0}, "epsilon must be positive"),
    ("almost-all", 3, lambda s: {"big": first(s.big, width=501)}, "container of its own size"),
    ("almost-all", 3, lambda s: {"wide": first(s.wide, tasks=[200])}, "with wide tasks"),
    ("almost-all", 3, lambda s: {"wide": first(s.wide, height=999)}, "has demand"),
    ("almost-all", 3, lambda s: {"wide": first(s.wide, height=1)}, "overfull"),
    ("almost-all", 3, lambda s: {"starts": moved(s.starts, 0, None)}, "must have the start"),
    (
        "almost-all",
        4,
        lambda s: {"containers": first(s.containers, orientation="horizontal")},
        "must be vertical",
    ),
    (
        "almost-all",
        4,
        lambda s: {"containers": first(s.containers, start=0, width=1000)},
        "reaches past its box",
    ),
    ("almost-all", 4, lambda s: {"containers": first(s.containers, height=9)}, "overfull"),
    ("almost-all", 5, lambda s: {"epsilon": Fraction(-1, 2)}, "the containers have the peak"),
    ("almost-all", 5, lambda s: {"starts": tiny_stacked(s)}, "exceeds the limit"),
    ("almost-all", 5, lambda s: {"starts": moved(s.starts, 1001, 0)}, "must keep the start None"),
    ("almost-all", 5, lambda s: {"starts": s.starts[:101] + (None,) * 901}, "is left out"),
    ("almost-all", 6, lambda s: {"height": s.height + 1}, "exceeds 3/2 of the target"),
]


@pytest.mark.parametrize(("name", "index", "change", "reason"), FALSE_STEPS)
def test_a_false_step_is_rejected(name, index, change, reason):
    assert_rejected(run(name), index, change, reason)


@pytest.mark.parametrize("name", ["almost-all", "rows-and-box", "rows-and-fill"])
def test_the_steps_survive_saving_and_none_may_be_missing(name, tmp_path):
    assert_saved_and_all_needed(run(name), tmp_path)
