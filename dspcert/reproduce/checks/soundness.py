"""The checker on trial. Every "certified" rests on it, so its rules are held to brute force.

Each case is a tiny instance and a capacity that some schedule meets. A nogood that a rule accepts
must spare every such schedule (a dominance rule: the lexicographically least), and no whole proof
may be accepted.
"""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import product
from random import Random

from attrs import evolve

from dspcert.bounds.simple import simple_bound
from dspcert.certificate import (
    Certificate,
    CountStep,
    GapStep,
    MeasureStep,
    MirrorStep,
    OverloadStep,
    ProofStep,
    PropagationStep,
    Refutation,
    Result,
    TallTaskStep,
    TwinStep,
)
from dspcert.certificate.proof import Nogood
from dspcert.checker import check, check_refutation, counting, dominance, measures, propagation
from dspcert.checker.relaxation import Relaxation, relax
from dspcert.model import CheckError, Instance, Profile, Task
from dspcert.reproduce import models
from dspcert.reproduce.cases import make, small_instance
from dspcert.reproduce.checks.results import expect_rejection
from dspcert.reproduce.evidence import MismatchError, audited, expect

Solution = tuple[int, ...]


def _draw(rng: Random) -> tuple[Instance, int]:
    """An instance, in one case of three with time windows, and a seed for the forgeries."""
    instance = small_instance(rng, tasks=4, horizon=7, height=4)
    if rng.random() < 1 / 3:
        tasks = []
        for task in instance.tasks:
            release = rng.randint(0, instance.horizon - task.width)
            deadline = rng.randint(release + task.width, instance.horizon)
            tasks.append(rng.choice([task, Task(task.width, task.height, None, release, deadline)]))
        instance = Instance(instance.horizon, tasks)
    return instance, rng.getrandbits(32)


def _measure(rng: Random, length: int) -> Profile:
    weights = rng.choice([(1,), (0, 1), (0, 0, 1), (0, 1, 2, 3)])
    return Profile([(1, rng.choice(weights)) for _ in range(length)])


