"""A few tasks that alone force a lower bound, with their own proof and the reason in words."""

from attrs import evolve, field, frozen

from dspcert.certificate import LowerBound, Refutation, Result
from dspcert.checker import check
from dspcert.explaining.core import SHORT_PROOF, Core
from dspcert.explaining.reasons import plain_reason
from dspcert.explaining.retelling import crowded_spans, retold
from dspcert.explaining.text import full_text, minimality, paragraphs, provisos
from dspcert.explaining.wording import Wording
from dspcert.model import InputError, InputTypeError, Instance, Schedule
from dspcert.model.decimals import Number
from dspcert.model.errors import require_type
from dspcert.model.numbers import integer
from dspcert.model.rounding import finest, relaxed, with_scale
from dspcert.results import checked_result
from dspcert.search.arguments import default_limit
from dspcert.search.budget import Budget, Stop, stopped_by
from dspcert.search.parts import part_of
from dspcert.solving import auto

_ARRANGING_WORK = 100
_ARRANGING_SHARE = 0.1
"""Of the time limit, for the set's own schedule, its check and the sentences."""

_SECONDS_PER_TASK = 2e-5
"""What those take besides, for each task of a large set."""


@frozen
class Explanation:
    """Some tasks that alone force a lower bound. `str` gives the whole answer as text.

    tasks: their numbers, in rising order.
    base_load: the pieces of a base load that belong to the set, as (start, end, level).
    real_lower_bound: the bound, in the user's unit. `lower_bound` counts levels of `instance`.
    reasons: why the set forces it, in sentences.
    is_minimal: whether each member was shown to be needed. A smaller set may exist all the same.
    is_case_analysis: whether no short reason was found.
    instance: the instance that was explained. If that was rounded, this is the user's own tasks
        in slots and levels that are fine enough to round nothing.
    refutation: a checked proof for `instance` that speaks of the set alone. None for the bound 0.
    alone: a checked result for just the set, with that proof and the lowest schedule found.
    """

    tasks: tuple[int, ...]
    base_load: tuple[tuple[Number, Number, Number], ...]
    lower_bound: int
    real_lower_bound: Number
    reasons: tuple[str, ...]
    is_minimal: bool
    is_case_analysis: bool
    instance: Instance = field(repr=False)
    refutation: Refutation | None = field(repr=False)
    alone: Result = field(repr=False)
    _text: str = field(repr=False)

    def __str__(self) -> str:
        return self._text


def explain(
    subject: Result | Instance,
    refutation: Refutation | None = None,
    *,
    time_limit: float | None = None,
    work_limit: int | None = None,
    seed: int = 0,
    stop: Stop | None = None,
) -> Explanation:
    """Find a small set of tasks that alone forces a lower bound, and say why it does.

    subject: a `Result`, whose bound for the user's own numbers is explained; or an `Instance`.
    refutation: with an instance, the proof to explain, such as one from `decide`.
    time_limit: seconds; 10 unless a limit of either kind is given. Checking the given proof and
        the set's own may take longer than a very short limit.
    work_limit: stop after this much work, in units of about a millisecond on one core. Under it
        alone, the same seed always gives the same answer.
    seed: decides the search's random choices.
    stop: a `threading.Event`. Set it to end the search as a limit would.

    Returns an `Explanation`. If a limit comes first, its set is the smallest found so far.
    Raises CheckError if the given proof does not hold, and InputError for a bad argument.

    >>> from dspcert import Instance, Task, solve
    >>> explanation = explain(solve(Instance(299, [Task(5, 9), *[Task(100, 100)] * 3])))
    >>> explanation.tasks
    (1, 2, 3)
    >>> explanation.reasons[1]
    'They cannot stand in a row, so two of them overlap.'
    """
    seconds, seed = default_limit(time_limit, work_limit), integer(seed, "seed")
    budget = Budget(seconds, work_limit, stop)
    instance, proof, notes = _problem(subject, refutation, budget)
    if proof is None:
        return _of_nothing(instance, notes)
    budget.reserve += _ARRANGING_SHARE * (seconds or 0) + _SECONDS_PER_TASK * len(instance.tasks)
    core = Core(instance, proof, budget, seed)
    with stopped_by(stop):
        core.shrink()
    words, bound = Wording(instance, core.tasks), proof.capacity + 1
    spare = None if seconds is None else max(budget.seconds_left() + budget.reserve, 0.0) / 4
    alone, own_proof = _alone(words, core.refutation, spare, seed)
    plain = plain_reason(alone.instance, bound, words, crowded_spans(own_proof))
    reasons = (*provisos(words), *(plain or retold(alone.instance, own_proof, words)))
    if words.floor:
        reasons += (f"{words.height(bound)} on top of {words.peak(0)} is {words.peak(bound)}.",)
    # A schedule of sizes that were rounded down is none of the real ones.
    is_minimal = core.is_minimal and (instance.original is None or instance.original.is_exact)
    return Explanation(
        tasks=tuple([task for task in words.tasks if task < instance.own_count]),
        base_load=_base_load(words),
        lower_bound=bound,
        real_lower_bound=_demand(instance, bound),
        reasons=reasons,
        is_minimal=is_minimal,
        is_case_analysis=plain is None and len(own_proof.steps) > SHORT_PROOF,
        instance=instance,
        refutation=core.refutation,
        alone=alone,
        text=full_text(words, bound, reasons, [minimality(words, bound, is_minimal), *notes]),
    )


