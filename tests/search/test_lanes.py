"""How the scheduler shares out the steps."""

from dspcert.bounds.finder import Finding
from dspcert.search.board import Board
from dspcert.search.budget import Budget
from dspcert.search.kernels.runner import Runner
from dspcert.search.lanes import Lane, Scheduler
from dspcert.search.learning.driver import CompleteSearch
from dspcert.search.learning.state import REFUTED
from tests.oracles import make

THREE = make(5, *[(2, 4)] * 3)


def steps_of(**findings):
    steps, budget = [], Budget(work_limit=1000)

    def finder(name):
        for finding in findings[name]:
            steps.append(name)
            yield finding

    lanes = [Lane(finder(name)) for name in findings]
    Scheduler(Board(THREE, budget), budget, lambda: False).run(lanes, lambda: True)
    return "".join(steps)


def test_the_lane_that_has_had_least_goes_next():
    assert steps_of(a=[Finding(9), Finding(1), Finding(1)], b=[Finding(4)] * 4) == "abbbaab"


def test_an_urgent_lane_takes_one_step_out_of_turn():
    urgent = Finding(9, is_urgent=True)
    assert steps_of(a=[urgent, Finding(1), Finding(1)], b=[Finding(4)] * 4) == "aabbbab"
    assert steps_of(a=[urgent], b=[Finding(4)] * 2) == "abb"


def test_a_proof_is_dropped_if_there_is_no_time_to_check_it():
    search = CompleteSearch(THREE, range(3), 1, 7, THREE.earliest)
    while search.advance(Runner(THREE, Budget()))[0] != REFUTED:
        pass
    assert [f.refutation.capacity for f in search.findings(Budget()) if f.refutation] == [7]
    assert not any(f.refutation for f in search.findings(Budget(time_limit=0)))
