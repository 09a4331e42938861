"""Theorem 2's linear program: how much of each width starts where.

A solution splits into layers, in each of which tasks stand side by side from slot 0, at the sums
of widths that Lemma 19 allows. So the program is solved over such patterns, generated as needed,
and the start set is never listed. Floats only guide: what leaves this module is exact.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from attrs import frozen

from dspcert.bounds.programs import minimize
from dspcert.model import Instance
from dspcert.paper.theorem_2.steps import MASS_SCALE, WidthGroup

if TYPE_CHECKING:
    from dspcert.paper.theorem_2.pricing import Pattern

_PULLS = (0.95, 0.7, 0.0)
_POOL = 6
"""How many idle patterns stay in the program, for each group."""


@frozen
class StartLp:
    """A fractional schedule of the groups, and the dual as `dual_bounds` takes it."""

    groups: tuple[WidthGroup, ...]
    tables: tuple[tuple[int, ...], ...]


def group_by_width(instance: Instance, tasks: Iterable[int], area: Fraction) -> list[list[int]]:
    """Widest first. A group is full once its height times its greatest width reaches `area`.

    A full group still takes tasks of its own width, as they lose nothing by rounding.
    """
    widths, heights = instance.widths, instance.heights
    groups: list[list[int]] = []
    room = 0
    for task in sorted(tasks, key=lambda task: -widths[task]):
        if not groups or (room <= 0 and widths[task] < widths[groups[-1][0]]):
            groups.append([])
            room = -(-area // widths[task])
        groups[-1].append(task)
        room -= heights[task]
    return groups


def solve_start_lp(
    instance: Instance,
    groups: Sequence[Sequence[int]],
    target: int,
    tolerances: Iterable[Fraction],
    stop_if_late: Callable[[], None],
) -> Iterator[StartLp]:
    """For each tolerance in turn, a solution that close to `target` or to the dual's value."""
    from dspcert.paper.theorem_2.pricing import solve_knapsack

    if not groups:
        yield StartLp((), ())
        return
    horizon, unit = instance.horizon, max(target, 1)
    widths = [instance.widths[group[0]] for group in groups]
    demands = [sum([instance.heights[task] for task in group]) / unit for group in groups]
    patterns = _first_fit_patterns(widths, demands, horizon)
    resolution = max(64 * min(horizon // widths[-1], 1024), 16 * len(groups))
    centre = [width / horizon for width in widths]  # The dual of the area bound.
    dual = solve_knapsack(widths, centre, horizon, resolution)
    for tolerance in map(float, tolerances):
        while True:
            stop_if_late()
            if (solved := _solve_master(patterns, demands)) is None:
                return
            layers, duals = solved
            fresh: list[Pattern] = []
            # The solver's duals jump from round to round. Drawn towards the best so far, they
            # give patterns that stay useful.
            for pull in _PULLS:
                mixed = [pull * c + (1 - pull) * y for c, y in zip(centre, duals, strict=True)]
                knapsack = solve_knapsack(widths, mixed, horizon, resolution)
                if knapsack.bound(demands) > dual.bound(demands):
                    dual, centre = knapsack, (knapsack.prices / knapsack.best_value).tolist()
                fresh += [
                    p for p in knapsack.best_patterns() if sum([duals[g] for g in p]) > 1 + 1e-6
                ]
            if sum(layers.values()) <= (1 + tolerance) * max(dual.bound(demands), 1):
                break
            if not fresh:
                # Rounding loses less than 1 for each item of a pattern, of resolution / 2.
                if resolution * tolerance > 8 * (horizon // widths[-1]):
                    break
                resolution *= 2
            patterns = list(dict.fromkeys([*layers, *patterns[-_POOL * len(groups) :], *fresh]))
        # The proof reads the dual at the groups' greatest widths. Their least often give more.
        least_widths = [instance.widths[group[-1]] for group in groups]
        lowered = solve_knapsack(least_widths, centre, horizon, resolution)
        tables = (tuple(dual.least.tolist()), tuple(lowered.least.tolist()))
        yield StartLp(_shares(instance, groups, layers, unit), tables)


def _first_fit_patterns(widths: list[int], demands: list[float], horizon: int) -> "list[Pattern]":
    """First fit decreasing on sliced tasks. Each layer uses up a group."""
    left = dict(enumerate(demands))
    patterns = []
    while left:
        room, copies = horizon, {}
        for group in left:
            if widths[group] <= room:
                copies[group], room = divmod(room, widths[group])
        spent = min(copies, key=lambda group: left[group] / copies[group])
        height = left[spent] / copies[spent]
        for group, count in copies.items():
            left[group] -= height * count
        del left[spent]
        patterns.append(tuple(Counter(copies).elements()))
    return patterns


def _solve_master(
    patterns: "list[Pattern]", demands: list[float]
) -> "tuple[dict[Pattern, float], list[float]] | None":
    """The heights of the layers, and the duals. A place for one group also serves the next."""
    count = len(demands)
    entries = [(group, column, -1.0) for column, p in enumerate(patterns) for group in p]
    for group in range(count - 1):
        column = len(patterns) + group
        entries += [(group, column, 1.0), (group + 1, column, -1.0)]
    costs = [1.0] * len(patterns) + [0.0] * (count - 1)
    solved = minimize(costs, entries, [-demand for demand in demands])
    if solved is None:
        return None
    layers = {p: height for p, height in zip(patterns, solved.values, strict=False) if height > 0}
    return layers, [max(price, 0.0) for price in solved.prices]


def _shares(
    instance: Instance, groups: Sequence[Sequence[int]], layers: "dict[Pattern, float]", unit: int
) -> tuple[WidthGroup, ...]:
    """Each group takes its own places in the layers, and then those that wider groups left."""
    widths = [instance.widths[group[0]] for group in groups]
    places: list[list[tuple[int, int]]] = [[] for _ in groups]
    for pattern, height in layers.items():
        start, mass = 0, int(Fraction(height) * unit * MASS_SCALE) + 1
        for group in pattern:
            places[group].append((start, mass))
            start += widths[group]
    shared = []
    free: list[tuple[int, int]] = []
    for tasks, width, own in zip(groups, widths, places, strict=True):
        free += own
        wanted = MASS_SCALE * sum([instance.heights[task] for task in tasks])
        masses: Counter[int] = Counter()
        start = 0
        while wanted and free:
            start, mass = free.pop()
            if mass > wanted:
                free.append((start, mass - wanted))
            masses[start] += min(mass, wanted)
            wanted -= min(mass, wanted)
        masses[start] += wanted  # What the solver's tolerance left uncovered.
        shared.append(WidthGroup(width, tuple(tasks), tuple(sorted(masses.items()))))
    return tuple(shared)