def _problem(
    subject: Result | Instance, refutation: Refutation | None, budget: Budget
) -> tuple[Instance, Refutation | None, list[str]]:
    """What to explain, and closing remarks."""
    if isinstance(subject, Instance):
        if not isinstance(refutation, Refutation):
            raise InputTypeError(
                f"with an Instance, explain needs a Refutation, got {type(refutation).__name__}; "
                "decide gives one only if it has shown that the capacity is too low"
            )
        if subject.original is None or subject.original.is_exact:
            return subject, refutation, []
        note = "This is about the tasks as they were rounded; the real ones may allow a lower peak."
        return _in_units(subject, Wording(subject, ())), refutation, [note]
    require_type(subject, Result, "the subject of explain")
    if refutation is not None:
        raise InputError("a Result has its own proof; give a refutation only with an Instance")
    before = budget.seconds_left()
    check(subject)
    # The last check takes as long as this one, unless a shorter proof is found.
    budget.reserve = 0 if before == float("inf") else 2 * (before - budget.seconds_left())
    instance, proof = subject.instance, subject.certificate.refutation
    if (original := instance.original) is not None and subject.is_rounded:
        fine, proof = finest(original), subject.real_refutation
        instance = relaxed(fine, [task.name for task in instance.tasks]).with_original(fine)
    peak = instance.units.demand_text(subject.real_peak)
    if subject.real_peak == _demand(instance, LowerBound(proof).value):
        return instance, proof, [f"The result reaches {peak}, so it is optimal."]
    return instance, proof, [f"The result's peak is {peak}. A lower one is not ruled out."]


def _in_units(part: Instance, words: Wording) -> Instance:
    if words.whole.original is None:
        return part
    units = words.whole.units
    scaled = with_scale(part, units.time_step, units.height_unit).original
    assert scaled is not None
    base_load = [(0, words.floor)] if words.floor else []
    return part.with_original(evolve(scaled, units=units, base_load=base_load))


def _demand(instance: Instance, level: int) -> Number:
    return level if instance.original is None else instance.original.demand_at(level)


def _alone(
    words: Wording, proof: Refutation, seconds: float | None, seed: int
) -> tuple[Result, Refutation]:
    part = part_of(words.whole, words.tasks).reduced
    places = {task: place for place, task in enumerate(words.tasks)}
    own_proof = evolve(proof, tasks=[places[task] for task in proof.tasks or ()])
    starts = auto(part, time_limit=seconds, work_limit=_ARRANGING_WORK, seed=seed).starts
    schedule = Schedule(_in_units(part, words), starts)
    return checked_result("auto", schedule, LowerBound(own_proof)), own_proof


def _of_nothing(instance: Instance, notes: list[str]) -> Explanation:
    words = Wording(instance, ())
    cause = "the base load never falls below it" if words.floor else "no demand is negative"
    reason = f"The lower bound is only {words.peak(0)}, which holds because {cause}."
    nothing = Schedule(_in_units(Instance(instance.horizon, []), words), [])
    alone, text = checked_result("auto", nothing, LowerBound()), paragraphs([reason], notes)
    return Explanation((), (), 0, words.floor, (reason,), True, False, instance, None, alone, text)


def _base_load(words: Wording) -> tuple[tuple[Number, Number, Number], ...]:
    whole, step = words.whole, words.whole.units.time_step
    pieces = [task for task in words.tasks if task >= whole.own_count]
    spans = [(whole.earliest[task], whole.earliest[task] + whole.widths[task]) for task in pieces]
    levels = [_demand(whole, whole.heights[task]) for task in pieces]
    return tuple([(a * step, b * step, level) for (a, b), level in zip(spans, levels, strict=True)])
