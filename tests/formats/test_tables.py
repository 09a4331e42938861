import re
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dspcert import InputError, Task, solve
from dspcert.formats.numerals import parse_number
from dspcert.model.decimals import number_text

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
