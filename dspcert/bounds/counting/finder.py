"""From the prices of the pattern program to refutations, in exact integers."""

from collections.abc import Sequence

from dspcert.bounds.counting.kinds import Kinds, kinds_of
from dspcert.bounds.counting.patterns import PatternProgram, Prices
from dspcert.bounds.counting.stretches import MOST_TASKS
from dspcert.bounds.finder import OPERATIONS_PER_WORK, Finder, Finding, Interval
from dspcert.certificate import CountStep, Refutation
from dspcert.checker.counting import count_nogood
from dspcert.checker.relaxation import relax
from dspcert.checker.size import FREE_SIZE
from dspcert.model import CheckError, Instance

_MOST_CAPACITIES = 10
"""Each takes a program of its own. So many bisect a gap of 256."""
_MOST_RAISES = 12
"""Each is a check of the same step at a higher capacity, which costs far less than a program."""
_SCALES = (2**6, 2**12, 2**24, 2**40)
"""The greatest weight. Small ones keep the checker's knapsack small, and large ones lose less."""


class _Judge:
    """Tries `count` steps by the checker's own rule, within a part of its size limit."""

    def __init__(self, instance: Instance, tasks: Sequence[int]) -> None:
        self._instance, self._tasks, self._size = instance, tasks, 0
        self.work = 0.0

    def _spend(self, size: int) -> None:
        self._size += size
        if self._size > FREE_SIZE // 16:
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


def _step(kinds: Kinds, prices: Prices, capacity: int, scale: int) -> CountStep:
    """The tasks are numbered kind by kind."""
    top = max(*prices.rates, *[max(row) for row in prices.weights], 1e-300)
    rates = [round(rate / top * scale) if kinds.fluid else 0 for rate in prices.rates]
    unit = capacity if any(rates) else 1
    groups, first = [], 0
    for kind in (*kinds.placed, *kinds.sliced):
        groups.append(range(first, first + len(kind.tasks)))
        first += len(kind.tasks)
    weights = [[unit * round(weight / top * scale) for weight in row] for row in prices.weights]
    return CountStep(prices.lengths, rates, groups, weights)


def pattern_bounds(instance: Instance, known: Interval) -> Finder:
    """Try the lowest open capacity, then the highest, and then bisect."""
    if len(instance.tasks) > MOST_TASKS or not 0 < known.lower < known.upper:
        return
    kinds = kinds_of(instance, known.lower)
    if not kinds.placed and not kinds.sliced:
        return
    program = PatternProgram(instance.horizon, kinds, not instance.windowed)
    judge = _Judge(instance, [task for part in kinds for kind in part for task in kind.tasks])
    yield Finding(30 * len(instance.tasks) / OPERATIONS_PER_WORK)
    lower, holds = known.lower, known.upper
    for attempt in range(_MOST_CAPACITIES):
        lower, holds = max(lower, known.lower), min(holds, known.upper)
        if lower >= holds:
            return
        capacity = (lower, holds - 1)[attempt] if attempt < 2 else (lower + holds) // 2
        prices = yield from program.refute(capacity)
        judge.work = 0.0
        steps = () if prices is None else (_step(kinds, prices, capacity, s) for s in _SCALES)
        found = next(filter(None, (judge.strongest(s, capacity, holds) for s in steps)), None)
        lower, holds = (found.capacity + 1, holds) if found else (lower, capacity)
        yield Finding(judge.work, found)
