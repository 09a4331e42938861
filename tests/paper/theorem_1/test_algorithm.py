import random
from fractions import Fraction

import pytest
from hypothesis import given, settings, target
from hypothesis import strategies as st

from dspcert import InputError, Interrupted, check, exact, load_instance, load_result, save_result
from dspcert.paper import five_thirds, schedule_non_narrow, simple_bound
from dspcert.paper.theorem_1 import lemma_11
from dspcert.testing import instances
from tests.oracles import PUBLIC, make, needs_public_instances, slot_loads

EPSILONS = [Fraction(1, 2), Fraction(1, 10), Fraction(1, 100)]
NO_GUESS = make(8, (1, 12), (1, 12), (7, 5), (8, 4))


def assert_promise(result, epsilon):
    assert check(result).guarantee == Fraction(5, 3) + epsilon
    assert result.peak <= (Fraction(5, 3) + epsilon) * result.lower_bound
    tasks = zip(result.starts, result.instance.tasks, strict=True)
    tall = [(start, task) for start, task in tasks if 3 * task.height > 2 * result.lower_bound]
    slot, previous = 0, result.lower_bound
    for start, task in sorted(tall, key=lambda pair: pair[0]):
        assert start == slot
        assert task.height <= previous
        slot, previous = slot + task.width, task.height


@settings(max_examples=300)
@given(instances(max_tasks=7, max_horizon=20, max_height=30), st.sampled_from(EPSILONS))
def test_against_the_exact_optimum(instance, epsilon):
    result, best = five_thirds(instance, epsilon=epsilon), exact(instance)
    target(result.peak / max(best.peak, 1) - float(epsilon))
    assert best.is_optimal
    assert result.lower_bound <= best.peak <= result.peak
    assert result.peak == max(slot_loads(instance, result.starts))
    assert_promise(result, epsilon)


@given(
    instances(max_tasks=20, max_horizon=10**12, max_height=10**12),
    st.fractions(Fraction(1, 10**9), 50) | st.sampled_from([Fraction(1, 10**30), Fraction(3, 7)]),
)
def test_any_epsilon_and_large_sizes(instance, epsilon):
    assert_promise(five_thirds(instance, epsilon=epsilon), epsilon)


@pytest.mark.parametrize("epsilon", EPSILONS)
@pytest.mark.parametrize("scale", [1, 10**10])
def test_a_weak_simple_bound_is_refuted_and_raised(epsilon, scale):
    instance = make(300 * scale - 1, *[(100 * scale, 100 * scale)] * 3)
    result = five_thirds(instance, epsilon=epsilon)
    assert simple_bound(instance).value == 100 * scale + 1
    assert result.lower_bound == 200 * scale
    assert_promise(result, epsilon)


@pytest.mark.parametrize("scale", [1, 10**11])
@pytest.mark.parametrize("by_brute_force", [False, True])
def test_the_target_is_raised_where_no_guess_exists(scale, by_brute_force, monkeypatch):
    if by_brute_force:
        for name in ("refutations", "refutations_by_pinning"):
            monkeypatch.setattr(lemma_11, name, lambda *_: iter(()))
    sizes = [(task.width * scale, task.height * scale) for task in NO_GUESS.tasks]
    result = five_thirds(make(8 * scale, *sizes), epsilon=Fraction(1, 100))
    assert result.lower_bound > simple_bound(result.instance).value
    assert_promise(result, Fraction(1, 100))


@pytest.mark.parametrize("epsilon", EPSILONS)
@pytest.mark.parametrize("count", [3, 5, 41])
def test_partition_like_instances(epsilon, count):
    numbers = [2 * (10**12 + i**3) for i in range(count)]
    for instance in (
        make(2, *[(1, number) for number in numbers]),
        make(sum(numbers) // 2, *[(number, 10**12) for number in numbers]),
        make(sum(numbers) - 1, *[(number, 10**12) for number in numbers]),
    ):
        assert_promise(five_thirds(instance, epsilon=epsilon), epsilon)


def test_a_run_with_all_five_classes_and_leftovers(tmp_path):
    thin = [(11 + k * 7 % 50, 200 + k * 37 % 160) for k in range(1500)]
    instance = make(100, (10, 10**6), (33, 500_000), (20, 10_000), (1, 100), *thin)
    result = five_thirds(instance, epsilon=Fraction(1, 2))
    steps = result.certificate.lemma_steps
    assert steps[0].classification.classes[:5] == (
        "tall",
        "large",
        "medium",
        "narrow",
        "horizontal",
    )
    assert steps[4].leftovers
    assert steps[5].leftovers.tasks == steps[4].leftovers
    assert_promise(result, Fraction(1, 2))
    save_result(result, tmp_path / "result.json")
    assert load_result(tmp_path / "result.json") == result


def test_a_run_in_which_the_first_guess_fails():
    instance = make(12, (2, 11), (2, 9), (4, 2), (9, 8), (10, 3))
    result = five_thirds(instance)
    first, *steps = result.certificate.lemma_steps
    outcome = schedule_non_narrow(instance, first.classification)
    assert outcome.failed_guesses > 0
    assert outcome.steps == tuple(steps[:5])
    assert_promise(result, Fraction(1, 10))


@pytest.mark.parametrize("scale", [1, 10**30])
def test_tall_tasks_on_a_base_load_need_no_solver(scale, monkeypatch):
    monkeypatch.setattr("dspcert.search.portfolio.Board", None)
    tall = [(width * scale, 100 * scale + width) for width in range(11, 34)]
    result = five_thirds(make(2500 * scale, *tall, *[(2250 * scale, 19 * scale)] * 6))
    assert result.lower_bound > simple_bound(result.instance).value
    assert_promise(result, Fraction(1, 10))


def test_it_is_deterministic():
    rng = random.Random(0)
    many = make(50, *[(rng.randint(1, 50), rng.randint(1, 99)) for _ in range(60)])
    assert five_thirds(many) == five_thirds(many)
    assert five_thirds(NO_GUESS) == five_thirds(NO_GUESS)


def test_out_of_time_it_claims_no_guarantee():
    result = five_thirds(NO_GUESS, time_limit=0)
    assert check(result).guarantee is None
    assert (result.algorithm, result.certificate.lemma_steps) == ("five-thirds", ())


def test_ctrl_c_leaves_a_checked_result(monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(lemma_11, "refutations", interrupt)
    with pytest.raises(Interrupted) as stopped:
        five_thirds(NO_GUESS)
    assert check(stopped.value.result).guarantee is None


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        ({"epsilon": 0}, "epsilon must be positive"),
        ({"epsilon": 0.1}, "epsilon must be exact"),
        ({"time_limit": -1}, "time_limit must be at least 0"),
    ],
)
def test_bad_options(options, reason):
    with pytest.raises(InputError, match=reason):
        five_thirds(NO_GUESS, **options)


@needs_public_instances
def test_the_small_public_instances():
    paths = [path for path in (PUBLIC / "suite").glob("*.json") if path.stat().st_size < 20_000]
    assert len(paths) > 100
    for path in sorted(paths):
        for epsilon in EPSILONS:
            assert_promise(five_thirds(load_instance(path), epsilon=epsilon), epsilon)
