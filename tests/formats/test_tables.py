import re
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dspcert import InputError, Task, solve
from dspcert.formats.numerals import parse_number
from dspcert.model.decimals import number_text
from dspcert.model.rounding import original_of

CLEAN = "name,width,height\nKüche,3,1500\nOfen,2,950\n"
TASKS = (Task(3, 1500, "Küche"), Task(2, 950, "Ofen"))


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        *(CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")),
        *(CLEAN.replace("\n", end) for end in ("\r\n", "\r", "\r\r\n", "\n\n,,\n", ",\n")),
        *(CLEAN.replace(",", delimiter) for delimiter in (";", "\t", "|", " , ", "  ")),
        "sep=;\n" + CLEAN.replace(",", ";"),
        "Duration and power of our ovens\nmade on 1.2.2024,,\n\n" + CLEAN,
        CLEAN + "# the end\n\x1a",
        "Power (W),NAME,duration_h\n1500,Küche,3.0\n9.5e2,Ofen,+2\n",
        "name;width;height\nKüche;3,0;1.500\nOfen;2,0;950\n",
        'name,width,height\nKüche,3.0,"1,500"\nOfen,2.0,950\n',
        "name;width;height\nKüche;3;1\u00a0500\nOfen;2;950\n",
        "name;width;height\nKüche;3;1'500\nOfen;2;950\n",
        "id,name,width,height,deadline\n1,Küche,3,1500,n/a\n2,Ofen,2,950\n",
    ],
)
def test_a_table_as_people_save_it(read, content):
    assert read(content, horizon=8).instance.tasks == TASKS


def test_what_was_guessed_or_ignored_is_reported(read):
    notes = read("name,width,height,dedline\nKüche,3,1,5\n".encode("cp1252"), horizon=8).notes
    assert "read as cp1252" in notes[0]
    assert notes[1] == "ignored the columns 'dedline'"


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        ("width,height\n3,1.500\n", "line 2: '1.500' could be 1.5 (decimal='point') or 1500"),
        ("width;height\n3;1,500\n", "line 2: '1,500' could be 1500"),
        ("width;height\n3;1,5\n2;2.5\n", "mixed: line 2 has '1,5' but line 3 has '2.5'"),
        ("width,height\n3,1,500\n2,9\n", "line 2: 3 cells under a header of 2"),
        ("width,height,release\n3,1,500,\n2,9,\n", "line 2: 4 cells under a header of 3"),
        ("width,height\n3,\n", "line 2: height is empty"),
        ("width,height\n3,-0.5\n", "line 2: height must be at least 0, got -0.5"),
        ("width,height,copies\n3,1,1.5\n", "line 2: copies must be a whole number"),
        ("width,height,deadline\n3,1,9\n", "deadline 9 lies past the horizon 8"),
        (
            "name,width,height,release,deadline\na,3,1,2,4\n",
            "[2, 4) is shorter than its width 3 ('a')",
        ),
        ("name,width,height\na,1,2\nb,2,2\nTotal,3,4\n", "line 4: 'Total' looks like a total"),
        ("name,width,height\na,1,2\nb,2,2\n,3,4\n", "line 4: it has no name and the sums"),
        ('width,height,name\n1,2,"a\n2,2,b\n', "line 2: a quotation mark is opened and not closed"),
        ("width,height,demand\n1,2,3\n", "'height' (column 2) and 'demand' (column 3) could each"),
        (
            "duration (slots),power,deadline (h)\n1,2,3\n",
            "'duration (slots)' and 'deadline (h)' are in different units",
        ),
        ("long,strong\n1,2\n", "line 1 has 'long', 'strong'"),
        ("1,2\n3,4\n", "the table has no header"),
        ("name,width,height\nПечь,1,2\n".encode("cp1251"), "line 2 is not UTF-8 text"),
        (CLEAN.encode() + b"\xe9,1,1\n", "line 4 is not UTF-8 text"),
    ],
)
def test_a_doubtful_table_is_refused_with_the_cause(read, content, reason):
    with pytest.raises(InputError, match=re.escape(reason)):
        read(content, horizon=8)


def test_options_settle_the_doubts(read):
    assert read("width,height\n3,1.500\n", horizon=8, decimal="comma").instance.heights == (1500,)
    russian = "name,width,height\nПечь,1,2\n".encode("cp1251")
    assert read(russian, horizon=8, encoding="cp1251").instance.tasks == (Task(1, 2, "Печь"),)
    bare = read("1,2\n3,4\n", horizon=8, width_column=2, height_column=1)
    assert bare.instance.tasks == (Task(2, 1), Task(4, 3))
    named = read("width,height,demand\n1,2,2\n", horizon=8, copies_column="Demand")
    assert named.instance.tasks == (Task(1, 2),) * 2


def test_a_named_column_must_exist(read):
    with pytest.raises(InputError, match="there is no column 'until' among 'name', 'width'"):
        read(CLEAN, horizon=8, deadline_column="until")


