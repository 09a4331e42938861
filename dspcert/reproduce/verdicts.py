"""What a run of `dspcert reproduce` found."""

from collections.abc import Mapping

from attrs import frozen

from dspcert.certificate import Result
from dspcert.reproduce.departures import DEPARTURES, Departure
from dspcert.reproduce.evidence import Contrast, Method, Seen, Slip

METHOD_NAMES: Mapping[Method, str] = {
    "coq": "proved in Coq",
    "proved": "inequalities proved",
    "certified": "certified",
    "tested": "tested",
    "cited": "cited",
}

_COQ_STATES = {
    True: "proved in Coq for all sizes, and rechecked in this run",
    False: "",
    None: "has a Coq proof for all sizes, not rechecked in this run (see --coq)",
}


@frozen
class Finding:
    """The outcome of one check. A citation, or a proof not rechecked, neither holds nor fails."""

    method: Method
    claim: str
    holds: bool | None
    seen: Seen
    of_checker: bool = False


@frozen
class Row:
    """A numbered statement with all that was found about it."""

    number: int
    kind: str
    subject: str
    findings: tuple[Finding, ...]

    @property
    def departures(self) -> tuple[Departure, ...]:
        return DEPARTURES.get(self.number, ())

    @property
    def verdict(self) -> str:
        """The star marks a row that holds for something other than the statement to the letter."""
        word = {True: "holds", False: "FAILS", None: "cited"}[self.holds]
        return word + "*" * bool(self.holds and self.departures)

    @property
    def title(self) -> str:
        return f"{self.kind} {self.number}"

    @property
    def holds(self) -> bool | None:
        judged = [finding.holds for finding in self.findings if finding.holds is not None]
        return all(judged) if judged else None

    @property
    def method(self) -> str:
        """How it is established. "cited" is kept for the rows that have nothing else."""
        used = {finding.method for finding in self.findings if finding.holds is not None}
        return ", ".join(name for key, name in METHOD_NAMES.items() if key in used) or "cited"

    @property
    def extent(self) -> str:
        """How much evidence of each kind passed."""
        passed = [finding for finding in self.findings if finding.holds]
        proved = sum(finding.method == "proved" for finding in passed)
        named = sum(len(finding.seen.results) for finding in passed)
        cases = sum(finding.seen.cases for finding in passed if not finding.of_checker)
        audits = sum(finding.seen.cases for finding in passed if finding.of_checker)
        parts = [
            *[_COQ_STATES[finding.holds] for finding in self.findings if finding.method == "coq"],
            f"{proved} inequalit{'y' if proved == 1 else 'ies'} proved by Z3" * bool(proved),
            f"certified on {named} instance{'s' * (named != 1)}" * bool(named),
            f"tested on {cases:,} cases" * bool(cases),
            f"its checker rules on {audits:,}" * bool(audits),
            *[f"cited: {finding.claim}" for finding in self.findings if finding.method == "cited"],
        ]
        return "; ".join(filter(None, parts))


@frozen
class SlipRow:
    """A slip with its demonstration, or with the `error` that stopped it."""

    slip: Slip
    contrast: Contrast | None = None
    error: str | None = None

    @property
    def holds(self) -> bool | None:
        """Whether the printed version fails and the repair holds. None without a witness."""
        if self.contrast is None:
            return None if self.error is None else False
        return self.contrast.printed_fails and self.contrast.repair_holds


@frozen
class Reproduction:
    """`notes` say what this installation could not do."""

    seed: int
    rows: tuple[Row, ...]
    slips: tuple[SlipRow, ...]
    notes: tuple[str, ...] = ()

    @property
    def holds(self) -> bool:
        return False not in [row.holds for row in self.rows] + [row.holds for row in self.slips]

    @property
    def results(self) -> dict[str, Result]:
        findings = [finding for row in self.rows for finding in row.findings]
        return {name: result for f in findings for name, result in f.seen.results.items()}

    @property
    def summary(self) -> str:
        rows, slips = [row.holds for row in self.rows], [row.holds for row in self.slips]
        starred = sum(row.verdict.endswith("*") for row in self.rows)
        departing = f" ({starred} of them, marked *, with departures)" * bool(starred)
        return (
            f"Statements: {rows.count(True)} hold{departing}, {rows.count(False)} fail, "
            f"{rows.count(None)} only cited. Slips: {slips.count(True)} demonstrated, "
            f"{slips.count(False)} not as described, {slips.count(None)} without a witness."
        )
