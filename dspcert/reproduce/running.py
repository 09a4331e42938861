"""Running the checks. Whatever goes wrong in one is its verdict, and does not stop the others."""

from collections.abc import Callable, Collection
from importlib import import_module
from pathlib import Path
from random import Random

from dspcert.model import InputError
from dspcert.reproduce.coq_proofs import Development, coq_checks
from dspcert.reproduce.evidence import Check, Seen, Slip, expect, explain
from dspcert.reproduce.inequalities import Inequality, inequalities, prove
from dspcert.reproduce.slips import SLIPS
from dspcert.reproduce.statements import STATEMENTS, Statement
from dspcert.reproduce.verdicts import Finding, Reproduction, Row, SlipRow

Watcher = Callable[[str, int, int], None]
"""Is told what runs next, how many steps are done, and how many there are."""

WITHOUT_Z3 = (
    "Z3 is not installed, so no inequality was proved, and those rows rest on their tests and "
    'certificates only. In the dspcert folder, run: pip install ".[reproduce]"'
)


def reproduce(
    *,
    only: Collection[int] = (),
    seed: int = 0,
    coq: Path | None = None,
    watcher: Watcher | None = None,
) -> Reproduction:
    """Judge the statements whose numbers are in `only` (all, if it is empty), and their slips.

    `coq` is the folder of the Coq proofs, if they are to be rechecked.
    """
    known = [statement.number for statement in STATEMENTS]
    if unknown := sorted(set(only) - set(known)):
        raise InputError(f"the statements are numbered 1 to {len(known)}, got {unknown[0]}")
    wanted = set(only or known)
    statements = [statement for statement in STATEMENTS if statement.number in wanted]
    slips = [slip for slip in SLIPS if wanted.intersection(slip.numbers)]
    proofs = [*inequalities()] if _has_z3() else []
    development = None if coq is None else Development(coq)
    plan = []
    for s in statements:
        by_z3 = [_proof(claim) for claim in proofs if claim.number == s.number]
        plan.append((s, [*coq_checks(s.number, development), *by_z3, *s.checks]))
    total, done = sum(len(checks) for _, checks in plan) + len(slips), 0

    def announce(title: str) -> None:
        nonlocal done
        if watcher is not None:
            watcher(title, done, total)
        done += 1

    if development is not None:
        development.require_usable()

    def judge(statement: Statement, check: Check) -> Finding:
        announce(f"{statement.kind} {statement.number}")
        # A check's cases depend on the seed and on itself, not on what else runs.
        return run_check(check, Random(f"{seed} {statement.number} {check.claim}"))

    def show(slip: Slip) -> SlipRow:
        announce(f"Slip in {slip.where}")
        return run_slip(slip)

    rows = [
        Row(s.number, s.kind, s.subject, tuple([judge(s, check) for check in checks]))
        for s, checks in plan
    ]
    return Reproduction(seed, tuple(rows), tuple(map(show, slips)), () if proofs else (WITHOUT_Z3,))


def run_check(check: Check, rng: Random) -> Finding:
    holds, seen = None, Seen("not checked here")
    if check.run is not None:
        try:
            holds, seen = True, check.run(rng)
        except Exception as error:
            holds, seen = False, Seen(explain(error))
    return Finding(check.method, check.claim, holds, seen, check.of_checker)


def run_slip(slip: Slip) -> SlipRow:
    try:
        return SlipRow(slip, None if slip.show is None else slip.show())
    except Exception as error:
        return SlipRow(slip, error=explain(error))


def _has_z3() -> bool:
    try:
        import_module("z3")
    except ImportError:
        return False
    return True


def _proof(inequality: Inequality) -> Check:
    def run(_: Random) -> Seen:
        verdict = prove(inequality)
        expect(verdict.holds, verdict.detail)
        return Seen(verdict.detail)

    return Check("proved", inequality.name, run)