def test_tenths_add_up_exactly(read):
    reading = read("width,height\n1,0.1\n1,0.2\n", horizon=1, height_unit=0.1)
    assert (solve(reading.instance).peak, reading.notes) == (3, ())


def test_rounding_only_makes_a_task_harder_and_is_reported(read):
    text = "width,height,release,deadline\n1.1,0.01,0.1,3.4\n"
    reading = read(text, horizon="4.2", time_step="1/2", height_unit=1)
    assert (reading.instance.horizon, reading.instance.tasks) == (8, (Task(3, 1, None, 1, 6),))
    assert reading.notes == (
        "rounded the horizon down to 4",
        "rounded 1 width up to a multiple of 0.5",
        "rounded 1 height up to a multiple of 1",
        "rounded 1 release up to a multiple of 0.5",
        "rounded 1 deadline down to a multiple of 0.5",
    )


def test_bad_rows_are_skipped_only_on_request_and_never_all(read):
    text = "width,height\n0,1\n2,2\nx,1\n9,1\n"
    with pytest.raises(InputError, match=r"(?s)line 2.*line 4.*line 5.*leave out 3 rows of 4"):
        read(text, horizon=8)
    reading = read(text, horizon=8, skip_bad_rows=True)
    assert reading.instance.tasks == (Task(2, 2),)
    assert reading.notes == ("skipped 3 bad rows of 4: lines 2, 4, 5",)
    with pytest.raises(InputError, match="line 2: width must be above 0"):
        read("width,height\n0,1\n", horizon=8, skip_bad_rows=True)


@given(st.integers(-(10**30), 10**30), st.integers(0, 12))
def test_decimals_are_written_and_read_exactly(digits, places):
    number = Fraction(digits, 10**places)
    assert parse_number(number_text(number)) == number
    assert parse_number(number_text(number).replace(".", ","), ",") == number


def sizes(reading):
    return [size[:2] for size in original_of(reading.instance).sizes]


@pytest.mark.parametrize(
    ("cell", "hours"),
    [
        *((cell, 1.5) for cell in ("1:30", "01:30:00", "1h30", "1 h 30 min", "1.5 h", "90 min")),
        *((cell, 1.5) for cell in ("PT1H30M", "1 hour and 30 minutes", "5400s", "0 days 01:30:00")),
        ("1-00:00:00", 24),
        ("1 day, 2:00:00", 26),
        ("1d 2h", 26),
        ("25:15", 25.25),
    ],
)
def test_a_duration_as_people_write_it(read, cell, hours):
    assert sizes(read(f"duration;power\n{cell};6\n2;4\n", horizon=48)) == [(hours, 6), (2, 4)]


@pytest.mark.parametrize(
    ("text", "expected", "units"),
    [
        ("duration,power\n2,6 kW\n2,500 W\n3,4kW", [(2, 6), (2, 0.5), (3, 4)], (None, "kW")),
        ("duration (min),power (W)\n2 h,1.5 kW\n20,7", [(120, 1500), (20, 7)], ("min", "W")),
        ("duration (mm:ss),power\n45:00,1", [(0.75, 1)], ("h", None)),
        ("Duration (h),Demand (kWh)\n4,44\n4,88", [(4, 11), (4, 22)], ("h", "kW")),
        ("energy (Wh),power (kW)\n30000,7.4", [(Fraction(150, 37), Fraction(37, 5))], ("h", "kW")),
        ("Load,Description,kW,Duration (h)\n1,kiln,60,2", [(2, 60)], ("h", "kW")),
        ("Duration,Load,Capacity (kW)\n1,2,3", [(1, 2)], (None, None)),
        ("Name,W,h\nrouter,12,24", [(24, 12)], ("h", "W")),
        ("W,H\n12,24", [(12, 24)], (None, None)),
        ("w,h\n12,24", [(12, 24)], (None, None)),
        ("Name,Duration,Power\n,min,kW\nkiln,90,6", [(90, 6)], ("min", "kW")),
        (
            "duration,power\n2.3000000000000003,0.666666666666667",
            [(Fraction(23, 10), Fraction(2, 3))],
            (None, None),
        ),
    ],
)
def test_units_in_headings_and_cells_are_converted(read, text, expected, units):
    reading = read(text, horizon=200)
    assert sizes(reading) == expected
    assert (reading.instance.units.time_name, reading.instance.units.height_name) == units


