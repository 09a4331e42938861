import csv
import datetime
import json
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dspcert import load_result
from tests.formats.workbooks import workbook


def planned(dspcert, table, options="", plan="plan.csv"):
    """Solve, and require that the plan passes the check at the same peak."""
    Path("t").write_bytes(table.encode() if isinstance(table, str) else table)
    assert dspcert(f"solve t {options} --plan {plan} --schedule s.csv -o r.json").status == 0
    peaks = set()
    for file in "r.json", plan, "s.csv":
        run = dspcert(f"check {file} --instance t {options} --max-peak 1000 --json")
        assert run.status == 0, run.err
        peaks.add(json.loads(run.out)["real_peak"])
    assert len(peaks) == 1
    return Path(plan).read_text("utf-8-sig").splitlines() if plan.endswith("csv") else None


@pytest.mark.parametrize(
    ("arrival", "departure"),
    [
        ("22:00", "00:00"),
        ("9:00 PM", "11:00 PM"),
        ("8h30", "10h30"),
        ("2031-03-14T23:00:05", "2031-03-15T01:00:05"),
        ("3/14/2031 11:00 am", "3/14/2031 1:00 pm"),
        ("14.03.31 23:00", "15.03.31 01:00"),
        ("Fri, 14 Mar 2031 23:00:00 GMT", "Sat, 15 Mar 2031 01:00:00 GMT"),
        ("2031-03-14T23:00+01:00", "2031-03-15T01:00+01:00"),
    ],
)
def test_start_and_end_are_in_the_users_notation(dspcert, arrival, departure):
    row = f"van;2;{arrival};{departure};11,5;007"
    lines = planned(dspcert, f"Vehicle;Hours;Arrival;Departure;kW;Bay\n{row}\n")
    assert lines == [
        "Vehicle;Hours;Arrival;Departure;kW;Bay;start;end",
        f"{row};{arrival};{departure}",
    ]


def test_the_plan_keeps_skipped_rows_and_writes_each_copy(dspcert):
    table = (
        "Appliance,Duration (h),Power,Copies,End\n=kiln,1.5,6,2,-1\nbroken,0,3,1,\nTotal,3,12,,\n"
    )
    header, *rows = planned(dspcert, table, "--horizon 3 --skip-bad-rows")
    assert header.endswith("End,planned start (h),planned end (h)")
    assert sorted(rows) == ["'=kiln,1.5,6,1,-1,0,1.5", "'=kiln,1.5,6,1,-1,1.5,3", "broken,0,3,1,,,"]
    assert [row["name"] for row in csv.DictReader(Path("s.csv").open())] == ["'=kiln"] * 2  # noqa: SIM115


def test_a_workbook_comes_back_with_time_cells_and_no_formula(dspcert):
    first, end = datetime.datetime(2031, 3, 14, 23), datetime.datetime(2031, 3, 15, 1)
    rows = [["Name", "Duration", "Power", "Release", "Deadline"], ["van", 2, 7.4, first, end]]
    planned(dspcert, workbook(Loads=rows), plan="plan.xlsx")
    assert list(openpyxl.load_workbook("plan.xlsx").active.values)[1] == (*rows[1], first, end)
    planned(dspcert, "name,duration,power,bay\n=1+1,2,6,007\n", "--horizon 2", "plan.xlsx")
    cells = openpyxl.load_workbook("plan.xlsx").active[2]
    assert [cell.value for cell in cells] == ["=1+1", 2, 6, "007", 0, 2]
    assert cells[0].data_type == "s"


def test_a_start_in_the_hour_that_comes_twice_has_its_offset(dspcert):
    table = "duration,power,arrival,departure\n" + "1,5,2031-10-26 01:00,2031-10-26 04:00\n" * 4
    lines = planned(dspcert, table, "--time-zone Europe/Berlin")
    starts = sorted(line.split(",")[4][11:] for line in lines[1:])
    assert starts == ["01:00", "02:00+01:00", "02:00+02:00", "03:00"]


def test_rows_without_names_find_their_tasks_after_sorting(dspcert):
    table = "energy (kWh),power (kW),arrival,departure\n30,7.4,18:00,07:00\n50,11,19:10,06:00\n"
    header, *rows = planned(dspcert, table + "9,3.7,22:00,02:00\n")
    Path("plan.csv").write_text("\n".join([header, *rows[::-1]]))
    run = dspcert("check plan.csv --instance t --max-peak 11000W")
    assert (run.status, "holds: peak 11 kW <= 11 kW" in run.out, "order" in run.err) == (
        0,
        True,
        False,
    )


def test_a_plan_with_a_base_load_lists_only_the_tasks_and_serves_as_a_start(dspcert):
    Path("meter.csv").write_text("time,level\n0,5\n2,-1\n")
    options = "--horizon 4 --base-load meter.csv"
    assert planned(dspcert, "name,duration,power\nkiln,2,6\n", options)[1:] == ["kiln,2,6,2,4"]
    assert "peak         5\n" in dspcert(f"solve t {options} --start plan.csv --work-limit 0").out
    assert "it is also an input" in dspcert(f"solve t {options} --plan meter.csv").err


def minute_of(clock):
    hours, minutes = clock.split(":")
    return 60 * int(hours) + int(minutes)


@settings(max_examples=40)
@given(
    rows=st.lists(
        st.tuples(
            st.integers(0, 1439), st.integers(1, 300), st.integers(0, 400), st.integers(1, 9)
        ),
        min_size=1,
        max_size=4,
    ),
    options=st.sampled_from(["", "--horizon 24", "--time-step 15min"]),
)
def test_a_daily_plan_keeps_its_windows_and_its_peak_round_the_clock(dspcert, rows, options):
    lines = ["arrival,departure,duration (min),power"]
    for first, length, slack, power in rows:
        sides = (f"{time // 60 % 24:02}:{time % 60:02}" for time in (first, first + length + slack))
        lines.append(f"{','.join(sides)},{length},{power}")
    plan = planned(dspcert, "\n".join(lines), f"{options} --work-limit 5")
    load = [0] * 1440
    for (first, length, slack, power), row in zip(rows, csv.DictReader(plan), strict=True):
        start = minute_of(row["start"])
        assert (start - first) % 1440 <= slack
        assert minute_of(row["end"]) == (start + length) % 1440
        for minute in range(start, start + length):
            load[minute % 1440] += power
    result = load_result("r.json")
    assert result.real_peak == max(load) or result.instance.original.horizon > 1440
