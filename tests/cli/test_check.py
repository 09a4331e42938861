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


def write(**files):
    for name, text in files.items():
        Path(f"{name}.csv").write_text(text, "utf-8")


def test_a_saved_result_is_judged_in_its_own_units(dspcert):
    write(t="width,height\n2,300\n2,300\n")
    dspcert("solve t.csv --horizon 2 --height-unit 100 -o r.json")
    for instance in "", "--instance t.csv --horizon 2", "--height-unit 100":
        run = dspcert(f"check r.json --max-peak 500 {instance}")
        assert (run.status, "violated: peak 600 > 500" in run.out) == (1, True)
    assert "made with --height-unit 100" in dspcert("check r.json --height-unit 1").err


def test_a_result_does_not_pass_for_other_numbers_that_round_alike(dspcert):
    write(low="width,height\n1,1.1\n", high="width,height\n1,1.9\n", whole="width,height\n1,2\n")
    dspcert("solve low.csv --horizon 1 --height-unit 1 -o r.json")
    for other in "high", "whole":
        run = dspcert(f"check r.json --instance {other}.csv --horizon 1 --max-peak 1.5")
        assert (run.status, "before rounding, they differ in the sizes" in run.err) == (1, True)


@pytest.mark.parametrize(
    ("options", "status", "line"),
    [
        ("--height-unit 100 --max-peak 600", 0, "holds: peak 600 <= 600"),
        ("--height-unit 100 --max-peak 500", 1, "not proved: the peak lies between 400 and 600"),
        ("--height-unit 100 --max-peak 300", 1, "violated: peak at least 400 > 300"),
        ("--height-unit 100 --max-ratio 1", 1, "not proved"),
        ("--max-peak 500", 0, "format version 1 has no units"),
        (
            "--height-unit 100 --max-peak 500 --instance t.csv --horizon 2",
            0,
            "holds: peak 460 <= 500",
        ),
    ],
)
def test_a_result_of_version_1_says_only_what_its_levels_show(dspcert, options, status, line):
    write(t="appliance,width,height\nkiln,2,210\npress,2,250\n")
    save_instance(make(2, (2, 3), (2, 3)), "i.json")
    old = json.loads(dspcert("solve i.json --json").out) | {"version": 1}
    run = dspcert(f"check - {options}", json.dumps(old).encode())
    assert (run.status, line in run.out + run.err) == (status, True)


@pytest.mark.parametrize(
    ("heights", "options", "status", "line"),
    [
        (
            "1 1 0.1 0.1",
            "--horizon 2 --starts 0,0,1,1 --max-ratio 1",
            1,
            "violated: peak 2 > 1 x 1.",
        ),
        ("1.1 1.1 1.1 2", "--horizon 1 --starts 0,0,0,0 --max-peak 6", 0, "holds: peak 5.3 <= 6"),
        ("1 1", "--horizon 2 --starts 0,0.5 --max-peak 1", 1, "violated: peak 2 > 1"),
    ],
)
def test_verdicts_are_about_the_numbers_before_rounding(dspcert, heights, options, status, line):
    write(t="width,height\n" + "".join(f"1,{height}\n" for height in heights.split()))
    run = dspcert(f"check t.csv --height-unit 1 {options} --work-limit 100")
    assert (run.status, line in run.out) == (status, True)
    assert ("guarantee    optimal" in run.out) == (status == 0)


NAMED = "name,duration (h),power\nkiln,2,6\npress,2,6\nfan,2,1\nlamp,2,1\n"
OTHER = NAMED.replace("name", "appliance")
SHUFFLED = "start\nkiln,0\nfan,2\npress,0\nlamp,2\n"
WITH_IDS = "id,name,duration,power\n3,a,2,6\n1,a,2,6\n2,a,2,1\n0,a,2,1\n"


@pytest.mark.parametrize(
    ("instance", "starts", "status", "line"),
    [
        (NAMED, "appliance," + SHUFFLED, 1, "violated: peak 12 > 7"),
        (OTHER, "name," + SHUFFLED, 1, "violated: peak 12 > 7"),
        (OTHER, "what," + SHUFFLED, 1, "violated: peak 12 > 7"),
        (WITH_IDS, "id,start\n0,2\n1,0\n2,2\n3,0\n", 1, "violated: peak 12 > 7"),
        (WITH_IDS, "job,start\n0,2\n1,0\n2,2\n3,0\n", 1, "violated: peak 12 > 7"),
        (
            NAMED.replace("fan", "fa\u0308n"),
            "name," + SHUFFLED.replace("fan", "fän"),
            1,
            "peak 12 > 7",
        ),
        (NAMED, "power,start\n6,0\n1,2\n6,0\n1,2\n", 1, "violated: peak 12 > 7"),
        (NAMED, "power,start\n6,0\n1,2\n5,0\n1,2\n", 1, "the values of 'power' are not those"),
        (NAMED, "what," + SHUFFLED.replace("fan", "fen"), 1, "line 3: no task is named 'fen'"),
        ("w,h\n2,6\n2,6\n2,1\n2,1\n", "name," + SHUFFLED, 2, "the instance has no names"),
        (NAMED, "start\n0\n2\n0\n2\n", 0, "matched by their order"),
        (NAMED, "start\n00:00\n02:00\n00:00\n2:00\n", 0, "holds: peak 7 <= 7"),
        (NAMED, "start (min)\n0\n120\n0\n120\n", 2, "is in min, but the instance's times are in h"),
        (NAMED, "start,end\n0,4\n2,4\n0,2\n2,4\n", 1, "so it ends at 2, not at '4'"),
        (NAMED, "start\n0\n2.25\n0\n2\n", 1, "starts at 2.25, but its allowed starts are 0 to 2"),
    ],
)
def test_starts_find_their_tasks_or_are_refused(dspcert, instance, starts, status, line):
    write(tasks=instance, starts=starts)
    run = dspcert("check starts.csv --instance tasks.csv --horizon 4 --max-peak 7")
    assert (run.status, line in run.out + run.err) == (status, True)


def test_a_huge_guarantee_is_refused(dspcert, saved):
    saved["certificate"]["guarantee"] = "1e9999"
    run = dspcert("check -", json.dumps(saved).encode())
    assert (run.status, "guarantee: '1e9999' has more than the limit" in run.err) == (2, True)


def test_the_proved_checker_catches_what_a_broken_one_passes(dspcert, monkeypatch):
    false = json.loads(dspcert("solve five.json --json").out)
    false |= {"starts": [0] * 5, "peak": 12, "lower_bound": 12}
    false["certificate"]["refutation"] |= {
        "capacity": 11,
        "steps": [{"kind": "tall-task", "task": 0}],
    }
    monkeypatch.setattr("dspcert.checker.result.check_refutation", lambda *_: None)
    assert dspcert("check -", json.dumps(false).encode()).status == 0
    assert dspcert("check - --verified", json.dumps(false).encode()).status == 1
    assert "proved in Coq" in dspcert("check five.json --starts 0,0,1,1,1 --verified").out


def test_numbers_that_could_be_hours_of_the_day_are_refused(dspcert):
    write(tasks="duration,power,arrival,departure\n2,6,06:00,23:00\n", starts="start\n8\n")
    run = dspcert("check starts.csv --instance tasks.csv")
    assert (run.status, "could count from midnight or from 06:00" in run.err) == (2, True)
