"""Lemma 26: all tasks but a small area, at a peak of (1 + ε) times a certified bound."""

from collections.abc import Iterator
from fractions import Fraction
from math import floor

from attrs import frozen

from dspcert.certificate import LemmaStep, LowerBound, Refutation
from dspcert.certificate.construction import Starts
from dspcert.checker import check_refutation
from dspcert.model import Instance, PreconditionError, Profile, Schedule
from dspcert.paper.common.guesses import repairs, sweeps
from dspcert.paper.common.preconditions import conclusion_of, positive, refuse_windows
from dspcert.paper.common.stopping import Attempt
from dspcert.paper.common.targets import refutations
from dspcert.paper.common.turns import Report, by_turns
from dspcert.paper.theorem_25.all_guesses import all_guesses
from dspcert.paper.theorem_25.lemma_26_steps import SizeClassesStep, check_almost_all, size_classes
from dspcert.paper.theorem_25.packing import Packed, pack_guess

Search = Iterator[Report[Packed | Refutation]]

_LAST_HALVED = Fraction(1, 256)


@frozen
class AlmostAll:
    """What Lemma 26 builds: a schedule of all tasks but a small area.

    schedule: the partial schedule. The tasks that are left out have the start None.
    bound: the proved lower bound T against which its peak and the area left out are measured.
    steps: the lemma steps that built it.
    """

    schedule: Schedule
    bound: LowerBound
    steps: tuple[LemmaStep, ...]


def schedule_almost_all(instance: Instance, epsilon: Fraction | int | str) -> AlmostAll:
    """Lemma 26: schedule all tasks but a small area, at nearly the optimal peak.

    instance: the tasks, in a horizon W. None may have a time window.
    epsilon: ε > 0, as a Fraction or text such as "1/4".

    Returns an `AlmostAll`. Its peak is at most (1 + ε)·T, and the tasks left out have an area of at
    most ε·W·T, where T is a lower bound on the optimum that comes with a checked proof. The result
    is deterministic, and takes polynomial time for a fixed ε.

    Raises PreconditionError if a task has a time window, or if ε is so small that the proof of T
    would pass the checker's limits.
    """
    refuse_windows(instance, "Lemma 26")
    share = positive(epsilon, "epsilon")
    attempt = Attempt(instance)

    def build(target: int) -> Packed | Refutation | None:
        for reports in (
            likely_packings(instance, target, share),
            by_turns([refutations(instance, target), all_packings(instance, target, share)]),
        ):
            if found := next((report.found for report in reports if report.found), None):
                return found
        return None

    packed = attempt.settle(build)
    if packed is None:
        raise PreconditionError(
            f"Lemma 26 needs a proof beyond the checker's limits at epsilon = {share}; "
            "take a larger epsilon"
        )
    with conclusion_of("Lemma 26"):
        if attempt.bound.refutation is not None:
            check_refutation(instance, attempt.bound.refutation)
        check_almost_all(instance, packed.target, packed.steps, 0)
    return AlmostAll(packed.schedule, attempt.bound, packed.steps)


def _next_threshold(delta: Fraction) -> Fraction:
    """Halving leaves few tasks between δ and μ. The proof of the running time needs μ = δ⁸."""
    if delta > _LAST_HALVED:
        return delta / 2
    return delta**2 if delta == _LAST_HALVED else delta**8


def _classifications(instance: Instance, target: int) -> Iterator[SizeClassesStep]:
    """The size classes for ever smaller δ and μ, until all tasks are big."""
    delta = Fraction(1, 4)
    while True:
        mu = _next_threshold(delta)
        classes = size_classes(instance, target, delta, mu)
        yield classes
        if not (classes.wide or classes.long or classes.tiny or classes.intermediate):
            return
        delta = mu


class _Guesser:
    """Greedy guesses for the big, wide and long tasks, and the construction on them."""

    def __init__(self, instance: Instance, classes: SizeClassesStep, epsilon: Fraction) -> None:
        self._instance, self._classes, self._epsilon = instance, classes, epsilon
        self._tasks = classes.big + classes.wide + classes.long
        self.ground = Profile([(instance.horizon, 0)])
        self.sizes = [(instance.widths[task], instance.heights[task]) for task in self._tasks]
        # Putting wide and long tasks in containers adds height, so half of ε is kept for that.
        share = epsilon / 2 if classes.wide or classes.long else epsilon
        self.limit = floor((1 + share) * classes.target)
        skipped = sum([instance.widths[t] * instance.heights[t] for t in classes.intermediate])
        self.spare_area = floor(epsilon * instance.horizon * classes.target) - skipped

    def judged(self, report: Report[Starts]) -> Report[Packed]:
        if report.found is None:
            return Report(report.work)
        pairs = zip(self.sizes, report.found, strict=True)
        if sum([w * h for (w, h), start in pairs if start is None]) > self.spare_area:
            return Report(report.work)
        guess = Schedule.empty(self._instance).placing(
            dict(zip(self._tasks, report.found, strict=True))
        )
        packed = pack_guess(guess, self._classes, self._epsilon)
        return Report(report.work + 100 + 5 * len(guess.starts), packed)


def likely_packings(instance: Instance, target: int, epsilon: Fraction) -> Search:
    """Three sweeps for each δ, the coarsest first."""
    for classes in _classifications(instance, target):
        guesser = _Guesser(instance, classes, epsilon)
        if guesser.spare_area >= 0:
            for starts in sweeps(guesser.ground, guesser.sizes, guesser.limit):
                yield guesser.judged(Report(len(starts), starts))


def all_packings(instance: Instance, target: int, epsilon: Fraction) -> Search:
    """The brute force for each δ, in turns with greedy repairs that treat every task as big."""
    levels = list(_classifications(instance, target))
    # Several δ often give the same classes, and one search serves them all.
    distinct = {(c.big, c.wide, c.long, c.tiny): c for c in levels}.values()
    guesser = _Guesser(instance, levels[-1], epsilon)
    yield from by_turns(
        [
            map(guesser.judged, repairs(guesser.ground, guesser.sizes, guesser.limit)),
            by_turns([all_guesses(instance, classes, epsilon) for classes in distinct]),
        ]
    )
