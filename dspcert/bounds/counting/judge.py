"""Which capacities a proposed `count` step refutes."""

from collections.abc import Sequence

from dspcert.bounds.finder import OPERATIONS_PER_WORK
from dspcert.certificate import CountStep, Refutation
from dspcert.checker.counting import count_nogood
from dspcert.checker.relaxation import relax
from dspcert.model import CheckError, Instance

_MOST_RAISES = 12
"""Each is a check of the same step at a higher capacity, which costs far less than a program."""


class Judge:
    """Tries `count` steps by the checker's own rule, up to a size of `most`."""

    def __init__(self, instance: Instance, tasks: Sequence[int], most: int) -> None:
        self._instance, self._tasks, self._most, self._size = instance, tasks, most, 0
        self.work = 0.0

    def _spend(self, size: int) -> None:
        self._size += size
        if self._size > self._most:
            raise CheckError("the knapsack is too large")

    def refutation(self, step: CountStep, capacity: int) -> Refutation | None:
        refutation, self._size = Refutation(capacity, [step], tasks=self._tasks), 0
        try:
            count_nogood(relax(self._instance, refutation), step, self._spend)
        except CheckError:
            return None
        finally:
            cells = (len(self._tasks) + 8 * len(step.groups)) * (len(step.lengths) + 4)
            self.work += (2 * self._size + cells) / OPERATIONS_PER_WORK
        return refutation

    def strongest(self, step: CountStep, capacity: int, holds: int) -> Refutation | None:
        """The step as a refutation of `capacity`, or by bisection of a higher one."""
        best = self.refutation(step, capacity)
        for attempt in range(_MOST_RAISES):
            if best is None or best.capacity + 1 >= holds:
                break
            capacity = (best.capacity + holds) // 2 if attempt else best.capacity + 1
            better = self.refutation(step, capacity)
            best, holds = (better, holds) if better else (best, capacity)
        return best
