"""A reproduction as tables for a terminal."""

from rich import box
from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from dspcert.reproduce.verdicts import Reproduction, Row, SlipRow

_STYLES = {True: "green", False: "bold red", None: "dim"}
SLIP_VERDICTS = {True: "shown", False: "FAILS", None: "noted"}


def tables(run: Reproduction) -> RenderableType:
    statements = _table("Statement", "How it is established here")
    for row in run.rows:
        verdict = Text(row.verdict, _STYLES[row.holds])
        statements.add_row(Text(row.title), verdict, _evidence(row))
    slips = _table("Slip in", "What is printed, and its repair")
    for shown in run.slips:
        verdict = Text(SLIP_VERDICTS[shown.holds], _STYLES[shown.holds])
        slips.add_row(Text(shown.slip.where), verdict, _demonstration(shown))
    return Group(
        statements, "", *[Group(slips, "")] * bool(run.slips), Text(run.summary, _STYLES[run.holds])
    )


def _table(first: str, last: str) -> Table:
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    table.add_column(first, no_wrap=True, min_width=14)
    table.add_column("Verdict", no_wrap=True)
    table.add_column(last, overflow="fold")
    return table


def _evidence(row: Row) -> Text:
    lines = [Text(row.subject, "bold"), *[Text(row.extent)] * bool(row.extent)]
    lines += [Text(f"* departs in {d.aspect}: {d.text}", "yellow") for d in row.departures]
    for finding in row.findings:
        if finding.holds is False:
            lines.append(Text(f"failed: {finding.claim}: {finding.seen.detail}", "red"))
    return Text("\n").join(lines)


def _demonstration(row: SlipRow) -> Text:
    lines = [Text(row.slip.slip, "bold"), Text(f"repair: {row.slip.repair}")]
    if (contrast := row.contrast) is not None:
        fails = "fails" if contrast.printed_fails else "DOES NOT FAIL"
        holds = "holds" if contrast.repair_holds else "DOES NOT HOLD"
        lines += [
            Text(f"witness: {contrast.witness}"),
            Text(f"as printed it {fails}: {contrast.printed}"),
            Text(f"repaired it {holds}: {contrast.repaired}"),
        ]
    if row.error is not None:
        lines.append(Text(f"failed: {row.error}", "red"))
    return Text("\n").join(lines)
