"""The loop over the steps of a lower-bound proof."""

from dspcert.certificate.proof import (
    CountStep,
    GapStep,
    MeasureStep,
    MirrorStep,
    Nogood,
    OverloadStep,
    PropagationStep,
    Refutation,
    TallTaskStep,
    TwinStep,
)
from dspcert.checker.counting import count_nogood
from dspcert.checker.dominance import gap_nogood, mirror_nogood, pushed_starts, twin_nogood
from dspcert.checker.measures import measure_nogood, overload_nogood, tall_task_nogood
from dspcert.checker.propagation import propagation_nogood
from dspcert.checker.relaxation import relax
from dspcert.checker.size import Meter
from dspcert.model import CheckError, Instance
from dspcert.model.errors import require_type


def check_refutation(instance: Instance, refutation: Refutation) -> None:
    """Verify a proof that no schedule has a peak of `refutation.capacity` or less.

    instance: the instance that the proof is about.
    refutation: the proof.

    Returns nothing. Raises a CheckError that names the first step that fails, or that says that the
    proof is past the checker's limits.

    >>> from dspcert import Instance, Task, decide
    >>> instance = Instance(5, [Task(2, 3)] * 3)
    >>> check_refutation(instance, decide(instance, 5))
    """
    require_type(instance, Instance, "instance")
    require_type(refutation, Refutation, "refutation")
    problem = relax(instance, refutation)
    meter = Meter(problem, refutation.steps)
    starts: list[int] = []
    nogoods: list[Nogood] = []
    for index, step in enumerate(refutation.steps):
        try:
            if isinstance(step, OverloadStep):
                nogood = overload_nogood(problem, step)
            elif isinstance(step, PropagationStep):
                nogood = propagation_nogood(problem, step, nogoods)
            elif isinstance(step, MeasureStep):
                nogood = measure_nogood(problem, step)
            elif isinstance(step, CountStep):
                nogood = count_nogood(problem, step, meter.spender(step))
            elif isinstance(step, TallTaskStep):
                nogood = tall_task_nogood(problem, step)
            elif isinstance(step, GapStep):
                starts = starts or pushed_starts(problem, meter.spend)
                nogood = gap_nogood(problem, step, starts)
            elif isinstance(step, TwinStep):
                nogood = twin_nogood(problem, step)
            elif isinstance(step, MirrorStep):
                nogood = mirror_nogood(problem)
            else:
                raise CheckError("no rule has this kind of step")
        except ValueError as error:  # A CheckError, or a number too long to write into one.
            kind = getattr(step, "kind", type(step).__name__)
            raise CheckError(f"proof step {index} ({kind}): {error}") from None
        nogoods.append(nogood)
    if not nogoods or nogoods[-1]:
        raise CheckError("the proof does not end with the empty nogood")
