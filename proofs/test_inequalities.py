import sys
from fractions import Fraction

import pytest

from dspcert import MissingExtraError
from dspcert.reproduce.inequalities import Inequality, inequalities, misprints, prove


def label(inequality):
    return f"{inequality.number}-{inequality.state.__name__}"


@pytest.mark.parametrize("inequality", inequalities(), ids=label)
def test_inequality_holds_for_all_reals(inequality):
    verdict = prove(inequality)
    assert verdict.holds, verdict.detail


@pytest.mark.parametrize("inequality", misprints(), ids=label)
def test_misprint_is_refuted(inequality):
    verdict = prove(inequality)
    assert verdict.refuted, verdict.detail
    assert not verdict.holds


def test_each_statement_has_inequalities():
    assert {inequality.number for inequality in inequalities()} == {1, 2, 6, 7, 9, 11, 12, 13, 25}


@pytest.mark.parametrize(
    ("state", "holds", "refuted", "detail"),
    [
        (lambda x: ([x == Fraction(1, 3)], [3 * x == 1]), True, False, "hold for x = 1/3"),
        (lambda x: ([x >= 0], [x + 1 > 0, x > 0]), False, True, "false for x = 0"),
        (lambda x: ([x > 0, x < 0], [x > 1]), False, False, "vacuous"),
        (lambda x: ([x > 0], []), False, False, "vacuous"),
    ],
)
def test_verdicts(state, holds, refuted, detail):
    verdict = prove(Inequality(0, "example", state))
    assert (verdict.holds, verdict.refuted) == (holds, refuted)
    assert detail in verdict.detail


def test_without_z3_the_error_names_the_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "z3", None)
    with pytest.raises(MissingExtraError, match=r'pip install "\.\[reproduce\]"'):
        prove(inequalities()[0])
