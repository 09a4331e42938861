"""One run of a user's scheduler, and its comparison with the optimum."""

from contextlib import suppress
from fractions import Fraction
from math import ceil, inf
from time import monotonic, process_time
from typing import NamedTuple

from attrs import frozen
from hypothesis.errors import UnsatisfiedAssumption

from dspcert.bounds.simple import simple_bound
from dspcert.certificate import LowerBound, Refutation, Result
from dspcert.model import Instance, Schedule
from dspcert.results import checked_result
from dspcert.search.budget import stopped_by
from dspcert.search.foreign import Fault, Scheduler, schedule_from
from dspcert.search.queries import decide, require_instance
from dspcert.solving import exact

_GLANCE = 50
"""The work spent on the ratio of every instance. It nearly always solves a small one."""


@frozen
class Comparison:
    """The scheduler's schedule, the best one known, and a checked bound on the optimum."""

    schedule: Schedule
    best: Schedule
    bound: LowerBound

    @property
    def instance(self) -> Instance:
        return self.schedule.instance

    @property
    def ratio(self) -> Fraction:
        """At most the ratio to the optimum. If one peak is 0, so are all."""
        return Fraction(self.schedule.peak, self.best.peak) if self.best.peak else Fraction(1)

    def is_within(self, ratio: Fraction) -> bool:
        return self.schedule.peak <= ratio * self.bound.value

    def result(self) -> Result:
        return checked_result("external", self.schedule, self.bound)

    def better(self) -> Result:
        return checked_result("exact", self.best, self.bound)


Trial = Comparison | Fault


class Cost(NamedTuple):
    """The seconds that one call of the scheduler took."""

    cpu: float = 0
    wall: float = 0


class ImpatienceError(Exception):
    """A search of dspcert's, inside the scheduler, was stopped. Its answer is then not judged."""


class _Patience:
    def __init__(self, seconds: float) -> None:
        self._deadline, self.has_run_out = monotonic() + seconds, False

    def is_set(self) -> bool:
        self.has_run_out = monotonic() > self._deadline
        return self.has_run_out


class Referee:
    """Runs the scheduler once for each instance, so that a random one can be shrunk too."""

    def __init__(self, scheduler: Scheduler, ratio: Fraction | None, work_limit: int) -> None:
        self._scheduler, self._ratio, self._work_limit = scheduler, ratio, work_limit
        self._trials: dict[Instance, Trial] = {}
        self.last_cost = Cost()
        self.patience = inf
        """Seconds after which searches of dspcert's that the scheduler calls are stopped."""

    def trial(
        self, instance: Instance, good: Schedule | None = None, work_limit: int | None = None
    ) -> Trial:
        """`good` is a schedule to compare with. `work_limit` may lower the one for settling."""
        require_instance(instance)
        if instance not in self._trials:
            work = self._work_limit if work_limit is None else min(work_limit, self._work_limit)
            answer = self._timed(instance)
            self._trials[instance] = (
                answer if isinstance(answer, Fault) else self._compare(answer, good, work)
            )
        return self._trials[instance]

    def cost_of(self, instance: Instance) -> Cost:
        """Run the scheduler once more, only to time it."""
        with suppress(ImpatienceError):
            self._timed(instance)
        return self.last_cost

    def _timed(self, instance: Instance) -> Schedule | Fault:
        cpu, wall = process_time(), monotonic()
        with stopped_by(patience := _Patience(self.patience)):
            answer = schedule_from(self._scheduler, instance)
        if patience.has_run_out:
            raise ImpatienceError
        if isinstance(answer, Fault) and isinstance(answer.cause, UnsatisfiedAssumption):
            raise answer.cause
        self.last_cost = Cost(process_time() - cpu, monotonic() - wall)
        return answer

    def comparisons(self) -> list[Comparison]:
        return [trial for trial in self._trials.values() if isinstance(trial, Comparison)]

    def breaks(self, trial: Trial) -> bool:
        return isinstance(trial, Fault) or (self._ratio is not None and trial.ratio > self._ratio)

    def settled(self, trial: Comparison) -> Comparison:
        """The trial with all the allowed work spent on its optimum."""
        return _improved(trial, self._work_limit)

    def _compare(self, schedule: Schedule, good: Schedule | None, work_limit: int) -> Comparison:
        best = schedule if good is None or schedule.peak <= good.peak else good
        trial = Comparison(schedule, best, simple_bound(schedule.instance))
        if good is None or not self.breaks(trial):
            trial = _improved(trial, min(_GLANCE, self._work_limit))
        if self._ratio is None or trial.is_within(self._ratio) or self.breaks(trial):
            return trial
        # The contract is broken exactly if some schedule meets this capacity.
        capacity = ceil(schedule.peak / self._ratio) - 1
        answer = decide(schedule.instance, capacity, work_limit=work_limit)
        if isinstance(answer, Refutation):
            return Comparison(schedule, trial.best, LowerBound(answer))
        return trial if answer is None else Comparison(schedule, answer, trial.bound)


def _improved(trial: Comparison, work_limit: int) -> Comparison:
    if trial.best.peak == trial.bound.value:
        return trial
    found = exact(trial.instance, start=trial.best, work_limit=work_limit, workers=1)
    bound = max(trial.bound, LowerBound(found.certificate.refutation), key=lambda b: b.value)
    return Comparison(trial.schedule, found.schedule, bound)
