import pytest

from dspcert import InputTypeError, Schedule, paper
from tests.oracles import make

INSTANCE = make(4, (2, 3))
EMPTY = Schedule.empty(INSTANCE)


@pytest.mark.parametrize(
    ("call", "argument"),
    [
        (lambda: paper.left_push(INSTANCE, 3), "schedule"),
        (lambda: paper.sorted_from([0], 3), "schedule"),
        (lambda: paper.fill_sorted(INSTANCE, 6), "schedule"),
        (lambda: paper.classify(EMPTY, 3, "0.1"), "instance"),
        (lambda: paper.sort_tall_tasks(INSTANCE), "schedule"),
        (lambda: paper.horizontal_containers(EMPTY, [(4, 1)], target=3, epsilon="0.1"), "ceiling"),
        (lambda: paper.schedule_non_narrow(INSTANCE, 3), "classification"),
    ],
)
def test_an_argument_of_the_wrong_type_is_named(call, argument):
    with pytest.raises(InputTypeError, match=f"{argument} must be"):
        call()
