"""Rules for the steps of the paper's algorithms.

They establish that a schedule was built as the paper builds it. The peak, the lower bound and the
guarantee do not rest on them.
"""

from dspcert.certificate import Result
from dspcert.checker.lemmas.basic import check_steinberg, check_two_approx
from dspcert.checker.lemmas.bounded_aspect import check_bounded_aspect
from dspcert.checker.lemmas.five_thirds import check_five_thirds
from dspcert.checker.lemmas.short_tasks import check_short_tasks
from dspcert.model import CheckError

# Each checks that the lemma steps are those of its algorithm, and that every one of them holds.
_CONSTRUCTIONS = {
    "two-approx": check_two_approx,
    "steinberg": check_steinberg,
    "five-thirds": check_five_thirds,
    "short-tasks": check_short_tasks,
    "bounded-aspect": check_bounded_aspect,
}


def check_construction(result: Result) -> None:
    """A paper algorithm shows its steps, unless it was stopped and so claims no guarantee."""
    certificate = result.certificate
    construction = _CONSTRUCTIONS.get(result.algorithm)
    if construction is None:
        if certificate.lemma_steps:
            raise CheckError(f"the algorithm {result.algorithm} takes no lemma steps")
    elif certificate.lemma_steps or certificate.guarantee is not None:
        construction(result)
