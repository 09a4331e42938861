"""A reproduction as one HTML page that loads nothing: its style and pictures are inside it."""

from base64 import b64encode
from collections.abc import Sequence
from html import escape

from dspcert import __version__
from dspcert.reproduce.as_text import SLIP_VERDICTS
from dspcert.reproduce.gallery import Picture
from dspcert.reproduce.verdicts import Finding, Reproduction, Row, SlipRow

CERTIFICATES = "certificates"
"""The folder, beside the page, to which its links lead."""

_STYLE = """
body { font: 15px/1.5 system-ui, "DejaVu Sans", sans-serif; color: #1f2933; background: #fff;
  max-width: 62rem; margin: 2.5rem auto; padding: 0 1.2rem; }
h1 { font-size: 1.7rem; line-height: 1.25; margin: 0 0 .3rem; }
h2 { font-size: 1.25rem; margin: 2.4rem 0 .6rem; break-after: avoid; }
a { color: #1a5fb4; }
.quiet, figcaption { color: #52606d; }
.banner { padding: .7rem 1rem; border-radius: 6px; font-weight: 600; }
.good { background: #e3f4e6; color: #17612b; }
.bad { background: #fde5e3; color: #a4231a; }
.none { background: #eceff2; color: #52606d; }
.note { background: #fff5d9; color: #6b4e00; font-weight: 400; }
table { border-collapse: collapse; width: 100%; }
th, td { text-align: left; vertical-align: top; padding: .55rem .7rem .55rem 0; }
thead th { border-bottom: 2px solid #9aa5b1; }
tbody tr { border-bottom: 1px solid #e4e7eb; break-inside: avoid; }
tbody th { white-space: nowrap; }
td span.good, td span.bad, td span.none { padding: .1rem .5rem; border-radius: 1rem; }
ul { list-style: none; margin: .25rem 0 0; padding: 0; font-size: .87rem; }
li { margin-top: .2rem; padding-left: 5.6rem; overflow-wrap: anywhere; }
li > b { float: left; margin-left: -5.6rem; color: #52606d; font-weight: 600; }
figure { margin: 1rem 0 2rem; break-inside: avoid; }
figcaption { font-size: .9rem; }
img { width: 100%; }
"""

_METHODS = (
    ("coq", "A Coq proof covers the statement for all sizes, but not a running time or the Python "
     "code. Each row says whether this run rechecked it, which dspcert reproduce --coq does."),
    ("proved", "Z3 proves an inequality of the paper's proof for all real values, and shows its "
     "hypotheses satisfiable. The rest of that proof is not machine-checked."),
    ("certified", "The checker accepts a certificate for a named instance. Each is linked, and "
     "can be checked again with dspcert check."),
    ("tested", "The shipped code is run on generated cases, and judged by separate slot-by-slot "
     "models and brute force. That is evidence, not proof."),
    ("cited", "Taken from the literature, and not checked here."),
)  # fmt: skip

_CLASSES = {True: "good", False: "bad", None: "none"}


def html_text(run: Reproduction, pictures: Sequence[Picture]) -> str:
    body = [
        "<h1>Approximation Algorithms for Demand Strip Packing, reproduced</h1>",
        '<p class="quiet">Gálvez, Grandoni, Jabal Ameli and Khodamoradi, APPROX 2021. '
        f"Computed by dspcert {__version__} with seed {run.seed}.</p>",
        f'<p class="banner {_CLASSES[run.holds]}">{escape(run.summary)}</p>',
        *[f'<p class="banner note">{escape(note)}</p>' for note in run.notes],
        _items([(method, escape(meaning)) for method, meaning in _METHODS]),
        "<p>No running time is verified. A star marks a row in which what ran departs from the "
        "statement, in its construction or its running time.</p>",
        *map(_figure, pictures),
        "<h2>The statements</h2>",
        _table("Statement", "Evidence", [_statement(row) for row in run.rows]),
    ]
    if run.slips:
        body += [
            "<h2>Slips</h2>",
            "<p>None overturns a theorem. Each would mislead a literal implementation.</p>",
            _table("Where", "Slip", [_slip(row) for row in run.slips]),
        ]
    return (
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>dspcert reproduce</title>\n<style>{_STYLE}</style>\n</head>\n<body>\n"
        + "\n".join(body)
        + "\n</body>\n</html>\n"
    )


def _figure(picture: Picture) -> str:
    title, source = escape(picture.title), b64encode(picture.svg).decode()
    return (
        f'<h2>{title}</h2>\n<figure><img alt="{title}" src="data:image/svg+xml;base64,{source}">'
        f"<figcaption>{escape(picture.caption)}</figcaption></figure>"
    )


def _table(first: str, last: str, rows: Sequence[str]) -> str:
    head = f"<thead><tr><th>{first}</th><th>Verdict</th><th>{last}</th></tr></thead>"
    return "\n".join([f"<table>{head}<tbody>", *rows, "</tbody></table>"])


def _row(title: str, holds: bool | None, verdict: str, text: str, items: str) -> str:
    badge = f'<span class="{_CLASSES[holds]}">{verdict}</span>'
    return f"<tr><th>{escape(title)}</th><td>{badge}</td><td>{escape(text)}{items}</td></tr>"


def _items(items: Sequence[tuple[str, str]]) -> str:
    """From (label, HTML)."""
    return "<ul>" + "".join(f"<li><b>{label}</b>{html}</li>" for label, html in items) + "</ul>"


def _statement(row: Row) -> str:
    departures = [("departs", escape(f"in {d.aspect}: {d.text}")) for d in row.departures]
    items = _items([*departures, *[(f.method, _finding(f)) for f in row.findings]])
    return _row(row.title, row.holds, row.verdict, row.subject, items)


def _finding(finding: Finding) -> str:
    claim, detail = escape(finding.claim), escape(finding.seen.detail)
    if finding.holds is False:
        return f'{claim} <span class="bad">failed: {detail}</span>'
    if finding.method in ("cited", "proved"):
        return claim
    links = [f'<a href="{CERTIFICATES}/{name}.json">{name}</a>' for name in finding.seen.results]
    return f'{claim}. <span class="quiet">{detail}.</span> {", ".join(links)}'


def _slip(row: SlipRow) -> str:
    items = [("repair", escape(row.slip.repair))]
    if (contrast := row.contrast) is not None:
        fails = "fails" if contrast.printed_fails else '<span class="bad">does not fail</span>'
        holds = "holds" if contrast.repair_holds else '<span class="bad">does not hold</span>'
        items += [
            ("witness", escape(contrast.witness)),
            ("printed", f"{fails}: {escape(contrast.printed)}"),
            ("repaired", f"{holds}: {escape(contrast.repaired)}"),
        ]
    if row.error is not None:
        items.append(("error", f'<span class="bad">{escape(row.error)}</span>'))
    return _row(row.slip.where, row.holds, SLIP_VERDICTS[row.holds], row.slip.slip, _items(items))
