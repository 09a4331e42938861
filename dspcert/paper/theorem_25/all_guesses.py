"""The brute force of Lemma 26: every start for the big and the wide tasks' containers."""

from collections import Counter, defaultdict
from collections.abc import Generator, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import pairwise
from math import ceil, floor

from attrs import frozen

from dspcert.certificate import CountStep, Refutation
from dspcert.checker.counting import count_nogood
from dspcert.checker.relaxation import Relaxation, relax
from dspcert.model import CheckError, Instance, Profile, Schedule
from dspcert.paper.common.container_rules import container_profile, induced_schedule
from dspcert.paper.common.exhaustion import Exhaustion
from dspcert.paper.common.turns import Report
from dspcert.paper.theorem_1.blocks import Pile, filled_blocks, pile_up
from dspcert.paper.theorem_25.configurations import Covering, cover
from dspcert.paper.theorem_25.lemma_26_steps import SizeClassesStep
from dspcert.paper.theorem_25.lemma_28 import Configuration, Stripes, box_peaks, pack_stripes
from dspcert.paper.theorem_25.packing import Packed, base_of, finish

_SHARE = Fraction(1, 16)
"""Of ε: the gain of a refuted target, the blocks' excess, and the rounding of a long task."""


def all_guesses(
    instance: Instance, classes: SizeClassesStep, epsilon: Fraction
) -> Iterator[Report[Packed | Refutation]]:
    """A packing, or a refutation of more than the target. Neither, if δ and μ are too coarse."""
    target, slack = classes.target, _SHARE * min(epsilon, Fraction(1))
    # The wide tasks are less than T/δ high together, so that there are at most so many groups.
    block = floor(slack * target / ceil(1 / (2 * slack * classes.delta)))
    tallest = max([instance.heights[task] for task in classes.wide], default=0)
    if tallest <= block:
        whole = classes.big
        pile = pile_up(instance, classes.wide, floor(2 * slack * target), max(block, 1))
    else:
        # No fewer blocks would do. This δ may then be slow, but a smaller one bundles.
        whole, pile = classes.big + classes.wide, pile_up(instance, (), 0, 1)
    frame = Refutation(
        target + floor(slack * target),
        (),
        tasks=[*classes.long, *whole, *pile.tasks],
        bundles=pile.bundles,
    )
    problem = relax(instance, frame)
    builder = _Builder(instance, classes, epsilon, whole, pile, problem)
    containers = range(len(classes.long), len(problem.widths))
    search = Exhaustion[Packed](frame, problem, containers, Profile([(instance.horizon, 0)]))
    yield from search.run(instance, builder.build)


@frozen
class _Builder:
    """`problem` lists the long tasks, then the `whole` ones, and then the blocks of the `pile`."""

    instance: Instance
    classes: SizeClassesStep
    epsilon: Fraction
    whole: Sequence[int]
    pile: Pile
    problem: Relaxation

    def build(self, starts: Sequence[int]) -> Generator[Report[Packed], None, CountStep | None]:
        """Finish the construction on these starts, or say why the long tasks do not fit."""
        instance, classes, long = self.instance, self.classes, self.classes.long
        placed = Schedule.empty(instance).placing(dict(zip(self.whole, starts, strict=False)))
        guess = induced_schedule(
            placed, filled_blocks(instance, self.pile, starts[len(self.whole) :])
        )
        base = base_of(guess, classes, self.epsilon)
        lowest = min([instance.heights[task] for task in long], default=classes.target)
        unit = max(floor(_SHARE * min(self.epsilon, Fraction(1)) * lowest), 1)
        groups: defaultdict[int, list[int]] = defaultdict(list)
        for place, task in enumerate(long):
            groups[-(-instance.heights[task] // unit)].append(place)
        below = container_profile(instance.horizon, base.containers.big + base.containers.wide)
        peaks, limit = (
            box_peaks(below, base.profile, Fraction(1)),
            (1 + self.epsilon) * classes.target,
        )
        boxes = [
            (start, end, max((limit - peaks.level_at(start)) // unit, 0))
            for start, end, _ in base.profile.segments()
        ]
        covering = Covering({}, {})
        if long:
            supply: Counter[int] = Counter()
            for start, end, room in boxes:
                supply[room] += end - start
            widths = self.problem.widths
            demand = {height: sum([widths[p] for p in group]) for height, group in groups.items()}
            covering = yield from cover(supply, demand)
        containers = pack_stripes(instance, long, _spread(covering, boxes, unit))[0].containers
        packed = finish(instance, classes, self.epsilon, base, containers)
        yield Report(10 * len(instance.tasks), packed)
        return None if packed or not long else self._objection(starts, groups, covering.weights)

    def _objection(
        self, starts: Sequence[int], groups: Mapping[int, Sequence[int]], weights: Mapping[int, int]
    ) -> CountStep | None:
        """The dual as a step, for the widest ranges around `starts` on which it holds."""
        problem, first = self.problem, len(self.classes.long)
        for halvings in range(problem.horizon.bit_length() + 1):
            leeway = problem.horizon >> halvings
            bounds = [
                (place, start, min(start + leeway, problem.latest[place]))
                for place, start in enumerate(starts, start=first)
            ]
            parts = [(last, start + problem.widths[place]) for place, start, last in bounds]
            edges = {0, problem.horizon, *[edge for a, b in parts if a < b for edge in (a, b)]}
            lengths = [end - start for start, end in pairwise(sorted(edges))]
            rows = [[weights[height]] * len(lengths) for height in groups]
            step = CountStep(lengths, [0] * len(lengths), groups.values(), rows, bounds)
            try:
                count_nogood(problem, step, int)
            except CheckError:
                continue
            return step
        return None


def _spread(
    covering: Covering, boxes: Sequence[tuple[int, int, int]], unit: int
) -> Iterator[Stripes]:
    """Hand each room's configurations to the (start, end, room) `boxes`, from left to right."""
    waiting = {room: list(taken) for room, taken in covering.slots.items()}
    for start, end, room in boxes:
        widths: Counter[Configuration] = Counter()
        free, queue = end - start, waiting.get(room, [])
        while free and queue:
            configuration, slots = queue.pop()
            used = min(slots, free)
            widths[tuple([(height * unit, count) for height, count in configuration])] += used
            free -= used
            if used < slots:
                queue.append((configuration, slots - used))
        yield start, +widths
