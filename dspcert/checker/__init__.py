"""The trusted part. It imports the model, the certificate data, attrs and the standard library."""

from dspcert.checker.refutation import check_refutation
from dspcert.checker.result import Proved, check

__all__ = ["Proved", "check", "check_refutation"]
