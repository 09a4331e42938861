import base64
import io
import json
import re
import sys
from contextlib import redirect_stdout
from html.parser import HTMLParser

import pytest

from dspcert.cli import main
from dspcert.reproduce import folder, gallery, running

CITED = {22, 23}


@pytest.fixture(scope="module")
def whole_run(tmp_path_factory):
    output = tmp_path_factory.mktemp("reproduce") / "new" / "folder"
    with redirect_stdout(io.StringIO()) as printed:
        status = main(["reproduce", "--json", "--output", str(output)])
    return status, json.loads(printed.getvalue()), output


def test_every_statement_has_a_row_and_only_cited_ones_no_verdict(whole_run):
    status, report, _ = whole_run
    failed = [e for row in report["statements"] for e in row["evidence"] if e["holds"] is False]
    assert (failed, report["notes"]) == ([], [])
    assert (status, report["holds"]) == (0, True)
    verdicts = [(row["number"], row["holds"]) for row in report["statements"]]
    assert verdicts == [(number, None if number in CITED else True) for number in range(1, 29)]
    methods = {row["number"]: row["method"] for row in report["statements"]}
    assert {number for number, method in methods.items() if "cited" in method} == CITED
    proved = {number for number, method in methods.items() if "proved" in method}
    assert proved >= {1, 2, 6, 7, 9, 11, 12, 13, 25}


@pytest.mark.parametrize(
    ("number", "kinds"),
    [
        (1, ["with all five classes"]),
        (4, ["count", "gap", "measures", "mirror", "overload", "propagation", "twins"]),
        (4, ["with pins", "with bundles"]),
        (6, ["reach the limit", "true", "false"]),
        (8, ["first δ fails"]),
        (9, ["crossing"]),
        (11, ["with all five classes"]),
        (12, ["reach the limit", "t* > 0"]),
        (13, ["yes", "no"]),
        (25, ["Case 1", "Case 2", "W ≤ 100 β OPT"]),
        (27, ["too many jumps"]),
    ],
)
def test_the_generated_cases_reach_the_hard_parts(whole_run, number, kinds):
    evidence = whole_run[1]["statements"][number - 1]["evidence"]
    details = " ".join(item["detail"] for item in evidence if item["method"] == "tested")
    assert [kind for kind in kinds if kind not in details] == []


def test_each_witness_fails_as_printed_and_holds_repaired(whole_run):
    slips = whole_run[1]["slips"]
    shown = [slip["demonstration"] for slip in slips if slip["holds"] is not None]
    assert [slip["error"] for slip in slips if slip["error"]] == []
    assert len(shown) >= 14
    assert all(item["printed_fails"] and item["repair_holds"] for item in shown)


def test_check_accepts_every_certificate(whole_run):
    _, report, output = whole_run
    names = [n for row in report["statements"] for e in row["evidence"] for n in e["certificates"]]
    files = sorted((output / "certificates").iterdir())
    assert sorted(f"{name}.json" for name in names) == [file.name for file in files]
    assert [main(["check", str(file)]) for file in files] == [0] * 15
    assert json.loads((output / "report.json").read_text()) == report


class Addresses(HTMLParser):
    def __init__(self, page):
        super().__init__()
        self.tags, self.sources, self.links = set(), [], []
        self.feed(page)

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)
        self.sources += [value for key, value in attrs if key == "src"]
        self.links += [value for key, value in attrs if key == "href"]


def test_the_report_loads_nothing_and_has_both_pictures(whole_run):
    output = whole_run[2]
    page = (output / "report.html").read_text(encoding="utf-8")
    found = Addresses(page)
    assert not found.tags & {"script", "link"} and "url(" not in page
    assert found.links and all((output / link).is_file() for link in found.links)
    gaps, stages = (
        base64.b64decode(source.removeprefix("data:image/svg+xml;base64,"), validate=True).decode()
        for source in found.sources
    )
    assert re.findall(r"(?:peak|height) \d+", gaps) == [
        "peak 4",
        "height 5",
        "peak 11",
        "height 13",
    ]
    assert all(text in stages for text in ("Lemma 8", "Lemma 10", "Lemma 12", "t*"))


