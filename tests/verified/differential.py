"""Holds the everyday checker and the verified one together.

For a long run: python -m tests.verified.differential DAMAGED_PROOFS [SEED]
"""

import re
import sys
from collections import Counter
from contextlib import suppress
from fractions import Fraction
from random import Random

from dspcert import CheckError, Result, check, check_refutation
from dspcert.certificate import Certificate
from dspcert.verified.judging import ACCEPTED, verdict_on, verdict_on_bound
from tests.checker.fuzzer import PROVERS, fuzz, mutated, optimum, probe
from tests.checker.provers import branching_proof
from tests.oracles import random_instance, slot_loads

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


def damaged_results(count, seed=0):
    """Results of small instances, with any of their claims or steps changed."""
    rng = Random(seed)
    while count:
        instance = random_instance(rng, tasks=4, horizon=6, height=4, windows=True)
        starts = list(map(rng.randint, instance.earliest, instance.latest))
        peak, bound = max(slot_loads(instance, starts)), optimum(instance)
        proof = branching_proof(rng, instance, bound - 1) if bound else None
        ratio = Fraction(peak + rng.randint(-1, 2), bound or 1) if rng.random() < 0.7 else None
        result = Result(instance, "any", starts, peak, bound, Certificate(proof, (), ratio))
        with suppress(ValueError):  # The types refuse some changes.
            result = mutated(rng, result)
        count -= 1
        yield result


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
