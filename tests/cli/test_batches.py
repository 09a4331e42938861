import csv
import json
from pathlib import Path

from dspcert import check, load_result

QUICK = "--algorithm two-approx"


def test_a_batch_in_processes_has_a_result_and_a_line_for_each_file(dspcert):
    Path("=bad.json").write_text("{")
    run = dspcert(f"solve five.json =bad.json {QUICK} workshop.json --jobs 2 --output out")
    assert run.status == 2
    assert "=bad.json: not valid JSON" in run.err
    assert "3 instances: 2 solved, 1 error" in run.out
    rows = list(csv.DictReader(Path("out/summary.csv").read_text().splitlines()))
    assert [row["name"] for row in rows] == ["five", "'=bad", "workshop"]
    assert check(load_result(rows[2]["result"])).peak == int(rows[2]["peak"])


def test_a_folder_may_be_solved_into_itself_twice(dspcert):
    Path("in").mkdir()
    for name in ("five.json", "workshop.json"):
        Path(name).rename(Path("in", name))
    for resumed in (False, True):
        run = dspcert(f"solve in {QUICK} --jobs 1 --output in --json")
        found = [(line["name"], line["resumed"]) for line in json.loads(run.out)]
        assert (run.status, found) == (0, [("five", resumed), ("workshop", resumed)])


def test_a_users_own_summary_is_not_overwritten(dspcert):
    Path("summary.csv").write_text("mine")
    run = dspcert("solve five.json workshop.json --output .")
    assert (run.status, Path("summary.csv").read_text()) == (2, "mine")
    assert "would be overwritten" in run.err


def test_options_for_one_instance_are_refused(dspcert):
    assert "--plot is for one instance" in dspcert("solve five.json workshop.json --plot p.svg").err
