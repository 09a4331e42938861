"""A checked proof in sentences, where no plainer reason is found."""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from operator import mul

from dspcert.certificate import CountStep, MeasureStep, Refutation
from dspcert.checker.measures import least_masses
from dspcert.checker.relaxation import Relaxation, relax
from dspcert.explaining.core import SHORT_PROOF
from dspcert.explaining.wording import Wording, joined, spelled
from dspcert.formats.text import counted
from dspcert.model import Instance
from dspcert.model.decimals import short_text

_MOST_RUNS_SHOWN = 5

_CASES = {
    "overload": "tasks that are too high together",
    "tall-task": "a task that is too high",
    "measures": "too much demand for a stretch of time",
    "count": "counting which tasks fit together",
    "gap": "starts that can be moved earlier",
    "twins": "equal tasks that can change places",
    "mirror": "reversing time",
}


def crowded_spans(refutation: Refutation) -> list[tuple[int, int]]:
    """The stretch of time on which a proof of one step puts its weights."""
    step, tick = refutation.steps[-1], refutation.time_unit
    if not isinstance(step, MeasureStep):
        return []
    heavy = [(first, end) for first, end, weight in step.time.segments() if weight]
    return [(heavy[0][0] * tick, heavy[-1][1] * tick)] if heavy else []


def retold(part: Instance, refutation: Refutation, words: Wording) -> tuple[str, ...]:
    """`refutation` speaks of `part`."""
    problem, steps = relax(part, refutation), refutation.steps
    told = list(_relaxations(refutation, problem, words))
    last = steps[-1]
    if len(steps) <= SHORT_PROOF and isinstance(last, MeasureStep):
        told += _weights(last, refutation, problem, words)
    elif len(steps) <= SHORT_PROOF and isinstance(last, CountStep):
        told += _counts(last, refutation, problem, words)
    else:
        used = [
            _CASES[kind]
            for kind, _ in Counter(s.kind for s in steps).most_common()
            if kind in _CASES
        ]
        told.append(
            f"No short reason was found. The proof is only a case analysis of "
            f"{counted(len(steps), 'step')}, which rules out every way to start them."
        )
        told += [f"Its cases rest on {joined(used)}."] if used else []
    return tuple(told)


def _limit(refutation: Refutation, problem: Relaxation, words: Wording) -> str:
    return words.height(problem.capacity * refutation.demand_unit)


def _relaxations(refutation: Refutation, problem: Relaxation, words: Wording) -> Iterator[str]:
    roundings = [f"all times down to multiples of {words.duration(refutation.time_unit)}"] * (
        refutation.time_unit > 1
    ) + [f"all demands down to multiples of {words.height(refutation.demand_unit)}"] * (
        refutation.demand_unit > 1
    )
    if roundings:
        yield f"The proof rounds {joined(roundings)}, which cannot raise the lowest peak."
    if count := refutation.pinned:
        tall = words.names((refutation.tasks or range(count))[:count])
        yield (
            f"Under a lower peak, no two of {tall} could overlap. The proof puts them in a row "
            "from the start, and drops all time windows."
            if count > 1
            else f"The proof puts {tall} at the start, and drops all time windows."
        )
    if refutation.bundles:
        bundled = sum([count for count, _ in refutation.bundles])
        yield f"It replaces {spelled(bundled)} of the tasks by a few kinds of equal blocks."
    if refutation.pinned or refutation.bundles:
        yield (
            f"Any schedule with a lower peak would give one of this simpler problem within "
            f"{_limit(refutation, problem, words)}, and the proof shows that there is none."
        )


def _weights(
    step: MeasureStep, refutation: Refutation, problem: Relaxation, words: Wording
) -> Iterator[str]:
    limit, tick, room = _limit(refutation, problem, words), refutation.time_unit, problem.capacity
    if max(problem.heights, default=0) > room:
        yield f"One task alone needs more than {limit}."
        return
    if len(step.time.runs) > 1:
        heavy = [run for run in step.time.segments() if run[2]]
        shown = [f"{weight:,} {words.span(a * tick, b * tick)}" for a, b, weight in heavy]
        rest = ", and 0 elsewhere" * (len(heavy) < len(step.time.runs))
        yield (
            f"Give each moment a price: {', '.join(shown)}{rest}."
            if len(heavy) <= _MOST_RUNS_SHOWN
            else f"The proof gives each moment a price, in {len(step.time.runs):,} stretches."
        )
    if len(step.demand.runs) > 1:
        yield (
            f"Tasks that run at once stack up, so the proof gives each level of demand up to "
            f"{limit} a price, which counts the room that awkward heights waste."
        )
    windows = list(zip(problem.widths, problem.earliest, problem.latest, strict=True))
    levels = [(height, 0, room - height) for height in problem.heights]
    needed = sum(map(mul, least_masses(step.time, windows), least_masses(step.demand, levels)))
    offered = step.time.area * step.demand.area
    excess = ""
    if offered and (percent := Fraction(10**4 * (needed - offered) // offered, 100)):
        excess = f"at least {short_text(percent)}% "
    yield (
        f"Even in their cheapest places, the tasks take room that is worth {excess}more than all "
        f"the room up to {limit}."
    )


def _counts(
    step: CountStep, refutation: Refutation, problem: Relaxation, words: Wording
) -> Iterator[str]:
    where = f", which depends on which of {len(step.lengths):,} stretches of time it is in"
    yield (
        "The proof counts. While a task runs it earns points, at a rate of its own"
        f"{where * (len(step.lengths) > 1)}."
    )
    yield (
        f"At each moment, only certain tasks fit together within "
        f"{_limit(refutation, problem, words)}, and that limits the points earned."
    )
    if step.paired:
        yield (
            "A task that lasts half of the time or more and avoids a moment near one end must run "
            "at a matching moment near the other, so those moments are counted in pairs."
        )
    yield "Wherever they start, the tasks would earn more points in all than those limits allow."
