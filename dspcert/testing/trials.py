"""One run of a user's scheduler, and its comparison with the optimum."""

from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from math import ceil

from attrs import frozen
from hypothesis.errors import UnsatisfiedAssumption

from dspcert.bounds.simple import simple_bound
from dspcert.certificate import LowerBound, Refutation, Result
from dspcert.model import InputError, Instance, Schedule
from dspcert.results import checked_result
from dspcert.search.queries import decide, require_instance
from dspcert.solving import exact

Scheduler = Callable[[Instance], Iterable[int] | Schedule | Result]

_GLANCE = 50
"""The work spent on the ratio of every instance. It nearly always solves a small one."""


@frozen
class Fault:
    """The scheduler raised `cause`, or returned something that is no schedule."""

    instance: Instance
    reason: str
    cause: Exception | None = None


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


def _schedule_from(scheduler: Scheduler, instance: Instance) -> Schedule | Fault:
    try:
        answer = scheduler(instance)
        if isinstance(answer, Iterator):  # A generator's errors are the scheduler's too.
            answer = list(answer)
    except UnsatisfiedAssumption:
        raise
    except Exception as error:
        return Fault(instance, f"raises {type(error).__name__}: {str(error)!r:.200}", error)
    try:
        starts = answer.starts if isinstance(answer, Schedule | Result) else answer
        schedule = Schedule(instance, starts)
    except InputError as error:
        return Fault(instance, f"gives no valid schedule: {error}")
    if schedule.unplaced:
        return Fault(instance, f"gives no start to {instance.label(schedule.unplaced[0])}")
    return schedule


class Referee:
    """Runs the scheduler once for each instance, so that a random one can be shrunk too."""

    def __init__(self, scheduler: Scheduler, ratio: Fraction | None, work_limit: int) -> None:
        self._scheduler, self._ratio, self._work_limit = scheduler, ratio, work_limit
        self._trials: dict[Instance, Comparison | Fault] = {}

    def trial(self, instance: Instance) -> Comparison | Fault:
        require_instance(instance)
        if instance not in self._trials:
            answer = _schedule_from(self._scheduler, instance)
            self._trials[instance] = answer if isinstance(answer, Fault) else self._compare(answer)
        return self._trials[instance]

    def comparisons(self) -> list[Comparison]:
        return [trial for trial in self._trials.values() if isinstance(trial, Comparison)]

    def breaks(self, trial: Comparison | Fault) -> bool:
        return isinstance(trial, Fault) or (self._ratio is not None and trial.ratio > self._ratio)

    def settled(self, trial: Comparison) -> Comparison:
        """The trial with all the allowed work spent on its optimum."""
        return _improved(trial, self._work_limit)

    def _compare(self, schedule: Schedule) -> Comparison:
        simple = Comparison(schedule, schedule, simple_bound(schedule.instance))
        trial = _improved(simple, min(_GLANCE, self._work_limit))
        if self._ratio is None or trial.is_within(self._ratio) or self.breaks(trial):
            return trial
        # The contract is broken exactly if some schedule meets this capacity.
        capacity = ceil(schedule.peak / self._ratio) - 1
        answer = decide(schedule.instance, capacity, work_limit=self._work_limit)
        if isinstance(answer, Refutation):
            return Comparison(schedule, trial.best, LowerBound(answer))
        return trial if answer is None else Comparison(schedule, answer, trial.bound)


def _improved(trial: Comparison, work_limit: int) -> Comparison:
    if trial.best.peak == trial.bound.value:
        return trial
    found = exact(trial.instance, start=trial.best, work_limit=work_limit, workers=1)
    bound = max(trial.bound, LowerBound(found.certificate.refutation), key=lambda b: b.value)
    return Comparison(trial.schedule, found.schedule, bound)
