"""The limits on proofs. They bound the checker's time, and play no part in its soundness."""

from collections.abc import Sequence

from dspcert.certificate.proof import (
    GapStep,
    MeasureStep,
    MirrorStep,
    OverloadStep,
    ProofStep,
    PropagationStep,
)
from dspcert.checker.dominance import MAX_PUSHED_STARTS
from dspcert.checker.relaxation import Relaxation
from dspcert.model import CheckError

MAX_STEPS = 2_000_000
MAX_SIZE = 200_000_000


def proof_size(problem: Relaxation, steps: Sequence[ProofStep]) -> int:
    """An upper estimate of the bounds, tasks and runs that checking the steps visits."""
    count = len(problem.widths)
    # Equal tasks are weighed once. Counting them pays only for measures of several runs.
    windows = heights = count
    if any(type(s) is MeasureStep and len(s.time.runs) + len(s.demand.runs) > 4 for s in steps):
        windows = len(set(zip(problem.widths, problem.earliest, problem.latest, strict=True)))
        heights = len(set(problem.heights))
    size = count * MAX_PUSHED_STARTS if any(type(step) is GapStep for step in steps) else 0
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
            size += count + (windows + length) * len(step.time.runs)
            size += heights * len(step.demand.runs)
        elif isinstance(step, MirrorStep):
            size += count
        lengths.append(length)
        size += length
    return size


def require_checkable(problem: Relaxation, steps: Sequence[ProofStep]) -> None:
    if len(steps) > MAX_STEPS:
        raise CheckError(f"the proof has {len(steps):,} steps; the limit is {MAX_STEPS:,}")
    if (size := proof_size(problem, steps)) > MAX_SIZE:
        raise CheckError(f"the proof has a size of {size:,}; the limit is {MAX_SIZE:,}")
