"""One call that holds a scheduler to a contract."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from fractions import Fraction

import hypothesis
from attrs import frozen
from hypothesis.strategies import SearchStrategy

from dspcert.certificate import Result
from dspcert.model import InputError, InputTypeError, Instance
from dspcert.model.numbers import integer, rational
from dspcert.testing import strategies
from dspcert.testing.failures import invalid, too_high, undecided
from dspcert.testing.trials import Comparison, Fault, Referee, Scheduler


@frozen
class ContractReport:
    """The contract held on `examples` distinct instances, each by a checked lower bound.

    `worst_result` is the scheduler's schedule that lay furthest above the best one known: by the
    factor `worst_ratio`.
    """

    examples: int
    worst_ratio: Fraction
    worst_result: Result


def hold_to_contract(
    scheduler: Scheduler,
    *,
    max_ratio: Fraction | int | str | None = None,
    instances: SearchStrategy[Instance] | Iterable[Instance] | Instance | None = None,
    max_examples: int = 1000,
    seed: int = 0,
    work_limit: int = 10_000,
) -> ContractReport:
    """Require that `scheduler` gives allowed starts, at a peak ≤ `max_ratio` × the optimum.

    scheduler: takes an Instance, and returns the starts in task order, a Schedule or a Result.
    max_ratio: None requires only that the starts are allowed; the report still has the worst ratio.
    instances: a strategy, which is steered towards bad ratios for up to `max_examples` draws; or
        fixed instances, which are all tried and not shrunk. The default is `instances()`.
    work_limit: for settling one instance, in clock-free units of about a millisecond.

    Raises ContractViolation with a shrunk instance, or else ContractUndecided if `work_limit` did
    not settle some instance. Both are AssertionErrors. Passing is evidence, and no proof.
    """
    __tracebackhide__ = True
    if not callable(scheduler):
        raise InputTypeError(f"scheduler must be a function, got {type(scheduler).__name__}")
    ratio = None if max_ratio is None else rational(max_ratio, "max_ratio")
    if ratio is not None and ratio < 1:
        raise InputError(f"max_ratio must be at least 1, got {ratio}")
    count, seed = integer(max_examples, "max_examples", least=1), integer(seed, "seed")
    referee = Referee(scheduler, ratio, integer(work_limit, "work_limit", least=0))
    source = strategies.instances() if instances is None else instances
    if isinstance(source, SearchStrategy):
        broken = _hunt(referee, source, count, seed)
    else:
        fixed = source if isinstance(source, Iterable) else [source]
        failing = [trial for trial in map(referee.trial, fixed) if referee.breaks(trial)]
        broken = min(failing, key=lambda trial: len(trial.instance.tasks), default=None)
    if isinstance(broken, Fault):
        raise invalid(broken) from broken.cause
    compared = referee.comparisons()
    if not compared:
        raise InputError("there are no instances to try")
    if ratio is not None and broken is not None:
        broken = referee.settled(broken)
        raise too_high(broken, _worst([broken, *compared]), ratio)
    if ratio is not None and (doubtful := [t for t in compared if not t.is_within(ratio)]):
        raise undecided(doubtful, ratio)
    worst = _worst(compared)
    return ContractReport(len(compared), worst.ratio, worst.result())


def _worst(trials: Iterable[Comparison]) -> Comparison:
    return max(trials, key=lambda trial: (trial.ratio, -len(trial.instance.tasks)))


class _BrokenError(Exception):
    """Tells Hypothesis to shrink."""


def _hunt(
    referee: Referee, source: SearchStrategy[Instance], count: int, seed: int
) -> Comparison | Fault | None:
    """The shrunk trial that breaks the contract, if one is found."""
    failing: list[Comparison | Fault] = []

    def steer(instance: Instance) -> Comparison | Fault:
        trial = referee.trial(instance)
        if isinstance(trial, Comparison):
            hypothesis.target(float(min(trial.ratio, Fraction(10**9))))
        return trial

    def require(instance: Instance) -> None:
        if referee.breaks(trial := steer(instance)):
            failing.append(trial)
            raise _BrokenError

    def explore(instance: Instance) -> None:
        steer(instance)

    with suppress(_BrokenError):
        _run(require, source, count, seed)
    if not failing:
        return None
    if isinstance(failing[-1], Comparison):
        # Hypothesis stops at the first failure, so the hunt for the worst ratio is still to do.
        _run(explore, source, count, seed)
    return failing[-1]  # Hypothesis ends by replaying its least example.


def _run(
    test: Callable[[Instance], None], source: SearchStrategy[Instance], count: int, seed: int
) -> None:
    """Run with all settings given, so that the caller's Hypothesis profile changes nothing."""
    phases = hypothesis.Phase
    settings = hypothesis.settings(
        max_examples=count,
        phases=[phases.generate, phases.target, phases.shrink],
        database=None,
        deadline=None,
        derandomize=False,
        print_blob=False,
        report_multiple_bugs=False,
        suppress_health_check=list(hypothesis.HealthCheck),
        verbosity=hypothesis.Verbosity.quiet,
    )
    hypothesis.seed(seed)(settings(hypothesis.given(source)(test)))()
