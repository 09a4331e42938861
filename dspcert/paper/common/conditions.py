"""The hypotheses and conclusions of Lemmas 6, 12 and 18, evaluated on data."""

from collections.abc import Sequence
from fractions import Fraction
from math import ceil, floor
from operator import itemgetter

from dspcert.model import CheckError, Profile, Schedule
from dspcert.paper.common.replay import require_no_windows, require_peak, require_tasks


def require_sorted(profile: Profile, level: Fraction | int, pivot: int) -> None:
    """The demand is at least `level` before the slot `pivot`, and never rises from there on."""
    if not 0 <= pivot <= profile.length:
        raise CheckError(f"t* = {pivot} lies outside the horizon {profile.length}")
    least, previous = ceil(level), 0
    for start, _, demand in profile.segments():
        if start < pivot and demand < least:
            raise CheckError(
                f"not sorted: slot {start}, before t* = {pivot}, has demand {demand} < {level}"
            )
        if start > pivot and demand > previous:
            raise CheckError(
                f"not sorted from t* = {pivot}: "
                f"the demand rises from {previous} to {demand} in slot {start}"
            )
        previous = demand


def require_pushable(before: Schedule, limit: Fraction, pinned: Sequence[int]) -> None:
    """The hypotheses of Lemma 18."""
    require_no_windows(before.instance)
    require_peak(before, limit)
    require_tasks(before.instance, pinned)
    for task in pinned:
        if before.starts[task] is None:
            raise CheckError(f"{before.instance.label(task)} is pinned, but has no start")


def require_pushed(
    before: Schedule, after: Schedule, limit: Fraction, pinned: Sequence[int]
) -> None:
    """Tasks moved only left, the peak is within `limit`, and no free task can shift again."""
    instance, fixed, ceiling = before.instance, set(pinned), floor(limit)
    require_peak(after, limit)
    # One pass in the order of time keeps this fast when the profile outgrows the cache.
    blocked = []
    for task, (old, new) in enumerate(zip(before.starts, after.starts, strict=True)):
        if old is None or new is None or task in fixed:
            if old != new:
                raise CheckError(f"{instance.label(task)} must keep the start {old}, not {new}")
        elif new > old:
            raise CheckError(f"{instance.label(task)} moves right, from {old} to {new}")
        elif new > 0:
            blocked.append((new, instance.heights[task], task))
    runs, edges, run = after.profile.runs, after.profile.edges, 0
    for start, height, task in sorted(blocked, key=itemgetter(0)):
        while edges[run + 1] < start:
            run += 1
        if runs[run][1] + height <= ceiling:
            raise CheckError(
                f"{instance.label(task)} can still shift left: slot {start - 1} has demand "
                f"{runs[run][1]}, and {height} more stays within {limit}"
            )


def _largest_unplaced(schedule: Schedule) -> tuple[int, int]:
    widths, heights = schedule.instance.widths, schedule.instance.heights
    return (
        max([widths[task] for task in schedule.unplaced], default=0),
        max([heights[task] for task in schedule.unplaced], default=0),
    )


def require_lemma_6(before: Schedule, limit: Fraction) -> None:
    """The hypotheses of Lemma 6, for adding the unplaced tasks."""
    horizon, area = before.instance.horizon, before.instance.area
    widest, tallest = _largest_unplaced(before)
    require_no_windows(before.instance)
    require_sorted(before.profile, 0, 0)
    require_peak(before, limit)
    needed = tallest + max(Fraction(area, horizon), Fraction(tallest))
    if limit < needed:
        raise CheckError(f"the limit {limit} is below h_max + max(area / W, h_max) = {needed}")
    if 2 * widest > horizon:
        raise CheckError(f"a task to add has width {widest}, over half the horizon {horizon}")
    room = (horizon - widest) * (limit - tallest) + widest * tallest
    if room < area:
        raise CheckError(
            f"(W - w_max)(limit - h_max) + w_max h_max = {room} is below the area {area}"
        )


def require_lemma_12(
    before: Schedule, limit: Fraction, target: Fraction, alpha: Fraction, pivot: int
) -> None:
    """The hypotheses of Lemma 12. `target` stands for OPT: the proof uses just two bounds on it."""
    horizon, area = before.instance.horizon, before.instance.area
    widest, tallest = _largest_unplaced(before)
    require_no_windows(before.instance)
    if alpha <= 0:
        raise CheckError(f"alpha must be positive, got {alpha}")
    least = max(Fraction(area, horizon), Fraction(tallest))
    if target < least:
        raise CheckError(f"the target {target} is below max(area / W, h_max) = {least}")
    level = (1 + alpha) * target
    require_sorted(before.profile, level, pivot)
    require_peak(before, limit)
    if limit < level + tallest:
        raise CheckError(
            f"the limit {limit} is below (1 + alpha) target + h_max = {level + tallest}"
        )
    allowed = alpha / (2 * (alpha + 1)) * horizon
    if widest > allowed:
        raise CheckError(
            f"a task to add has width {widest}, over alpha W / (2 (alpha + 1)) = {allowed}"
        )
