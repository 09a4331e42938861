"""The limits on proofs. They bound the checker's time, and play no part in its soundness."""

from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import Any

from dspcert.certificate.proof import (
    CountStep,
    MeasureStep,
    MirrorStep,
    OverloadStep,
    ProofStep,
    PropagationStep,
)
from dspcert.checker.counting import Spend
from dspcert.checker.relaxation import Relaxation
from dspcert.model import CheckError

MAX_STEPS = 2_000_000
MAX_SIZE = 200_000_000
FREE_SIZE = 3_000_000
"""Any proof may be this large. A larger one must be varied, so that no small file holds it."""

_WORD = 512
"""Numbers of fewer bits cost about the same."""


def distinct(values: Iterable[Any]) -> list[Any]:
    """In rising order. A set would not do, as the hashes of a file's numbers can collide."""
    return [value for value, _ in groupby(sorted(values))]


def product_cost(problem: Relaxation, step: MeasureStep | CountStep) -> int:
    """What a product of the step's longest numbers costs, against one of short numbers."""
    if isinstance(step, MeasureStep):
        weights = [step.time.peak, step.demand.peak, step.time.length, step.demand.length]
    else:
        weights = [max(row, default=0) for row in (step.lengths, step.rates, *step.weights)]
    return (max(problem.horizon, problem.capacity, *weights).bit_length() // _WORD + 1) ** 2


def proof_size(problem: Relaxation, steps: Sequence[ProofStep]) -> int:
    """An upper estimate of the bounds, tasks and runs that checking the steps visits.

    The left-pushed starts and the knapsacks of `count` steps are counted as they are computed.
    """
    count = len(problem.widths)
    # Equal tasks are weighed once. Counting them pays only for measures of several runs.
    windows = heights = count
    if any(type(s) is MeasureStep and len(s.time.runs) + len(s.demand.runs) > 4 for s in steps):
        windows = len(distinct(zip(problem.widths, problem.earliest, problem.latest, strict=True)))
        heights = len(distinct(problem.heights))
    size = 0
    lengths: list[int] = []
    for step in steps:
        length = 2
        if isinstance(step, OverloadStep):
            length = len(step.tasks)
        elif isinstance(step, PropagationStep):
            length = len(step.bounds)
            size += count // 8 + sum([lengths[h] for h in step.hints if 0 <= h < len(lengths)])
        elif isinstance(step, MeasureStep):
            length = len(step.bounds)
            runs = (windows + length) * len(step.time.runs) + heights * len(step.demand.runs)
            size += (count + runs) * product_cost(problem, step)
        elif isinstance(step, CountStep):
            length = len(step.bounds)
            cells = (count + 4 * len(step.groups) + 8) * (len(step.lengths) + 1)
            size += cells * product_cost(problem, step)
        elif isinstance(step, MirrorStep):
            size += count
        lengths.append(length)
        size += length
    return size


def size_limit(problem: Relaxation, steps: Sequence[ProofStep]) -> int:
    """The size that this proof may have. What only repeats itself earns none."""
    kinds = distinct(zip(problem.widths, problem.heights, problem.latest, strict=True))
    runs = [len(s.time.runs) + len(s.demand.runs) for s in steps if isinstance(s, MeasureStep)]
    hints = distinct([step.hints for step in steps if isinstance(step, PropagationStep)])
    for_tasks = 16 * len(problem.widths) + len(kinds) * min(1024 + max(runs, default=0), 2**14)
    return min(FREE_SIZE + for_tasks + 256 * sum([len(distinct(row)) for row in hints]), MAX_SIZE)


class Meter:
    """Adds up the size of one check, and refuses the proof once that passes its limit."""

    def __init__(self, problem: Relaxation, steps: Sequence[ProofStep]) -> None:
        if len(steps) > MAX_STEPS:
            raise CheckError(f"the proof has {len(steps):,} steps; the limit is {MAX_STEPS:,}")
        self._problem, self._steps = problem, steps
        self._size, self._limit = 0, min(FREE_SIZE, MAX_SIZE)
        self.spend(proof_size(problem, steps))

    def spend(self, size: int) -> None:
        self._size += size
        if self._size > self._limit:
            self._limit = size_limit(self._problem, self._steps)
        if self._size > self._limit:
            raise CheckError(
                f"the proof has a size of {self._size:,}; the limit is {self._limit:,}"
            )

    def spender(self, step: CountStep) -> Spend:
        """`spend`, at the cost of this step's numbers."""
        cost = product_cost(self._problem, step)
        return lambda size: self.spend(size * cost)
