import pytest
from hypothesis import assume

from dspcert import InputError, exact, two_approx
from dspcert.instances.traps import TRAPS
from dspcert.paper import ffdh, nfdh
from dspcert.testing import ContractViolation, hold_to_contract, survey
from tests.testing.test_contract import at_once, tallest_first, violation


def wrong_if(condition):
    return lambda instance: at_once(instance) if condition(instance) else two_approx(instance)


def caught(scheduler):
    return violation(scheduler, max_ratio=2, max_examples=5, work_limit=20).instance


def test_a_fault_above_thirty_tasks_is_shrunk_to_thirty_one():
    instance = caught(wrong_if(lambda i: len(i.tasks) > 30))
    assert len(instance.tasks) == 31
    assert set(instance.widths) == {1}


def test_a_fault_on_many_equal_tasks_is_found():
    instance = caught(wrong_if(lambda i: len(i.tasks) > 6 and len(set(i.tasks)) == 1))
    assert len(instance.tasks) == 7


@pytest.mark.parametrize("sizes", ["widths", "heights"])
def test_a_fault_past_the_floats_is_found(sizes):
    instance = caught(wrong_if(lambda i: max(getattr(i, sizes), default=0) > 2**53))
    assert len(instance.tasks) <= 4


def test_starts_that_pass_through_floats_are_caught():
    with pytest.raises(ContractViolation, match="its allowed starts are"):
        hold_to_contract(lambda i: [int(float(s)) for s in i.latest], families="huge-widths")


def test_a_scheduler_with_a_list_of_slots_is_spared_the_long_horizons():
    report = hold_to_contract(tallest_first, families=["huge-widths", "huge-heights"])
    heights, widths = report.coverage
    assert heights.largest_size > 2**53
    assert heights.cut_short is None
    assert "cut short: the scheduler's time or memory grows with the sizes" in str(report)
    assert widths.largest_size < 10**7


def test_a_slow_scheduler_gets_no_larger_instances(monkeypatch):
    now = [0]
    monkeypatch.setattr("dspcert.testing.trials.monotonic", lambda: now[0])

    def slow(instance):
        now[0] += (survey._SLOW_SECONDS + 1) * (len(instance.tasks) >= 12)
        return two_approx(instance)

    report = hold_to_contract(slow, max_ratio=2, families=["planted", "equal-tasks"])
    assert [part.most_tasks for part in report.coverage] == [12, 10]
    assert "a call with 12 tasks took over 2 s" in str(report)


def test_a_scheduler_may_decline_instances():
    def small_only(instance):
        assume(len(instance.tasks) < 10)
        return two_approx(instance)

    assert hold_to_contract(small_only, families="planted").coverage[0].most_tasks == 9


def test_a_large_instance_that_stays_open_is_reported_and_not_counted(monkeypatch):
    monkeypatch.setattr("dspcert.testing.trials._improved", lambda trial, _: trial)
    monkeypatch.setattr("dspcert.testing.trials.decide", lambda *_, **__: None)
    report = hold_to_contract(ffdh, max_ratio="11/10", families="random")
    (part,) = report.coverage
    assert report.examples == part.examples == 17 - part.undecided < 17


def test_a_search_without_a_limit_is_stopped_and_not_blamed(monkeypatch):
    monkeypatch.setattr(survey, "_SLOW_SECONDS", 0.2)
    report = hold_to_contract(exact, max_ratio=1, families=["small", "planted"], max_examples=5)
    assert "took over" in report.coverage[1].cut_short


@pytest.mark.parametrize("name", TRAPS)
@pytest.mark.parametrize("size", [1, 2, 7])
def test_each_trap_is_flat(name, size):
    assert len(TRAPS[name](size).profile.runs) == 1


@pytest.mark.parametrize(
    ("name", "scheduler", "ratio"),
    [
        ("tallest first", tallest_first, 1.29),
        ("narrowest first", ffdh, 1.66),
        ("next fit", nfdh, 1.8),
        ("shelves", nfdh, 1.4),
    ],
)
def test_the_traps_mislead(name, scheduler, ratio):
    assert hold_to_contract(scheduler, instances=TRAPS[name](8).instance).worst_ratio > ratio


def test_an_unknown_family_is_refused():
    with pytest.raises(InputError, match="no family 'tiny'; choose from small, planted"):
        hold_to_contract(at_once, families=["tiny"])
