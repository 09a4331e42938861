import re
from fractions import Fraction
from math import comb
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dspcert import (
    InputError,
    Interrupted,
    PreconditionError,
    check,
    check_refutation,
    short_tasks,
)
from dspcert.bounds.simple import simple_bound
from dspcert.instances import planted, short
from dspcert.paper.theorem_2 import algorithm
from dspcert.paper.theorem_2.shortness import short_delta
from tests.oracles import make

ROUNDINGS = pytest.mark.parametrize("rounding", ["random", "deterministic"])


def between(count, horizon, least, most, tallest=3):
    rng = Random(count)
    return make(
        horizon, *[(rng.randint(least, most), rng.randint(1, tallest)) for _ in range(count)]
    )


def test_delta_is_at_least_a_hundredth_of_epsilon():
    epsilons = [Fraction(k, 400) for k in range(20, 800)] + [Fraction(k) for k in range(2, 101)]
    assert all(e / 100 <= short_delta(e) <= min(e / 2, 1) for e in epsilons)
    assert 0 < short_delta("1e-999") < short_delta("1e-9")


def test_independent_sampling_misses_the_printed_tail_bound():
    # ε = 1/100 and δ = ε/4: each of 800 unit tasks takes the left half with probability 1/2.
    overloading = sum(comb(800, left) for left in range(405, 801))
    assert Fraction(overloading, 2**800) > Fraction(37, 100)


@ROUNDINGS
@pytest.mark.parametrize("horizon", [10**3, 10**9])
@pytest.mark.parametrize("widths", ["wide", "narrow", "both"])
@pytest.mark.parametrize("epsilon", [Fraction(1, 2), Fraction(1, 10)])
def test_it_proves_its_ratio(epsilon, widths, horizon, rounding):
    instance = short(4000, horizon=horizon, widths=widths, max_height=5)
    result = short_tasks(instance, epsilon=epsilon, rounding=rounding)
    assert check(result).guarantee == 1 + epsilon
    assert result.peak <= (1 + epsilon) * result.lower_bound


@ROUNDINGS
@settings(max_examples=40)
@given(
    sizes=st.lists(st.tuples(st.integers(1, 30), st.integers(0, 4)), max_size=6),
    epsilon=st.sampled_from([Fraction(1, 4), Fraction(1, 2), Fraction(2), Fraction(20)]),
)
def test_tasks_as_tall_as_delta_allows(sizes, epsilon, rounding):
    area = sum(w * h for w, h in sizes)
    tallest = max([h for _, h in sizes], default=0)
    copies = -(-30 * tallest // (short_delta(epsilon) * area)) if area else 1
    result = short_tasks(make(30, *sizes * copies), epsilon=epsilon, rounding=rounding)
    assert result.certificate.guarantee == 1 + epsilon


@pytest.mark.parametrize("horizon", [999, 3 * 10**9, 3 * 10**30])
def test_the_dual_gives_the_bound_where_the_area_cannot(horizon):
    # Three tasks miss the horizon by a hair, which no rounding of the widths may hide.
    instance = between(3000, horizon, horizon // 3 + 1, horizon // 3 + 1 + horizon // 10**4)
    result = short_tasks(instance)
    assert result.lower_bound == -(-sum(instance.heights) // 2)
    assert result.lower_bound > Fraction(14, 10) * simple_bound(instance).value
    assert result.certificate.guarantee == Fraction(11, 10)


def test_the_bound_never_passes_a_planted_optimum():
    parts = [planted(40, horizon=500, peak=10, seed=seed) for seed in range(100)]
    instance = make(500, *[(t.width, t.height) for part in parts for t in part.tasks])
    result = short_tasks(instance, epsilon="1/2")
    assert result.lower_bound == 1000
    check_refutation(instance, result.certificate.refutation)


def test_leftovers_go_on_top():
    result = short_tasks(between(3000, 1000, 250, 500))
    program, rounding, leftovers, *_ = result.certificate.lemma_steps
    assert leftovers.tasks
    assert rounding.limit + leftovers.height <= (1 + program.epsilon) * program.target


def test_the_bound_of_the_dual_can_make_the_tasks_short():
    instance = make(300, *[(101, 1)] * 100)
    assert simple_bound(instance).value < 1 / short_delta("1/2") <= 50
    assert short_tasks(instance, epsilon="1/2").lower_bound == 50


def test_huge_heights():
    instance = make(10, *[(w, 2**200 + w) for w in range(1, 11)] * 20)
    assert short_tasks(instance, epsilon="1/2").certificate.guarantee == Fraction(3, 2)


def test_only_the_random_rounding_heeds_the_seed():
    instance = short(400, widths="wide", max_height=2)

    def run(seed, rounding):
        return short_tasks(instance, epsilon="1/2", seed=seed, rounding=rounding)

    assert run(1, "random") == run(1, "random") != run(2, "random")
    assert run(1, "deterministic") == run(2, "deterministic")


@pytest.mark.parametrize(
    ("instance", "culprit"),
    [
        (make(3, (3, 2)), 0),
        (make(100, *[(50, 1)] * 2000, (60, 9)), 2000),
        (make(100, (1, 400), *[(50, 1)] * 2000), 0),
        (make(100, *[(40, 1)] * 1000), 0),
    ],
)
def test_a_refusal_names_the_task_and_an_epsilon_that_does(instance, culprit):
    with pytest.raises(PreconditionError, match=f"task {culprit} is too tall") as refusal:
        short_tasks(instance)
    enough = Fraction(re.search(r"epsilon = (\S+) would do", str(refusal.value))[1])
    assert short_tasks(instance, epsilon=enough).certificate.guarantee == 1 + enough


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        ({"epsilon": 0}, "epsilon must be positive"),
        ({"epsilon": 0.1}, "epsilon must be exact"),
        ({"rounding": "up"}, "random or deterministic"),
        ({"time_limit": -1}, "time_limit must be at least 0"),
        ({"seed": "x"}, "seed must be an integer"),
    ],
)
def test_bad_options_are_named(options, reason):
    with pytest.raises(InputError, match=reason):
        short_tasks(make(3), **options)


def test_windows_are_refused():
    with pytest.raises(PreconditionError, match="no time windows, but task 0"):
        short_tasks(make(3, (1, 1, 1, 3)))


def test_without_time_it_promises_nothing():
    result = short_tasks(short(4000, max_height=2), time_limit=0)
    assert check(result).guarantee is None


def test_ctrl_c_keeps_a_checked_result(monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(algorithm, "place_horizontal", interrupt)
    with pytest.raises(Interrupted) as stop:
        short_tasks(make(300, *[(101, 1)] * 2000))
    assert check(stop.value.result).lower_bound == 1000
