"""The same proof for fewer tasks. Whether it still holds is for the checker to say."""

from collections.abc import Collection, Sequence
from operator import mul

from attrs import evolve

from dspcert.certificate import (
    CountStep,
    GapStep,
    MeasureStep,
    MirrorStep,
    OverloadStep,
    ProofStep,
    PropagationStep,
    Refutation,
    TallTaskStep,
    TwinStep,
)
from dspcert.certificate.proof import Nogood
from dspcert.checker.measures import least_masses
from dspcert.checker.relaxation import relax
from dspcert.model import Instance


def listed_tasks(instance: Instance, refutation: Refutation) -> Sequence[int]:
    """The tasks that the proof speaks of, in the order in which its steps number them."""
    return range(len(instance.tasks)) if refutation.tasks is None else refutation.tasks


def named_tasks(instance: Instance, refutation: Refutation) -> set[int]:
    """Those that a step names, and that this proof therefore cannot do without."""
    listed = listed_tasks(instance, refutation)
    if refutation.bundles:
        return set(listed)
    places = set(range(refutation.pinned))
    for step in refutation.steps:
        places.update(_named(step))
    return {listed[place] for place in places}


def _named(step: ProofStep) -> Sequence[int]:
    if isinstance(step, TallTaskStep | GapStep):
        return [step.task]
    if isinstance(step, OverloadStep):
        return step.tasks
    if isinstance(step, TwinStep):
        return [step.earlier, step.later]
    return [0] if isinstance(step, MirrorStep) else [task for task, _, _ in step.bounds]


def by_rising_weight(instance: Instance, refutation: Refutation) -> list[int]:
    """The proof's tasks by their weight in its last step, if that has weights, and then by area."""
    listed, step = listed_tasks(instance, refutation), refutation.steps[-1]
    areas = [instance.widths[task] * instance.heights[task] for task in listed]
    weights = [0] * len(listed)
    if isinstance(step, MeasureStep) and not refutation.bundles:
        problem = relax(instance, refutation)
        windows = list(zip(problem.widths, problem.earliest, problem.latest, strict=True))
        room = problem.capacity
        levels = [(min(height, room), 0, max(room - height, 0)) for height in problem.heights]
        weights = [*map(mul, least_masses(step.time, windows), least_masses(step.demand, levels))]
    elif isinstance(step, CountStep) and not refutation.bundles:
        for group, row in zip(step.groups, step.weights, strict=True):
            for place in group:
                weights[place] = int(any(row))
    return [task for _, _, task in sorted(zip(weights, areas, listed, strict=True))]


def trimmed(instance: Instance, refutation: Refutation, kept: Collection[int]) -> Refutation:
    """The proof, renumbered for the `kept` tasks. They must include all `named_tasks`."""
    listed = listed_tasks(instance, refutation)
    places = [place for place, task in enumerate(listed) if task in kept]
    if len(places) == len(listed):
        return evolve(refutation, tasks=listed)
    new = {old: place for place, old in enumerate(places)}
    steps = [_renumbered(step, new) for step in refutation.steps]
    return evolve(refutation, tasks=[listed[place] for place in places], steps=steps)


def _renumbered(step: ProofStep, new: dict[int, int]) -> ProofStep:
    def bounds(nogood: Nogood) -> Nogood:
        return tuple([(new[task], first, last) for task, first, last in nogood])

    if isinstance(step, TallTaskStep | GapStep):
        return evolve(step, task=new[step.task])
    if isinstance(step, OverloadStep):
        return evolve(step, tasks=[new[task] for task in step.tasks])
    if isinstance(step, TwinStep):
        return evolve(step, earlier=new[step.earlier], later=new[step.later])
    if isinstance(step, CountStep):
        groups = [[new[task] for task in group if task in new] for group in step.groups]
        return evolve(step, groups=groups, bounds=bounds(step.bounds))
    if isinstance(step, MeasureStep | PropagationStep):
        return evolve(step, bounds=bounds(step.bounds))
    return step
