"""Whether a checked result keeps to a limit."""

from fractions import Fraction

from attrs import frozen

from dspcert.certificate import Result
from dspcert.formats.numerals import Number, number_text

HOLDS, VIOLATED, NOT_PROVED = "holds", "violated", "not proved"


@frozen
class Verdict:
    limit: str
    outcome: str
    reason: str


def judge_peak(result: Result, max_peak: Number, unit: Number) -> Verdict:
    holds = result.peak * unit <= max_peak
    reason = (
        f"peak {number_text(result.peak * unit)} {'<=' if holds else '>'} {number_text(max_peak)}"
    )
    if result.lower_bound * unit > max_peak:
        reason += ", as is that of every schedule"
    return Verdict("max peak", HOLDS if holds else VIOLATED, reason)


def judge_ratio(
    result: Result, ratio: Fraction, witness: Result | None, unit: Number, *, searched: bool
) -> Verdict:
    """Only a lower bound proves the ratio, and only a better schedule, `witness`, refutes it."""
    peak, bound = (number_text(level * unit) for level in (result.peak, result.lower_bound))
    if result.peak <= ratio * result.lower_bound:
        return Verdict("max ratio", HOLDS, f"peak {peak} <= {ratio} x lower bound {bound}")
    if witness is not None and result.peak > ratio * witness.peak:
        better = number_text(witness.peak * unit)
        reason = f"peak {peak} > {ratio} x {better}, the peak of a better schedule"
        return Verdict("max ratio", VIOLATED, reason)
    advice = (
        "the search found neither a higher bound nor a schedule that refutes the ratio"
        if searched
        else "give --time-limit to search for a higher bound or a better schedule"
    )
    reason = f"peak {peak} > {ratio} x lower bound {bound}; {advice}"
    return Verdict("max ratio", NOT_PROVED, reason)
