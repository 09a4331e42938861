"""Running a scheduler through a family, as far as it can keep up."""

import warnings
from collections.abc import Iterable, Sequence
from fractions import Fraction

from attrs import frozen
from hypothesis.errors import HypothesisDeprecationWarning, UnsatisfiedAssumption

from dspcert.model import Instance, Schedule
from dspcert.search.foreign import Fault
from dspcert.testing.families import Case
from dspcert.testing.shrinking import shrunk
from dspcert.testing.trials import Comparison, Cost, ImpatienceError, Referee, Trial

_SLOW_SECONDS = 2
"""After a call that takes longer, the family's larger instances are left out."""

_NOTICEABLE_CPU_SECONDS = 0.05
_GROWTH = 20
"""The cost grows with the sizes if a rung is noticeable, and costs this many times the first."""

_MOST_WORK = 300
"""For settling one large instance."""


@frozen
class Coverage:
    """What a contract tried of one family of instances.

    family: the family's name.
    examples: the instances on which the contract held.
    most_tasks, largest_size: the most tasks, and the greatest width or height, among them.
    worst_ratio: the highest ratio to the best schedule known, or None without examples.
    undecided: further instances on which the ratio was neither proved nor violated.
    cut_short: why the rest of the family was left out, or None if it was not.
    """

    family: str
    examples: int
    most_tasks: int
    largest_size: int
    worst_ratio: Fraction | None
    undecided: int = 0
    cut_short: str | None = None


def coverage_of(
    family: str, trials: Sequence[Comparison], ratio: Fraction | None, cut_short: str | None = None
) -> Coverage:
    held = [trial for trial in trials if ratio is None or trial.is_within(ratio)]
    return Coverage(
        family,
        len(held),
        max([len(trial.instance.tasks) for trial in held], default=0),
        max([_largest(trial.instance) for trial in held], default=0),
        max([trial.ratio for trial in held], default=None),
        len(trials) - len(held),
        cut_short,
    )


def _too_slow(count: int) -> str:
    return f"a call with {count} tasks took over {_SLOW_SECONDS} s"


def _largest(instance: Instance) -> int:
    return max([0, *instance.widths, *instance.heights])


class Survey:
    """One run through the families. A count of tasks that was too slow in one is so in all."""

    def __init__(self, referee: Referee) -> None:
        self._referee = referee
        referee.patience = _SLOW_SECONDS
        self._too_many: int | None = None

    def run(self, cases: Iterable[Case]) -> tuple[list[Comparison], str | None, Trial | None]:
        """The trials that did not fail, why the rest was left out, and the shrunk failure."""
        trials: dict[Instance, Comparison] = {}
        first: Cost | None = None
        cut_short = None
        for instance, optimal, is_rung in cases:
            if self._too_many is not None and len(instance.tasks) >= self._too_many:
                cut_short = _too_slow(self._too_many)
                break
            try:
                trial = self._tried(instance, optimal, _MOST_WORK)
            except ImpatienceError:
                cut_short = _too_slow(len(instance.tasks))
                break
            if trial is None:
                continue
            cost = self._referee.last_cost
            first = first or cost
            is_too_large = isinstance(trial, Fault) and isinstance(trial.cause, MemoryError)
            if self._referee.breaks(trial) and not (is_rung and is_too_large):
                return list(trials.values()), None, self._shrunk(trial, optimal)
            if isinstance(trial, Comparison):
                trials[instance] = trial
            if is_rung and (is_too_large or self._has_grown(instance, first, cost)):
                cut_short = "the scheduler's time or memory grows with the sizes"
                break
            if not is_rung and cost.wall > max(_SLOW_SECONDS, 2 * first.wall):
                self._too_many = len(instance.tasks)
        return list(trials.values()), cut_short, None

    def _has_grown(self, instance: Instance, first: Cost, cost: Cost) -> bool:
        def is_high(cost: Cost) -> bool:
            return cost.cpu > max(_NOTICEABLE_CPU_SECONDS, _GROWTH * first.cpu) or cost.wall > max(
                _SLOW_SECONDS, _GROWTH * first.wall
            )

        # A second call tells growth from a pause of the machine.
        return is_high(cost) and is_high(self._referee.cost_of(instance))

    def _tried(self, instance: Instance, good: Schedule | None, work: int) -> Trial | None:
        """None if the scheduler declines the instance by `hypothesis.assume`."""
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", HypothesisDeprecationWarning)
            try:
                return self._referee.trial(instance, good, work)
            except UnsatisfiedAssumption:
                return None

    def _shrunk(self, failure: Trial, optimal: Schedule | None) -> Trial:
        def retry(good: Schedule) -> Trial | None:
            try:
                trial = self._tried(good.instance, good, 0)
            except ImpatienceError:
                return None
            return trial if trial is not None and self._referee.breaks(trial) else None

        good = failure.best if isinstance(failure, Comparison) else optimal
        return shrunk(failure, good or Schedule.empty(failure.instance), retry)
