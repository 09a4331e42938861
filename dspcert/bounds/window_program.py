"""The time-indexed bound with time windows: the best weights on a few cells of the horizon.

Theorem 1 uses it, as it runs without the solver's kernels. The solver has `search/spread/`.
"""

from collections import Counter
from itertools import pairwise

from dspcert.bounds.finder import HEAVY_IMPORTS, Finder, Finding, Interval
from dspcert.bounds.programs import minimize
from dspcert.bounds.simple import uniform
from dspcert.certificate import MeasureStep, Refutation
from dspcert.checker.measures import least_window_mass
from dspcert.model import Instance, Profile

_MOST_CELLS = 128
_MOST_WINDOWS = 600
"""With more cells or kinds of task, one solve takes over a tenth of a second."""
_MOST_ROUNDS = 30
"""Nearly all programs end well before, and the best weights so far give a bound too."""
_WEIGHT_SCALE = 2**40
"""Rounding to weights this large loses less than HiGHS's tolerance."""


def _cell_edges(instance: Instance) -> list[int]:
    horizon = instance.horizon
    if horizon <= _MOST_CELLS:
        return list(range(horizon + 1))
    half = _MOST_CELLS // 2
    tasks = zip(instance.earliest, instance.latest, instance.widths, strict=True)
    events = sorted({t for first, last, w in tasks for t in (first, last, first + w, last + w)})
    even = [horizon * cell // half for cell in range(half + 1)]
    return sorted({*events[:: len(events) // half + 1], *even})


def window_bounds(instance: Instance, known: Interval) -> Finder:
    """Maximize Σ height · (least mass of the task's windows), adding violated windows in rounds.

    The variables are the mass before each edge of a cell, then the least mass of each kind of task.
    """
    kinds: Counter[tuple[int, int, int]] = Counter()
    for task, height in enumerate(instance.heights):
        kinds[instance.widths[task], instance.earliest[task], instance.latest[task]] += height
    if len(kinds) > _MOST_WINDOWS:
        return
    with HEAVY_IMPORTS:
        import numpy as np

    horizon, exact_edges, top = instance.horizon, _cell_edges(instance), max(kinds.values())
    edges = np.array([edge / horizon for edge in exact_edges])
    cells = len(edges) - 1
    widths, firsts, lasts = np.array([[v / horizon for v in kind] for kind in kinds]).T[:, :, None]
    starts = np.clip(np.hstack([edges + 0 * widths, edges - widths]), firsts, lasts)
    costs = [0.0] * (cells + 1) + [-height / top for height in kinds.values()]
    entries = [e for cell in range(cells) for e in ((cell, cell, 1.0), (cell, cell + 1, -1.0))]
    entries.append((cells, cells, 1.0))
    limits = [0.0] * cells + [1.0]

    def add_window(kind: int, start: float) -> None:
        row = len(limits)
        entries.append((row, cells + 1 + kind, 1.0))
        for time, sign in ((start, 1.0), (start + widths[kind, 0], -1.0)):
            place = float(np.interp(time, edges, np.arange(cells + 1)))
            cell = min(int(place), cells - 1)
            entries.extend(
                [(row, cell, sign * (cell + 1 - place)), (row, cell + 1, sign * (place - cell))]
            )
        limits.append(0.0)

    for kind in range(len(kinds)):
        for start in sorted(set(np.linspace(firsts[kind, 0], lasts[kind, 0], 3).tolist())):
            add_window(kind, float(starts[kind, np.abs(starts[kind] - start).argmin()]))
    best, best_value = None, 0.0
    for _ in range(_MOST_ROUNDS):
        solution = minimize(costs, entries, limits)
        if solution is None or -solution.objective <= known.lower / top:
            break
        before, claimed = np.split(np.array(solution.values), [cells + 1])
        masses = np.interp(starts + widths, edges, before) - np.interp(starts, edges, before)
        value = -float(masses.min(axis=1) @ costs[cells + 1 :])
        if value > best_value:
            best, best_value = np.diff(before).tolist(), value
        yield Finding(solution.work + len(kinds) / 20)
        violated = np.flatnonzero(masses.min(axis=1) < claimed - 1e-8).tolist()
        if not violated:
            break
        for kind in violated:
            add_window(kind, float(starts[kind, masses[kind].argmin()]))
    if best is not None:
        lengths = [end - start for start, end in pairwise(exact_edges)]
        time = Profile(
            (length, int(max(mass, 0) * _WEIGHT_SCALE) * max(lengths) // length)
            for length, mass in zip(lengths, best, strict=True)
        )
        needed = sum([height * least_window_mass(time, *kind) for kind, height in kinds.items()])
        capacity = -(-needed // time.area) - 1
        if capacity >= known.lower:
            refutation = Refutation(capacity, [MeasureStep(time, uniform(capacity))])
            yield Finding(len(kinds) / 10, refutation)
