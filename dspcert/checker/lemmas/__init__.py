"""Rules for the steps of the paper's algorithms.

They establish that a schedule was built as the paper builds it. The peak, the lower bound and the
guarantee do not rest on them.
"""

from dspcert.certificate import Result
from dspcert.checker.lemmas import basic, five_thirds, special_cases
from dspcert.model import CheckError

_CONSTRUCTIONS = basic.CONSTRUCTIONS | five_thirds.CONSTRUCTIONS | special_cases.CONSTRUCTIONS


def check_construction(result: Result) -> None:
    """A paper algorithm shows its steps, unless it was stopped and so claims no guarantee."""
    certificate = result.certificate
    construction = _CONSTRUCTIONS.get(result.algorithm)
    if construction is None:
        if certificate.lemma_steps:
            raise CheckError(f"the algorithm {result.algorithm} takes no lemma steps")
    elif certificate.lemma_steps or certificate.guarantee is not None:
        construction(result)
