import json
import subprocess
import sys
from fractions import Fraction
from random import Random

import pytest
from attrs import evolve

from dspcert import CheckError, InputError, Instance, PreconditionError, Task
from dspcert.certificate import Refutation
from dspcert.formats.packings import load_packing, save_packing
from dspcert.instances import figure_1b
from dspcert.model import Original, Units
from dspcert.model.rounding import rounded
from dspcert.paper import check_packing, pack_squares
from dspcert.paper.observation_24 import algorithm
from dspcert.reproduce.checks import lemma_20
from dspcert.reproduce.checks.observation_24 import OBSERVATION_24
from dspcert.reproduce.evidence import MismatchError


def squares(width, *sides):
    return Instance(width, [Task(side, side) for side in sides])


THREE = pack_squares(squares(299, 100, 100, 100), epsilon="1/4")


def test_no_squares_need_no_height():
    packing = pack_squares(squares(5))
    assert (packing.height, packing.lower_bound, packing.ratio) == (0, 0, 1)


def test_the_ratio_is_proved_where_slicing_helps():
    packing = pack_squares(figure_1b().instance, epsilon=Fraction(1, 10**6))
    assert packing.lower_bound <= 11 < 13 <= packing.height <= 1.5 * packing.lower_bound


@pytest.mark.parametrize("scale", [1, 10**30])
@pytest.mark.parametrize("sides", [(33, 34, 34, 35, 46), (1, 1, 3, 6, 30, 31, 32, 41, 61)])
def test_the_search_proves_what_the_sweeps_leave_open(sides, scale):
    instance = squares(100 * scale, *[side * scale for side in sides])
    assert pack_squares(instance, epsilon="1/1000", time_limit=0).guarantee is None
    assert pack_squares(instance, epsilon="1/1000").guarantee == Fraction(1501, 1000)


def test_without_a_high_enough_bound_the_search_ends_and_promises_nothing(monkeypatch):
    monkeypatch.setattr(algorithm, "refutations", lambda *_: iter(()))
    monkeypatch.setattr(algorithm, "decide", lambda *_, **__: None)
    monkeypatch.setattr(algorithm, "highest", lambda first, *_: first)
    monkeypatch.setattr(algorithm, "in_columns", lambda *_: None)
    packing = pack_squares(THREE.instance, epsilon="1/4")
    assert (packing.height, packing.lower_bound, packing.guarantee) == (200, 101, None)


@pytest.mark.parametrize(
    ("instance", "reason"),
    [
        (Instance(5, [Task(2, 2), Task(2, 3, "kiln")]), r"task 1 \('kiln'\) is no square"),
        (Instance(5, [Task(2, 2, release=1)]), "has a time window"),
        (rounded(Original(5, [(Fraction(3, 2), 2)])), "must divide every size"),
        (rounded(Original(10, [(4, 2)], Units(time_step=2))), "must be equal"),
    ],
)
def test_only_squares_are_taken(instance, reason):
    with pytest.raises(PreconditionError, match=reason):
        pack_squares(instance)


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"corners": [(0, 0), (99, 0), (0, 100)]}, "overlap"),
        ({"corners": [(0, 0), (200, 0), (0, 100)]}, "leaves the box"),
        ({"corners": [(0, 0), (100, -1), (0, 100)]}, "leaves the box"),
        ({"corners": [(0, 100)]}, "1 corners for 3 squares"),
        ({"height": 199}, "reach 200, not 199"),
        ({"lower_bound": 201}, "201 is claimed"),
        ({"refutation": None}, "200 is claimed"),
        ({"refutation": Refutation(199, [])}, "empty nogood"),
        ({"lower_bound": 114}, "guarantee"),
        ({"instance": Instance(299, [Task(100, 99)] * 3)}, "no square"),
    ],
)
def test_a_false_claim_is_refused(change, reason):
    with pytest.raises(CheckError, match=reason):
        check_packing(evolve(THREE, **change))


def test_a_saved_packing_is_checked_without_any_finder(tmp_path):
    save_packing(THREE, path := tmp_path / "packing.json")
    assert load_packing(path) == THREE
    with pytest.raises(CheckError, match="another instance"):
        check_packing(load_packing(path), instance=squares(299, 100))
    program = (
        "import sys; from dspcert.formats.packings import load_packing\n"
        "from dspcert.paper import check_packing; check_packing(load_packing(sys.argv[1]))\n"
        "print([m for m in sys.modules if m.startswith(('dspcert.search', 'dspcert.bounds'))])"
    )
    assert subprocess.check_output([sys.executable, "-c", program, path], text=True) == "[]\n"


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"corners": [[0, 0.5]]}, r"corners\[0\]\[1\]"),
        ({"version": 1}, "version 1 has no packings"),
        ({"format": "dspcert-result"}, "expected 'dspcert-packing'"),
        ({"hieght": 3}, "did you mean 'height'"),
    ],
)
def test_a_damaged_file_is_refused(tmp_path, change, reason):
    save_packing(THREE, path := tmp_path / "packing.json")
    path.write_text(json.dumps(json.loads(path.read_text()) | change))
    with pytest.raises(InputError, match=reason):
        load_packing(path)


def test_the_row_of_the_middle_regime_meets_both_cases():
    detail = OBSERVATION_24[-1].run(Random(0)).detail
    assert "by the search" in detail
    assert "in a corner" in detail


def test_lemma_20_would_fail_with_a_stronger_bound(monkeypatch):
    exponent = lemma_20.exponent
    monkeypatch.setattr(lemma_20, "exponent", lambda excess, mean: 6 * exponent(excess, mean))
    with pytest.raises(MismatchError, match="not below the bound"):
        lemma_20.LEMMA_20[0].run(Random(0))
