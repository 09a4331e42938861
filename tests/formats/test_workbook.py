import datetime
import io

import openpyxl
import pytest

from dspcert import InputError, Task
from dspcert.formats import limits

HEADER = ["Name", "Duration", "Power", "Deadline"]


def workbook(merge=None, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
        if merge:
            sheet.merge_cells(merge)
    book.save(stream := io.BytesIO())
    return stream.getvalue()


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
