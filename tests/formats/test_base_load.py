import re

import pandas as pd
import pytest

from dspcert import InputError, solve, to_instance
from tests.formats.workbooks import workbook

pytestmark = pytest.mark.filterwarnings("ignore::dspcert.formats.InputWarning")
TASK = "duration (h),power (kW),arrival,departure\n1,10,{}22:00,{}02:00\n"
DAILY, DATED = TASK.format("", ""), TASK.format("2031-03-14 ", "2031-03-15 ")
HOURS = ["2031-03-14 22:00", "2031-03-14 23:00", "2031-03-15 00:00", "2031-03-15 01:00"]
LEVELS = [8, 3, -2, 5]


def table(header, form="{},{}", times=HOURS, levels=LEVELS):
    return "\n".join([header, *map(form.format, times, levels)])


@pytest.fixture
def with_meter(read, tmp_path):
    def with_meter(tasks, meter, **options):
        (path := tmp_path / "meter").write_bytes(
            meter.encode() if isinstance(meter, str) else meter
        )
        return read(tasks, base_load=path, **options).instance

    return with_meter


@pytest.mark.parametrize(
    "meter",
    [
        table("time,load (kW)"),
        table("Meter 7, the depot\n\nTimestamp;Power (W);Voltage", "{};{}000,0;230"),
        table(""),
        table("time,load\n-,kW") + "\nTotal,14",
        table("time,kW", times=HOURS[::-1], levels=LEVELS[::-1]),
        table("date,time,usage (kWh)", times=[time.replace(" ", ",") for time in HOURS]),
        table("interval end,kW", times=[*HOURS[1:], "2031-03-15 02:00"]),
        table("time,Wh", times=[t.replace(":00", m) for t in HOURS for m in (":00", ":30")],
              levels=[500 * level for level in LEVELS for _ in "ab"]),
        workbook(Meter=[["Time", "kW"], *zip(pd.to_datetime(HOURS), LEVELS, strict=True)]),
    ],
    ids=range(9),
)  # fmt: skip
def test_a_meter_as_it_is_exported(with_meter, meter):
    assert with_meter(DATED, meter).original.base_load == tuple(enumerate(LEVELS))


def test_the_plan_uses_the_sun_and_reports_the_saving(with_meter):
    result = solve(with_meter(DATED, table("time,kW")))
    assert (result.real_starts, result.real_peak, result.peak_on_arrival) == ((2,), 8, 18)
    assert "1 task and a base load" in str(result)
    assert "this plan saves 10 kW (55.5%)" in str(result)


def test_a_daily_profile_runs_round_the_clock(with_meter):
    expected = ((0, 8), (2, 1), (8, 4), (20, 8))
    for meter in "time,kW\n00:00,1\n06:00,4\n18:00,8", "hour,kW\n0,1\n6,4\n18,8":
        assert with_meter(DAILY, meter).original.base_load == expected
        assert with_meter(DATED, meter).original.base_load == expected[:2]


def test_the_hour_that_a_meter_shows_twice(with_meter):
    times = [f"2031-10-26 0{hour}:00" for hour in (1, 2, 2, 3)]
    tasks = f"duration,power,arrival,departure\n1,1,{times[0]},2031-10-26 04:00"
    instance = with_meter(tasks, table("time,kW", times=times), time_zone="Europe/Berlin")
    assert instance.original.base_load == tuple(enumerate(LEVELS))


@pytest.mark.parametrize(
    ("meter", "reason"),
    [
        (table("time,kW", times=HOURS[:3]), "to 2031-03-15 01:00, but the plan runs from"),
        (table("time,kW", times=[HOURS[0], *HOURS[:3]]), "lines 2 and 3 have the same time"),
        (table("time,kW", levels=[1, "", 2, 3]), "line 3: the level is empty"),
        (table("time,kW", "{}Z,{}"), "only these times have offsets"),
        (table("time,in (kW),out (kW)", "{0},{1},{1}"), "which column is the level?"),
        (table("time,A", "{},{} A"), "is in A, which cannot be converted to kW"),
        ("nothing", "expected rows with a time and a level"),
    ],
)
def test_a_doubtful_meter_is_refused(with_meter, meter, reason):
    with pytest.raises(InputError, match="base load .*meter: .*" + re.escape(reason)):
        with_meter(DATED, meter)


@pytest.mark.parametrize(
    "levels",
    [
        [(0, 4), (1, -1.5), (3, 4)],
        {"time": [0, 1, 3], "level": [4, -1.5, 4]},
        pd.Series([4, -1.5, 4], index=[0, 1, 3]),
    ],
)
def test_a_base_load_in_python(levels):
    result = solve(to_instance([(2, 3), (2, 3)], 4, base_load=levels))
    assert (result.real_starts, result.real_peak, result.real_lower_bound) == ((1, 1), 4.5, 4.5)


def test_a_slot_has_the_highest_level_in_it():
    instance = to_instance([], 3, time_step=1, base_load=[(0, 1), (0.5, 4), (1.25, 2), (2, 3)])
    assert solve(instance).schedule.profile.runs == ((2, 4), (1, 3))
