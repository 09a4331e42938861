import re
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

from dspcert import InputError, Task, to_instance
from dspcert.formats import InputWarning
from tests.oracles import make

PAIRS = [(2, 3), (4, 1)]


@pytest.mark.parametrize(
    "data",
    [
        PAIRS,
        zip([2, 4], [3, 1], strict=True),
        [Task(2, 3), Task(4, 1)],
        [(Fraction(2), Decimal("3.0")), ("4", 1.0)],
        np.array(PAIRS, dtype=np.uint8),
        np.array(PAIRS, dtype=float),
        np.array(PAIRS, dtype=[("width", int), ("height", int)]),
        {"Duration": [2, 4], "Power": np.array([3, 1])},
        [{"width": 2, "height": 3}, {"height": 1, "width": 4}],
        pd.DataFrame({"power": [3, 1], "duration": [2.0, 4.0]}, index=[7, 5]),
    ],
)
def test_the_usual_containers(data):
    instance = to_instance(data, np.int64(7))
    assert instance == make(7, *PAIRS)
    assert all(type(number) is int for number in instance.widths + instance.heights)


def test_missing_values_are_empty_cells_and_large_integers_stay_exact():
    frame = pd.DataFrame(
        {
            "name": ["a", None],
            "width": [2.0, 1.0],
            "height": [2**60 + 1, 1],
            "release": pd.array([None, 1], dtype="Int64"),
            "deadline": [5, np.nan],
        }
    )
    assert to_instance(frame, 7).tasks == (Task(2, 2**60 + 1, "a", None, 5), Task(1, 1, None, 1))


def test_a_float_is_the_decimal_that_it_shows():
    data = [(1, 0.1 + 0.2), (1, np.float32(0.1))]
    assert to_instance(data, 1, height_unit=0.1).heights == (3, 1)
    with pytest.warns(InputWarning, match="rounded 2 heights up"):
        assert to_instance(data, 1, height_unit=1).heights == (1, 1)


def test_no_rows_are_no_tasks():
    assert to_instance([], 3) == make(3)


@pytest.mark.parametrize(
    ("data", "reason"),
    [
        ([(1, 1), (1, True)], "row 1: height 'True' is not a number"),
        (np.array([[True, True]]), "row 0: width 'True' is not a number"),
        ([(1, 1), (None, None)], "row 1: width is empty"),
        ([(1, 2.0**60)], "a float too large to be exact"),
        ([(1, float("inf"))], "'inf' is not a number"),
        ([(1, np.timedelta64(5, "m"))], "height '5 minutes' is not a number"),
        (np.ones((2, 3)), "row 0 must be a pair"),
        ([1, 2], "row 0 must be a pair"),
        ({"width": [1], "height": [1, 2]}, "the columns differ in length"),
        (pd.DataFrame({"a": [1], "b": [2]}), "no column for the width among 'a', 'b'"),
        (pd.DataFrame([[1, 2]]), "give width_column="),
        ("tasks.csv", "load_instance reads files"),
    ],
)
def test_bad_data_is_refused_with_the_cause(data, reason):
    with pytest.raises(InputError, match=re.escape(reason)):
        to_instance(data, 7)


def test_a_frame_with_numbered_columns_is_read_by_its_labels():
    frame = pd.DataFrame([[3, 2, 9], [1, 4, 9]])
    with pytest.warns(InputWarning, match="ignored the columns"):
        assert to_instance(frame, 7, width_column=1, height_column=0) == make(7, *PAIRS)
