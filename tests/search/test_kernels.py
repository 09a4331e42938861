"""The kernels against slot-by-slot models, and compiled against interpreted."""

import random
from copy import deepcopy
from importlib import import_module
from itertools import product

import pytest

from dspcert import Schedule, check_refutation
from dspcert.checker.relaxation import Relaxation
from dspcert.instances import planted
from dspcert.search.anneal import state as anneal
from dspcert.search.anneal.kernel import begin_stage
from dspcert.search.anneal.overload import is_affordable, move_listed
from dspcert.search.anneal.prices import cost_of, cost_of_trade, move
from dspcert.search.anneal.sums import add_up_blocks
from dspcert.search.assembly.state import new_assembly
from dspcert.search.budget import Budget
from dspcert.search.fill import state as fill
from dspcert.search.kernels import sums
from dspcert.search.kernels.arrays import PAUSED, as_machine_arrays
from dspcert.search.kernels.loading import (
    CHECKED_MODULE,
    admitted,
    compiled,
    interpreted,
)
from dspcert.search.kernels.runner import Runner
from dspcert.search.learning.driver import CompleteSearch
from dspcert.search.learning.state import REFUTED, SOLVED, new_learner
from dspcert.search.pour import state as pour
from dspcert.search.repair import state as repair
from dspcert.search.shelves import state as shelves
from dspcert.search.shelves.scoring import Scoring
from dspcert.search.spread.state import new_spread
from dspcert.search.tiling import state as tiling
from tests.oracles import brute_force_optimum, cut_up, make, random_instance, slot_loads


def busy_instances(seed, count, **limits):
    rng = random.Random(seed)
    while count:
        instance = random_instance(rng, windows=count % 2, **limits)
        if len(instance.tasks) > 1 and all(instance.heights):
            count -= 1
            yield instance


def repairer(instance):
    starts, bounds = [repair.UNPLACED] * len(instance.tasks), (1, sum(instance.heights) + 1)
    return repair.new_repairer(instance, starts, bounds, 1, repair.Tactics())


def shelving(instance, capacity, breadth, overdraft=0):
    scoring = Scoring(instance)
    state = shelves.new_shelving(
        instance.horizon, scoring.kinds, breadth, scoring.nodes_in(breadth)
    )
    tactics = scoring.draw(capacity, breadth, [1.0] * len(scoring.kinds), random.Random(0))
    slack = capacity * instance.horizon - instance.area + overdraft
    shelves.restart(state, capacity, slack, *tactics, scoring.plenty)
    return scoring.kinds, state


def annealer(instance, is_capped=False):
    level = instance.area // instance.horizon
    course = anneal.Course((1, 20), (0.1, 0.001), 30_000, anneal.Cap(level, level + 4, 3.0))
    course = course if is_capped else course._replace(cap=None)
    return anneal.new_annealer(instance, instance.earliest, 1, 1, course)


def small(instance):
    """The annealer has a place for each slot."""
    return make(70, *[(task.width % 60 + 1, task.height % 2**40 + 1) for task in instance.tasks])


def tiler(instance, capacity, breadth):
    sizes = sorted(zip(instance.widths, instance.heights, strict=True))
    state = tiling.new_tiling(sizes, instance.horizon, capacity, breadth)
    tiling.restart(state, breadth, [0.1] * len(sizes))
    return sizes, state


def decided(instance, capacity):
    search = CompleteSearch(instance, range(len(instance.tasks)), 1, capacity, instance.earliest)
    runner, status = Runner(instance, Budget()), PAUSED
    while status not in (SOLVED, REFUTED):
        status, _ = search.advance(runner)
    return search, status


@pytest.mark.parametrize("horizon", [12, 400])
def test_repair_keeps_its_profile_and_its_best_peak_true(horizon):
    for instance in busy_instances(1, 40, tasks=9, horizon=horizon, height=30):
        state = repairer(instance)
        interpreted()["repair"](state, 8000)
        loads, count = slot_loads(instance, state.starts), state.counters[repair.SEGMENTS]
        for k in range(count):
            assert set(loads[state.edges[k] : state.edges[k + 1]]) == {state.loads[k]}
        assert (state.edges[0], state.edges[count]) == (0, instance.horizon)
        assert Schedule(instance, state.best).peak == state.counters[repair.BEST]


def test_annealing_knows_what_a_move_costs_and_keeps_its_loads_true():
    rng = random.Random(0)
    for instance in busy_instances(2, 20, tasks=9, horizon=90, height=30):
        if sum(a < b for a, b in zip(instance.earliest, instance.latest, strict=True)) < 2:
            continue
        state = annealer(instance)
        interpreted()["anneal"](state, 8000)
        for _ in range(20):
            tasks, before = rng.sample(state.movable, 2), sum(state.prices)
            starts = [rng.randint(instance.earliest[t], instance.latest[t]) for t in tasks]
            cost = cost_of(state, tasks[0], starts[0], tasks[1], starts[1])
            for task, start in zip(tasks, starts, strict=True):
                move(state, task, start)
            add_up_blocks(state)
            assert sum(state.prices) == pytest.approx(before + cost, rel=1e-6, abs=before * 1e-6)
        assert state.loads[:-1] == slot_loads(instance, state.starts)
        assert state.counters[anneal.PEAK] == max(state.loads)


