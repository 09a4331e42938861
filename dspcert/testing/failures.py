"""How a contract fails: with what is needed to see it again."""

from collections.abc import Sequence
from fractions import Fraction
from os import PathLike
from pathlib import Path

from dspcert.certificate import Result
from dspcert.formats import save_instance, save_result
from dspcert.model import DspcertError, InputError, Instance, Task
from dspcert.search.foreign import Fault
from dspcert.testing.trials import Comparison

_MOST_SHOWN = 40


def _listed(items: Sequence[object]) -> str:
    shown = [str(item) for item in items[:_MOST_SHOWN]]
    return f"[{', '.join(shown + ['...'] * (len(items) > _MOST_SHOWN))}]"


def _task_source(task: Task) -> str:
    given = (("name", task.name), ("release", task.release), ("deadline", task.deadline))
    options = "".join(f", {name}={value!r}" for name, value in given if value is not None)
    return f"Task({task.width}, {task.height}{options})"


def _source(instance: Instance) -> str:
    """Python that can be pasted into a test."""
    return f"Instance({instance.horizon}, {_listed([_task_source(t) for t in instance.tasks])})"


class ContractViolation(DspcertError, AssertionError):
    """The scheduler breaks its contract on `instance`.

    If its peak is too high, `result` has its schedule and `better` the one that shows it, both
    checked; `worst_result` lay furthest above the best known, by the factor `worst_ratio`. If it
    gave no valid schedule, these four are None, and what it raised is the `__cause__`.
    """

    instance: Instance
    result: Result | None = None
    better: Result | None = None
    worst_result: Result | None = None
    worst_ratio: Fraction | None = None

    def save(self, folder: str | PathLike[str]) -> tuple[Path, ...]:
        """Save the failure as files that `dspcert check` reads.

        folder: where to write instance.json, and result.json and better.json if there are such
            results. It is made if need be.

        Returns the paths written. Raises InputError if the folder cannot be written.
        """
        path = Path(folder)
        try:
            path.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"cannot make the folder {str(path)!r}: {error.strerror}") from None
        written = [path / "instance.json"]
        save_instance(self.instance, written[0])
        for name, result in (("result.json", self.result), ("better.json", self.better)):
            if result is not None:
                written.append(path / name)
                save_result(result, written[-1])
        return tuple(written)


def invalid(fault: Fault) -> ContractViolation:
    failure = ContractViolation(
        f"the scheduler {fault.reason}\n  instance: {_source(fault.instance)}"
    )
    failure.instance = fault.instance
    return failure


def too_high(trial: Comparison, worst: Comparison, ratio: Fraction) -> ContractViolation:
    result, better = trial.result(), trial.better()
    failure = ContractViolation(
        f"the scheduler's peak {result.peak} is more than {ratio} of "
        f"{'the optimum' if better.is_optimal else 'the possible peak'} {better.peak}\n"
        f"  instance: {_source(trial.instance)}\n"
        f"  its starts: {_listed(result.starts)}\n"
        f"  better starts: {_listed(better.starts)}\n"
        f"  worst ratio found: {worst.ratio}, on {_source(worst.instance)}"
    )
    failure.instance, failure.result, failure.better = trial.instance, result, better
    failure.worst_result, failure.worst_ratio = worst.result(), worst.ratio
    return failure


class ContractUndecided(DspcertError, AssertionError):
    """No violation was found, but for the scheduler's `result` the ratio could not be proved."""

    result: Result


def undecided(trials: Sequence[Comparison], ratio: Fraction) -> ContractUndecided:
    trial = min(trials, key=lambda trial: len(trial.instance.tasks))
    failure = ContractUndecided(
        f"the ratio {ratio} is neither proved nor violated on {len(trials)} of the instances; "
        "raise work_limit, or try smaller ones\n"
        f"  instance: {_source(trial.instance)}\n"
        f"  the scheduler's peak is {trial.schedule.peak}, "
        f"and the optimum is between {trial.bound.value} and {trial.best.peak}"
    )
    failure.result = trial.result()
    return failure
