"""The commands compare, explain and pack."""

import json
from pathlib import Path

from dspcert import load_result, save_instance
from tests.oracles import make


def test_several_instances_give_a_table_and_files(dspcert):
    run = dspcert(
        "compare five.json workshop.json --algorithms auto,nfdh,short-tasks --work-limit 20 "
        "--csv runs.csv --latex table.tex --plot ratios.svg"
    )
    assert run.status == 0
    assert run.out.splitlines()[1].split() == ["five", "5", "6", "6", "7", "-"]
    assert "short-tasks does not apply to 2" in run.out
    assert len(Path("runs.csv").read_text().splitlines()) == 7
    assert Path("table.tex").read_text().startswith(r"\begin{tabular}{lrrrrr}")
    assert "short-tasks (0 of 2)" in Path("ratios.svg").read_text()


def test_compare_refuses_before_it_runs(dspcert):
    assert "unknown algorithm 'best'" in dspcert("compare five.json --algorithms best").err
    assert "also an input" in dspcert("compare five.json --csv five.json").err
    assert dspcert("compare five.json missing.json").status == 2


def test_explain_names_the_tasks_and_saves_their_proof(dspcert):
    save_instance(make(299, (5, 9), *[(100, 100)] * 3), "three.json")
    dspcert("solve three.json --work-limit 100 -o r.json")
    run = dspcert("explain r.json --json --output why.json --plot why.svg")
    assert (run.status, json.loads(run.out)["tasks"]) == (0, [1, 2, 3])
    assert dspcert("check why.json").status == 0
    assert len(load_result("why.json").starts) == 3
    assert "cannot be below 200" in Path("why.svg").read_text()
    Path("r.json").write_text(Path("r.json").read_text().replace('"peak": 2', '"peak": 1'))
    assert dspcert("explain r.json").status == 1
    assert "an instance, not a result" in dspcert("explain three.json").err


def test_a_packing_is_saved_checked_and_drawn(dspcert):
    save_instance(make(100, *[(side, side) for side in (33, 34, 34, 35, 46)]), "squares.json")
    assert dspcert("pack squares.json --epsilon 1/1000 --time-limit 0").status == 3
    assert dspcert("pack squares.json --epsilon 1/1000 -o p.json --plot a.svg").status == 0
    assert "the squares lie apart" in dspcert("check p.json --instance squares.json").out
    assert dspcert("check p.json --instance five.json").status == 1
    assert dspcert("check p.json --max-ratio 1.1").status == 1
    assert "is for schedules" in dspcert("check p.json --max-peak 5").err
    assert dspcert("plot p.json b.svg").status == 0
    assert Path("a.svg").read_bytes() == Path("b.svg").read_bytes()
    assert "task 0 is no square" in dspcert("pack five.json").err
