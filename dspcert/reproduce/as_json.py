"""A reproduction as a JSON object."""

import json
from typing import Any

from attrs import asdict

from dspcert import __version__
from dspcert.reproduce.verdicts import Finding, Reproduction, Row, SlipRow


def json_text(run: Reproduction) -> str:
    document = {
        "format": "dspcert-reproduction",
        "version": 1,
        "dspcert": __version__,
        "seed": run.seed,
        "holds": run.holds,
        "notes": run.notes,
        "statements": [_statement(row) for row in run.rows],
        "slips": [_slip(row) for row in run.slips],
    }
    return json.dumps(document, indent=2) + "\n"


def _statement(row: Row) -> dict[str, Any]:
    return {
        "number": row.number,
        "kind": row.kind,
        "subject": row.subject,
        "method": row.method,
        "holds": row.holds,
        "departures": [asdict(departure) for departure in row.departures],
        "evidence": [_finding(finding) for finding in row.findings],
    }


def _finding(finding: Finding) -> dict[str, Any]:
    return {
        "method": finding.method,
        "claim": finding.claim,
        "holds": finding.holds,
        "detail": finding.seen.detail,
        "cases": finding.seen.cases,
        "certificates": list(finding.seen.results),
    }


def _slip(row: SlipRow) -> dict[str, Any]:
    return {
        "where": row.slip.where,
        "numbers": row.slip.numbers,
        "slip": row.slip.slip,
        "repair": row.slip.repair,
        "holds": row.holds,
        "demonstration": None if row.contrast is None else asdict(row.contrast),
        "error": row.error,
    }
