"""Ways to make valid proofs of small instances, with every rule and every relaxation."""

from attrs import evolve

from dspcert import CheckError, Instance, Refutation, Task
from dspcert.bounds.simple import interval, uniform
from dspcert.certificate import (
    CountStep,
    GapStep,
    MeasureStep,
    MirrorStep,
    OverloadStep,
    PropagationStep,
    TallTaskStep,
    TwinStep,
)
from dspcert.checker.dominance import pushed_starts
from dspcert.checker.relaxation import relax
from tests.checker.guesses import guessed_relaxation
from tests.checker.problems import solutions


def found_proof(rng, instance, capacity):
    from dspcert.search.queries import decide

    return decide(instance, capacity)


def branching_proof(rng, instance, capacity):
    return Refutation(capacity, _branch(rng, relax(instance, Refutation(capacity, ()))))


def relaxing_proof(rng, instance, capacity):
    """A branching proof with pinned tasks or bundles, if one is found. It may refute less."""
    for attempt in range(30):
        frame = guessed_relaxation(rng, instance, max(capacity - attempt // 10, 0))
        try:
            problem = relax(instance, frame)
        except CheckError:
            continue
        if (frame.pinned or frame.bundles) and next(solutions(problem), None) is None:
            return evolve(frame, steps=_branch(rng, problem))
    return branching_proof(rng, instance, capacity)


def _counting_in(slot, horizon, running, bounds):
    """Weight on one slot alone, where the first task is counted and the others are certain."""
    lengths = [slot, 1, horizon - slot - 1]
    row = [weight for weight, length in zip((0, 1, 0), lengths, strict=True) if length]
    return CountStep(filter(None, lengths), row, [running[:1]], [row], bounds)


def _branch(rng, problem):
    """Try all starts, and close each branch by any rule that applies. This uses every rule."""
    horizon, capacity = problem.horizon, problem.capacity
    widths, heights = problem.widths, problem.heights
    if (tallest := max(heights)) > capacity:
        return [TallTaskStep(heights.index(tallest))]
    listed, steps = pushed_starts(problem), []
    shapes = list(zip(widths, heights, problem.earliest, problem.latest, strict=True))
    symmetric = all(first + last + width == horizon for width, _, first, last in shapes)

    def closing_steps(starts):
        task, start = len(starts) - 1, starts[-1]
        if start not in listed:
            yield GapStep(task, start, start)
        if symmetric and task == 0 and 2 * start > horizon - widths[0]:
            yield MirrorStep()
        for other in range(task):
            if shapes[other] == shapes[task] and starts[other] > start:
                yield TwinStep(other, task, start)
        for slot in range(start, start + widths[task]):
            running = [i for i in range(task, -1, -1) if 0 <= slot - starts[i] < widths[i]]
            if sum(heights[i] for i in running) > capacity:
                bounds = [(i, slot - widths[i] + 1, slot) for i in running]
                yield OverloadStep(slot, slot, running)
                yield MeasureStep(interval(horizon, slot, slot + 1), uniform(capacity), bounds)
                yield _counting_in(slot, horizon, running, bounds)
                break

    def refute(starts):
        if starts and (closing := list(closing_steps(starts))):
            steps.append(rng.choice(closing))
        else:
            allowed = range(problem.earliest[len(starts)], problem.latest[len(starts)] + 1)
            hints = [refute([*starts, start]) for start in allowed]
            steps.append(PropagationStep([(i, s, s) for i, s in enumerate(starts)], hints))
        return len(steps) - 1

    refute([])
    return steps


def disguised(rng, instance, proof):
    """The same steps about a finer instance, in which the tasks are shuffled among others."""
    tick, unit = rng.randint(1, 3), rng.randint(1, 3)
    horizon = instance.horizon * tick + rng.randrange(tick)
    tasks = []
    for task, first, last in zip(instance.tasks, instance.earliest, instance.latest, strict=True):
        release = first * tick + rng.randrange(tick)
        deadline = min(horizon, (last + task.width) * tick + rng.randrange(tick))
        if deadline - release < task.width * tick:
            release = first * tick
        width = min(task.width * tick + rng.randrange(tick), deadline - release)
        tasks.append(Task(width, task.height * unit + rng.randrange(unit), None, release, deadline))
    tasks.append(Task(rng.randint(1, horizon), rng.randint(0, 1)))
    order = rng.sample(range(len(tasks)), len(tasks))
    chosen = range(len(instance.tasks)) if proof.tasks is None else proof.tasks
    return Instance(horizon, [tasks[i] for i in order]), evolve(
        proof,
        capacity=proof.capacity * unit + unit - 1,
        tasks=[order.index(task) for task in chosen],
        time_unit=proof.time_unit * tick,
        demand_unit=proof.demand_unit * unit,
    )
