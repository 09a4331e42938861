import csv
import io
from fractions import Fraction

import pytest

from dspcert import (
    ALGORITHMS,
    CheckError,
    InputError,
    Instance,
    Interrupted,
    Task,
    check,
    compare,
    save_instance,
    two_approx,
)
from dspcert.comparing import ComparisonInterrupted, comparison_figure
from dspcert.model import Original, Units
from dspcert.model.rounding import rounded
from dspcert.plot.rendering import render
from tests.oracles import make

THREE = make(4, (2, 4), (3, 3), (2, 2))
WINDOWED = Instance(4, [Task(2, 3), Task(2, 3, release=1)])


def at_once(instance):
    return instance.earliest


def rows_of(comparison):
    return list(csv.DictReader(io.StringIO(comparison.to_csv())))


def test_every_algorithm_runs_without_a_warning(recwarn):
    comparison = compare(THREE, work_limit=50, epsilon="1/2", seed=3)
    assert comparison.algorithms == ALGORITHMS
    assert [check(entry.result).peak for entry in comparison.entries[:2]] == [7, 7]
    assert not recwarn.list


def test_ratios_are_to_the_best_bound_and_rounded_up():
    comparison = compare({"a": THREE, "b": WINDOWED}, ["exact", "nfdh", at_once])
    assert comparison.ratios("nfdh") == [Fraction(9, 7)]
    assert comparison.ratios("at_once") == [Fraction(9, 7), 2]
    rows = rows_of(comparison)
    assert [row["status"] for row in rows[3:]] == ["optimal", "not applicable", "solved"]
    assert (rows[1]["ratio"], rows[1]["guarantee"]) == ("1.285715", "3.000000")
    assert str(comparison).splitlines()[-2].split() == ["mean", "ratio", "1.000", "1.286", "1.643"]
    assert r"b & 2 & 3 & \textbf{3} & - & 6 \\" in comparison.to_latex()


def test_a_faulty_function_costs_only_its_own_entries():
    comparison = compare([THREE], [lambda _: 1 // 0, lambda _: [9, 9, 9], two_approx])
    raised, invalid, sound = comparison.entries
    assert isinstance(raised.error, CheckError)
    assert isinstance(raised.error.__cause__, ZeroDivisionError)
    assert "its allowed starts are 0 to 2" in rows_of(comparison)[1]["error"]
    assert (invalid.result, sound.algorithm, sound.result.peak) == (None, "two_approx", 9)


def test_the_numbers_are_those_before_rounding():
    original = Original(2, [(2, Fraction(1, 3)), (2, Fraction(4, 3))], Units(height_name="kW"))
    (row,) = rows_of(comparison := compare({"day": rounded(original)}, "ffdh"))
    assert (row["peak"], row["lower_bound"], row["unit"]) == ("1.666666667", "1.666666666", "kW")
    assert "day (kW)" in str(comparison)


@pytest.mark.parametrize("kind", ["dots", "profile"])
def test_names_stay_text(kind):
    comparison = compare({"=1+1 & 50%\x1b[2J": THREE}, {r"_$\bad{$": "ffdh"})
    assert not rows_of(comparison)[0]["instance"].startswith("=")
    assert r"1+1 \& 50\%" in comparison.to_latex()
    assert r"\_\$\textbackslash{}bad\{\$" in comparison.to_latex()
    assert "\x1b" not in str(comparison) + comparison.to_latex()
    assert r"_$\bad{$" in render(comparison_figure(comparison, kind=kind), "svg").decode()


def test_files_are_named_by_their_paths(tmp_path):
    save_instance(THREE, path := tmp_path / "three.json")
    assert compare([path, THREE], "ffdh").instances == (str(path), "instance 1")


def test_ctrl_c_keeps_the_entries_so_far():
    def stopped(instance):
        raise Interrupted(two_approx(instance))

    with pytest.raises(ComparisonInterrupted) as caught:
        compare([THREE, WINDOWED], ["ffdh", stopped, "nfdh"])
    assert [entry.result.peak for entry in caught.value.comparison.entries] == [7, 9]


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        ({"instances": []}, "no instance to compare"),
        ({"instances": [THREE, 3]}, "must be an Instance"),
        ({"algorithms": [at_once, "best"]}, "unknown algorithm 'best'"),
        ({"algorithms": [at_once, 3]}, "a name or a function"),
        ({"algorithms": ["ffdh", "ffdh"]}, "two algorithms have the name 'ffdh'"),
        ({"time_limit": -1}, "time_limit must be at least 0"),
        ({"epsilon": 0.1}, "epsilon must be exact"),
    ],
)
def test_bad_arguments_are_refused_before_anything_runs(options, reason):
    with pytest.raises(InputError, match=reason):
        compare(**{"instances": THREE, **options}, on_start=lambda *_: pytest.fail("it ran"))
