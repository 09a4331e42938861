"""One-line faults, to be planted in a copy of the code.

Each of `FAULTS` lets a checker accept a false refutation. It is given for both checkers.
"""

import shutil
from pathlib import Path

from attrs import frozen

from dspcert import Instance, Profile, Refutation, Task
from dspcert.certificate import GapStep, MeasureStep, OverloadStep, PropagationStep

ROOT = Path(__file__).parents[1]


@frozen
class Change:
    file: str
    right: str
    wrong: str

    def apply(self, folder: Path) -> Path:
        path = folder / self.file
        source = path.read_text(encoding="utf-8")
        assert source.count(self.right) == 1, "the code has changed; plant the fault anew"
        path.write_text(source.replace(self.right, self.wrong), encoding="utf-8")
        return path


def plant(change: Change, folder: Path, *also: str) -> None:
    """Copy the package and the folders named in `also`, and make the change in the package."""
    for part in ("dspcert", *also):
        shutil.copytree(ROOT / part, folder / part, ignore=shutil.ignore_patterns("__pycache__"))
    change.apply(folder / "dspcert")


@frozen
class Fault:
    """`contract` finds the fault. It lets by `forgery`, a false refutation for `instance`."""

    python: Change
    coq: Change
    contract: str
    instance: Instance
    forgery: Refutation


_VALLEY = Profile([(1, 1), (1, 0), (1, 1)])
_UNIT = Profile([(1, 1)])

FAULTS = {
    "release by place": Fault(
        Change(
            "checker/relaxation.py",
            "instance.earliest[i] // tick for i in tasks",
            "instance.earliest[i] // tick for i in range(len(tasks))",
        ),
        Change(
            "rules/Rounding.v",
            "(map (fun i => coarser tick unit (item p i)) listed)",
            "(map (fun '(place, i) => let '(Task w h _ d) := item p i in coarser tick unit "
            "(Task w h (release (item p place)) d)) (combine (interval 0 (len listed)) listed))",
        ),
        "relaxation_keeps_the_windows_of_listed_tasks",
        Instance(2, [Task(1, 1, release=1), Task(1, 1, deadline=1)]),
        Refutation(1, [MeasureStep(Profile([(2, 1)]), _UNIT)], tasks=[1, 0]),
    ),
    "time mass at the ends": Fault(
        Change(
            "checker/measures.py",
            "least_masses(time, list(zip(problem.widths, firsts, lasts, strict=True)))",
            "[min(least_masses(time, [(w, a, a), (w, b, b)])) "
            "for w, a, b in zip(problem.widths, firsts, lasts)]",
        ),
        Change(
            "rules/Measures.v",
            "least_window time w first last",
            "Z.min (window time w first) (window time w last)",
        ),
        "measure_rule_is_sound_for_a_valley_in_time",
        Instance(3, [Task(1, 1)] * 3),
        Refutation(1, [MeasureStep(_VALLEY, _UNIT)]),
    ),
    "demand mass at the ends": Fault(
        Change(
            "checker/measures.py",
            "least_masses(demand, [(height, 0, capacity - height) for height in problem.heights])",
            "[min(least_masses(demand, [(h, 0, 0), (h, capacity - h, capacity - h)])) "
            "for h in problem.heights]",
        ),
        Change(
            "rules/Measures.v",
            "least_window levels h 0 (T - h)",
            "Z.min (window levels h 0) (window levels h (T - h))",
        ),
        "measure_rule_is_sound_for_a_valley_in_demand",
        Instance(1, [Task(1, 1)] * 3),
        Refutation(3, [MeasureStep(_UNIT, _VALLEY)]),
    ),
    "only 0 is left-pushed": Fault(
        Change("checker/refutation.py", "starts or pushed_starts(problem, meter.spend)", "[0]"),
        Change("rules/Refutation.v", "then pushed_starts p", "then [0]"),
        "no_gaps_refute_a_capacity_that_a_schedule_meets",
        Instance(2, [Task(1, 1)] * 2),
        Refutation(
            1,
            [
                GapStep(0, 1, 1),
                GapStep(1, 1, 1),
                OverloadStep(0, 0, [0, 1]),
                PropagationStep([], [0, 1, 2]),
            ],
        ),
    ),
}
