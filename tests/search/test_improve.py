"""Each finder of schedules reaches the optimum on the kind of instance that it is for."""

from itertools import islice
from random import Random

import pytest

from dspcert import Instance, Task
from dspcert.instances import planted, planted_schedule
from dspcert.search.anneal.finder import Annealing
from dspcert.search.anneal.lane import annealing_lane, far_from_the_peak
from dspcert.search.anneal.state import Course
from dspcert.search.assembly.finder import assemblies
from dspcert.search.board import Board
from dspcert.search.budget import Budget
from dspcert.search.diving import dives
from dspcert.search.kernels.runner import Runner
from dspcert.search.pour.finder import pours
from dspcert.search.shelves.finder import Shelves, suits_shelves
from dspcert.search.tiling.finder import tilings
from tests.oracles import cut_up, make


def peak_by(instance, finder, work=1000):
    board = Board(instance, Budget())
    for finding in finder(board, Runner(instance, Budget()), Random(0)):
        if finding.starts is not None:
            board.offer_starts(finding.starts)
        if (work := work - finding.work) < 0:
            break
    return board.upper


def diving(board, _, rng):
    return dives(board, rng)


def annealing(board, *_):
    course = Course((1.5, 20), (0.1, 0.002), 3 * 10**7)
    return Annealing(board.instance, Budget()).run(board, board.best[1], 1, course)


