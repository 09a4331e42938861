import json
from fractions import Fraction
from itertools import product
from pathlib import Path

import pytest

from dspcert import Schedule, check, load_instance, load_result, save_instance
from tests.oracles import make


@pytest.fixture
def saved(dspcert):
    """r.json has the peak 48 and the lower bound 25, which is the optimum."""
    dspcert("solve workshop.json --algorithm two-approx --output r.json")
    return json.loads(Path("r.json").read_text())


def test_a_saved_result_passes(dspcert, saved):
    run = dspcert("check r.json --instance workshop.json --max-ratio 2 --json")
    report = json.loads(run.out)
    assert (run.status, report["verdict"], report["peak"]) == (0, "holds", saved["peak"])


def test_a_false_claim_exits_1_and_a_broken_file_2(dspcert, saved):
    run = dspcert("check - --json", json.dumps(saved | {"peak": 30}).encode())
    assert (run.status, json.loads(run.out)["verdict"]) == (1, "invalid")
    assert "not the claimed 30" in run.err
    run = dspcert("check -", json.dumps(saved).encode()[:-9])
    assert run.status == 2
    assert "cut short" in run.err


def test_a_result_for_another_instance_exits_1(dspcert, saved):
    run = dspcert("check r.json --instance five.json")
    assert run.status == 1
    assert "for another instance" in run.err


def test_a_result_without_its_certificate_is_no_bare_schedule(dspcert, saved):
    del saved["certificate"]
    run = dspcert("check - --instance workshop.json", json.dumps(saved).encode())
    assert run.status == 2
    assert "'certificate' is missing" in run.err


def test_a_failure_with_very_long_numbers_is_still_explained(dspcert, saved):
    step = saved["certificate"]["refutation"]["steps"][0]
    step["time"]["runs"] = [[1, 10**4000], [19, 0]]
    step["demand"]["runs"] = [[24, 10**4000]]
    run = dspcert("check -", json.dumps(saved).encode())
    assert run.status == 1
    assert "proof step 0 (measures)" in run.err


def test_a_result_stands_on_its_certificate_unless_a_search_is_asked_for(dspcert, saved):
    run = dspcert("check r.json --max-ratio 5/4")
    assert run.status == 1
    assert "max ratio    not proved" in run.out
    run = dspcert("check r.json --max-ratio 5/4 --work-limit 100 --witness w.json")
    assert run.status == 1
    assert "max ratio    violated" in run.out
    better = check(load_result("w.json"), instance=load_instance("workshop.json"))
    assert saved["peak"] > Fraction(5, 4) * better.peak


@pytest.mark.parametrize("ratio", ["1", "7/6", "4/3", "2"])
def test_the_verdict_on_foreign_schedules_agrees_with_the_optimum(dspcert, ratio):
    instance = load_instance("five.json")
    by_peak = {Schedule(instance, starts).peak: starts for starts in product((0, 1), repeat=5)}
    for peak, starts in by_peak.items():
        listed = ",".join(map(str, starts))
        run = dspcert(
            f"check five.json --starts {listed} --max-ratio {ratio} --work-limit 500 --json"
        )
        expected = (0, "holds") if peak <= Fraction(ratio) * 6 else (1, "violated")
        assert (run.status, json.loads(run.out)["verdict"]) == expected


def test_a_ratio_past_the_simple_bound_is_proved_and_saved(dspcert):
    save_instance(make(299, *[(100, 100)] * 3), "three.json")
    run = dspcert("check - --instance three.json --max-ratio 1 --output r.json", b"[0, 100, 0]")
    result = load_result("r.json")
    assert (run.status, result.algorithm, result.starts) == (0, "external", (0, 100, 0))
    assert check(result).lower_bound == 200


def test_a_search_that_settles_nothing_exits_3(dspcert):
    save_instance(make(2, *[(1, 2 * (10**9 + i**3)) for i in range(41)]), "hard.json")
    dspcert("solve hard.json --work-limit 0 --schedule s.csv")
    run = dspcert("check s.csv --instance hard.json --max-ratio 1 --work-limit 0 --json")
    assert (run.status, json.loads(run.out)["verdict"]) == (3, "not proved")


@pytest.mark.parametrize(
    ("limit", "status", "line"),
    [
        ("0.3", 0, "holds: peak 0.3 <= 0.3"),
        ("0.29", 1, "violated: peak 0.3 > 0.29\n"),
        ("0.1", 1, "violated: peak 0.3 > 0.1, as is that of every schedule"),
    ],
)
def test_the_maximum_peak_is_in_the_users_unit(dspcert, limit, status, line):
    Path("t.csv").write_text("width,height\n1,0.1\n1,0.2\n")
    run = dspcert(f"check t.csv --horizon 2 --height-unit 0.1 --starts 1,1 --max-peak {limit}")
    assert run.status == status
    assert line in run.out


@pytest.mark.parametrize(
    ("line", "status", "reason"),
    [
        ("five.json --starts 0,0,1,1,2", 1, "task 4 starts at 2"),
        ("five.json --starts 0,0", 1, "2 starts for 5 tasks"),
        ("five.json --starts gone.csv", 2, "gone.csv: cannot be read"),
        ("five.json", 2, "this is an instance, not a result"),
        ("chargers.csv", 2, "if it holds starts, give --instance"),
        ("five.json --starts 0,0,1,1,1 --output five.json", 2, "it is also an input"),
    ],
)
def test_bad_schedules_and_bad_input(dspcert, line, status, reason):
    run = dspcert(f"check {line}")
    assert run.status == status
    assert reason in run.err
