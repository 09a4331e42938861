"""The checker rejects a false step of each kind that Theorem 2 takes, and says why."""

from fractions import Fraction
from functools import cache
from random import Random

import pytest

from dspcert import (
    short_tasks,
)
from tests.oracles import make
from tests.paper.false_steps import assert_rejected, assert_saved_and_all_needed, first, moved


@cache
def run():
    rng = Random(0)
    wide = [(rng.randint(250, 500), 1) for _ in range(200)]
    return short_tasks(make(1000, *wide, *[(9, 1)] * 20), epsilon="1/2")


FALSE_STEPS = [
    (0, lambda s: {"delta": s.epsilon}, "is not in"),
    (0, lambda s: {"delta": s.delta / 9}, "taller than delta x target"),
    (0, lambda s: {"widest_narrow": 8}, "just the tasks wider than 8"),
    (0, lambda s: {"groups": s.groups + s.groups[:1]}, "listed twice"),
    (0, lambda s: {"groups": first(s.groups, width=250)}, "wider than its group"),
    (0, lambda s: {"groups": first(s.groups, shares=[(0, 1)])}, "do not add up"),
    (0, lambda s: {"groups": first(s.groups, shares=[])}, "malformed shares"),
    (0, lambda s: {"groups": first(s.groups, width=1001)}, "leaves"),
    (0, lambda s: {"load": s.load - 1}, "the shares have the peak"),
    (0, lambda s: {"target": s.target + 1}, "not between 0 and the lower bound"),
    (0, lambda s: {"epsilon": Fraction(1, 3)}, "guarantee is not"),
    (1, lambda s: {"sample": moved(s.sample, 0, 1)}, "the LP does not give"),
    (1, lambda s: {"sample": moved(s.sample, 0, None)}, "left without a start"),
    (1, lambda s: {"limit": s.limit - 9}, "must have the start None"),
    (2, lambda s: {"tasks": s.tasks[1:]}, "not the dropped tasks"),
    (2, lambda s: {"height": s.height / 2}, r"2 max\(h_max, area / W\) is"),
    (
        2,
        lambda s: {"starts": [0 if t in s.tasks else x for t, x in enumerate(s.starts)]},
        "exceeds the limit",
    ),
    (3, lambda s: {"limit": s.limit + 1}, "must push all tasks"),
    (4, lambda s: {"limit": s.limit + 1}, "must have the limit"),
]


@pytest.mark.parametrize(("index", "change", "reason"), FALSE_STEPS)
def test_a_false_step_is_rejected(index, change, reason):
    assert_rejected(run(), index, change, reason)


def test_the_steps_survive_saving_and_none_may_be_missing(tmp_path):
    assert_saved_and_all_needed(run(), tmp_path)
