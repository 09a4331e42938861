"""Breaking the package on purpose must turn the right row red."""

import json
import sys

import pytest
from attrs import evolve

from dspcert import CheckError
from dspcert.checker import counting, dominance, measures, propagation, relaxation
from dspcert.cli import main
from dspcert.paper.common import conditions, container_rules, fill, pushing, replay
from dspcert.paper.theorem_1 import lemma_9
from dspcert.paper.theorem_21 import boxes
from dspcert.reproduce import running


@pytest.fixture
def sabotage(monkeypatch):
    """Replace a function in every module of the package that has imported it."""

    def replace(original, broken):
        for name, module in list(sys.modules.items()):
            if name.startswith("dspcert"):
                for attribute, value in list(vars(module).items()):
                    if value is original:
                        monkeypatch.setattr(module, attribute, broken)

    return replace


@pytest.fixture
def failure(capsys):
    """Why the command fails on this statement."""

    def run(number):
        status = main(["reproduce", "--json", "--only", str(number)])
        report = json.loads(capsys.readouterr().out)
        (row,) = report["statements"]
        assert (status, report["holds"], row["holds"]) == (1, False, False)
        return " | ".join(item["detail"] for item in row["evidence"] if item["holds"] is False)

    return run


def nothing(*_):
    return None


def lazy_push(moving, standing, limit, push=pushing.pushed_starts):
    """Stops one slot short."""
    pushed = push(moving, standing, limit)
    return [min(new + 1, old) for new, (old, _, _) in zip(pushed, moving, strict=True)]


def overfull(runs, sizes, limit, pivot, filled=fill.filled_starts):
    return filled(runs, sizes, limit + 1, pivot)


def test_a_broken_push_is_caught_by_its_own_postcondition(sabotage, failure):
    sabotage(pushing.pushed_starts, lazy_push)
    assert "CheckError" in failure(18)


@pytest.mark.parametrize(
    ("number", "reason"), [(18, "can still shift"), (19, "sum of widths|sorted")]
)
def test_and_by_the_models_if_that_is_gone_too(sabotage, failure, number, reason):
    sabotage(pushing.pushed_starts, lazy_push)
    sabotage(conditions.require_pushed, nothing)
    detail = failure(number)
    assert any(part in detail for part in reason.split("|")) and "W = " in detail


@pytest.mark.parametrize("number", [6, 12])
def test_a_fill_that_passes_its_limit_by_one(sabotage, failure, number):
    sabotage(fill.filled_starts, overfull)
    sabotage(replay.require_peak, nothing)
    assert "exceeds the limit" in failure(number)


def test_tall_tasks_that_stay_where_they_are(sabotage, failure):
    sabotage(lemma_9.sort_tall_tasks, lambda schedule: schedule)
    assert "the tall tasks" in failure(9)


def as_if_lower(rule):
    """The rule with "does not exceed the capacity" off by one."""

    def broken(problem, *rest):
        return rule(evolve(problem, capacity=problem.capacity - 1), *rest)

    return broken


def trusting(rule, nogood):
    def broken(problem, step, *rest):
        try:
            return rule(problem, step, *rest)
        except CheckError:
            return nogood(step)

    return broken


BROKEN_RULES = {
    "tall task": (measures.tall_task_nogood, as_if_lower(measures.tall_task_nogood)),
    "overload": (measures.overload_nogood, as_if_lower(measures.overload_nogood)),
    "count": (counting.count_nogood, as_if_lower(counting.count_nogood)),
    "window mass": (
        measures.least_window_mass,
        lambda m, size, first, last: m.area_before(first + size) - m.area_before(first),
    ),
    "propagation": (
        propagation.propagation_nogood,
        trusting(propagation.propagation_nogood, lambda step: step.bounds),
    ),
    "gap": (dominance.pushed_starts, lambda problem, *_: sorted({0, *problem.widths})),
    "mirror": (
        dominance.mirror_nogood,
        lambda p: ((0, (p.horizon - p.widths[0]) // 2, p.horizon),),
    ),
    "twins": (
        dominance.twin_nogood,
        lambda p, s: ((s.earlier, s.slot + 1, p.horizon), (s.later, 0, s.slot)),
    ),
    "repeated task": (relaxation.require_distinct_tasks, nothing),
}


@pytest.mark.parametrize("name", BROKEN_RULES)
def test_an_unsound_rule_for_lower_bounds(sabotage, failure, name):
    sabotage(*BROKEN_RULES[name])
    assert "rules out the starts" in failure(4)


def test_a_relaxation_that_forgets_to_raise_the_capacity(sabotage, failure):
    def stingy(instance, proof, relax=relaxation.relax):
        return evolve(relax(instance, proof), capacity=proof.capacity // proof.demand_unit)

    sabotage(relaxation.relax, stingy)
    assert "leaves no solution" in failure(4)


@pytest.mark.parametrize(
    ("rule", "number"),
    [
        (conditions.require_pushed, 18),
        (container_rules.require_packed, 5),
        (boxes.require_packing, 21),
    ],
)
def test_a_rule_for_lemma_steps_that_accepts_anything(sabotage, failure, rule, number):
    sabotage(rule, nothing)
    assert "a false step is accepted" in failure(number)


def test_a_crash_is_a_failed_row_and_the_rest_still_run(sabotage, capsys, tmp_path):
    def crash(*_, **__):
        raise RuntimeError("<b>[red]boom")

    sabotage(lemma_9.sort_tall_tasks, crash)
    assert main(["reproduce", "--only", "9", "14", "--output", str(tmp_path)]) == 1
    out = capsys.readouterr().out
    assert "RuntimeError: <b>[red]boom" in out
    assert "Statements: 1 hold, 1 fail" in out and "1 not as described" in out
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "&lt;b&gt;[red]boom" in page and 'class="banner bad"' in page


def test_ctrl_c_is_no_verdict(sabotage, capsys):
    def interrupt(*_):
        raise KeyboardInterrupt

    sabotage(lemma_9.sort_tall_tasks, interrupt)
    assert main(["reproduce", "--only", "9"]) == 130
    assert capsys.readouterr().out == ""


def test_a_false_inequality_fails_its_row(monkeypatch, failure):
    (claim, *_) = [claim for claim in running.inequalities() if claim.number == 9]
    false = evolve(claim, state=lambda x: ([x > 0], [x > 1]))
    monkeypatch.setattr(running, "inequalities", lambda: (false,))
    assert "false for x = " in failure(9)


def test_a_slip_whose_printed_version_holds_fails_the_run(monkeypatch):
    (slip,) = [slip for slip in running.SLIPS if slip.where == "Theorem 15"]
    harmless = evolve(slip, numbers=(22,), show=lambda: evolve(slip.show(), printed_fails=False))
    monkeypatch.setattr(running, "SLIPS", (harmless,))
    assert main(["reproduce", "--only", "22"]) == 1