@pytest.mark.parametrize("seed", range(3))
def test_diving_packs_triplets_exactly(seed):
    rng, widths = Random(seed), []
    for _ in range(25):
        first = rng.randint(380, 490)
        second = rng.randint(250, (1000 - first) // 2)
        widths += [first, second, 1000 - first - second]
    assert peak_by(make(1000, *[(width, 1) for width in widths]), diving) == 25


def test_diving_allows_more_rows_than_a_bound_that_is_too_low():
    assert peak_by(make(10, *[(4, 1)] * 20), diving) == 10


@pytest.mark.parametrize("seed", range(3))
def test_a_rectangle_that_was_cut_up_is_put_together_again(seed):
    assert peak_by(planted(22, horizon=200, peak=200, seed=seed), tilings) == 200


@pytest.mark.parametrize("seed", range(3))
def test_shelves_put_a_rectangle_of_many_pieces_together_again(seed):
    def searches(board, runner, rng):
        for finding in Shelves(board, runner).searches(rng):
            yield finding
            if board.upper == board.lower:
                return

    assert peak_by(planted(150, horizon=120, peak=200, seed=seed), searches) == 200


def test_shelves_are_not_tried_on_windows_or_on_numbers_that_their_kernel_cannot_hold():
    def suits(instance):
        return suits_shelves(Board(instance, Budget()))

    assert suits(make(10**6, (5, 10**6), (7, 3)))
    assert not suits(make(10**9, (5, 10**9), (7, 3)))
    assert not suits(Instance(20, [Task(5, 4, None, 3, 12), Task(7, 3)]))


def assembling(board, runner, _):
    return assemblies(board, runner)


@pytest.mark.parametrize("pinwheels", [0, 0.3, 1])
@pytest.mark.parametrize("side", [3000, 10**15])
def test_straight_cuts_and_pinwheels_are_joined_again(pinwheels, side):
    for seed in range(3):
        assert peak_by(make(side, *cut_up(Random(seed), 70, side, pinwheels)), assembling) == side


def test_the_assembly_ends_where_nothing_can_be_joined():
    board = Board(make(9, (6, 2), (2, 5), (4, 1), (7, 4)), Budget())
    findings = list(assemblies(board, Runner(board.instance, Budget())))
    assert 0 < sum(finding.work for finding in findings) < 1
    assert not any(finding.starts for finding in findings)


def test_no_step_of_the_assembly_is_long_where_everything_can_be_joined():
    board = Board(make(50, *[(w, h) for w in range(1, 6) for h in range(1, 6)] * 20), Budget())
    steps = islice(assemblies(board, Runner(board.instance, Budget())), 30)
    assert 0.5 < max(finding.work for finding in steps) < 5


def test_the_tiling_search_ends_where_there_is_no_tiling():
    board = Board(make(9, *[(6, 2)] * 3, (3, 6), (9, 1), (3, 3)), Budget())
    assert not any(f.starts for f in tilings(board, Runner(board.instance, Budget()), Random(0)))


@pytest.mark.parametrize(("tick", "unit"), [(1, 1), (10**30, 10**40)])
def test_annealing_levels_many_tasks_of_any_magnitude(tick, unit):
    rng = Random(0)
    sizes = [(rng.randint(10, 30) * tick, rng.randint(10, 30) * unit) for _ in range(300)]
    instance = make(100 * tick, *sizes)
    assert 100 * peak_by(instance, annealing) * instance.horizon < 102 * instance.area


@pytest.mark.parametrize(("tick", "unit"), [(1, 1), (10**30, 10**400)])
def test_capped_annealing_comes_near_a_level_that_was_planted_in_windows(tick, unit):
    rng, schedule = Random(0), planted_schedule(120, horizon=150, peak=600, seed=0)
    tasks = [
        (w, h, max(start - rng.randint(0, 30), 0), min(start + w + rng.randint(0, 30), 150))
        for w, h, start in zip(
            schedule.instance.widths, schedule.instance.heights, schedule.starts, strict=True
        )
    ]
    instance = make(150 * tick, *[(w * tick, h * unit, a * tick, b * tick) for w, h, a, b in tasks])

    def lane(board, runner, rng):
        return annealing_lane(board, Budget(), runner, rng, is_capped=True).finder

    assert peak_by(instance, lane, 300) < 630 * unit


def test_only_the_tasks_that_cannot_meet_a_high_slot_are_held():
    crowd = [(5, 10, 20, 30)] * 2
    instance = make(60, *crowd, (3, 1, 10, 20), (3, 1, 10, 21), (3, 1, 24, 40), (3, 1, 25, 40))
    assert far_from_the_peak(Board(instance, Budget())) == {2: 10, 5: 25}


def test_annealing_moves_the_held_tasks_if_no_other_can_move():
    instance = make(20, (5, 1, 0, 5), (5, 4, 5, 20), (5, 4, 5, 20))

    def all_held(board, *_):
        course = Course((1.5, 20), (0.1, 0.002), 10**5)
        return Annealing(instance, Budget()).run(board, board.best[1], 1, course, held={1, 2})

    assert peak_by(instance, all_held) == 4


def test_annealing_keeps_windows_that_are_finer_than_its_cells():
    fixed = [Task(7, 5, None, start, start + 7) for start in (3, 10**9 + 1)]
    instance = Instance(2 * 10**9, [*fixed, *[Task(10**8, 4, None, 5, 10**9)] * 8])
    assert peak_by(instance, annealing) <= 9


def test_a_few_giants_are_placed_first_and_the_rest_levelled_around_them():
    rng = Random(0)
    giants = [(600, 300), (400, 300), (500, 200), (500, 200), (300, 450), (350, 150), (350, 150)]
    instance = make(1000, *giants, *[(rng.randint(2, 20), rng.randint(1, 9)) for _ in range(3000)])

    def lane(board, runner, rng):
        return annealing_lane(board, Budget(), runner, rng).finder

    assert 100 * peak_by(instance, lane, 150) * 1000 < 102 * instance.area


@pytest.mark.parametrize("are_pinned", [False, True])
def test_small_tasks_are_poured_around_the_giants_to_an_even_level(are_pinned):
    rng = Random(1)
    giants = [(600, 300, 0), (399, 300, 601), (490, 200, 0), (500, 190, 500), (300, 45, 17)]
    tasks = [Task(w, h, None, *[s, s + w] * are_pinned) for w, h, s in giants]
    tasks += [Task(int(40 ** rng.random()), int(30 ** rng.random())) for _ in range(3000)]
    instance = Instance(1000, tasks)
    assert peak_by(instance, pours, 100) == -(-instance.area // 1000)
