"""The checker rejects a false step of each kind that Theorems 2 and 25 take, and says why."""

from fractions import Fraction
from functools import cache
from random import Random

import pytest
from attrs import evolve

from dspcert import (
    CheckError,
    Profile,
    bounded_aspect,
    check,
    load_result,
    save_result,
    short_tasks,
)
from tests.oracles import make


@cache
def run(name):
    if name == "short":
        rng = Random(0)
        wide = [(rng.randint(250, 500), 1) for _ in range(200)]
        return short_tasks(make(1000, *wide, *[(9, 1)] * 20), epsilon="1/2")
    if name == "almost-all":
        sizes = [(500, 400), *[(400, 10)] * 50, *[(10, 400)] * 50, *[(20, 20)] * 900, (200, 200)]
        return bounded_aspect(make(1000, *sizes))
    count = {"rows-and-box": 790, "rows-and-fill": 600}[name]
    return bounded_aspect(make(20_000, *[(50, 50)] * count, *[(7, 7)] * 50))


def first(items, **changes):
    return (evolve(items[0], **changes), *items[1:])


def moved(starts, task, start):
    return (*starts[:task], start, *starts[task + 1 :])


def shifted(profile, change):
    return Profile([(length, max(level + change, 0)) for length, level in profile.runs])


def ragged(profile):
    return Profile([(1, profile.level_at(slot) + slot % 2) for slot in range(profile.length)])


def tiny_stacked(step):
    return (*step.starts[:101], *[0] * 900, None)


FALSE_STEPS = [
    ("short", 0, lambda s: {"delta": s.epsilon}, "is not in"),
    ("short", 0, lambda s: {"delta": s.delta / 9}, "taller than delta x target"),
    ("short", 0, lambda s: {"widest_narrow": 8}, "just the tasks wider than 8"),
    ("short", 0, lambda s: {"groups": s.groups + s.groups[:1]}, "listed twice"),
    ("short", 0, lambda s: {"groups": first(s.groups, width=250)}, "wider than its group"),
    ("short", 0, lambda s: {"groups": first(s.groups, shares=[(0, 1)])}, "do not add up"),
    ("short", 0, lambda s: {"groups": first(s.groups, shares=[])}, "malformed shares"),
    ("short", 0, lambda s: {"groups": first(s.groups, width=1001)}, "leaves"),
    ("short", 0, lambda s: {"load": s.load - 1}, "the shares have the peak"),
    ("short", 0, lambda s: {"target": s.target + 1}, "not between 0 and the lower bound"),
    ("short", 0, lambda s: {"epsilon": Fraction(1, 3)}, "guarantee is not"),
    ("short", 1, lambda s: {"sample": moved(s.sample, 0, 1)}, "the LP does not give"),
    ("short", 1, lambda s: {"sample": moved(s.sample, 0, None)}, "left without a start"),
    ("short", 1, lambda s: {"limit": s.limit - 9}, "must have the start None"),
    ("short", 2, lambda s: {"tasks": s.tasks[1:]}, "not the dropped tasks"),
    ("short", 2, lambda s: {"height": s.height / 2}, r"2 max\(h_max, area / W\) is"),
    (
        "short",
        2,
        lambda s: {"starts": [0 if t in s.tasks else x for t, x in enumerate(s.starts)]},
        "exceeds the limit",
    ),
    ("short", 3, lambda s: {"limit": s.limit + 1}, "must push all tasks"),
    ("short", 4, lambda s: {"limit": s.limit + 1}, "must have the limit"),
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
    result = run(name)
    steps = list(result.certificate.lemma_steps)
    steps[index] = evolve(steps[index], **change(steps[index]))
    with pytest.raises(CheckError, match=f"lemma step {index} .*{reason}"):
        check(evolve(result, certificate=evolve(result.certificate, lemma_steps=steps)))


@pytest.mark.parametrize("name", ["short", "almost-all", "rows-and-box", "rows-and-fill"])
def test_the_steps_survive_saving_and_none_may_be_missing(name, tmp_path):
    result = run(name)
    save_result(result, tmp_path / "result.json")
    assert load_result(tmp_path / "result.json") == result
    steps = result.certificate.lemma_steps
    for gone in range(len(steps)):
        fewer = evolve(result.certificate, lemma_steps=steps[:gone] + steps[gone + 1 :])
        with pytest.raises(CheckError, match=f"lemma step {gone}"):
            check(evolve(result, certificate=fewer))