def test_a_row_does_not_depend_on_the_others_but_on_the_seed(whole_run, capsys):
    rows = []
    for seed in ("0", "1"):
        assert main(["reproduce", "--json", "--only", "19", "--seed", seed]) == 0
        rows += json.loads(capsys.readouterr().out)["statements"]
    assert whole_run[1]["statements"][18] == rows[0] != rows[1]


def test_the_table_for_people(capsys):
    assert main(["reproduce", "--only", "9", "22"]) == 0
    out, err = capsys.readouterr()
    assert re.search(
        r"Lemma 9 holds\* .*Coq proof.*; \d inequalities proved by Z3; tested on 1,000 cases",
        " ".join(out.split()),
    )
    assert re.search(r"Theorem 22 +cited", out)
    assert "as printed it fails: the two slots of (2, 1) go to 3 and 1" in out
    assert "1 hold (1 of them, marked *, with departures), 0 fail, 1 only cited" in out
    assert err == ""


def test_the_progress_bar_goes_to_standard_error(monkeypatch, capsys):
    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.delenv("TTY_COMPATIBLE", raising=False)
    assert main(["reproduce", "--json", "--only", "14"]) == 0
    out, err = capsys.readouterr()
    assert json.loads(out)["holds"]
    assert "Definition 14" in err and "/1" in err


def test_without_z3_the_rows_claim_no_proof(monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "z3", None)
    assert main(["reproduce", "--json", "--only", "9"]) == 0
    out, err = capsys.readouterr()
    (row,) = json.loads(out)["statements"]
    assert (row["method"], row["holds"]) == ("tested", True)
    assert 'pip install ".[reproduce]"' in err


def test_without_matplotlib_the_report_says_why_it_has_no_pictures(monkeypatch, capsys, tmp_path):
    monkeypatch.setitem(sys.modules, "matplotlib.figure", None)
    assert main(["reproduce", "--only", "16", "--output", str(tmp_path)]) == 0
    assert 'pip install ".[reproduce]"' in capsys.readouterr().err
    assert "Matplotlib is not installed" in (tmp_path / "report.html").read_text(encoding="utf-8")
    assert (tmp_path / "certificates" / "lemma-16-figure-1a.json").is_file()


def test_a_picture_that_fails_costs_no_verdict(monkeypatch, capsys, tmp_path):
    monkeypatch.setattr(gallery, "render", lambda *_: 1 / 0)
    assert main(["reproduce", "--only", "16", "--output", str(tmp_path)]) == 0
    assert "A picture could not be drawn: ZeroDivisionError" in capsys.readouterr().err


def test_a_full_disk_costs_no_verdict(monkeypatch, capsys, tmp_path):
    def refuse(*_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(folder, "save_result", refuse)
    assert main(["reproduce", "--only", "7", "--output", str(tmp_path)]) == 2
    out, err = capsys.readouterr()
    assert "Statements: 1 hold" in out and "No space left on device" in err


def test_bad_arguments_are_refused_before_anything_runs(monkeypatch, capsys, tmp_path):
    monkeypatch.setattr(running, "run_check", lambda *_: pytest.fail("a check ran"))
    (tmp_path / "file").write_text("mine")
    assert main(["reproduce", "--output", str(tmp_path / "file")]) == 2
    assert "cannot write to" in capsys.readouterr().err
    assert (tmp_path / "file").read_text() == "mine"
    assert main(["reproduce", "--only", "29"]) == 2
    assert "numbered 1 to 28, got 29" in capsys.readouterr().err


def test_a_row_says_where_it_departs_from_its_statement(dspcert):
    rows = json.loads(dspcert("reproduce --json --only 19 28").out)["statements"]
    assert [[d["aspect"] for d in row["departures"]] for row in rows] == [[], ["construction"]]
    shown = dspcert("reproduce --only 19 28").out
    assert re.search(r"Lemma 19 +holds .*Lemma 28 +holds\* .*departs in construction", shown, re.S)
