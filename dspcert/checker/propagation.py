"""The rule that derives a nogood from earlier ones."""

from collections.abc import Sequence

from dspcert.certificate.proof import Nogood, PropagationStep
from dspcert.checker.relaxation import Relaxation
from dspcert.model import CheckError


def propagation_nogood(
    problem: Relaxation, step: PropagationStep, earlier: Sequence[Nogood]
) -> Nogood:
    """Where all bounds of a nogood hold but one, that one fails; where all hold, we are done."""
    firsts, lasts = problem.narrowed(step.bounds)
    for hint in step.hints:
        if not 0 <= hint < len(earlier):
            raise CheckError(f"hint {hint} is not an earlier step")
        undecided = None
        for bound in earlier[hint]:
            task, first, last = bound
            if firsts[task] < first or lasts[task] > last:
                if undecided is not None:
                    raise CheckError(f"hint {hint} leaves both {undecided} and {bound} undecided")
                undecided = bound
        if undecided is None:
            return step.bounds
        task, first, last = undecided
        if first <= firsts[task] <= last:
            firsts[task] = last + 1
        elif first <= lasts[task] <= last:
            lasts[task] = first - 1
    raise CheckError(f"its {len(step.hints)} hints lead to no contradiction")
