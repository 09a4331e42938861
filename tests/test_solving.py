import doctest
import os
import random
import signal
import subprocess
import sys
from fractions import Fraction

import pytest
from attrs import evolve

from dspcert import (
    ALGORITHMS,
    CheckError,
    InputError,
    Instance,
    Interrupted,
    Profile,
    Refutation,
    Schedule,
    Task,
    auto,
    best_lower_bound,
    certify,
    check,
    decide,
    exact,
    save_result,
    solve,
    solving,
)
from dspcert.bounds import lineup
from dspcert.bounds.finder import Finding
from dspcert.certificate import MeasureStep
from dspcert.instances import generate
from dspcert.search import queries
from dspcert.search.lanes import STRICT_VARIABLE
from dspcert.solving import IgnoredArgumentWarning, used_by
from tests.oracles import brute_force_optimum, make, random_instance
from tests.search.endless import ENDLESS

HARD = generate("planted", 40, horizon=500, peak=500, seed=1)
PARTITION = make(2, *[(1, h) for h in (3, 3, 2, 2, 2)])


@pytest.mark.parametrize("windows", [False, True])
def test_exact_equals_brute_force(windows):
    rng = random.Random(7)
    for _ in range(1500):
        instance = random_instance(rng, tasks=7, horizon=9, windows=windows)
        result = exact(instance)
        assert result.peak == result.lower_bound == brute_force_optimum(instance)
        assert result.certificate.guarantee == 1


@pytest.mark.parametrize(
    ("instance", "optimum"),
    [
        (make(2**40, *[(2**39 + 1, 2**30)] * 2), 2**31),
        (make(2, (2, 2**62), (1, 2**62), (1, 1)), 2**63),
        (make(2, *[(1, h) for h in (2**55 + 3, 2**55 + 3, 2, 2, 2, 1)]), 2**55 + 7),
        (make(3, (2, 0), (2, 1)), 1),
        (make(3, (2, 0)), 0),
        (make(3), 0),
        (make(3, (3, 2)), 2),
        (PARTITION, 6),
        (make(299, *[(100, 100)] * 3), 200),
        (make(4, *[(2, 3)] * 4), 6),
        (make(4, (2, 3), (2, 3), (1, 4, 0, 1), (1, 4, 3, 4)), 6),
        (make(4, *[(2, 3, 0, 3)] * 2), 6),
    ],
)
@pytest.mark.parametrize("algorithm", ["auto", "exact"])
def test_optima_of_the_edge_cases(instance, optimum, algorithm):
    result = solve(instance, algorithm=algorithm)
    assert (result.peak, result.lower_bound, result.gap) == (optimum, optimum, 0)
    assert None not in result.schedule.starts