def test_capped_annealing_takes_a_move_just_if_it_can_afford_it():
    rng = random.Random(0)
    for instance in busy_instances(7, 30, tasks=12, horizon=90, height=30):
        if sum(a < b for a, b in zip(instance.earliest, instance.latest, strict=True)) < 3:
            continue
        state = annealer(instance, is_capped=True)
        interpreted()["anneal"](state, 8000)
        for count in [1, 2, 3] * 5:
            for index, task in enumerate(rng.sample(state.movable, count)):
                state.moving[index] = task
                state.targets[index] = rng.randint(instance.earliest[task], instance.latest[task])
            before, moved = sum(state.prices), deepcopy(state)
            assert is_affordable(moved, count, 1e30)
            move_listed(moved, count)
            add_up_blocks(moved)
            cost = sum(moved.prices) - before
            assert is_affordable(state, count, cost + 0.01)
            assert not is_affordable(state, count, cost - 0.01)
            state = moved
        assert state.loads[:-1] == slot_loads(instance, state.starts)
        capacity = state.counters[anneal.CAPACITY]
        assert [price > 0 for price in state.prices] == [load > capacity for load in state.loads]


def test_annealing_knows_what_a_trade_costs():
    instance = make(12, (2, 3), (3, 5), (5, 4))
    for here, there, first in product(range(8), range(8), range(2)):
        course = anneal.Course((1, 2), (0.1, 0.01), 1000)
        state = anneal.new_annealer(instance, [here, here + 2, there], 1, 1, course)
        begin_stage(state)
        before, cost = sum(state.prices), cost_of_trade(state, 2, 0, 1, first)
        for task, start in ((2, here), (first, there), (1 - first, there + 2 + first)):
            move(state, task, start)
        assert sum(state.prices) == pytest.approx(before + cost)


def test_the_tables_of_subset_sums():
    rng = random.Random(0)
    for _ in range(30):
        table, reached = [7] * (2 * sums.SUM_WORDS), {0}
        words = sums.clear_sums(table, sums.SUM_WORDS, 400)
        for size in [rng.choice([62, 124, 2000, rng.randint(1, 200)]) for _ in range(5)]:
            sums.add_size(table, sums.SUM_WORDS, words, size)
            reached |= {total + size for total in reached}
        for total in range(401):
            best = max(each for each in reached if each <= total)
            assert sums.shortfall(table, sums.SUM_WORDS, total) == total - best


@pytest.mark.parametrize("spare", [0, 3])
def test_a_tiling_has_no_overlap(spare):
    for seed in range(10):
        instance = planted(8, horizon=12, peak=10, seed=seed)
        sizes, state = tiler(instance, 10 + spare, 300)
        interpreted()["tiling"](state, 10**7)
        cells = [
            (x + across, y + up)
            for tile, (x, y) in tiling.corners(state).items()
            for across in range(sizes[tile][0])
            for up in range(sizes[tile][1])
        ]
        assert len(set(cells)) == len(cells) == instance.area
        assert all(0 <= x < 12 and 0 <= y < 10 + spare for x, y in cells)


def fill_by_slots(instance, order, capacity):
    starts = [None] * len(order)
    for now in range(instance.horizon):
        for is_forced in (True, False):
            for task in order:
                load = Schedule(instance, starts).profile.level_at(now) + instance.heights[task]
                may = instance.earliest[task] <= now and load <= capacity
                if starts[task] is None and (instance.latest[task] == now if is_forced else may):
                    starts[task] = now
    return starts


def test_the_fill_starts_the_first_task_that_fits():
    rng = random.Random(5)
    for instance in busy_instances(5, 60, tasks=12, horizon=14, height=9):
        order, capacity = rng.sample(range(len(instance.tasks)), len(instance.tasks)), 14
        state = fill.new_fill(instance, order, capacity)
        assert interpreted()["fill"](state, 10**9) == fill.FINISHED
        assert state.starts == fill_by_slots(instance, order, capacity)
        assert state.counters[fill.PEAK] == Schedule(instance, state.starts).peak


def shelved(instance, capacity, breadth, overdraft=0):
    """The schedule of the tasks that one shelf search places."""
    kinds, state = shelving(instance, capacity, breadth, overdraft)
    assert interpreted()["shelves"](state, 10**9) == shelves.FINISHED
    sizes, starts = [], []
    for (width, height, count), times in zip(kinds, shelves.placed_starts(state), strict=True):
        assert len(times) <= count
        sizes += [(width, height)] * len(times)
        starts += times
    return Schedule(make(instance.horizon, *sizes), starts)


def test_the_shelves_stay_under_their_capacity_and_mostly_place_all():
    complete = 0
    for instance in busy_instances(2, 200, tasks=6, horizon=10):
        free = make(instance.horizon, *zip(instance.widths, instance.heights, strict=True))
        optimum = brute_force_optimum(free)
        schedule = shelved(free, optimum, 20)
        assert schedule.peak <= optimum
        complete += len(schedule.starts) == len(free.tasks)
    # The foreseen waste is an estimate, and too high where most tasks are wide.
    assert complete > 130


