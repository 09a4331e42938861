"""What all lemma steps share."""

from typing import ClassVar

from attrs import frozen

Starts = tuple[int | None, ...]
"""A partial schedule, in the order of the instance's tasks."""


@frozen
class LemmaStep:
    """One stage of a paper algorithm: its parameters and what it produced."""

    kind: ClassVar[str]
    """The tag in saved results."""

    statement: ClassVar[str]
    """Where the paper has it, such as "Lemma 6"."""