@pytest.mark.parametrize("size", [10**12, 10**30, 10**400], ids=["1e12", "1e30", "1e400"])
def test_unrelated_huge_sizes_are_proved_optimal(size):
    rng = random.Random(size)
    for _ in range(8):
        tasks = [(rng.randint(size // 9, size // 2), rng.randint(1, size)) for _ in range(7)]
        assert exact(make(size, *tasks), work_limit=50_000).is_optimal


def test_scale_changes_neither_the_schedule_nor_the_proof():
    instance = generate("uniform", 10, horizon=20, max_width=12, max_height=20, seed=3)
    sizes, big = list(zip(instance.widths, instance.heights, strict=True)), 10**9
    plain = exact(instance, work_limit=10**5)
    wide = exact(make(20 * big, *[(w * big, h) for w, h in sizes]), work_limit=10**5)
    tall = exact(make(20, *[(w, h * big) for w, h in sizes]), work_limit=10**5)
    assert plain.lower_bound == wide.lower_bound == tall.lower_bound // big == plain.peak
    assert wide.starts == tuple(start * big for start in plain.starts)
    assert tall.certificate.refutation.steps == plain.certificate.refutation.steps


@pytest.mark.parametrize("limit", [{"time_limit": 0}, {"work_limit": 0}])
def test_no_budget_gives_a_true_result(limit):
    result = exact(PARTITION, **limit)
    assert result.lower_bound == 6
    assert result.is_optimal == (result.peak == 6) == (result.certificate.guarantee == 1)


def test_a_stop_leaves_a_true_gap():
    heights = [2 * (10**9 + i**3) for i in range(41)]
    result = auto(make(2, *[(1, h) for h in heights]), work_limit=200)
    assert result.lower_bound <= sum(heights[:21]) <= result.peak


def test_many_tasks():
    instance = make(96, *[(1 + i % 17, 1 + i % 23) for i in range(2000)])
    assert auto(instance, work_limit=2000).is_optimal


@pytest.mark.parametrize("size", [1, 10**25])
def test_search_improves_on_construction_with_windows_and_a_base_load(size):
    rng = random.Random(3)
    tasks = [Task(10 * size, rng.randint(0, 60), None, t * size, (t + 10) * size) for t in (0, 40)]
    for _ in range(40):
        width = rng.randint(2 * size, 20 * size)
        release = rng.randint(0, 30 * size)
        tasks.append(
            Task(width, rng.randint(1, 30), None, release, min(release + 50 * size, 60 * size))
        )
    instance = Instance(60 * size, tasks)
    result = auto(instance, work_limit=600)
    assert result.peak < auto(instance, work_limit=0).peak
    assert result.gap < Fraction(15, 100)


def test_a_seed_gives_the_same_bytes_in_every_process(tmp_path):
    program = (
        "import sys; from dspcert import *; from dspcert.instances import generate\n"
        "if len(sys.argv) > 2: import highspy\n"
        "instance = generate('class-6', 30, seed=1)\n"
        "save_result(auto(instance, work_limit=150, seed=4, workers=len(sys.argv)), sys.argv[1])"
    )
    for hash_seed, extra in (("1", []), ("2", ["library first"])):
        command = [sys.executable, "-c", program, str(tmp_path / hash_seed), *extra]
        subprocess.run(command, check=True, env={**os.environ, "PYTHONHASHSEED": hash_seed})
    assert (tmp_path / "1").read_bytes() == (tmp_path / "2").read_bytes()


def test_the_result_is_never_worse_than_the_start():
    good = auto(HARD, work_limit=200)
    assert auto(HARD, work_limit=0).peak > good.peak
    assert auto(HARD, work_limit=0, start=good.starts).peak <= good.peak
    assert auto(HARD, work_limit=0, start=good.schedule).peak <= good.peak


@pytest.mark.parametrize("scale", [1, 6])
def test_a_plan_may_lack_the_tasks_that_were_added(scale):
    plan = auto(HARD, work_limit=200)
    sizes = [*zip(HARD.widths, HARD.heights, strict=True), (3, 2), (4, 0), (5, 1)]
    grown = make(HARD.horizon * scale, *[(w * scale, h * scale) for w, h in sizes])
    short = [start * scale for start in plan.starts]
    promised = (plan.peak + 3) * scale
    assert auto(grown, work_limit=0).peak > promised
    for start in (short, Schedule(grown, [*short, None, None, None])):
        assert auto(grown, work_limit=0, start=start).peak <= promised
    assert auto(grown, work_limit=50, start=[None, *short[1:]]).peak <= promised


@pytest.mark.parametrize(
    ("instance", "options", "reason"),
    [
        (PARTITION, {}, "optimal"),
        (HARD, {"target_ratio": 2}, "target_ratio"),
        (HARD, {"work_limit": 1, "time_limit": 600}, "work_limit"),
        (HARD, {"work_limit": 10**9, "time_limit": 0}, "time_limit"),
        (HARD, {"algorithm": "two-approx"}, "finished"),
    ],
)
def test_a_result_says_why_it_ended_but_is_equal_and_saved_alike(
    instance, options, reason, tmp_path
):
    result = solve(instance, **options)
    assert result.stop_reason == reason
    assert result.seconds > 0
    plain = evolve(result, stop_reason=None, seconds=None)
    assert plain == result
    save_result(result, tmp_path / "a")
    save_result(plain, tmp_path / "b")
    assert (tmp_path / "a").read_bytes() == (tmp_path / "b").read_bytes()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"epsilon": "7"}, "auto ignores epsilon, which is for five-thirds and short-tasks"),
        ({"algorithm": "two-approx", "time_limit": 0}, "two-approx ignores time_limit"),
        ({"algorithm": "steinberg", "seed": 3}, "steinberg ignores seed"),
        ({"algorithm": "five-thirds", "workers": 2}, "five-thirds ignores workers"),
    ],
)
def test_an_ignored_argument_gives_a_warning_at_the_call(options, message):
    with pytest.warns(IgnoredArgumentWarning, match=message) as caught:
        solve(PARTITION, **options)
    assert [warning.filename for warning in caught] == [__file__]


def test_every_search_takes_a_seed_workers_and_on_progress():
    def last_seen(search, *args, seed):
        seen = []
        search(HARD, *args, work_limit=150, seed=seed, workers=2, on_progress=seen.append)
        return seen[-1].peak

    assert len({last_seen(best_lower_bound, seed=seed) for seed in range(4)}) > 1
    assert last_seen(decide, 600, seed=1) <= 600
    assert last_seen(certify, HARD.earliest, seed=1) == sum(HARD.heights)