@pytest.mark.parametrize("seed", range(4))
def test_many_shelves_of_equal_tasks_add_up_to_their_capacity(seed):
    block = planted(8, horizon=30, peak=10, seed=seed)
    instance = make(30, *list(zip(block.widths, block.heights, strict=True)) * 15)
    schedule = shelved(instance, 152, 50, overdraft=150)
    assert schedule.peak <= 152
    assert schedule.instance.area > 0.97 * instance.area


def pour_over_two(instance, capacity):
    """The first two tasks are the base, one at each end."""
    first, second, *rest = zip(instance.widths, instance.heights, strict=True)
    base = Schedule(make(instance.horizon, first, second), [0, instance.horizon - second[0]])
    return base, pour.new_pour(base.profile, capacity, [(w, h, 3) for w, h in [*rest, first]])


def test_a_pour_starts_each_task_that_fits_until_its_end():
    for instance in busy_instances(6, 80, tasks=9, horizon=25, height=9):
        capacity = 9 + len(instance.tasks)
        base, state = pour_over_two(instance, capacity)
        assert interpreted()["pour"](state, 10**9) == pour.FINISHED
        loads, expected = slot_loads(base.instance, base.starts), [[] for _ in state.widths]
        for now, kind, _ in product(range(instance.horizon), range(len(expected)), range(3)):
            end, height = now + state.widths[kind], state.heights[kind]
            fits = end <= instance.horizon and max(loads[now:end]) + height <= capacity
            if fits and len(expected[kind]) < 3:
                loads[now:end] = [load + height for load in loads[now:end]]
                expected[kind].append(now)
        assert pour.poured_starts(state) == expected


def test_the_complete_search_alone_agrees_with_brute_force():
    kinds = set()
    for instance in busy_instances(3, 400, tasks=7, horizon=16):
        optimum = brute_force_optimum(instance)
        search, status = decided(instance, optimum)
        assert status == SOLVED
        assert Schedule(instance, search.starts()).peak == optimum
        search, status = decided(instance, optimum - 1)
        assert status == REFUTED
        refutation = search.refutation()
        check_refutation(instance, refutation)
        assert refutation.capacity == optimum - 1
        kinds |= {step.kind for step in refutation.steps}
    assert kinds == {"overload", "propagation", "gap", "twins", "mirror"}


def test_proofs_are_trimmed_to_the_steps_that_are_cited():
    instance = make(11, (3, 4), (4, 5), (5, 3), (3, 6), (4, 4), (2, 7), (5, 5), (3, 3))
    search, status = decided(instance, brute_force_optimum(instance) - 1)
    steps = search.refutation().steps
    cited = {hint for step in steps for hint in getattr(step, "hints", ())}
    assert status == REFUTED
    assert len(steps) > 50
    assert cited == set(range(len(steps) - 1))


def state_for(name, instance):
    if name == "spread":
        windows = list(zip(instance.widths, instance.earliest, instance.latest, strict=True))
        shift = max(instance.horizon.bit_length() - 6, 0)
        return new_spread(shift, windows, [float(height) for height in instance.heights])
    capacity = instance.area // instance.horizon + 3
    if name == "anneal":
        return annealer(small(instance), is_capped=bool(instance.windowed))
    if name == "tiling":
        return tiler(planted(14, horizon=40, peak=50, seed=capacity % 99), 50, 8)[1]
    if name == "assembly":
        sizes = cut_up(random.Random(capacity), 25, 60, pinwheels=0.4)
        return new_assembly(sizes, 60, 60, 4)
    if name == "fill":
        return fill.new_fill(instance, list(range(len(instance.tasks))), capacity)
    if name == "pour":
        return pour_over_two(instance, 3 * capacity)[1]
    if name == "repair":
        return repairer(instance)
    if name == "shelves":
        many = make(70, *[(task.width, task.height) for task in small(instance).tasks] * 4)
        return shelving(many, many.area // 69 + max(many.heights) // 4, 8)[1]
    sizes = (instance.widths, instance.heights, instance.earliest, instance.latest)
    state = new_learner(Relaxation(instance.horizon, capacity, *sizes), [], instance.earliest)
    return state._replace(store=state.store + [0] * 100_000)


@pytest.mark.parametrize("name", interpreted())
@pytest.mark.parametrize("size", [40, 2**55])
def test_compiled_checked_and_interpreted_kernels_give_the_same_numbers(name, size):
    builds = (compiled(), admitted(import_module(CHECKED_MODULE)))
    for instance in busy_instances(4, 6, tasks=14, horizon=size, height=size):
        slow = state_for(name, instance)
        status = interpreted()[name](slow, 40_000)
        for build in builds:
            fast = as_machine_arrays(state_for(name, instance))
            assert build.kernels[name](fast, 40_000) == status
            for field, values in slow._asdict().items():
                if isinstance(values, list):
                    assert values == list(getattr(fast, field)), field
