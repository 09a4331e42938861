"""The checker that is proved sound in Coq, as Python. docs/trust.md says what that rests on."""

from dspcert.verified.judging import check_verified

__all__ = ["check_verified"]