@pytest.mark.parametrize(
    ("text", "window"),
    [
        ("Duration (min),Power,Earliest start (hour of day)\n600,6,12", (720, None)),
        ("duration,power,latest start\n4,11,1439", (None, 1440)),
        ("duration,power,arrival,departure\n4,11,18,22", (18, 22)),
        ("duration,power,earliest start,latest start\n4,11,1,3", (1, 7)),
        ("Duration,Power,Window,\n,,Earliest start,Latest end\n2,6,8,10", (8, 10)),
    ],
)
def test_windows_in_numbers(read, text, window):
    assert original_of(read(text, horizon=1440).instance).sizes[0][2:] == window


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (
            "duration,power\n20 min,1\n2,1",
            "others name no unit; say what those are in with time_unit=",
        ),
        ("duration (min),power\n1:30,1", "'1:30' could be h:mm or m:ss"),
        ("duration,power\n1,2 kW\n1,3 W\n1,4", "numbers with no unit"),
        ("duration,power (kW)\n1,16 A", "is in A, which cannot be converted to kW"),
        ("duration,power,release,deadline\n4,1,22,6", "crosses midnight, write 22 to 30"),
        ("name width height note\na 1 2 3\nb 4 5\nc 1 1 1", "line 3: 3 cells under a header of 4"),
    ],
)
def test_a_doubtful_unit_or_row_is_refused(read, text, reason):
    with pytest.raises(InputError, match=re.escape(reason)):
        read(text, horizon=24)


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("duration;power;release\n1;6;08.30", "'08.30' looks like a clock time"),
        ("name,duration,power\n", "there are no tasks"),
        ("duration,power,from\n1,2,08:00", "if 'from' should limit when they run"),
        (
            "name,duration,power\na,1,1\nb,1,2\nc,2,2\nd,4,5",
            "line 5 has the sums of the rows above",
        ),
    ],
)
def test_a_table_that_may_mean_something_else_has_a_note(read, text, note):
    assert any(note in each for each in read(text, horizon=24).notes)


ROWS = "kiln,east,2,6\npress,west,3,4\nfan,east,1,1\n"


@pytest.mark.parametrize(
    "rows",
    [
        ROWS + "Total load,,6,11",
        ROWS + ",Total,6,11",
        ROWS + ",Site total:,,11",
        ROWS + "All loads,,6,11",
        ROWS + "Total (old),,5,12",
        ROWS + ",,6,11",
        "Total of the site,,6,11\n" + ROWS,
        "kiln,east,2,6\npress,west,3,4\nSum ovens,,5,10\nfan,east,1,1\n,Summe,6,11",
    ],
)
def test_a_total_is_known_wherever_its_label_stands(read, rows):
    text = "Appliance,Hall,Duration,Power\n" + rows
    with pytest.raises(InputError, match="a total"):
        read(text, horizon=24)
    assert read(text, horizon=24, skip_bad_rows=True).instance.heights == (6, 4, 1)


@pytest.mark.parametrize("last", ["Sump pump,,6,12", "all day fan,,2,11", "van,Total,1,2"])
def test_a_task_is_not_taken_for_a_total(read, last):
    assert (
        len(read("Appliance,Hall,Duration,Power\n" + ROWS + last, horizon=24).instance.tasks) == 4
    )


@pytest.mark.parametrize(
    ("text", "step", "unit", "is_exact"),
    [
        ("duration,power\n2.3,7.4\n0.75,11", Fraction(1, 20), Fraction(1, 5), True),
        ("duration (h),power\n2.123457,7.123456789", Fraction(1, 60), Fraction(1, 10**4), False),
        ("kWh,kW\n30,7.4", Fraction(1, 60), Fraction(1, 5), False),
        ("duration,power\n2.123456789,1", Fraction(1, 1000), 1, False),
    ],
)
def test_decimals_choose_their_units_and_say_so(read, text, step, unit, is_exact):
    reading = read(text, horizon=24)
    assert (reading.time_step, reading.height_unit) == (step, unit)
    assert reading.instance.original.is_exact == is_exact
    assert any(note.startswith("chose slots of ") for note in reading.notes)


def test_options_may_name_their_units(read):
    reading = read(
        "duration (h),power (kW)\n1,2", horizon="1 day", time_step="15min", height_unit="100W"
    )
    assert (reading.instance.horizon, reading.instance.tasks) == (96, (Task(4, 20),))


def test_a_task_that_fills_its_window_is_fixed_on_the_slots_that_it_touches(read):
    text = "duration,power,release,deadline\n1.1,11,8.1,9.2\n"
    result = solve(read(text, horizon=24, time_step=0.25).instance)
    assert result.instance.tasks == (Task(5, 11, None, 32, 37),)
    assert result.real_starts == (Fraction(81, 10),)


SACCT = """JobID|JobName|AllocCPUS|Elapsed|ElapsedRaw|State
501|alpha|8|10:00|600|COMPLETED
501.batch|batch|8|10:00|600|COMPLETED
501.0|srun|8|00:09:00|540|COMPLETED
502_7|beta|4|1-00:00:00|86400|COMPLETED
502_7.extern|extern|4|1-00:00:00|86400|COMPLETED
503|gamma|2|00:00:00|0|PENDING
"""
ALIGNED = """JobID         Partition  AllocCPUS ElapsedRaw   Priority
------------ ---------- ---------- ---------- ----------
501               short          8        600        900
502_7                            4      86400        700
"""


@pytest.mark.parametrize(
    ("text", "options"), [(SACCT, {}), (SACCT, {"width_column": "Elapsed"}), (ALIGNED, {})]
)
def test_slurm_accounting_has_jobs_and_not_their_steps(read, text, options):
    tasks = read(text, horizon=86400, **options).instance.tasks
    assert tasks == (Task(600, 8, "501"), Task(86400, 4, "502_7"))
