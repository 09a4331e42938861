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
    """A profile D′ with D ≤ D′ ≤ D + 2εT and at most ⌈1/δ⌉(2/ε + 1) jumps.

    D is the profile of `schedule`, whose placed tasks must all be wider than δW. T is `target`,
    which stands for the optimum: it is at least the peak, and by default just that.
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
