"""The checker's rules for lemma steps on trial: each must accept a claim exactly if it is true."""

from collections.abc import Callable
from fractions import Fraction
from random import Random

from attrs import evolve

from dspcert.certificate import LemmaStep, Result
from dspcert.model import CheckError, Instance, Schedule
from dspcert.paper import five_thirds, two_approx
from dspcert.paper.common.container_rules import Container, induced_schedule
from dspcert.paper.common.steps import PushStep, SortedFillStep, check_push, check_sorted_fill
from dspcert.paper.theorem_1.steps import ClassificationStep
from dspcert.paper.theorem_21.steps import BoxStep, check_box
from dspcert.reproduce import models
from dspcert.reproduce.cases import any_schedule, make, small_instance
from dspcert.reproduce.checks.results import PATIENCE, expect_rejection
from dspcert.reproduce.evidence import MismatchError, audited, expect


def _succeeds(call: Callable[[], object]) -> bool:
    try:
        call()
    except (CheckError, MismatchError):
        return False
    return True


def _compare(rule: Callable[[], object], true: bool) -> list[str]:
    accepted = _succeeds(rule)
    expect(accepted == true, "a false step is accepted" if accepted else "a true step is rejected")
    return ["true" if true else "false"]


def _draw_two_schedules(rng: Random) -> tuple[Schedule, Schedule, int]:
    instance = small_instance(rng, tasks=3, horizon=5, height=3)
    before, after = any_schedule(rng, instance), any_schedule(rng, instance)
    return before, after, models.peak_of(before) + rng.randint(0, 1)


def _judge_push(before: Schedule, after: Schedule, limit: int) -> list[str]:
    demand, true = models.loads_of(after), models.peak_of(after) <= limit
    for task, old, new in zip(before.instance.tasks, before.starts, after.starts, strict=True):
        assert old is not None and new is not None
        true &= new <= old and (new == 0 or demand[new - 1] + task.height > limit)
    return _compare(lambda: check_push(before, PushStep(limit, (), after.starts)), true)


def _draw_narrow(rng: Random) -> tuple[Schedule]:
    sizes = [(rng.randint(1, 3), rng.randint(2, 4)) for _ in range(rng.randint(4, 9))]
    return (any_schedule(rng, make(rng.randint(6, 9), sizes)),)


def _doubled_bound(instance: Instance) -> Fraction:
    return 2 * max(Fraction(models.area_of(instance), instance.horizon), Fraction(4))


def _judge_fill(claimed: Schedule) -> list[str]:
    empty, limit = Schedule.empty(claimed.instance), _doubled_bound(claimed.instance)
    step, true = SortedFillStep(limit, claimed.starts), models.peak_of(claimed) <= limit
    return _compare(lambda: check_sorted_fill(empty, step), true)


def _draw_box(rng: Random) -> tuple[Schedule, list[int]]:
    sizes = [(rng.randint(1, 3), rng.randint(1, 3)) for _ in range(3)]
    return any_schedule(rng, make(7, sizes)), [rng.randint(-1, 9 - h) for _, h in sizes]


def _judge_box(claimed: Schedule, floors: list[int]) -> list[str]:
    instance, starts = claimed.instance, [start or 0 for start in claimed.starts]
    corners, sizes = list(zip(starts, floors, strict=True)), models.sizes_of(instance)
    true = _succeeds(lambda: models.expect_packing(sizes, corners, (7, 8)))
    step = BoxStep(range(3), 0, 7, 8, floors, starts)
    return _compare(lambda: check_box(Schedule.empty(instance), step), true)


def _draw_container(rng: Random) -> tuple[Instance, Container]:
    instance = make(9, [(rng.randint(1, 3), rng.randint(1, 3)) for _ in range(3)])
    tasks, size = rng.sample(range(3), rng.randint(1, 3)), (rng.randint(1, 6), rng.randint(1, 6))
    return instance, Container(rng.choice(["vertical", "horizontal"]), *size, 0, tasks)


def _judge_container(instance: Instance, box: Container) -> list[str]:
    true = models.holds_tasks(box, [models.sizes_of(instance)[task] for task in box.tasks])
    return _compare(lambda: induced_schedule(Schedule.empty(instance), [box]), true)


def _with_steps(result: Result, *steps: LemmaStep) -> Result:
    return evolve(result, certificate=evolve(result.certificate, lemma_steps=steps))


def _draw_instance(rng: Random) -> tuple[Instance]:
    return (small_instance(rng),)


def _judge_whole(instance: Instance) -> None:
    for result in (two_approx(instance), five_thirds(instance, time_limit=PATIENCE)):
        steps = result.certificate.lemma_steps
        expect_rejection(_with_steps(result), "a guarantee without its lemma steps")
        expect_rejection(_with_steps(result, *steps[:-1]), "a construction without its last step")
        expect_rejection(_with_steps(result, *steps[::-1]), "lemma steps in reverse order")
        mirrored = [
            instance.horizon - start - task.width
            for start, task in zip(result.starts, instance.tasks, strict=True)
        ]
        if tuple(mirrored) != result.starts:
            expect_rejection(evolve(result, starts=mirrored), "starts that its steps do not give")
    first, *later = steps
    assert isinstance(first, ClassificationStep)
    classes = first.classification.classes
    wrong = evolve(
        first.classification, classes=["narrow" if classes[0] == "tall" else "tall", *classes[1:]]
    )
    expect_rejection(
        _with_steps(result, evolve(first, classification=wrong), *later), "a wrong class"
    )


_EXACTLY = "the checker accepts a random {} exactly if it is true"
PUSH = audited(_EXACTLY.format("claim of left-pushing"), 2000, _draw_two_schedules, _judge_push)
FILL = audited(_EXACTLY.format("claim of a fill"), 1000, _draw_narrow, _judge_fill)
BOX = audited(_EXACTLY.format("claim of a packing"), 1500, _draw_box, _judge_box)
CONTAINER = audited(
    _EXACTLY.format("claim about a container"), 1000, _draw_container, _judge_container
)
WHOLE = audited(
    "the checker rejects missing steps, other starts and a wrong class",
    100,
    _draw_instance,
    _judge_whole,
)
