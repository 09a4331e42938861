"""NFDH and FFDH, with guarantees against the demand optimum."""

from fractions import Fraction
from itertools import pairwise

from dspcert.bounds.simple import simple_bound
from dspcert.certificate import LowerBound, Result
from dspcert.model import Instance, Profile
from dspcert.paper.baselines.steps import shelves_step
from dspcert.paper.common.preconditions import refuse_windows
from dspcert.paper.common.timing import timed
from dspcert.paper.common.weighing import highest, weighed_bound
from dspcert.results import checked_result


@timed
def nfdh(instance: Instance) -> Result:
    """Next Fit Decreasing Height: by falling height, each task goes on the last shelf or a new one.

    instance: the tasks. None may have a time window.

    Returns a checked `Result` with peak ≤ 2·area/W + h_max ≤ 3 × lower_bound, in time O(n log n).
    The peak is the total height of the shelves. Raises PreconditionError for a time window.

    >>> from dspcert import Instance, Task
    >>> nfdh(Instance(4, [Task(2, 4), Task(3, 3), Task(2, 2)])).peak
    9
    """
    refuse_windows(instance, "nfdh")
    return _on_shelves(instance, "nfdh", simple_bound(instance), Fraction(3))


@timed
def ffdh(instance: Instance) -> Result:
    """First Fit Decreasing Height: by falling height, each task goes on the lowest shelf with room.

    instance: the tasks. None may have a time window.

    Returns a checked `Result` with peak ≤ 17/10 × lower_bound + h_max ≤ 27/10 × lower_bound, in
    time O(n log n). The peak is the total height of the shelves. Raises PreconditionError for a
    time window.

    >>> from dspcert import Instance, Task
    >>> ffdh(Instance(4, [Task(2, 4), Task(3, 3), Task(2, 2)])).peak
    7
    """
    refuse_windows(instance, "ffdh")
    weighed = weighed_bound(instance, first_fit_weights(instance.horizon))
    return _on_shelves(instance, "ffdh", highest(simple_bound(instance), weighed), Fraction(27, 10))


def first_fit_weights(horizon: int) -> Profile:
    """Weights on the slots, 17·W in all, that give each task 10·W times its First Fit weight.

    For a share x of the horizon, that weight is 6x/5 plus a bonus: none up to 1/6, rising evenly
    to 1/10 at 1/3, and 4/10 above 1/2.
    """
    middle = horizon // 2

    def mass_before(slot: int) -> int:
        sixths = [min(max(6 * slot - first * horizon, 0), horizon) for first in (1, 4)]
        return 12 * slot + sum(sixths) + 3 * horizon * (slot > middle)

    bends = [horizon * sixth // 6 + up for sixth in (1, 2, 3, 4, 5) for up in (0, 1)]
    edges = sorted({0, horizon, *bends})
    return Profile([(b - a, mass_before(a + 1) - mass_before(a)) for a, b in pairwise(edges)])


def _on_shelves(instance: Instance, algorithm: str, bound: LowerBound, ratio: Fraction) -> Result:
    schedule, step = shelves_step(instance, algorithm)
    return checked_result(algorithm, schedule, bound, lemma_steps=[step], guarantee=ratio)
