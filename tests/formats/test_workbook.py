import datetime
import io
import zipfile

import pytest

from dspcert import InputError, Task
from dspcert.formats import limits
from tests.formats.workbooks import workbook

HEADER = ["Name", "Duration", "Power", "Deadline"]


def test_the_table_is_found_below_a_title_on_a_later_sheet(read):
    rows = [["Our loads"], [], HEADER, ["a", 2.0, 0.1 * 3], [], ["b", "3", "0,2", 5, "a remark"]]
    reading = read(workbook(About=[["Read me"]], Loads=rows), horizon=8, height_unit="0.1")
    assert reading.instance.tasks == (Task(2, 3, "a"), Task(3, 2, "b", None, 5))
    assert reading.notes == ()


def test_two_tables_need_a_choice(read):
    content = workbook(May=[HEADER, ["a", 1, 1]], June=[HEADER, ["b", 2, 2]])
    with pytest.raises(InputError, match="'May', 'June' all hold tasks; choose one with sheet="):
        read(content, horizon=8)
    assert read(content, horizon=8, sheet="june").instance.tasks == (Task(2, 2, "b"),)
    with pytest.raises(InputError, match="no sheet 'July' among 'May', 'June'"):
        read(content, horizon=8, sheet="July")


def test_a_merged_deadline_holds_for_each_of_its_rows(read):
    content = workbook(merge="D2:D3", Loads=[HEADER, ["a", 1, 1, 5], ["b", 1, 1], ["c", 1, 1]])
    assert [task.deadline for task in read(content, horizon=8).instance.tasks] == [5, 5, None]


@pytest.mark.parametrize(
    ("row", "reason"),
    [
        (["a", 1, 1, "=2+3"], "row 2: deadline is a formula with no saved value"),
        (["a", 1, datetime.time(1, 30)], "row 2: height '01:30:00' is not a number"),
        (["a", 1, True], "row 2: height 'True' is not a number"),
        (["a", 1, "#DIV/0!"], "row 2: height '#DIV/0!' is not a number"),
    ],
)
def test_a_cell_without_a_number_is_named(read, row, reason):
    with pytest.raises(InputError, match=reason):
        read(workbook(Loads=[HEADER, row]), horizon=8)


def test_the_size_limit_is_on_the_unpacked_workbook(read, monkeypatch):
    monkeypatch.setattr(limits, "MAX_INSTANCE_BYTES", 10_000)
    with pytest.raises(InputError, match="unpacked, the workbook is larger than the limit"):
        read(workbook(Loads=[HEADER] * 100), horizon=8)


def test_the_sheet_that_is_shown_wins_over_a_hidden_one_and_is_named(read):
    ours = [["Vehicle", "Hours", "kW"], ["van", 4, 11]]
    reading = read(workbook(hide="Example", Example=[HEADER, ["a", 1, 1]], Ours=ours), horizon=8)
    assert reading.instance.tasks == (Task(4, 11, "van"),)
    assert (
        reading.source
        == "read the sheet 'Ours': name from 'Vehicle', width from 'Hours', height from 'kW'"
    )
    with pytest.raises(InputError, match="only the hidden sheet 'Example' has the columns"):
        read(workbook(hide="Example", Example=[HEADER, ["a", 1, 1]], Ours=[["x"]]), horizon=8)


def test_a_hidden_row_is_read_with_a_note(read):
    reading = read(workbook(hide=3, Loads=[HEADER, ["a", 1, 1], ["b", 2, 2]]), horizon=8)
    assert len(reading.instance.tasks) == 2
    assert "read 1 hidden row like the others: row 3" in reading.notes


def test_a_row_that_sums_its_columns_is_a_total_whatever_its_label(read):
    content = workbook(
        Loads=[HEADER, ["a", 1, 1], ["b", 2, 2], ["x", "=SUM(B2:B3)", "=SUM(C2:C3)"]]
    )
    with pytest.raises(InputError, match="row 4: its formula adds up the rows above"):
        read(content, horizon=8)
    assert read(content, horizon=8, skip_bad_rows=True).instance.widths == (1, 2)


def test_a_third_in_a_cell_is_a_third(read):
    content = workbook(Loads=[HEADER, ["a", 40 / 60, 11], ["b", 20 / 60, 3]])
    assert read(content, horizon=1, time_step="1/60").instance.widths == (40, 20)


def test_a_header_in_two_rows(read):
    top, second = [*HEADER[:3], "Window"], [None, None, None, "Earliest start", "Latest end"]
    content = workbook(merge="A1:A2", Loads=[top, second, ["a", 2, 6, 1, 5]])
    assert read(content, horizon=8).instance.tasks == (Task(2, 6, "a", 1, 5),)


def test_time_cells(read):
    time, day = datetime.time, datetime.datetime
    header = ["Duration", "Power", "Release", "Deadline"]
    rows = [
        [time(1, 30), 6, time(8), time(12)],
        [datetime.timedelta(hours=2), 4, time(9), time(12)],
    ]
    instance = read(workbook(Loads=[header, *rows])).instance
    assert instance.original.sizes == ((1.5, 6, 0, 4), (2, 4, 1, 4))
    assert instance.units.origin == "08:00:00"
    instance = read(
        workbook(Loads=[header, [4, 6, day(2031, 3, 4, 22), day(2031, 3, 5, 6)]])
    ).instance
    assert (instance.original.horizon, instance.units.origin) == (8, "2031-03-04T22:00:00")


@pytest.mark.parametrize(
    ("member", "reason"),
    [("content.xml", "an OpenDocument file"), ("tasks.csv", "a zip archive, and no workbook")],
)
def test_other_archives_are_named(read, member, reason):
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as archive:
        archive.writestr(member, "")
    with pytest.raises(InputError, match=reason):
        read(stream.getvalue(), horizon=8)
