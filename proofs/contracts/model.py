"""The model: what is admitted, and that profiles are the slot-by-slot sums."""

from dspcert.model import InputError, Instance, Profile, Schedule, Task
from proofs.contracts import specification as spec
from proofs.contracts.specification import Three, Two


def only_allowed_starts_are_admitted(
    horizon: int, width: int, height: int, release: int, deadline: int, start: int
) -> bool:
    """One task with a time window, and any integers.

    post: _ == (0 <= release <= start < start + width <= deadline <= horizon and height >= 0)
    twin: _ == (0 <= release <= start < start + width < deadline <= horizon and height >= 0)
    """
    try:
        Schedule(Instance(horizon, [Task(width, height, None, release, deadline)]), [start])
    except InputError:
        return False
    return True


def profile_is_the_sum_in_each_slot(
    horizon: int, widths: Two, heights: Two, starts: Two, slot: int
) -> int:
    """Two tasks. Short horizons are summed in a dict, which multiplies the paths.

    pre: spec.scheduled(horizon, widths, heights, starts) & spec.between(0, slot, horizon - 1)
    pre: (horizon <= 3) | (horizon >= 2**32)
    post: _ == spec.load(widths, heights, starts, slot)
    twin: _ == spec.load(widths, heights, starts, slot + 1)
    """
    return Schedule(spec.instance_of(horizon, widths, heights), starts).profile.level_at(slot)


def peak_is_the_greatest_load(horizon: int, widths: Two, heights: Two, starts: Two) -> int:
    """Two tasks.

    pre: spec.scheduled(horizon, widths, heights, starts)
    post: spec.meets(widths, heights, starts, _) and not spec.meets(widths, heights, starts, _ - 1)
    twin: _ == heights[0] + heights[1]
    """
    return Schedule(spec.instance_of(horizon, widths, heights), starts).peak


def area_before_adds_up_the_slots(lengths: Three, levels: Three, slot: int) -> Three:
    """Three runs. By induction on `slot`, the area before it is the sum of the earlier levels.

    pre: spec.at_least(0, lengths + levels) & spec.between(0, slot, sum(lengths) - 1)
    post: _[0] == 0 and _[1] == _[2] == spec.mass(lengths, levels, slot, 1)
    twin: _[1] == levels[0]
    """
    profile = Profile(zip(lengths, levels, strict=True))
    added = profile.area_before(slot + 1) - profile.area_before(slot)
    return profile.area_before(0), added, profile.level_at(slot)
