import threading

import pytest

from dspcert import Interrupted, paper, solve
from dspcert.paper.common.timing import timed
from tests.oracles import make

INSTANCE = make(10, *[(5, 1)] * 100)


@pytest.mark.parametrize(
    "name", ["two_approx", "steinberg", "five_thirds", "bounded_aspect", "nfdh", "ffdh"]
)
def test_a_direct_call_says_why_it_ended_and_when(name):
    result = getattr(paper, name)(INSTANCE)
    assert result.stop_reason == "finished"
    assert result.seconds > 0


def test_a_run_that_is_cut_short_names_the_limit():
    assert paper.short_tasks(INSTANCE, epsilon=1, time_limit=0).stop_reason == "time_limit"
    (stop := threading.Event()).set()
    assert solve(INSTANCE, algorithm="short-tasks", epsilon=1, stop=stop).stop_reason == "stopped"


def test_ctrl_c_is_named_in_the_best_result():
    @timed
    def pressed():
        raise Interrupted(paper.two_approx(INSTANCE))

    with pytest.raises(Interrupted) as stop:
        pressed()
    assert stop.value.result.stop_reason == "interrupted"
