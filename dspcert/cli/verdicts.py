"""Whether a checked result keeps to a limit, in the user's own numbers."""

from fractions import Fraction

from attrs import frozen

from dspcert.certificate import Result
from dspcert.model import Profile, Units
from dspcert.model.decimals import Number, number_text

HOLDS, VIOLATED, NOT_PROVED = "holds", "violated", "not proved"
_LOST = "the result does not have the heights before rounding; give --instance"


@frozen
class Verdict:
    limit: str
    outcome: str
    reason: str


@frozen
class Known:
    """`least_peak` ≤ the real peak ≤ `peak`, and `bound` ≤ the real optimum."""

    least_peak: Number
    peak: Number
    bound: Number
    units: Units

    def text(self, demand: Number) -> str:
        return f"{number_text(demand)} {self.units.height_name or ''}".rstrip()


def known_of(result: Result, unit: Number | None = None) -> Known:
    """With `unit`, the result's heights were rounded up to it, and the real ones are lost."""
    if unit is None:
        peak = result.real_peak
        return Known(peak, peak, result.real_lower_bound, result.instance.units)
    instance = result.instance
    lowered = [max(height - 1, 0) for height in instance.heights]
    least = Profile.of_blocks(
        instance.horizon, zip(result.starts, instance.widths, lowered, strict=True)
    )
    bound = max(result.lower_bound - len(lowered), 0)
    return Known(least.peak * unit, result.peak * unit, bound * unit, Units())


def judge_peak(known: Known, max_peak: Number) -> Verdict:
    peak, limit = known.text(known.peak), known.text(max_peak)
    if known.peak <= max_peak:
        return Verdict("max peak", HOLDS, f"peak {peak} <= {limit}")
    if known.least_peak <= max_peak:
        reason = f"the peak lies between {known.text(known.least_peak)} and {peak}; {_LOST}"
        return Verdict("max peak", NOT_PROVED, reason)
    about = "at least " * (known.least_peak < known.peak)
    reason = f"peak {about}{known.text(known.least_peak)} > {limit}"
    return Verdict(
        "max peak", VIOLATED, reason + ", as is that of every schedule" * (known.bound > max_peak)
    )


def judge_ratio(known: Known, ratio: Fraction, better: Known | None, *, searched: bool) -> Verdict:
    """Only a lower bound proves the ratio, and only a `better` schedule refutes it."""
    peak, bound = known.text(known.peak), known.text(known.bound)
    if known.peak <= ratio * known.bound:
        return Verdict("max ratio", HOLDS, f"peak {peak} <= {ratio} x lower bound {bound}")
    if known.peak < 0:
        return Verdict(
            "max ratio", NOT_PROVED, f"peak {peak} is below 0, where a ratio says nothing"
        )
    if better is not None and known.least_peak > ratio * better.peak:
        least, lower = known.text(known.least_peak), known.text(better.peak)
        reason = f"peak {least} > {ratio} x {lower}, the peak of a better schedule"
        return Verdict("max ratio", VIOLATED, reason)
    if known.least_peak < known.peak:
        advice = _LOST
    elif searched:
        advice = "the search found neither a higher bound nor a schedule that refutes the ratio"
    else:
        advice = "give --time-limit to search for a higher bound or a better schedule"
    return Verdict(
        "max ratio", NOT_PROVED, f"peak {peak} > {ratio} x lower bound {bound}; {advice}"
    )
