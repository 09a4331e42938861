"""Lemma 27: a profile with few jumps just above that of the wide tasks."""

from fractions import Fraction
from math import floor

from dspcert.model import Profile, Schedule
from dspcert.model.numbers import integer
from dspcert.paper.common.preconditions import conclusion_of, hypotheses_of, positive
from dspcert.paper.theorem_25.lemma_26_steps import require_rounded_profile, require_wide


def round_up_profile(
    schedule: Schedule,
    *,
    epsilon: Fraction | int | str,
    delta: Fraction | int | str,
    target: int | None = None,
) -> Profile:
    """Lemma 27: round the profile of wide tasks up to one that has few jumps.

    schedule: its placed tasks must all be wider than δW, for the horizon W. Its profile is D.
    epsilon, delta: ε > 0 and δ > 0.
    target: T, which stands for the optimum. It is at least the peak, and by default the peak.

    Returns a profile between D and D + 2εT that has at most ⌈1/δ⌉(2/ε + 1) jumps. Raises
    PreconditionError if a task is too narrow, or the peak is above T.
    """
    epsilon, delta = positive(epsilon, "epsilon"), positive(delta, "delta")
    target = schedule.peak if target is None else integer(target, "target")
    with hypotheses_of("Lemma 27"):
        require_wide(schedule, delta, target)
    margin, interval = floor(epsilon * target), floor(delta * schedule.instance.horizon) + 1
    runs = []
    stored = 0
    for start, end, level in schedule.profile.segments():
        if abs(level - stored) > margin:
            stored = level
        # The level is stored afresh at each multiple of the interval; in a run, the first counts.
        restart = min(start + -start % interval, end)
        runs += [(restart - start, stored + margin), (end - restart, level + margin)]
        if restart < end:
            stored = level
    rounded = Profile(runs)
    with conclusion_of("Lemma 27"):
        require_rounded_profile(schedule.profile, rounded, epsilon, delta, target)
    return rounded
