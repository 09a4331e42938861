"""What all lemma steps share. Each lies with its rule in the folder of its theorem in `paper`.

They establish that a schedule was built as the paper builds it. The peak, the lower bound and the
guarantee do not rest on them.
"""

from typing import TYPE_CHECKING, ClassVar

from attrs import frozen

from dspcert.model import CheckError

if TYPE_CHECKING:
    from dspcert.certificate.result import Result

Starts = tuple[int | None, ...]
"""A partial schedule, in the order of the instance's tasks."""

FIRST_STEPS = {
    "two-approx": "wide-stack",
    "steinberg": "box",
    "five-thirds": "classification",
    "short-tasks": "start-lp",
    "bounded-aspect": "aspect-case",
    "nfdh": "shelves",
    "ffdh": "shelves",
}
"""The kind of step with which each of the paper's algorithms begins."""


@frozen
class LemmaStep:
    """One stage of a paper algorithm, with its parameters and what it produced.

    Each stage has its own subclass. Its `kind` is the tag in saved results, and its `statement`
    says where the paper has it.
    """

    kind: ClassVar[str]
    """The tag in saved results."""

    statement: ClassVar[str]
    """Where the paper has it, such as "Lemma 6"."""

    def check_construction(self, result: "Result") -> None:
        """Raise CheckError unless the steps of `result` are the construction that this begins."""
        raise CheckError(f"no construction begins with a step of the kind {self.kind}")


def check_construction(result: "Result") -> None:
    """A paper algorithm shows its steps, unless it was stopped and so claims no guarantee."""
    steps, expected = result.certificate.lemma_steps, FIRST_STEPS.get(result.algorithm)
    if expected is None:
        if steps:
            raise CheckError(f"the algorithm {result.algorithm} takes no lemma steps")
    elif steps or result.certificate.guarantee is not None:
        found = steps[0].kind if steps and isinstance(steps[0], LemmaStep) else "nothing"
        if found != expected:
            raise CheckError(f"lemma step 0: expected {expected}, found {found}")
        steps[0].check_construction(result)
