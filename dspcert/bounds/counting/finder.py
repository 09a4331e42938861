"""From the prices of the pattern program to refutations, in exact integers."""

from dspcert.bounds.counting.judge import Judge
from dspcert.bounds.counting.kinds import Kinds, kinds_of
from dspcert.bounds.counting.patterns import PatternProgram, Prices
from dspcert.bounds.counting.stretches import MOST_TASKS
from dspcert.bounds.finder import OPERATIONS_PER_WORK, Finder, Finding, Interval
from dspcert.certificate import CountStep
from dspcert.checker.size import FREE_SIZE
from dspcert.model import Instance

_MOST_CAPACITIES = 10
"""Each takes a program of its own. So many bisect a gap of 256."""
_MOST_SIZE = FREE_SIZE // 16
"""For the knapsacks of one step. Several steps are tried, each at several capacities."""
_SCALES = (2**6, 2**12, 2**24, 2**40)
"""The greatest weight. Small ones keep the checker's knapsack small, and large ones lose less."""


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
    tasks = [task for part in kinds for kind in part for task in kind.tasks]
    judge = Judge(instance, tasks, _MOST_SIZE)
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
