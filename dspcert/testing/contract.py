"""One call that holds a scheduler to a contract."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from fractions import Fraction
from random import Random

import hypothesis
from attrs import frozen
from hypothesis.strategies import SearchStrategy

from dspcert.certificate import Result
from dspcert.model import InputError, InputTypeError, Instance
from dspcert.model.numbers import integer, rational
from dspcert.search.foreign import Fault, Scheduler
from dspcert.testing import strategies
from dspcert.testing.failures import invalid, too_high, undecided
from dspcert.testing.families import FAMILIES, SMALL
from dspcert.testing.survey import Coverage, Survey, coverage_of
from dspcert.testing.trials import Comparison, Referee, Trial


@frozen
class ContractReport:
    """What `hold_to_contract` tried without finding a violation. `str` gives it as a table.

    examples: the number of distinct instances on which the contract held. A ratio counts as held
        only if a checked lower bound proves it.
    worst_ratio: the highest ratio of the scheduler's peak to the best one known.
    worst_result: the scheduler's schedule that had this ratio.
    coverage: for each family of instances, what was tried and what was left out.
    """

    examples: int
    worst_ratio: Fraction
    worst_result: Result
    coverage: tuple[Coverage, ...] = ()

    def __str__(self) -> str:
        lines = [
            f"the contract held on {self.examples:,} instances; worst ratio {self.worst_ratio}",
            "family        instances  most tasks  largest size  worst ratio",
        ]
        for part in self.coverage:
            size, ratio = part.largest_size, part.worst_ratio
            shown = f"{size:,}" if size < 2**32 else f"> 2^{(size - 1).bit_length() - 1}"
            worst = "-" if ratio is None else f"{float(min(ratio, Fraction(10**9))):.3f}"
            notes = [f"{part.undecided} more undecided"] * bool(part.undecided)
            notes += [f"cut short: {part.cut_short}"] * bool(part.cut_short)
            cells = f"{part.examples:9,}  {part.most_tasks:10,}  {shown:>12}  {worst:>11}"
            lines.append(f"{part.family:12}  {cells}  {'; '.join(notes)}".rstrip())
        return "\n".join(lines)


def hold_to_contract(
    scheduler: Scheduler,
    *,
    max_ratio: Fraction | int | str | None = None,
    instances: SearchStrategy[Instance] | Iterable[Instance] | Instance | None = None,
    families: Iterable[str] | None = None,
    max_examples: int = 1000,
    seed: int = 0,
    work_limit: int = 10_000,
) -> ContractReport:
    """Require that `scheduler` gives allowed starts, at a peak ≤ `max_ratio` × the optimum.

    scheduler: takes an Instance, and returns the starts in task order, a Schedule or a Result.
    max_ratio: None requires only that the starts are allowed; the report still has the worst ratio.
    instances: your own. A strategy is steered towards bad ratios, and its failures are shrunk.
        Fixed instances are all tried, and not shrunk.
    families: which of "small", "planted", "greedy-traps", "equal-tasks", "random", "huge-heights",
        "huge-widths" and "huge-areas" to try. By default all, or none if you give `instances`.
        They reach 300 tasks and sizes past 2^53, unless the scheduler gets too slow on the way.
    max_examples: the draws from a strategy, and from the family "small".
    seed: decides all draws.
    work_limit: for settling one instance, in clock-free units of about a millisecond.

    Returns a `ContractReport`, which says what was covered. Passing is evidence, and no proof.

    Raises ContractViolation with a shrunk instance, or else ContractUndecided if `work_limit` did
    not settle a small instance or one of your own. Both are AssertionErrors. Raises InputError for
    a bad argument.

    >>> from dspcert import two_approx
    >>> report = hold_to_contract(two_approx, max_ratio=2, families=["small"], max_examples=20)
    >>> report.worst_ratio <= 2
    True
    """
    __tracebackhide__ = True
    if not callable(scheduler):
        raise InputTypeError(f"scheduler must be a function, got {type(scheduler).__name__}")
    ratio = None if max_ratio is None else rational(max_ratio, "max_ratio")
    if ratio is not None and ratio < 1:
        raise InputError(f"max_ratio must be at least 1, got {ratio}")
    count, seed = integer(max_examples, "max_examples", least=1), integer(seed, "seed")
    referee = Referee(scheduler, ratio, integer(work_limit, "work_limit", least=0))
    chosen = _chosen(families, has_own=instances is not None)
    sources = {"your own": instances, SMALL: strategies.instances() if SMALL in chosen else None}
    coverage = []
    for name, source in sources.items():
        if source is not None:
            earlier = len(referee.comparisons())
            _raise_if_broken(referee, _try(referee, source, count, seed), ratio)
            coverage.append(coverage_of(name, referee.comparisons()[earlier:], ratio))
    to_settle, survey = referee.comparisons(), Survey(referee)
    for name in FAMILIES:
        if name in chosen:
            trials, cut_short, broken = survey.run(FAMILIES[name](Random(f"{seed} {name}")))
            _raise_if_broken(referee, broken, ratio)
            coverage.append(coverage_of(name, trials, ratio, cut_short))
    if not (compared := referee.comparisons()):
        raise InputError("there are no instances to try")
    held = [trial for trial in compared if ratio is None or trial.is_within(ratio)]
    if ratio is not None:
        doubtful = [trial for trial in to_settle if not trial.is_within(ratio)]
        if doubtful or not held:
            raise undecided(doubtful or compared, ratio)
    worst = _worst(held)
    return ContractReport(len(held), worst.ratio, worst.result(), tuple(coverage))


def _chosen(families: Iterable[str] | None, *, has_own: bool) -> list[str]:
    known = [SMALL, *FAMILIES]
    if families is None:
        return [] if has_own else known
    is_one = isinstance(families, str) or not isinstance(families, Iterable)
    names = [str(families)] if is_one else list(families)
    for name in names:
        if name not in known:
            raise InputError(f"there is no family {name!r:.40}; choose from {', '.join(known)}")
    return names


def _try(
    referee: Referee,
    source: SearchStrategy[Instance] | Iterable[Instance] | Instance,
    count: int,
    seed: int,
) -> Trial | None:
    if isinstance(source, SearchStrategy):
        return _hunt(referee, source, count, seed)
    fixed = source if isinstance(source, Iterable) else [source]
    failing = [trial for trial in map(referee.trial, fixed) if referee.breaks(trial)]
    return min(failing, key=lambda trial: len(trial.instance.tasks), default=None)


def _raise_if_broken(referee: Referee, broken: Trial | None, ratio: Fraction | None) -> None:
    __tracebackhide__ = True
    if isinstance(broken, Fault):
        raise invalid(broken) from broken.cause
    if ratio is not None and broken is not None:
        broken = referee.settled(broken)
        raise too_high(broken, _worst([broken, *referee.comparisons()]), ratio)


def _worst(trials: Iterable[Comparison]) -> Comparison:
    return max(trials, key=lambda trial: (trial.ratio, -len(trial.instance.tasks)))


class _BrokenError(Exception):
    """Tells Hypothesis to shrink."""


def _hunt(
    referee: Referee, source: SearchStrategy[Instance], count: int, seed: int
) -> Trial | None:
    """The shrunk trial that breaks the contract, if one is found."""
    failing: list[Trial] = []

    def steer(instance: Instance) -> Trial:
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
