"""Forges proofs from valid ones, and guesses single steps, with brute force as the judge.

For a long run: python -m tests.checker.fuzzer PROOFS [SEED]
"""

import sys
from collections import Counter
from functools import lru_cache
from random import Random

from attrs import evolve, fields, has

from dspcert import CheckError, Profile, check_refutation
from dspcert.certificate import MeasureStep, PropagationStep
from dspcert.checker.relaxation import relax
from tests.checker.guesses import crowded_instance, guessed_relaxation, guessed_step
from tests.checker.problems import solutions
from tests.checker.provers import branching_proof, disguised, found_proof, relaxing_proof
from tests.oracles import brute_force_optimum, random_instance

PROVERS = (branching_proof, relaxing_proof, found_proof)

optimum = lru_cache(maxsize=256)(brute_force_optimum)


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
    if has(type(value)) and (names := [field.name for field in fields(type(value)) if field.init]):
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


def fuzz(prover, proofs, *, seed=0, forgeries=30, check=check_refutation):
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
        check(instance, proof)
        assert proof.capacity < optimum(instance), (instance, proof, proof.steps)
        tally.update({"proofs", *[step.kind for step in proof.steps]})
        tally.update([name for name in ("pinned", "bundles") if getattr(proof, name)])
        for _ in range(forgeries):
            try:
                other, forgery = forged(rng, instance, proof)
            except ValueError:  # The types refuse it: a negative weight, or a bound of two numbers.
                continue
            is_false = forgery.capacity >= optimum(other)
            tally["false claims"] += is_false
            try:
                check(other, forgery)
            except CheckError:
                tally["rejected"] += 1
            else:
                assert not is_false, ("a false bound is accepted", other, forgery, forgery.steps)
                tally["accepted and true"] += 1
    return tally


def _steps_hold(check, instance, proof):
    try:
        check(instance, proof)
    except CheckError as error:
        return "does not end with the empty nogood" in str(error)
    return True


def probe(instances, *, seed=0, guesses=12, check=check_refutation):
    """Guess relaxations and single steps. None that is accepted may exclude the least solution."""
    rng, tally = Random(seed), Counter()
    for _ in range(instances):
        instance = crowded_instance(rng)
        best = optimum(instance)
        frame = guessed_relaxation(rng, instance, max(best - rng.choice([0, 0, 1]), 0))
        if not _steps_hold(check, instance, frame):
            continue
        problem = relax(instance, frame)
        least = next(solutions(problem), None)
        tally.update([name for name in ("pinned", "bundles") if getattr(frame, name)])
        at_least = [(task, start, start) for task, start in enumerate(least or ())]
        for _ in range(guesses):
            step = guessed_step(rng, problem)
            holds = _steps_hold(check, instance, evolve(frame, steps=[step]))
            kind = "paired count" if getattr(step, "paired", 0) else step.kind
            tally[f"{kind} {'holds' if holds else 'fails'}"] += 1
            if holds and least is not None:
                excluding = evolve(frame, steps=[step, PropagationStep(at_least, [0])])
                is_false = _steps_hold(check, instance, excluding)
                assert not is_false, ("a false step is accepted", instance, frame, step)
        assert least is not None or frame.capacity < best, ("a schedule is lost", instance, frame)
    return tally


if __name__ == "__main__":
    count, seed = int(sys.argv[1]), int(sys.argv[2]) if len(sys.argv) > 2 else 0
    for prover in PROVERS:
        print(prover.__name__, dict(fuzz(prover, count, seed=seed)), flush=True)
    print("guesses", dict(probe(3 * count, seed=seed)))
