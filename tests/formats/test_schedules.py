import csv
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dspcert import CheckError, InputError, Instance, Task, two_approx
from dspcert.formats import InputWarning, load_starts, save_schedule
from dspcert.formats.text import spreadsheet_text

pytestmark = pytest.mark.filterwarnings("ignore::dspcert.formats.InputWarning")
INSTANCE = Instance(9, [Task(2, 3, "kiln"), Task(4, 1, "=1+1"), Task(2, 3, "kiln")])


@pytest.fixture
def starts(tmp_path):
    def starts(text, instance=INSTANCE, **options):
        (tmp_path / "starts").write_text(text)
        return load_starts(tmp_path / "starts", instance, **options)

    return starts


def test_the_csv_has_the_users_units_and_no_formula(tmp_path):
    result = two_approx(INSTANCE)
    save_schedule(result, tmp_path / "s.csv", time_step=0.25, height_unit="0.1")
    row = list(csv.DictReader((tmp_path / "s.csv").read_text().splitlines()))[1]
    assert (row["task"], row["name"], row["width"], row["height"]) == ("1", "'=1+1", "1", "0.1")
    assert Fraction(row["start"]) == Fraction(row["end"]) - 1 == Fraction(result.starts[1], 4)


@pytest.mark.parametrize(
    ("name", "cell"),
    [(" @a", "' @a"), ("a;-1", "a;'-1"), ("a-b", "a-b"), ("\x1b[2J", r"\x1b[2J"), ("é", "é")],
)
def test_names_stay_text(name, cell):
    assert spreadsheet_text(name) == cell


@settings(max_examples=80)
@given(
    names=st.lists(st.none() | st.text(max_size=5) | st.sampled_from("012"), max_size=4),
    step=st.sampled_from(["1", "0.125", "1.125", "1/60", "15"]),
)
def test_our_own_csv_reads_back(tmp_path, names, step):
    result = two_approx(Instance(9, [Task(3, 2 + i, name) for i, name in enumerate(names)]))
    save_schedule(result, tmp_path / "s.csv", time_step=step)
    assert load_starts(tmp_path / "s.csv", result.instance, time_step=step) == result.starts


@pytest.mark.parametrize(
    "text",
    [
        "[0, 5, 2.0]",
        '{"starts": [0, 5, 2]}',
        "0,5,2\n",
        "0\n5\n2\n",
        "Start\n0\n5\n2\n",
        "task,start\n2,2\n0,0\n1,5\n",
        "id,start\n3,2\n1,0\n2,5\n",
        "name;start (h)\n=1+1;5,0\nkiln;0\nkiln;2\n",
        "task,start\n=1+1,5\nkiln,0\nkiln,2\n",
        "id,name,start\n17,=1+1,5\n23,kiln,0\n42,kiln,2\n",
    ],
)
def test_foreign_starts_find_their_tasks(starts, text):
    assert starts(text) == (0, 5, 2)


def test_rows_that_are_matched_by_their_order_give_a_warning(starts):
    with pytest.warns(InputWarning, match="matched by their order"):
        starts("start\n0\n5\n2\n")


def test_names_that_are_numbers_are_names(starts):
    instance = Instance(9, [Task(1, 1, "1"), Task(1, 1, "0")])
    assert starts("task,start\n0,5\n1,7\n", instance) == (7, 5)


@pytest.mark.parametrize(
    ("text", "error", "reason"),
    [
        ("task,start\n0,0\n1,5\n", CheckError, r"task 2 \('kiln'\) has no start"),
        ("task,start\n0,0\n0,5\n", CheckError, "line 3: task 0 .* has a second start"),
        ("task,start\n0,0\n7,5\n", CheckError, "line 3: there is no task 7"),
        ("name,start\noven,0\n", CheckError, "no task is named 'oven'"),
        ("task,name,start\n1,kiln,0\n", CheckError, "task 1 is named '=1.1', not 'kiln'"),
        ("start\n0\n", CheckError, "1 starts for 3 tasks"),
        ("[0, 0.5, 2]", InputError, r"starts\[1\]: the start 0.5 is not a multiple"),
        ("[0, null, 2]", InputError, r"starts\[1\]: expected a number, got null"),
        ("name,when\nkiln,0\n", InputError, "a column named start, found 'name', 'when'"),
        ('{"starts": [0, 5, 2], "peak": 1}', InputError, "not a dspcert result"),
    ],
)
def test_wrong_starts_are_refused_with_the_place(starts, text, error, reason):
    with pytest.raises(error, match=reason):
        starts(text)
