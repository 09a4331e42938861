"""Z3 proves the inequalities behind the paper's statements, for all real values."""

from collections.abc import Sequence
from inspect import signature
from typing import Any

from attrs import frozen

from dspcert.model import MissingExtraError
from dspcert.reproduce.algebra import fills, theorem_1, theorem_2, theorem_13, theorem_25
from dspcert.reproduce.algebra.inequality import Inequality

__all__ = ["Inequality", "Verdict", "inequalities", "misprints", "prove"]

# Z3's own count of work, so that a verdict does not depend on the machine's speed or load.
_WORK_LIMIT = 50_000_000


@frozen
class Verdict:
    """What Z3 found out about an inequality.

    holds: the hypotheses can be met, and they imply the conclusions.
    refuted: some values meet the hypotheses and break a conclusion. Neither this nor `holds` is
        true if the hypotheses contradict each other, or if Z3 gives up.
    detail: the finding in words, with an example or a counterexample.
    """

    holds: bool
    refuted: bool
    detail: str


def _stated() -> list[Inequality]:
    modules = (fills, theorem_1, theorem_2, theorem_13, theorem_25)
    found = [v for module in modules for v in vars(module).values() if isinstance(v, Inequality)]
    return sorted(found, key=lambda inequality: inequality.number)


def inequalities() -> tuple[Inequality, ...]:
    """List the inequalities on which the proofs of the paper's statements rest.

    Returns them by the statements' numbers, with the constants that dspcert's algorithms use.
    """
    return tuple([inequality for inequality in _stated() if not inequality.misprint])


def misprints() -> tuple[Inequality, ...]:
    """List the inequalities that are false as the paper prints them.

    Returns them by the statements' numbers. Their repairs are among `inequalities()`.
    """
    return tuple([inequality for inequality in _stated() if inequality.misprint])


def prove(inequality: Inequality) -> Verdict:
    """Have Z3 prove an inequality for all real values.

    inequality: one from `inequalities()` or `misprints()`.

    Returns a `Verdict`. Z3 first finds values that meet the hypotheses, and then shows that none
    breaks a conclusion. Raises MissingExtraError without Z3.
    """
    try:
        import z3
    except ImportError:
        raise MissingExtraError(
            'the proofs need Z3; in a clone of dspcert, run pip install ".[reproduce]"'
        ) from None
    context = z3.Context()
    reals = {name: z3.Real(name, context) for name in signature(inequality.state).parameters}
    hypotheses, conclusions = inequality.state(**reals)

    def search(conditions: Sequence[Any]) -> tuple[Any, str]:
        solver = z3.SolverFor("QF_NRA", ctx=context)
        solver.set(rlimit=_WORK_LIMIT, ctrl_c=False)
        solver.add(*conditions)
        if (answer := solver.check()) != z3.sat:
            return answer, ""
        model = solver.model()
        values = [f"{name} = {model.eval(real, True)}" for name, real in reals.items()]
        return answer, ", ".join(values)

    answer, example = search(hypotheses)
    if answer != z3.sat or not conclusions:
        return Verdict(False, False, "vacuous: no values meet it, or it concludes nothing")
    for conclusion in conclusions:
        answer, counterexample = search([*hypotheses, z3.Not(conclusion, context)])
        if answer == z3.sat:
            return Verdict(False, True, f"false for {counterexample}")
        if answer != z3.unsat:
            return Verdict(False, False, "Z3 gave up")
    return Verdict(True, False, f"true for all reals; the hypotheses hold for {example}")
