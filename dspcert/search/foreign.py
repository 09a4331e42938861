"""A user's own scheduler: its answer as a schedule, or what is wrong with it."""

from collections.abc import Callable, Iterable, Iterator

from attrs import frozen

from dspcert.certificate import Result
from dspcert.model import InputError, Instance, Schedule

Scheduler = Callable[[Instance], Iterable[int] | Schedule | Result]


@frozen
class Fault:
    """The scheduler raised `cause`, or returned something that is no schedule."""

    instance: Instance
    reason: str
    cause: Exception | None = None


def schedule_from(scheduler: Scheduler, instance: Instance) -> Schedule | Fault:
    try:
        answer = scheduler(instance)
        if isinstance(answer, Iterator):  # A generator's errors are the scheduler's too.
            answer = list(answer)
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
