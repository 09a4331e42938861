"""All guesses for the starts of boundedly many containers. When they run out, that is a proof.

Each container has a range of starts, and is tried at the first. If that fails, some step says why:
a few containers cannot all start by certain slots. So one of them starts later, and each choice is
a branch. A range only ever begins in slot 0, where the ground drops, where another container ends,
or where an `Objection` lets it. So the size of the tree depends on the number of containers, and
on nothing else.
"""

from bisect import bisect_right
from collections.abc import Callable, Generator, Iterator, Sequence
from typing import Generic, NamedTuple, TypeVar

from attrs import evolve

from dspcert.bounds.simple import interval, uniform
from dspcert.certificate import (
    CountStep,
    MeasureStep,
    OverloadStep,
    ProofStep,
    PropagationStep,
    Refutation,
    TwinStep,
)
from dspcert.certificate.proof import Nogood
from dspcert.checker import check_refutation
from dspcert.checker.relaxation import Relaxation
from dspcert.checker.size import MAX_STEPS
from dspcert.model import CheckError, Instance, Profile
from dspcert.paper.common.turns import Report

Built = TypeVar("Built")
Objection = CountStep
"""A step against a guess that fits. Each of its bounds begins at a guessed start."""

Builder = Callable[[Sequence[int]], Generator[Report[Built], None, Objection | None]]
"""Builds on the containers' starts. It ends the search, unless it has an objection."""


class _Node(NamedTuple):
    """A set of ranges. Its `hints` so far, and the (container, last start) still to branch on."""

    firsts: tuple[int, ...]
    lasts: list[int]
    ranges: Nogood
    conflict: int
    hints: list[int]
    branches: list[tuple[int, int]]


class Exhaustion(Generic[Built]):
    """The search for the relaxation of `frame`, a refutation that still lacks its steps.

    `containers` are the places in it that take a start. `ground` is at most the demand of its
    pinned tasks.
    """

    def __init__(
        self, frame: Refutation, problem: Relaxation, containers: Sequence[int], ground: Profile
    ) -> None:
        self._frame, self._problem, self._places, self._ground = frame, problem, containers, ground
        self._sizes = [(problem.widths[place], problem.heights[place]) for place in containers]
        self._steps: list[ProofStep] = []

    def run(
        self, instance: Instance, build: Builder[Built]
    ) -> Iterator[Report[Built | Refutation]]:
        """What `build` makes of the guesses, or else the checked refutation.

        There is neither if the proof would pass the checker's limits.
        """
        firsts = (0,) * len(self._sizes)
        lasts = [self._problem.horizon - width for width, _ in self._sizes]
        path: list[_Node] = []
        while len(self._steps) < MAX_STEPS:
            conflict = self._conflict(firsts, lasts)
            if conflict is None:
                objection = yield from build(firsts)
                if objection is None:
                    return
                numbers = {place: number for number, place in enumerate(self._places)}
                conflict = objection, [(numbers[place], b) for place, _, b in objection.bounds]
            branches = [(number, last) for number, last in conflict[1] if last < lasts[number]]
            ranges = self._ranges(firsts, lasts) if branches else ()
            path.append(_Node(firsts, lasts, ranges, self._log(conflict[0]), [], branches))
            yield Report(2 + len(firsts), failed=not branches)
            if (following := self._next_ranges(path)) is None:
                refutation = evolve(self._frame, steps=self._steps)
                try:
                    check_refutation(instance, refutation)
                except CheckError as error:
                    if "the limit is" not in str(error):
                        raise
                    return
                yield Report(0, refutation)
                return
            firsts, lasts = following

    def _log(self, step: ProofStep) -> int:
        self._steps.append(step)
        return len(self._steps) - 1

    def _ranges(self, firsts: Sequence[int], lasts: Sequence[int]) -> Nogood:
        rows = zip(self._places, firsts, lasts, strict=True)
        return tuple([(p, a, b) for p, a, b in rows if a or b < self._problem.latest[p]])

    def _next_ranges(self, path: list[_Node]) -> tuple[tuple[int, ...], list[int]] | None:
        """The next branch. Each node that has none left is closed by a step."""
        while path:
            node = path[-1]
            while node.branches:
                number, last = node.branches.pop()
                lasts, node.lasts[number] = list(node.lasts), last
                later = range(number + 1, len(lasts))
                size = self._sizes[number]
                twin = next((j for j in later if lasts[j] <= last and self._sizes[j] == size), None)
                if twin is None:
                    return (*node.firsts[:number], last + 1, *node.firsts[number + 1 :]), lasts
                step = TwinStep(self._places[number], self._places[twin], last)
                node.hints.append(self._log(step))
            path.pop()
            closing = node.conflict
            if node.hints or not path:
                closing = self._log(PropagationStep(node.ranges, [*node.hints, node.conflict]))
            if path:
                path[-1].hints.append(closing)
        return None

    def _conflict(
        self, firsts: Sequence[int], lasts: Sequence[int]
    ) -> tuple[ProofStep, list[tuple[int, int]]] | None:
        """Why these starts fail, and the last start of each container for which it says so."""
        problem, ground, sizes = self._problem, self._ground, self._sizes
        blocks = [(first, *size) for first, size in zip(firsts, sizes, strict=True)]
        below = [(start, end - start, level) for start, end, level in ground.segments()]
        certain = [
            (b, a + w - b, h) for (a, w, h), b in zip(blocks, lasts, strict=True) if b < a + w
        ]
        # What is too high wherever the containers start needs no branch.
        for parts in (certain, blocks):
            loads = Profile.of_blocks(problem.horizon, parts + below).segments()
            slot = next((start for start, _, load in loads if load > problem.capacity), None)
            if slot is not None:
                break
        else:
            return None
        ahead = sum(
            [h * min(w, start + w - slot) for start, w, h in blocks + below if start + w > slot]
        )
        if ahead > problem.capacity * (problem.horizon - slot):
            rest = interval(problem.horizon, slot, problem.horizon)
            return MeasureStep(rest, uniform(problem.capacity), self._ranges(firsts, lasts)), []

        # A least set that is too high. Those that cannot leave go first, as they need no branch.
        running = [i for i, (start, width, _) in enumerate(blocks) if start <= slot < start + width]
        running.sort(key=lambda i: (lasts[i] > slot, -sizes[i][1]))
        load, crowd = ground.level_at(slot), []
        for number in running:
            if load <= problem.capacity:
                crowd.append(number)
                load += sizes[number][1]
        drop = ground.edges[bisect_right(ground.edges, slot)]
        last = min([drop, *[firsts[number] + sizes[number][0] for number in crowd]]) - 1
        places = [self._places[number] for number in crowd]
        if ground.level_at(slot):
            places.append(bisect_right(problem.earliest, last, hi=self._frame.pinned) - 1)
        return OverloadStep(last, last, places), [(number, last) for number in sorted(crowd)]