def _count_step(rng: Random, problem: Relaxation, bounds: Nogood) -> CountStep:
    """Stretches of one slot, the narrower tasks in up to two groups, and any number of pairs."""
    horizon, widest = problem.horizon, rng.randint(1, problem.horizon)
    narrow = [task for task, width in enumerate(problem.widths) if width <= widest]
    cut, values = rng.randint(0, len(narrow)), rng.choice([(1,), (0, 1), (0, 1, 2)])
    rates, *weights = [[rng.choice(values) for _ in range(horizon)] for _ in range(3)]
    rates = rng.choice([rates, [0] * horizon])
    groups, paired = [narrow[:cut], narrow[cut:]], rng.randint(0, horizon // 2)
    return CountStep([1] * horizon, rates, groups, weights, bounds, paired)


def _bounds(rng: Random, problem: Relaxation, around: Solution) -> Nogood:
    """Bounds that the schedule `around` keeps, or misses by one."""
    tasks = [task for task in range(len(around)) if rng.random() < 0.7]
    slack = (-1, 0, 0, 0, 1, problem.horizon)
    return tuple([(t, around[t] - rng.choice(slack), around[t] + rng.choice(slack)) for t in tasks])


def _excludes(nogood: Nogood, starts: Solution) -> bool:
    return all(first <= starts[task] <= last for task, first, last in nogood)


def _accepted(
    rule: Callable[..., Nogood], problem: Relaxation, *arguments: object
) -> Nogood | None:
    try:
        return rule(problem, *arguments)
    except CheckError:
        return None


def _implied_steps(
    rng: Random, problem: Relaxation, solutions: Sequence[Solution]
) -> Iterator[tuple[ProofStep, Nogood | None]]:
    """Random steps, each with its nogood if it is accepted."""
    count, horizon = len(problem.widths), problem.horizon
    for tall in map(TallTaskStep, range(count)):
        yield tall, _accepted(measures.tall_task_nogood, problem, tall)
    for _ in range(4):
        counted = _count_step(rng, problem, _bounds(rng, problem, rng.choice(solutions)))
        yield counted, _accepted(counting.count_nogood, problem, counted, lambda _: None)
    for _ in range(12):
        time, demand = _measure(rng, horizon), _measure(rng, problem.capacity)
        weighed = MeasureStep(time, demand, _bounds(rng, problem, rng.choice(solutions)))
        yield weighed, _accepted(measures.measure_nogood, problem, weighed)
        first = rng.randrange(horizon)
        tasks = rng.sample(range(count), rng.randint(1, count))
        tasks += tasks[: rng.choice([0, 0, 0, 1])]
        overload = OverloadStep(first, first + rng.choice([-1, 0, 0, 0, 1, 2]), tasks)
        yield overload, _accepted(measures.overload_nogood, problem, overload)


def _dominance_steps(rng: Random, problem: Relaxation) -> Iterator[tuple[ProofStep, Nogood | None]]:
    count, horizon = len(problem.widths), problem.horizon
    yield MirrorStep(), _accepted(dominance.mirror_nogood, problem)
    pushed = dominance.pushed_starts(problem)
    for task, first in product(range(count), range(horizon)):
        gap = GapStep(task, first, first + rng.randint(0, 1))
        yield gap, _accepted(dominance.gap_nogood, problem, gap, pushed)
        twins = TwinStep(rng.randrange(count), task, first)
        yield twins, _accepted(dominance.twin_nogood, problem, twins)


def _judge_rules(instance: Instance, seed: int) -> set[str]:
    rng = Random(seed)
    peaks = {s: max(models.loads(instance, s)) for s in models.every_schedule(instance)}
    capacity = min(peaks.values())
    solutions = [starts for starts, peak in peaks.items() if peak == capacity]
    problem = relax(instance, Refutation(capacity, []))
    kinds: set[str] = set()

    def audit(step: ProofStep, nogood: Nogood | None, spared: Sequence[Solution]) -> None:
        if nogood is not None:
            kinds.add(step.kind)
            for starts in spared:
                if _excludes(nogood, starts):
                    raise MismatchError(f"{step} rules out the starts {starts} of peak {capacity}")

    for step, nogood in _dominance_steps(rng, problem):
        audit(step, nogood, solutions[:1])
    for step, nogood in _implied_steps(rng, problem, solutions):
        audit(step, nogood, solutions)
    # Propagation must be sound from any true nogoods, so brute force supplies them.
    schedules = list(peaks)
    guesses = [_bounds(rng, problem, rng.choice(schedules)) for _ in range(25)]
    true = [nogood for nogood in guesses if not any(_excludes(nogood, s) for s in solutions)]
    for _ in range(40 * bool(true)):
        hints = [rng.randrange(len(true)) for _ in range(rng.randint(1, 5))]
        derived = PropagationStep(_bounds(rng, problem, rng.choice(schedules)), hints)
        nogood = _accepted(propagation.propagation_nogood, problem, derived, true)
        audit(derived, nogood, solutions)
    return {f"using {kind}" for kind in kinds}


def _draw_window(rng: Random) -> tuple[list[int], int, int, int]:
    weights = [rng.randint(0, 4) for _ in range(rng.randint(1, 6))]
    weights = [weight for weight in weights for _ in range(rng.randint(1, 4))]
    size = rng.randint(0, len(weights))
    first, last = sorted(rng.randint(0, len(weights) - size) for _ in range(2))
    return (
        (weights, size, first, last)
        if rng.random() < 0.3
        else (weights, size, 0, len(weights) - size)
    )


def _judge_window(weights: list[int], size: int, first: int, last: int) -> None:
    least = min(sum(weights[start : start + size]) for start in range(first, last + 1))
    found = measures.least_window_mass(Profile([(1, w) for w in weights]), size, first, last)
    expect(found == least, f"the least mass of a window is {least}, not {found}")


def _expect_relaxed(instance: Instance, starts: Solution, capacity: int) -> None:
    """In coarser units, the rounded starts still solve the problem that a proof speaks of."""
    for tick, unit in product((1, 2, 3), repeat=2):
        try:
            problem = relax(instance, Refutation(capacity, [], time_unit=tick, demand_unit=unit))
        except CheckError:
            continue
        rounded = [start // tick for start in starts]
        coarse = make(problem.horizon, zip(problem.widths, problem.heights, strict=True))
        windows = zip(problem.earliest, rounded, problem.latest, strict=True)
        solves = all(first <= start <= last for first, start, last in windows)
        solves &= max(models.loads(coarse, rounded)) <= problem.capacity
        expect(solves, f"the starts {starts} do not solve the relaxation {problem}")


def _expect_solvable(rng: Random, instance: Instance, capacity: int) -> set[str]:
    """With pinned or bundled tasks, the problem that a proof speaks of still has a solution."""
    heights, kinds = instance.heights, set()
    tasks = sorted(range(len(heights)), key=lambda task: -heights[task])
    for pinned, bundled in product(range(3), range(len(tasks) + 1)):
        block = max([1, *[heights[task] for task in tasks[len(tasks) - bundled :]]])
        bundles = [(bundled, block + rng.randint(0, 1))] * bool(bundled)
        frame = Refutation(capacity, [], tasks=tasks, pinned=pinned, bundles=bundles)
        try:
            problem = relax(instance, frame)
        except CheckError:
            continue
        coarse = make(problem.horizon, zip(problem.widths, problem.heights, strict=True))
        allowed = [range(a, b + 1) for a, b in zip(problem.earliest, problem.latest, strict=True)]
        peaks = (max(models.loads(coarse, starts)) for starts in product(*allowed))
        expect(any(peak <= problem.capacity for peak in peaks), f"{frame} leaves no solution")
        kinds |= {name for name, used in (("with pins", pinned), ("with bundles", bundled)) if used}
    return kinds


def _forged_proofs(rng: Random, instance: Instance, capacity: int) -> Iterator[Refutation]:
    """Near misses: each would be a proof if one of the checker's conditions were lost."""
    count, horizon = len(instance.tasks), instance.horizon
    yield Refutation(capacity, [])
    yield Refutation(capacity, [MirrorStep()])
    yield Refutation(capacity, [PropagationStep((), ())])
    yield Refutation(capacity, [PropagationStep((), (0,))])
    for tick, unit in product((1, 2, 3), repeat=2):
        slots, levels = horizon // tick, capacity // unit
        wide = [task for task in range(count) if instance.tasks[task].width >= tick]
        steps: list[ProofStep] = [TallTaskStep(task) for task in range(count)]
        for less in ((0, 0), (1, 0), (0, 1)):
            lengths = max(slots - less[0], 0), max(levels - less[1], 0)
            steps.append(MeasureStep(Profile([(lengths[0], 1)]), Profile([(lengths[1], 1)])))
        steps += [MeasureStep(_measure(rng, slots), _measure(rng, levels)) for _ in range(3)]
        for tasks, step in product((None, wide, wide * 2), steps):
            yield Refutation(capacity, [step], tasks=tasks, time_unit=tick, demand_unit=unit)


def _judge_proofs(instance: Instance, seed: int) -> set[str]:
    starts = models.optimal_starts(instance)
    optimum = max(models.loads(instance, starts))
    for proof in _forged_proofs(Random(seed), instance, optimum):
        try:
            check_refutation(instance, proof)
        except CheckError:
            continue
        raise MismatchError(f"{proof} with {proof.steps} refutes the optimum {optimum}")
    _expect_relaxed(instance, starts, optimum)
    bound = simple_bound(instance)
    true = Result(instance, "external", starts, optimum, bound.value, Certificate(bound.refutation))
    expect(check(true).peak == optimum, "the checker does not return the true peak")
    taller = evolve(instance.tasks[0], height=instance.tasks[0].height + 1)
    for tasks in ([taller, *instance.tasks[1:]], [*instance.tasks, taller]):
        other = Instance(instance.horizon, tasks)
        expect_rejection(true, "a result for another instance", instance=other)
    expect_rejection(evolve(true, lower_bound=optimum + 1), "a bound above the optimum")
    expect_rejection(evolve(true, starts=[instance.horizon, *starts[1:]]), "a start past the end")
    expect_rejection(evolve(true, starts=[-1, *starts[1:]]), "a negative start")
    if optimum:
        unproved = Certificate(Refutation(optimum, [TallTaskStep(0)]))
        promise = Certificate(bound.refutation, (), true.ratio - Fraction(1, 1000))
        expect_rejection(evolve(true, peak=optimum - 1), "a peak below the optimum")
        expect_rejection(evolve(true, certificate=promise), "a guarantee that is not met")
        forged = evolve(true, lower_bound=optimum + 1, certificate=unproved)
        expect_rejection(forged, "a bound whose proof is wrong")
    return _expect_solvable(Random(seed), instance, optimum)


RULES = audited(
    "no rule of the checker excludes a schedule that it must spare, by enumeration of all",
    1200,
    _draw,
    _judge_rules,
)
PROOFS = audited(
    "the checker rejects near-miss proofs against the brute-force optimum, and false results",
    200,
    _draw,
    _judge_proofs,
)
WINDOWS = audited("the checker finds the least mass of a window", 2000, _draw_window, _judge_window)
