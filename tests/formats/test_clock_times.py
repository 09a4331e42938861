import datetime
import re
from fractions import Fraction

import pandas as pd
import pytest

from dspcert import InputError, solve, to_instance

HEADER = "duration (h);power;arrival;departure\n"


@pytest.fixture
def placed(read):
    """The origin, the horizon and each task's window, of rows "hours;arrival;departure"."""

    def placed(*rows, header=HEADER, **options):
        text = header + "\n".join(row.replace(";", ";1;", 1) for row in rows)
        original = read(text, **options).instance.original
        return original.units.origin, original.horizon, [size[2:] for size in original.sizes]

    return placed


@pytest.mark.parametrize(
    ("arrival", "departure"),
    [
        ("2031-03-14 22:00", "2031-03-15 06:30"),
        ("2031-03-14T22:00:00.000", "2031-03-15T06:30:00"),
        ("2031/03/14 22:00", "06:30"),
        ("14/03/2031 22:00", "15/03/2031 6:30"),
        ("3/14/31 10:00 PM", "3/15/31 6:30\u202fam"),
        ("14.03.2031 22.00", "15.03.2031, 06:30 Uhr"),
        ("14 Mar 2031 22:00", "Sat, 15 March 2031 06:30"),
        ("March 14, 2031 10 PM", "15-Mar-2031 06:30"),
    ],
)
def test_dated_windows_give_the_horizon(placed, arrival, departure):
    assert placed(f"2;{arrival};{departure}") == ("2031-03-14T22:00:00", 9, [(0, 8.5)])


def test_a_date_that_fits_both_orders_is_asked_about(placed):
    row = "2;04/03/2031 08:00;04/03/2031 12:00"
    with pytest.raises(InputError, match=r"line 2 has '04/03/2031 08:00'.*date_order='day-first'"):
        placed(row)
    assert placed(row, date_order="month-first")[0] == "2031-04-03T08:00:00"
    assert placed(row, "2;13/03/2031 08:00;13/03/2031 12:00")[0] == "2031-03-04T08:00:00"
    with pytest.raises(InputError, match="day-first and month-first dates are mixed"):
        placed("2;13/03/2031 08:00;03/14/2031 12:00")


def test_a_date_in_a_column_of_its_own(placed):
    header = HEADER.replace("\n", ";date\n")
    rows = "2;22:00;06:00;2031-03-14", "2;01:00;05:00;2031-03-15"
    assert placed(*rows, header=header) == ("2031-03-14T22:00:00", 8, [(0, 8), (3, 7)])


@pytest.mark.parametrize("sides", [("arrival", "departure"), ("release", "due"), ("start", "end")])
def test_each_time_may_have_a_date_of_its_own(placed, sides):
    header = "hours;power;" + ";".join(f"{side} date;{side} time" for side in sides) + "\n"
    row = "2;14/03/2031;22:00;16/03/2031;06:00"
    assert placed(row, header=header, day="2031-03-14") == ("2031-03-14T00:00:00", 54, [(22, 54)])


def test_dates_alone_count_days_and_include_the_due_date(placed):
    header = "duration;power;release date;due date\n"
    assert placed("4;2031-03-04;15/03/2031", header=header) == (
        "2031-03-04T00:00:00",
        12,
        [(0, 12)],
    )


@pytest.mark.parametrize(
    ("rows", "horizon", "expected"),
    [
        (["2;08:00;12:00"], 24, ("00:00:00", 24, [(8, 12)])),
        (["2;8 am;24:00"], None, ("08:00:00", 16, [(0, 16)])),
        (["4;22:00;06:00", "2;02:00;05:00"], 24, ("22:00:00", 24, [(0, 8), (4, 7)])),
        (["4;22:00;06:00", "2;15:00;18:00"], 24, ("15:00:00", 24, [(7, 15), (0, 3)])),
        (["4;22:00;06:00", "2;;05:00"], 12, ("22:00:00", 12, [(0, 8), (None, 7)])),
        (["4;;02:00"], 24, ("02:00:00", 24, [(None, 24)])),
        (["4;22:00;"], 24, ("22:00:00", 24, [(0, None)])),
        (["4;16:00;09:00", "2;08:00;17:00"], 24, ("08:00:00", 25, [(8, 25), (0, 9)])),
    ],
)
def test_the_day_begins_where_no_window_is_cut(placed, rows, horizon, expected):
    assert placed(*rows, horizon=horizon) == expected


def test_a_bare_duration_is_in_hours_with_a_note(read):
    text = "duration,power,earliest start,latest start\n2,6,08:00,09:00\n"
    reading = read(text)
    assert reading.instance.original.sizes == ((2, 6, 0, 3),)
    assert "times without a unit are in hours; if not, give time_unit=" in reading.notes
    assert read(text, time_unit="min").instance.original.sizes == ((2, 6, 0, 62),)


def test_a_horizon_of_24_beside_minutes_is_a_day(placed):
    header = HEADER.replace("(h)", "(min)")
    for horizon in 24, 1440, "24h":
        assert placed("90;22:00;06:00", header=header, horizon=horizon)[1] == 1440


SPRING, AUTUMN = "2031-03-29 22:00{};2031-03-30 06:00{}", "2031-10-25 22:00;2031-10-26 06:00"


