"""Forges proofs from valid ones, with brute force as the judge.

For a long run: python -m tests.checker.fuzzer PROOFS [SEED]
"""

import sys
from collections import Counter
from functools import lru_cache
from random import Random

from attrs import evolve, fields, has

from dspcert import CheckError, Instance, Profile, Refutation, Task, check_refutation
from dspcert.bounds.simple import interval, uniform
from dspcert.certificate import (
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
from tests.oracles import brute_force_optimum, random_instance

optimum = lru_cache(maxsize=256)(brute_force_optimum)


def found_proof(rng, instance, capacity):
    from dspcert.search.queries import decide

    return decide(instance, capacity)


def branching_proof(rng, instance, capacity):
    """Try all starts, and close each branch by any rule that applies. This uses every rule."""
    problem = relax(instance, Refutation(capacity, ()))
    horizon, widths, heights = instance.horizon, instance.widths, instance.heights
    if (tallest := max(heights)) > capacity:
        return Refutation(capacity, [TallTaskStep(heights.index(tallest))])
    listed, steps = pushed_starts(problem), []
    shapes = list(zip(widths, heights, instance.earliest, instance.latest, strict=True))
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
                break

    def refute(starts):
        if starts and (closing := list(closing_steps(starts))):
            steps.append(rng.choice(closing))
        else:
            allowed = range(instance.earliest[len(starts)], instance.latest[len(starts)] + 1)
            hints = [refute([*starts, start]) for start in allowed]
            steps.append(PropagationStep([(i, s, s) for i, s in enumerate(starts)], hints))
        return len(steps) - 1

    refute([])
    return Refutation(capacity, steps)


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
    return Instance(horizon, [tasks[i] for i in order]), Refutation(
        proof.capacity * unit + unit - 1,
        proof.steps,
        tasks=[order.index(task) for task in chosen],
        time_unit=proof.time_unit * tick,
        demand_unit=proof.demand_unit * unit,
    )


def mutated(rng, value):
    """One small change, anywhere inside a number, a tuple or an attrs object."""
    if isinstance(value, int):
        return rng.choice([value + 1, value - 1, value + rng.randint(-3, 3), -value, 0])
    if isinstance(value, tuple) and value:
        place, roll = rng.randrange(len(value)), rng.random()
        before, item, after = value[:place], value[place], value[place + 1 :]
        if roll < 0.7 or (isinstance(item, int) and len(value) in (2, 3) and roll < 0.9):
            return (*before, mutated(rng, item), *after)
        return rng.choice([before + after, (*value, item), (item, *before, *after), value[:place]])
    if has(type(value)) and (names := [field.name for field in fields(type(value))]):
        name = "steps" if "steps" in names and rng.random() < 0.6 else rng.choice(names)
        return evolve(value, **{name: mutated(rng, getattr(value, name))})
    return value


def at_capacity(proof, capacity):
    """The proof for another capacity, with its demand measures stretched to fit."""
    levels = capacity // proof.demand_unit

    def stretched(demand):
        spare = max(levels - demand.length, 0)
        return Profile([*demand.runs, (spare, demand.runs[-1][1] if demand.runs else 1)])

    steps = [
        evolve(step, demand=stretched(step.demand)) if isinstance(step, MeasureStep) else step
        for step in proof.steps
    ]
    return evolve(proof, capacity=capacity, steps=steps)


def forged(rng, instance, proof):
    """Mostly a false claim, by a higher capacity or an easier instance; then changed steps."""
    roll = rng.random()
    if roll < 0.4:
        proof = at_capacity(proof, optimum(instance))
    elif roll < 0.8:
        instance = mutated(rng, instance)
    for _ in range(rng.choice([0, 1, 1, 2, 4])):
        proof = mutated(rng, proof)
    return instance, proof


def fuzz(prover, proofs, *, seed=0, forgeries=30):
    """Count what was tried. An accepted false bound, or any error but CheckError, propagates."""
    rng, tally = Random(seed), Counter()
    while tally["proofs"] < proofs:
        instance = random_instance(rng, tasks=5, horizon=6, height=4, windows=rng.random() < 0.5)
        best = optimum(instance)
        if best == 0 or (best == max(instance.heights) and rng.random() < 0.9):
            continue
        proof = prover(rng, instance, best - 1)
        if rng.random() < 0.4:
            instance, proof = disguised(rng, instance, proof)
            tally["units and subsets"] += 1
        else:
            tally["with windows" if instance.windowed else "without windows"] += 1
        check_refutation(instance, proof)
        assert proof.capacity < optimum(instance), (instance, proof, proof.steps)
        tally.update({"proofs", *[step.kind for step in proof.steps]})
        for _ in range(forgeries):
            try:
                other, forgery = forged(rng, instance, proof)
            except ValueError:  # The types refuse it: a negative weight, or a bound of two numbers.
                continue
            is_false = forgery.capacity >= optimum(other)
            tally["false claims"] += is_false
            try:
                check_refutation(other, forgery)
            except CheckError:
                tally["rejected"] += 1
            else:
                assert not is_false, ("a false bound is accepted", other, forgery, forgery.steps)
                tally["accepted and true"] += 1
    return tally


if __name__ == "__main__":
    count, seed = int(sys.argv[1]), int(sys.argv[2]) if len(sys.argv) > 2 else 0
    for prover in (branching_proof, found_proof):
        print(prover.__name__, dict(fuzz(prover, count, seed=seed)), flush=True)