@pytest.mark.parametrize("module", [solving, queries])
def test_the_examples_in_the_docstrings(module):
    failed, attempted = doctest.testmod(module)
    assert (failed, bool(attempted)) == (0, True)


def test_a_target_ratio_ends_the_search_and_becomes_the_guarantee():
    result = auto(HARD, target_ratio="11/10", time_limit=600)
    assert check(result).guarantee == Fraction(11, 10)
    assert auto(HARD, target_ratio=1, work_limit=0).certificate.guarantee is None


def test_progress_narrows_and_ends_at_the_result():
    seen = []
    result = auto(HARD, time_limit=1, on_progress=seen.append)
    peaks = [progress.peak for progress in seen]
    assert peaks == sorted(peaks, reverse=True)
    assert len(set(peaks)) > 1
    assert (seen[-1].peak, seen[-1].lower_bound) == (result.peak, result.lower_bound)


def test_ctrl_c_keeps_the_best_checked_result():
    handler = signal.getsignal(signal.SIGINT)

    def press(progress):
        if progress.seconds > 0.6:
            signal.raise_signal(signal.SIGINT)

    with pytest.raises(Interrupted) as stop:
        exact(ENDLESS, on_progress=press)
    assert check(stop.value.result).lower_bound * ENDLESS.horizon >= ENDLESS.area
    assert signal.getsignal(signal.SIGINT) is handler


def false_proof(instance, known):
    flat = MeasureStep(Profile([(instance.horizon, 1)]), Profile([(known.upper, 1)]))
    yield Finding(1, Refutation(known.upper, [flat]))


def false_starts(instance, known):
    yield Finding(1, starts=[instance.horizon] * len(instance.tasks))


def crash(instance, known):
    yield Finding(1 / 0)


@pytest.mark.parametrize("finder", [false_proof, false_starts, crash])
def test_a_wrong_finder_costs_nothing_but_itself(finder, monkeypatch, caplog):
    monkeypatch.delenv(STRICT_VARIABLE)
    monkeypatch.setattr(lineup, "dual_feasible_bounds", finder)
    assert exact(make(299, *[(100, h) for h in (100, 101, 102)])).lower_bound == 201
    assert "A finder failed" in caplog.text


def test_certify_keeps_a_foreign_schedule_and_bounds_it():
    result = certify(PARTITION, [0, 0, 0, 1, 1])
    assert (result.starts, result.peak, result.lower_bound) == ((0, 0, 0, 1, 1), 8, 6)
    assert result.algorithm == "external"
    loose = certify(PARTITION, Schedule(PARTITION, result.starts), target_ratio=Fraction(4, 3))
    assert loose.certificate.guarantee == Fraction(4, 3)
    assert certify(PARTITION, result.starts, target_ratio="5/4").certificate.guarantee is None


def test_certify_rejects_a_start_that_is_not_allowed():
    with pytest.raises(CheckError, match="task 4 starts at 2, but its allowed starts are 0 to 1"):
        certify(PARTITION, [0, 0, 0, 1, 2])


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_every_algorithm_is_reached_by_name(algorithm):
    options = used_by(algorithm, {"epsilon": Fraction(1, 2)})
    result = solve(make(3, *[(1, 1)] * 900), algorithm=algorithm, **options)
    assert result.algorithm == algorithm
    assert check(result).lower_bound == 300


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"algorithm": "best"}, "unknown algorithm 'best'"),
        ({"time_limit": -1}, "time_limit must be at least 0"),
        ({"time_limit": float("nan")}, "time_limit must be at least 0"),
        ({"time_limit": "5"}, "time_limit must be a number"),
        ({"work_limit": 1.5}, "work_limit must be an integer"),
        ({"workers": 0}, "workers must be at least 1"),
        ({"target_ratio": 1.5}, "target_ratio must be exact"),
        ({"target_ratio": "1/2"}, "target_ratio must be at least 1"),
        ({"start": [0] * 6}, "6 starts for 5 tasks"),
        ({"start": [None, 2]}, "task 1 starts at 2"),
        ({"on_progress": 3}, "on_progress must be a function"),
        ({"algorithm": "two-approx", "start": [0] * 5}, "start is for auto and exact"),
    ],
)
def test_bad_options_are_named(options, message):
    with pytest.raises(InputError, match=message):
        solve(PARTITION, **options)