def test_a_night_on_which_the_clocks_change(placed):
    origin, zone = "2031-03-29T22:00:00+01:00", "Europe/Amsterdam"
    assert placed("2;" + SPRING.format("+01:00", " CEST")) == (origin, 7, [(0, 7)])
    assert placed("2;" + SPRING.format("", ""), time_zone=zone) == (origin, 7, [(0, 7)])
    assert placed("2;" + AUTUMN, time_zone=zone)[1] == 9
    assert placed("2;" + AUTUMN, time_zone="UTC")[1] == 8


@pytest.mark.parametrize(
    ("row", "options", "reason"),
    [
        ("2;" + AUTUMN, {}, "2031-10-26, when the clocks change in Europe; give a time_zone="),
        ("2;3/8/2031 22:00;3/13/2031 06:00", {}, "when the clocks change in North America"),
        ("2;" + SPRING.format("Z", ""), {}, "deadline has no offset from UTC, unlike the first"),
        ("1;2031-03-30 02:30;05:00", {"time_zone": "Europe/Paris"}, "clocks of Europe/Paris skip"),
        ("1;2031-10-26 02:30;05:00", {"time_zone": "Europe/Paris"}, "show twice; add its offset"),
        ("1;08:00;09:00", {"time_zone": "Mars"}, "there is no time zone 'Mars'"),
        ("1;2031-02-29 08:00;09:00", {}, "release is on 2031-02-29, a day that does not exist"),
        ("1;08:00;09:61", {}, "deadline '09:61' is not a time"),
        ("2;08:00;09:30", {}, "its window [08:00, 09:30) is shorter than its width 2 h"),
        ("90;08:00;10:00", {}, "if durations are in minutes, give time_unit='min'"),
        ("1;Mon 08:00;Tue 10:00", {}, "line 2: release 'Mon 08:00' is not a"),
        ("1;08:00;09:00", {"day": "2031-03-04"}, "a period needs dates"),
        ("1;2031-03-04 08:00;09:00", {"day": "2031-03-05"}, "runs from 2031-03-04 to 2031-03-04"),
        ("1;2031-03-04 08:00;2031-03-06 09:00", {"horizon": 24}, "leave out horizon="),
        ("1;2031-03-04 08:00;2031-03-03 09:00", {}, "ends before it begins"),
    ],
)
def test_a_doubtful_time_is_refused_with_the_cause(placed, row, options, reason):
    with pytest.raises(InputError, match=re.escape(reason)):
        placed(row, **options)


LOG = """Started,Ended,ChargeTime,MaxPower
2031-02-27 23:00:00,2031-02-28 07:00:00,2,1
2031-02-29 10:00:00,2031-02-29 11:00:00,1,2
2031-03-04 10:02:28,2031-03-04 10:21:34,0.32,3
2031-03-04 11:00:00,2031-03-04 11:01:00,0,0
2031-03-04 18:00:00,2031-03-05 07:00:00,3.5,4
2031-03-05 00:00:00,2031-03-05 07:00:00,-700,5
2031-03-06 09:00:00,2031-03-06 17:00:00,1,6
"""


@pytest.mark.parametrize(
    ("period", "heights"),
    [
        ({"day": "2031-03-04"}, (3, 4)),
        ({"day": datetime.date(2031, 3, 6)}, (6,)),
        ({"since": "2031-03-04 12:00", "until": "2031-03-04"}, (4,)),
        ({"since": "2031-03-01", "until": "2031-03-04 18:00"}, (3,)),
        ({"until": "27/02/2031"}, (1,)),
    ],
)
def test_a_period_picks_its_rows_and_minds_no_fault_outside(read, period, heights):
    assert read(LOG, **period).instance.heights == heights


def test_a_charge_that_fills_its_stay_is_a_fixed_load(read):
    reading = read(LOG, day="2031-03-04")
    width, _, release, deadline = reading.instance.original.sizes[0]
    assert width == deadline - release == Fraction(19 * 60 + 6, 3600)
    assert any("fills the stay" in note and "line 4" in note for note in reading.notes)
    whole = LOG.replace("2031-03-05 07:00:00,3.5", "2031-03-04 18:59:46,1")
    assert read(whole, day="2031-03-04").instance.original.sizes[1].width == Fraction(3586, 3600)
    text = "Arrival,Departure,Stay (min),kW\n2031-03-04 23:33,2031-03-04 23:37,{},9\n"
    assert read(text.format(5), width_column="Stay").instance.original.sizes == ((4, 9, 33, 37),)
    with pytest.raises(InputError, match="is shorter than its width 6 min"):
        read(text.format(6), width_column="Stay")


@pytest.mark.filterwarnings("ignore::dspcert.formats.InputWarning")
def test_a_frame_of_timestamps_and_timedeltas():
    arrivals = pd.to_datetime(["2031-03-29 22:00"] * 2).tz_localize("Europe/Berlin")
    frame = pd.DataFrame({"arrival": arrivals, "departure": arrivals + pd.Timedelta(hours=7)})
    frame["duration"], frame["power (kW)"] = pd.to_timedelta(["3h", "210min"]), [11, 7.4]
    result = solve(to_instance(frame))
    assert (result.instance.original.horizon, result.real_peak) == (7, 11)
    assert result.peak_on_arrival == Fraction(184, 10)
