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


@frozen
class AlmostAll:
    """A partial `schedule`, the `bound` T that it is measured against, and the steps to it."""

    schedule: Schedule
    bound: LowerBound
    steps: tuple[LemmaStep, ...]


def schedule_almost_all(instance: Instance, epsilon: Fraction | int | str) -> AlmostAll:
    """Lemma 26: schedule all tasks but a small area, at nearly the optimal peak.

    The peak is at most (1 + `epsilon`)·T, and the tasks left out have an area of at most
    `epsilon`·W·T. T is a lower bound on the optimum of `instance`, and comes with a checked proof.
    The result is deterministic, and takes polynomial time for a fixed `epsilon`.

    Raises PreconditionError if a task has a time window, or if `epsilon` is so small that the
    proof of T would pass the checker's limits.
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


def _classifications(instance: Instance, target: int) -> Iterator[SizeClassesStep]:
    """For ever smaller δ and μ, until all tasks are big. The first bands are the narrowest."""
    delta = Fraction(1, 4)
    while True:
        mu = (
            delta / 2
            if delta > Fraction(1, 256)
            else delta ** (2 if delta.denominator == 256 else 8)
        )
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
        # Containers for wide and long tasks need some of the room.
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
    """The brute force for each δ. It takes turns with repairs at the last, where all are big."""
    levels = list(_classifications(instance, target))
    # Another δ often gives the same classes.
    distinct = {(c.big, c.wide, c.long, c.tiny): c for c in levels}.values()
    guesser = _Guesser(instance, levels[-1], epsilon)
    yield from by_turns(
        [
            map(guesser.judged, repairs(guesser.ground, guesser.sizes, guesser.limit)),
            by_turns([all_guesses(instance, classes, epsilon) for classes in distinct]),
        ]
    )
