"""The data of results, lower-bound proofs and lemma steps."""

from dspcert.certificate.construction import LemmaStep
from dspcert.certificate.proof import (
    CountStep,
    GapStep,
    LowerBound,
    MeasureStep,
    MirrorStep,
    OverloadStep,
    ProofStep,
    PropagationStep,
    Refutation,
    TallTaskStep,
    TwinStep,
)
from dspcert.certificate.result import Certificate, Interrupted, Result

__all__ = [
    "Certificate",
    "CountStep",
    "GapStep",
    "Interrupted",
    "LemmaStep",
    "LowerBound",
    "MeasureStep",
    "MirrorStep",
    "OverloadStep",
    "ProofStep",
    "PropagationStep",
    "Refutation",
    "Result",
    "TallTaskStep",
    "TwinStep",
]
