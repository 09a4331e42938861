"""Holds the everyday checker and the verified one together.

For a long run: python -m tests.verified.differential DAMAGED_PROOFS [SEED]
"""

import re
import sys
from collections import Counter

from dspcert import CheckError, check, check_refutation
from dspcert.verified.judging import ACCEPTED, verdict_on, verdict_on_bound
from tests.checker.fuzzer import PROVERS, fuzz, probe

_CLAIMS = {"schedule": "BadStarts", "peak": "BadPeak", "guarantee": "BadGuarantee"}


def _as_verdict(error):
    """The two must not only both reject, but at the same place."""
    text = str(error)
    if step := re.search(r"proof step (\d+)", text):
        return ("BadStep", int(step[1]))
    if "does not end with the empty nogood" in text:
        return ("BadEnding",)
    if "is claimed, but the proof is for" in text:
        return ("BadBound",)
    return (_CLAIMS.get(text.split(":")[0], "BadRelaxation"),)


def _compare(everyday, verified, *arguments):
    """Act as `everyday` does, after asserting that `verified` agrees."""
    try:
        everyday(*arguments)
    except CheckError as error:
        assert verified(*arguments) == _as_verdict(error), ("they disagree", error, *arguments)
        raise
    assert verified(*arguments) == ACCEPTED, ("they disagree", "accepted", *arguments)


def check_with_both(result):
    _compare(check, verdict_on, result)


def check_refutation_with_both(instance, refutation):
    _compare(check_refutation, verdict_on_bound, instance, refutation)


def compare(damaged, seed=0):
    """At least `damaged` damaged proofs, and about as many guessed steps."""
    tally = Counter()
    while (done := tally["rejected"] + tally["accepted and true"]) < damaged:
        size, seed = min((damaged - done) // 80 + 1, 50), seed + 1
        tally += probe(9 * size, seed=seed, check=check_refutation_with_both)
        for prover in PROVERS:
            tally += fuzz(prover, size, seed=seed, check=check_refutation_with_both)
    return tally


if __name__ == "__main__":
    print(dict(compare(int(sys.argv[1]), int(sys.argv[2]) if len(sys.argv) > 2 else 0)))
